"""What the section services share: naming a section, finding it, and making it if need be."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import psl, sec, ss
from pagelet.account import modes
from pagelet.memory.space.pages import round_up
from pagelet.services import checks
from pagelet.system.sections import names as section_names
from pagelet.system.sections import record as section_record
from pagelet.system.sections import store as sections
from pagelet.system.sections.record import Record

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.services.sections.section_requests import Request
    from pagelet.system.sections.store import OpenSection

    Prepare = Callable[[OpenSection], None]


class Name:
    """A section's translated name, its name space, and the versions that the caller takes."""

    def __init__(self, text: str, ident: int | None, flags: int) -> None:
        self.text = section_names.resolve(text.encode("latin-1"))
        self.group = section_record.SYSTEM if flags & sec.M_SYSGBL else account.group()
        self.match = (ident or 0) & 3
        self.version = (ident or 0) >> 32
        if self.match > sec.K_MATLEQ:
            raise Condition(ss.IVSECIDCTL, "match control 3 is not a SEC$K_MAT rule")

    def __str__(self) -> str:
        space = "system" if self.group == section_record.SYSTEM else "group"
        return f"{space} section {self.text.decode('latin-1')!r}"

    def record(self, kind: int, length: int, prot: int, acmode: int, flags: int) -> Record:
        """Describe a new section of this name, which the caller must have the privileges for."""
        if flags & sec.M_SYSGBL:
            account.require("SYSGBL", ss.NOSYSGBL)
        if flags & sec.M_PERM:
            account.require("PRMGBL", ss.NOPRMGBL)
        record = Record(self.text, self.group, self.version, kind, length)
        record.stored = round_up(length)
        record.permanent = bool(flags & sec.M_PERM)
        record.protection = prot & 0xFFFF
        record.mode = modes.effective(acmode)
        record.writable = bool(flags & sec.M_WRT)
        return record


def require_mode(acmode: int) -> None:
    if acmode > psl.C_USER:
        raise Condition(ss.IVACMODE, f"{acmode} is not an access mode")


def require_length(length: int) -> None:
    if not length:
        raise Condition(ss.LEN_NOTPAGMULT, "a section cannot be empty")
    checks.require_multiple(length)


def _map(held: OpenSection, request: Request | None, undo: Callable[[OpenSection], None]) -> None:
    try:
        if request:
            request.map(held)
    except BaseException:
        held.close()
        undo(held)
        raise
    held.close()
    if not request:
        sections.release(held)


def _attach(name: Name, write: bool) -> OpenSection | None:
    """Open a section. Whether a file section may be written is for its file to say."""
    try:
        return sections.attach(name.text, name.group, name.match, name.version, write)
    except Condition as failure:
        if not write or failure.status != ss.PROTVIO:
            raise
        from pagelet.services.sections import file_rules

        held = _attach(name, False)
        if held and (
            held.record.kind != section_record.FILE or file_rules.writes_store(held.record)
        ):
            _map(held, None, sections.release)
            raise
        return held


def _map_if_there(name: Name, request: Request | None) -> bool:
    held = _attach(name, request is not None and request.write)
    if held:
        _map(held, request, sections.release)
    return held is not None


def map_existing(name: Name, request: Request) -> None:
    if not _map_if_there(name, request):
        raise Condition(ss.NOSUCHSEC, f"no {name} has a version that matches")


def create_or_map(
    name: Name,
    request: Request | None,
    describe: Callable[[], Record],
    prepare: Prepare | None = None,
) -> int:
    """Map a section, first making the one that `describe` gives if there is none."""
    while not _map_if_there(name, request):
        record = describe()
        if request:
            request.require_room(record)
        held = sections.create(record, name.match, prepare)
        if held:
            _map(held, request, sections.discard)
            return _created(record)
    return ss.NORMAL


def create(name: Name, record: Record, prepare: Prepare | None = None) -> int:
    """Make a permanent section, and leave it unmapped."""
    held = sections.create(record, sec.K_MATEQU, prepare)
    if not held:
        raise Condition(ss.DUPLNAM, f"{name} exists")
    held.close()
    return _created(record)


def _created(record: Record) -> int:
    return ss.CREATED_SHPT if record.shared_tables else ss.CREATED
