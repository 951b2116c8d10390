"""What a created process gets from its creator: privileges, quotas and settings."""

from __future__ import annotations

from pagelet import account, settings
from pagelet.abi.condition import Condition
from pagelet.abi.constants import pql, prv, ss
from pagelet.memory.space.pages import PAGE, PAGELET
from pagelet.settings import defaults
from pagelet.system import folder

UNLIMITED = defaults.UNLIMITED
QUOTAS = [name for name, code in vars(pql).items() if name.isupper() and 0 < code < pql.LENGTH]
POOLED = ("BYTLM", "ENQLM", "FILLM", "JTQUOTA", "PGFLQUOTA", "PRCLM", "TQELM")
_MEMORY = ("PGFLQUOTA", "WSDEFAULT", "WSEXTENT", "WSQUOTA")


def may_impersonate() -> bool:
    return account.has("IMPERSONATE") or account.has("CMKRNL")


def privileges(asked: int | None) -> int:
    """Without SETPRV, what the creator lacks is dropped."""
    own = account.Privileges.current
    if asked is None:
        return own
    return asked & (defaults.ALL_PRIVILEGES if account.has("SETPRV") else own)


def quotas(asked: dict[str, int], detached: bool, time_lent: int) -> dict[str, int]:
    """Return every quota of a new process. `time_lent` is the CPULM of the creator's others."""
    least = settings.parameter("MINWSCNT") * PAGE // PAGELET
    given = {name: account.quota(name) for name in (*QUOTAS, "MAXDETACH")}
    unbounded = detached and may_impersonate()
    for name, value in asked.items():
        if name != "CPULM" and not detached and value > given[name]:
            raise Condition(ss.EXQUOTA, f"{name} is {value}, and the creator has {given[name]}")
    usual = {name: settings.parameter(f"PQL_D{name}") for name in QUOTAS}
    asked = {name: value for name, value in usual.items() if value != UNLIMITED} | asked
    for name, value in asked.items():
        if name != "CPULM" and (detached or name not in POOLED):
            value = max(value, settings.parameter(f"PQL_M{name}"), least if name in _MEMORY else 0)
            given[name] = value if unbounded else min(value, given[name])
    time = asked.get("CPULM", 0) and max(asked["CPULM"], settings.parameter("PQL_MCPULM"))
    given["CPULM"] = (
        (time or UNLIMITED) if unbounded else _processor_time(time, detached, time_lent)
    )
    if "WSQUOTA" not in asked:
        given["WSQUOTA"] = min(given["WSQUOTA"], given["WSEXTENT"])
    given["WSEXTENT"] = max(given["WSEXTENT"], given["WSQUOTA"])
    given["WSDEFAULT"] = min(given["WSDEFAULT"], given["WSQUOTA"])
    return given


def _processor_time(asked: int, detached: bool, lent: int) -> int:
    """CPULM is deductible, and 0 means no limit. A creator that has one gives half by default."""
    own = account.quota("CPULM")
    if own in (0, UNLIMITED):
        return asked or UNLIMITED
    if detached:
        return min(asked or own, own)
    left = own - lent
    share = asked or left // 2
    if not 0 < share < left:
        raise Condition(ss.EXQUOTA, f"the creator has {left} of CPULM left, and must keep some")
    return share


def variables(mask: int, limits: dict[str, int]) -> dict[str, str]:
    """Return the settings as variables, whatever the creator's folder and environment are now."""
    names = [name[2:] for name, bit in vars(prv).items() if name[:2] == "V_" and mask >> bit & 1]
    return {
        "PAGELET_SYSTEM": folder.path(),
        "PAGELET_CONFIG": settings.config_path(),
        "PAGELET_PAGE_SIZE": str(PAGE),
        "PAGELET_PRIVILEGES": ",".join(["NONE", *(name for name in names if name != "NOACNT")]),
        "PAGELET_RIGHTS": ",".join(["NONE", *sorted(settings.rights())]),
        "PAGELET_QUOTAS": ",".join(f"{name}={value}" for name, value in limits.items()),
        "PAGELET_TRACE": settings.trace() or "0",
        "PAGELET_RECORD": settings.record() or "",
    }
