"""The account that the process runs under: its privileges, rights, quotas and UIC."""

from __future__ import annotations

from pagelet import settings
from pagelet.abi.condition import Condition
from pagelet.host import identity
from pagelet.settings import defaults

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

UNLIMITED = defaults.UNLIMITED
MAXSYSGROUP = 0o10
"""The last UIC group whose members are system users."""
_OVERFLOW_ID = 65534

on_change: list[Callable[[], None]] = []
"""What to call when the privileges have changed."""
shown = {"working_set": 0, "asts_queued": 0, "ast_modes": 0, "timers": 0}
"""What other processes can ask about this one, by its name among the words of a process record."""
on_shown: list[Callable[[str, int], None]] = []


class Privileges:
    """Masks of PRV$M_ bits."""

    authorised = settings.privileges()
    """What $SETPRV may enable."""
    permanent = authorised
    current = authorised
    """What services test."""


def ordered(quotas: dict[str, int]) -> dict[str, int]:
    """Keep WSDEFAULT <= WSQUOTA <= WSEXTENT, as logging in does."""
    extent = quotas.get("WSEXTENT", UNLIMITED)
    working_set = quotas.setdefault("WSQUOTA", extent)
    quotas["WSEXTENT"] = max(extent, working_set)
    quotas["WSDEFAULT"] = min(quotas.get("WSDEFAULT", UNLIMITED), working_set)
    return quotas


_quotas = ordered(settings.quotas())


def quota(name: str) -> int:
    """Return a quota in its own unit, which for memory is the pagelet."""
    return _quotas.get(name, UNLIMITED)


def has(privilege: str) -> bool:
    """Tell whether a privilege, such as "PSWAPM", is enabled now."""
    from pagelet.abi.constants import prv

    return bool(Privileges.current >> getattr(prv, f"V_{privilege}") & 1)


def require(privilege: str, status: int) -> None:
    if not has(privilege):
        raise Condition(status, f"the {privilege} privilege is not enabled")


def enable(mask: int, permanently: bool, any_privilege: bool) -> bool:
    """Enable those of some privileges that are authorised. Tell whether all were."""
    from pagelet.abi.constants import prv

    mask &= defaults.ALL_PRIVILEGES
    unrestricted = any_privilege or (Privileges.authorised | Privileges.current) & prv.M_SETPRV
    granted = mask if unrestricted else mask & Privileges.authorised
    Privileges.current |= granted
    if permanently:
        Privileges.permanent |= granted
    _changed()
    return granted == mask


def disable(mask: int, permanently: bool) -> None:
    Privileges.current &= ~mask
    if permanently:
        Privileges.permanent &= ~mask
    _changed()


def _changed() -> None:
    for action in on_change:
        action()


def show(name: str, value: int) -> None:
    if shown[name] != value:
        shown[name] = value
        for action in on_shown:
            action(name, value)


def holds(right: str) -> bool:
    """Tell whether the process holds a rights identifier, such as "VMS$BUFFER_OBJECT_USER"."""
    return right in settings.rights()


group = identity.getegid
"""Return the UIC's group."""


def uic() -> tuple[int, int]:
    """Return the group and member: the effective gid and uid."""
    return group(), identity.geteuid()


def uic_longword(group: int, member: int) -> int:
    """Return a UIC's two words. An id too large for one is 65534, as in Linux's 16-bit calls."""
    high, low = (_OVERFLOW_ID if each >> 16 else each for each in (group, member))
    return high << 16 | low
