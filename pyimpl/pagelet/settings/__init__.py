"""Settings: each from its variable, else from the settings file, else its default.

All are checked together on first use, and then stay as they are; only `table` follows the file.
With no variable and no file, none of the modules that read them is imported.
"""

from __future__ import annotations

from pagelet.host import small_files
from pagelet.settings.defaults import ALL_PRIVILEGES, PARAMETERS, RIGHTS
from pagelet.settings.errors import SettingError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

SYSTEM_WIDE_FILE = "/etc/pagelet/config.toml"


class _State:
    paths: list[str] | None = None
    chosen: dict[str, Any] | None = None


def config_path() -> str:
    """Return the settings file's path. If there is no file, this is where to make one."""
    if _State.paths is None:
        named = small_files.variables(b"PAGELET_CONFIG").get("PAGELET_CONFIG", "").strip()
        if named:
            _State.paths = [small_files.absolute(named)]
        else:
            folder = small_files.config_folder()
            own = [f"{folder}/pagelet/config.toml"] if folder else []
            _State.paths = [*own, SYSTEM_WIDE_FILE]
    return next(filter(small_files.exists, _State.paths), _State.paths[0])


def use_file(path: str) -> None:
    """Have `table` follow another file."""
    _State.paths = [path]


def _file() -> dict[str, Any]:
    path = config_path()
    try:
        stamp = small_files.stamp(path)
    except OSError as error:
        if _State.paths != [path] or "PAGELET_CONFIG" not in small_files.variables(b"PAGELET_"):
            return {}  # after su, HOME may be another user's
        raise SettingError(f"{path}: {error.strerror}") from None
    if stamp is None:
        return {}
    from pagelet.settings import file

    return file.load(path, stamp)


def table(name: str) -> dict[Any, Any]:
    """Return a table of the file as it is now, as `settings.tables.NAME.parse` gives it."""
    found: dict[Any, Any] = _file().get(name, {})
    return found


def check() -> dict[str, Any]:
    """Return every setting that is given. Raise SettingError if any cannot be used."""
    if _State.chosen is None:
        chosen = _file()
        given = small_files.variables(b"PAGELET_")
        given.pop("PAGELET_CONFIG", None)
        if given:
            from pagelet.settings import values

            chosen = values.with_variables(chosen, given)
        _State.chosen = chosen
    return _State.chosen


def page_size() -> int:
    size: int = check().get("page_size", 8192)
    return size


def data_model() -> str:
    """Return the driver's default. Other settings do not bear on a build, and may be wrong."""
    try:
        return str(check().get("data_model", "linux"))
    except SettingError:
        from pagelet.settings import file, values

        variable = "PAGELET_DATA_MODEL"
        if given := small_files.variables(variable.encode()).get(variable, "").strip():
            return str(values.parse("data_model", given, variable))
        is_named = file.mentions(config_path(), "data_model")
        return str(_file().get("data_model", "linux")) if is_named else "linux"


def privileges() -> int:
    """Return the account's privileges, as a mask."""
    mask: int = check().get("privileges", ALL_PRIVILEGES)
    return mask


def rights() -> frozenset[str]:
    return frozenset(check().get("rights", RIGHTS))


def quotas() -> dict[str, int]:
    """Return the quotas that are set."""
    return dict(check().get("quotas", {}))


def system() -> str | None:
    """Return the folder of shared state, if one is named."""
    return check().get("system")


def trace() -> str | None:
    """Return "1" for standard error, a file's path, or None for no trace."""
    return check().get("trace")


def record() -> str | None:
    """Return the file that receives each call as JSON, if one is named."""
    return check().get("record")


def is_traced() -> bool:
    """Tell whether calls are to be traced or recorded. Bad settings are for others to report."""
    try:
        return bool(trace() or record())
    except SettingError:
        return False


def parameter(name: str) -> int:
    """Return a system parameter."""
    value: int = check().get("parameters", {}).get(name, PARAMETERS[name])
    return value
