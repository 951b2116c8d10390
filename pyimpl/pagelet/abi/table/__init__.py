"""The service table: each service declared once, in one module a family.

Entry points, prototypes, decoding, the trace, the driver's knowledge and the service reference
derive from it. The module `services.<family>` holds each service's function, named as the service
is, less `sys$` and with `lib$` as `lib_`.
"""

from __future__ import annotations

import posix

from pagelet.abi.constants import ss
from pagelet.abi.kinds import RANGE_SHAPE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from pagelet.abi.kinds import Kind

# The model raises the 64-bit services' conditions. These are their names in a service that
# takes a 32-bit range.
_OLDER_NAMES = {
    ss.EXPGFLQUOTA: ss.EXQUOTA,
    ss.NOPFNMAP: ss.NOPRIV,
    ss.NOPRMGBL: ss.NOPRIV,
    ss.NOPSWAPM: ss.NOPRIV,
    ss.NOSUCHPAG: ss.ACCVIO,
    ss.NOSYSGBL: ss.NOPRIV,
    ss.NOWRTACC: ss.NOPRIV,
    ss.PAGTYPVIO: ss.NOPRIV,
    ss.PROTVIO: ss.NOPRIV,
    ss.REGISFULL: ss.VASFULL,
}


class Service:
    """One row of the table."""

    def __init__(
        self,
        name: str,
        summary: str,
        arguments: dict[str, Kind],
        *,
        conditions: str,
        tail: int = 0,
        fewest: int = 0,
        variadic: bool = False,
        native: bool = False,
        renames: dict[int, int] | None = None,
        limits: str = "",
        returns_status: bool = True,
        seldom_tested: bool = False,
        may_not_return: bool = False,
        sets_frame_handler: bool = False,
        makes_pages: bool = False,
        rounding: str = "",
    ) -> None:
        self.name = name
        """In lower case, with its prefix."""
        self.summary = summary
        self.arguments = arguments
        self.conditions = conditions
        """Names, apart by spaces. One without a prefix is an SS$_ name."""
        self.tail = tail
        """How many of the last arguments the prototype leaves to `...`."""
        self.fewest = fewest
        """If set, a call with fewer arguments, or with extra ones, gets LIB$_WRONUMARG."""
        self.variadic = variadic
        """Arguments past the declared ones reach the function, as one more: a list."""
        self.native = native
        """The entry points call the shim's `pagelet_native_<function>` in place of Python."""
        is_older = any(kind.shape == RANGE_SHAPE for kind in arguments.values())
        self.renames = renames or (_OLDER_NAMES if is_older else {})
        """The statuses that it returns in place of those that the model raises."""
        self.limits = limits
        """Where it falls short of VMS. A service without limits is fully supported."""
        self.returns_status = returns_status
        """False for a routine whose result is some other value."""
        self.seldom_tested = seldom_tested
        """Correct programs ignore its status, so `pagelet check` lets them."""
        self.may_not_return = may_not_return
        """The trace shows the call as it starts. A service that takes steps seldom needs this."""
        self.sets_frame_handler = sets_frame_handler
        """It changes its caller's condition handler, so the driver gives the caller a frame."""
        self.makes_pages = makes_pages
        """It creates or maps the pages that it changes, which the report credits to it."""
        self.rounding = rounding
        """What Pagelet does with a part of a page, if the reference manual refuses one."""

    @property
    def function(self) -> str:
        """The name of the Python function that does the work."""
        return self.name.removeprefix("sys$").replace("$", "_")

    @property
    def valid_flags(self) -> int | None:
        """The flag bits that it takes, if it refuses others."""
        for kind in self.arguments.values():
            if kind.valid is not None:
                return kind.valid
        return None

    @property
    def support(self) -> str:
        """The support level."""
        return "partial" if self.limits else "full"


def families() -> list[str]:
    """Return the names of the families: the modules of this package, at any depth."""
    return sorted(_modules(__path__[0]))


def _modules(folder: str) -> Iterator[str]:
    for entry in posix.scandir(folder):
        if entry.name.startswith("_"):
            continue
        if entry.is_dir():
            yield from (f"{entry.name}.{name}" for name in _modules(entry.path))
        elif entry.name.endswith(".py"):
            yield entry.name.removesuffix(".py")


def family(name: str) -> tuple[Service, ...]:
    """Return the services of one family."""
    services: tuple[Service, ...] = __import__(f"{__name__}.{name}", fromlist=["*"]).SERVICES
    return services


def service(family_name: str, name: str) -> Service:
    """Return one row of a family."""
    return next(row for row in family(family_name) if row.name == name)


def all_services() -> dict[str, Service]:
    """Return every service by its lower-case name."""
    return {service.name: service for name in families() for service in family(name)}


def valid_flags(services: tuple[Service, ...]) -> dict[str, int]:
    """Return the flag bits that each of some services takes, by its name."""
    return {row.name: bits for row in services if (bits := row.valid_flags) is not None}
