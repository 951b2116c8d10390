"""File sections, private and global."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import sec, ss
from pagelet.host.files import shared_files
from pagelet.host.memory import file_pages
from pagelet.memory.sections import records
from pagelet.memory.sections.options import NoFile, OpenFile
from pagelet.memory.space import regions
from pagelet.memory.space.pages import round_up
from pagelet.memory.views import file_views, file_writers, portions, views
from pagelet.system import folder
from pagelet.system.copies import leftovers, pages

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.files.shared_files import stat_result
    from pagelet.memory.sections.options import Options
    from pagelet.system.sections.names import Name
    from pagelet.system.sections.record import Record
    from pagelet.system.sections.store import OpenSection

_NO_READ, _NO_WRITE = 0x5, 0x2
_GROUP, _WORLD = 8, 12


def _file(options: Options) -> OpenFile:
    """Return the file that a new section is made of, or raise its channel's fault."""
    file = options.file
    if isinstance(file, NoFile):
        raise Condition(file.status, file.reason)
    return file


def _portion(file: OpenFile, options: Options) -> portions.Portion:
    copy_on_reference = bool(options.flags & sec.M_CRF)
    writes_file = options.write and not copy_on_reference
    if writes_file and not file.writable:
        raise Condition(ss.NOWRT, f"{file.path} is not open for writing")
    part = portions.of_file(file.fd, file.path, options.origin, options.size)
    part.writes_file, part.copy_on_reference = writes_file, copy_on_reference
    leftovers.settle(part.file_key)
    return part


def _prepare_blocks(part: portions.Portion, file: OpenFile, options: Options) -> None:
    file_writers.write_overlapping(part)
    try:
        part.prepare(file.fd, bool(options.flags & sec.M_DZRO))
    except OSError as error:
        raise part.refusal(error) from None


def map_private(options: Options) -> None:
    file, target = _file(options), options.target
    part = _portion(file, options)
    length = round_up(part.length)
    if target.start is not None and not options.room:  # only `inadr` may cross regions
        regions.require_within(target.region, target.start, target.start + length)
    views.require_room(target, length, file_views.charges_for(part))
    _prepare_blocks(part, file, options)
    view = file_views.FileView(part, None, 0, part.length, options.write)
    view.install(file.fd, target)
    options.mapped = view.start, view.start + part.length


def describe(name: Name, options: Options) -> Record:
    """Describe a new global section. Its file decides its length and protection."""
    file = _file(options)
    part = _portion(file, options)
    if file.temporary:  # other processes could not open it
        part.direct, part.temporary = 0, True
    part.in_store = bool(part.copied) and (part.writes_file or file.temporary)
    mask = _mask(shared_files.fstat(file.fd), part.in_store)
    record = records.new(name, options)
    record.length, record.protection = part.length, mask
    record.stored = part.copy_size if part.in_store else 0
    record.details = part.encode()
    return record


def prepare(held: OpenSection, options: Options) -> None:
    """Make a new global section's blocks ready, and copy those that the store is to hold."""
    part, file = portions.decode(held.record.details), _file(options)
    _prepare_blocks(part, file, options)
    if part.in_store:
        try:
            pages.fill(part, file.fd, held.fd, held.offset, 0, part.length)
            if part.writes_file:
                pages.start(held.fd, held.offset)
                if options.maps:
                    _join(held, part, file.fd, True)
        except OSError as error:
            raise part.refusal(error) from None


def _mask(status: stat_result, holds_data: bool) -> int:
    """Return a protection mask that opens the section's own file no wider than the mapped one."""
    world = status.st_mode & 0o7
    group = status.st_mode >> 3 & 0o7 if status.st_gid == account.group() else world
    mask = 0
    for field, allowed in (_GROUP, group), (_WORLD, world):
        mask |= (_NO_READ if holds_data and not allowed & 0o4 else 0) << field
        mask |= (0 if allowed & 0o2 else _NO_WRITE) << field
    return mask


def _borrow(file: OpenFile | NoFile, part: portions.Portion, write: bool) -> int | None:
    """Return the descriptor of the caller's channel, if that will do."""
    if isinstance(file, OpenFile) and part.is_in(file.fd) and (file.writable or not write):
        return file.fd
    return None


def _join(held: OpenSection, part: portions.Portion, file: int | None, writes: bool) -> None:
    """Make sure that a shared copy is still that of its file."""
    from pagelet.system.copies import mapped, sweep

    try:
        sweep.join_section(part, held.fd, held.offset, held.is_alone, file, writes)
    except (Condition, OSError):
        if writes:
            raise
    if pages.is_outdated(held.fd, held.offset):
        size = (file_pages.status_of(part.path) or shared_files.fstat(held.fd)).st_size
        raise mapped.outdated(part.path) if part.fits(size, part.length) else part.shrunk(size)


def map_global(held: OpenSection, offset: int, length: int, options: Options, is_new: bool) -> int:
    """Map a part of a global file section, and return the address of its first page.

    For a new one, all that could wait has been done: run again, its call would not be its creator.
    """
    part, write = portions.decode(held.record.details), options.write
    if write and not (part.writes_file or part.copy_on_reference):
        raise Condition(ss.NOWRTACC, f"the section of {part.path} was created read-only")
    writes = write and part.writes_file
    if not is_new:
        leftovers.settle(part.file_key)
        if not part.writes_file:
            file_writers.write_overlapping(part)
    borrowed = file = _borrow(options.file, part, writes)
    try:
        if borrowed is None:
            file = _reopen(held, part, writes)
        if writes and file is not None and borrowed is None and folder.is_shared():
            from pagelet.system.copies import rescue

            rescue.require_trust(held.fd, file)
        if part.in_store and part.writes_file and file is not None and not is_new:
            _join(held, part, file if writes else None, writes)
        view = file_views.FileView(part, held, offset, length, write)
        view.install(file, options.target)
    except OSError as error:
        raise part.refusal(error) from None
    finally:
        if file is not None and borrowed is None:
            shared_files.close(file)
    return view.start


def _reopen(held: OpenSection, part: portions.Portion, writes: bool) -> int | None:
    try:
        return part.reopen(writes)
    except Condition:  # the file has gone, and whatever it was owed must be kept aside
        leftovers.settle_section(held.record.details, held.fd, held.offset, held.is_alone)
        raise
