"""What the services that map files share: from a channel to a section."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import sec, ss
from pagelet.host.files import shared_files
from pagelet.host.shim import bridge
from pagelet.memory.space.pages import PAGELET, round_up
from pagelet.memory.views import file_views, portions, views, write_back
from pagelet.rms import file_channels
from pagelet.system import folder
from pagelet.system.sections.record import FILE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.files.shared_files import stat_result
    from pagelet.services.sections.section_rules import Name
    from pagelet.system.sections.record import Record
    from pagelet.system.sections.store import OpenSection

_NO_READ, _NO_WRITE = 0x5, 0x2
_GROUP, _WORLD = 8, 12


class Source:
    """Blocks of the file on a channel, from which a section may be made."""

    def __init__(
        self, chan: int, offset: int, length: int, flags: int, older: bool = False
    ) -> None:
        if flags & sec.M_DZRO and flags & (sec.M_CRF | sec.M_WRT) != sec.M_WRT:
            raise Condition(ss.IVSECFLG, "SEC$M_DZRO needs SEC$M_WRT, and excludes SEC$M_CRF")
        require_blocks(offset, length)
        self._chan, self._offset, self._length, self._flags = chan, offset, length, flags
        self._older = older

    def _channel(self) -> file_channels.FileChannel:
        return file_channels.find(self._chan, self._older)

    def _portion(self) -> tuple[file_channels.FileChannel, portions.Portion]:
        channel = self._channel()
        writes_file = self._flags & (sec.M_WRT | sec.M_CRF) == sec.M_WRT
        if writes_file and not channel.writable:
            raise Condition(ss.NOWRT, f"{channel.path} is not open for writing")
        part = portions.of_file(channel.fd, channel.path, self._offset, self._length)
        part.writes_file, part.copy_on_reference = writes_file, bool(self._flags & sec.M_CRF)
        return channel, part

    def _prepare(self, part: portions.Portion, file: int) -> None:
        file_views.write_overlapping(part)
        try:
            part.prepare(file, bool(self._flags & sec.M_DZRO))
        except OSError as error:
            raise part.refusal(error) from None

    def size(self) -> int:
        return self._portion()[1].length

    def map_private(self, target: views.Target) -> tuple[int, int]:
        """Map a private section, and return its usable range."""
        channel, part = self._portion()
        views.require_room(target, round_up(part.length), file_views.charges_for(part))
        self._prepare(part, channel.fd)
        view = file_views.FileView(part, None, 0, part.length, bool(self._flags & sec.M_WRT))
        view.install(channel.fd, target)
        return view.start, view.start + part.length

    def record(self, name: Name, acmode: int) -> Record:
        """Describe a global section."""
        channel, part = self._portion()
        if channel.temporary:  # other processes could not open it
            part.direct, part.temporary = 0, True
        part.in_store = bool(part.copied) and (part.writes_file or channel.temporary)
        mask = _mask(shared_files.fstat(channel.fd), part.in_store)
        record = name.record(FILE, part.length, mask, acmode, self._flags)
        record.stored = part.copy_size if part.in_store else 0
        record.details = part.encode()
        return record

    def prepare(self, held: OpenSection) -> None:
        """Make a new global section ready, before any other process can see it."""
        part, file = portions.decode(held.record.details), self._channel().fd
        self._prepare(part, file)
        if part.in_store:
            try:
                write_back.fill_copy(part, file, held.fd, held.offset, 0, part.length)
            except OSError as error:
                raise part.refusal(error) from None


def require_blocks(offset: int, length: int) -> None:
    if offset % PAGELET:
        raise Condition(
            ss.OFF_NOTBLKALGN, f"offset {offset} is not a multiple of the 512-byte block"
        )
    if length % PAGELET:
        raise Condition(
            ss.LEN_NOTBLKMULT, f"length {length} is not a multiple of the 512-byte block"
        )


def _mask(status: stat_result, holds_data: bool) -> int:
    """Return a protection mask that opens the section's own file no wider than the mapped one."""
    world = status.st_mode & 0o7
    group = status.st_mode >> 3 & 0o7 if status.st_gid == account.group() else world
    mask = 0
    for field, allowed in (_GROUP, group), (_WORLD, world):
        mask |= (_NO_READ if holds_data and not allowed & 0o4 else 0) << field
        mask |= (0 if allowed & 0o2 else _NO_WRITE) << field
    return mask


def charges_for(record: Record) -> int:
    return file_views.charges_for(portions.decode(record.details))


def writes_store(record: Record) -> bool:
    """Tell whether a writable mapping changes the section's own file."""
    part = portions.decode(record.details)
    return part.in_store and part.writes_file


def _channel_to(part: portions.Portion, chan: int, write: bool) -> int | None:
    """Return the descriptor of the caller's channel, if that will do."""
    try:
        channel = file_channels.find(chan)
    except Condition:
        return None
    return channel.fd if part.is_in(channel.fd) and (channel.writable or not write) else None


def _require_trust(held: OpenSection, file: int) -> None:
    """Write only to a file that whoever can have written the section's record could write too."""
    record, mapped = shared_files.fstat(held.fd), shared_files.fstat(file)
    if record.st_uid in (0, mapped.st_uid, account.uic()[1]):
        others = record.st_mode & 0o022
    else:
        others = record.st_mode & 0o022 | 0o020
    if others and not mapped.st_mode & (0o002 if others & 0o002 else 0o022):
        raise Condition(ss.PROTVIO, "the section is open to users who may not write its file")


def write_before_deletion(held: OpenSection) -> None:
    """Write what killed mappers left in a section's copy, which is about to go."""
    part = portions.decode(held.record.details)
    if not writes_store(held.record):
        return
    file = None
    try:
        file = part.reopen(True)
        if file is not None:
            if folder.is_shared():
                _require_trust(held, file)
            write_back.write_stored(part, file, held.fd, held.offset)
    except (Condition, OSError) as failure:
        bridge.print_error(f"pagelet: any last changes to a section were not written: {failure}")
    finally:
        if file is not None:
            shared_files.close(file)


def map_global(
    held: OpenSection, offset: int, length: int, write: bool, chan: int, target: views.Target
) -> int:
    """Map a part of a global file section, and return the address of its first page."""
    part = portions.decode(held.record.details)
    if write and not (part.writes_file or part.copy_on_reference):
        raise Condition(ss.NOWRTACC, f"the section of {part.path} was created read-only")
    writes = write and part.writes_file
    if not part.writes_file:
        file_views.write_overlapping(part)
    borrowed = _channel_to(part, chan, writes) if chan else None
    try:
        file = part.reopen(writes) if borrowed is None else borrowed
    except OSError as error:
        raise part.refusal(error) from None
    try:
        if writes and file is not None and borrowed is None and folder.is_shared():
            _require_trust(held, file)
        view = file_views.FileView(part, held, offset, length, write)
        view.install(file, target)
    finally:
        if file is not None and borrowed is None:
            shared_files.close(file)
    return view.start
