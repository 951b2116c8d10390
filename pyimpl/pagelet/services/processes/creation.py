"""$CREPRC."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import prc, ss
from pagelet.abi.quoting import quoted
from pagelet.abi.table import valid_flags
from pagelet.abi.table.processes.creation import KNOWN_FLAGS, SERVICES
from pagelet.host.shim import caller
from pagelet.processes import creation, inheritance
from pagelet.services.processes import targets
from pagelet.system import folder
from pagelet.system.processes import priorities
from pagelet.system.processes import table as processes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.scalars import LongOut

_VALID_FLAGS = valid_flags(SERVICES)
_LONGEST_FILE_NAME = 255
_WORD = 0xFFFF


def creprc(
    pidadr: LongOut | None,
    image: str | None,
    input: str | None,
    output: str | None,
    error: str | None,
    prvadr: int | None,
    quota: dict[str, int] | None,
    prcnam: str | None,
    baspri: int,
    uic: int,
    mbxunt: int,
    stsflg: int,
    itmlst: int,
    node: str | None,
    home_rad: int,
) -> int:
    plan = creation.Plan()
    plan.image, *plan.files = [_file_name(name) for name in (image, input, output, error)]
    plan.name = b"" if prcnam is None else targets.process_name(prcnam)
    plan.flags = _flags(stsflg)
    _require_this_node(node)
    if stsflg & prc.M_HOME_RAD and home_rad:
        raise Condition(ss.BADRAD, f"the only resource affinity domain is 0, not {home_rad}")
    if mbxunt:
        raise Condition(ss.INVARG, "there are no mailboxes, and so no termination mailbox")
    if itmlst and caller.load(itmlst, 4):
        raise Condition(ss.INVARG, "itmlst is reserved to the system")
    plan.detached = bool(uic or stsflg & prc.M_DETACH)
    plan.user = _foreign_user(uic)
    plan.privileges = inheritance.privileges(prvadr)
    plan.quotas = quota or {}
    plan.priority = _priority(baspri)
    pid = creation.create(plan)
    if pidadr:
        pidadr.put(pid)
    return ss.NORMAL


def _file_name(text: str | None) -> bytes:
    if text and len(text) > _LONGEST_FILE_NAME:
        raise Condition(ss.IVLOGNAM, f"a file name has at most 255 characters, not {len(text)}")
    return (text or "").encode("latin-1").rstrip(b" \0")


def _flags(stsflg: int) -> int:
    if stsflg & ~KNOWN_FLAGS:
        raise Condition(ss.IVSTSFLG, f"the flags {stsflg & ~KNOWN_FLAGS:#x} are reserved")
    if stsflg & prc.M_PSWAPM:
        account.require("PSWAPM", ss.NOPRIV)
    if stsflg & prc.M_NOACNT:
        account.require("ACNT", ss.NOPRIV)
    if stsflg & (prc.M_BATCH | prc.M_NETWRK | prc.M_TCB):
        account.require("IMPERSONATE", ss.NOPRIV)
    if stsflg & ~_VALID_FLAGS["sys$creprc"]:
        raise Condition(ss.UNSUPPORTED, "SSFEXCU, DEBUG, DBGTRU and CLISPEC cannot be honoured")
    return stsflg


def _require_this_node(node: str | None) -> None:
    name = (node or "").strip().removesuffix("::").upper()
    if name:
        from pagelet.processes.information import system_items

        if name != system_items.node_name().upper():
            raise Condition(ss.NOSUCHNODE, f"there is no cluster, and so no node {quoted(name)}")


def _foreign_user(uic: int) -> tuple[int, int] | None:
    """Return the uid and gid of a UIC that is not the caller's."""
    group, member = uic >> 16, uic & _WORD
    own_group, own_member = account.uic()
    truncated = (own_group & _WORD) << 16 | own_member & _WORD  # as from JPI$_GRP and JPI$_MEM
    if uic in (0, account.uic_longword(own_group, own_member), truncated):
        return None
    if not inheritance.may_impersonate():
        raise Condition(ss.NOPRIV, "another UIC needs IMPERSONATE or CMKRNL")
    if own_member:
        raise Condition(ss.NOPRIV, "Linux lets only root start a process under another UIC")
    if member and not folder.is_shared():
        raise Condition(ss.NOPRIV, "another user cannot enter this system; see `pagelet share`")
    return member, group


def _priority(baspri: int) -> int:
    if not account.has("ALTPRI"):
        return min(baspri, processes.own().priority)
    if baspri > priorities.HIGHEST:
        raise Condition(ss.INVARG, f"a priority is at most {priorities.HIGHEST}, not {baspri}")
    return baspri
