"""Making the file of a global section or a cluster."""

from __future__ import annotations

import errno

from pagelet import settings
from pagelet.abi.constants import ss
from pagelet.host.files import shared_files as files
from pagelet.system.folder import StateError
from pagelet.system.sections import access as section_access
from pagelet.system.sections import files as section_files
from pagelet.system.sections import record as section_record
from pagelet.system.sections.opening import OpenSection
from pagelet.system.sections.record import DATA_OFFSET

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.system.sections.record import Record


def _fill(held: OpenSection, area: str) -> None:
    from pagelet.system.sections import limits as section_limits

    record = held.record
    try:
        files.ftruncate(held.fd, section_files.file_size(record))
        head = section_record.encode(record)
        if files.pwrite(held.fd, head, 0) < len(head):
            raise section_limits.no_room(record, area)
        if record.backed and record.stored:
            files.allocate(held.fd, DATA_OFFSET, record.stored)
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.ENOMEM):
            raise section_limits.no_room(record, area) from None
        raise


def stamp(record: Record) -> None:
    """Make a new record the caller's."""
    record.uid, record.gid = files.geteuid(), files.getegid()
    record.page_size = settings.page_size()


def add(record: Record, area: str, prepare: Callable[[OpenSection], None]) -> OpenSection:
    """Make a record's file, and name it once `prepare` has had it. Hold the area's mutex."""
    if not files.may_grow_to(section_files.file_size(record)):
        raise StateError(ss.EXQUOTA, "what processes share is a file, and `ulimit -f` is too low")
    path = section_files.path_of(area, record.uid, record.name, record.group, record.version)
    held = OpenSection(record, section_files.start(path, section_access.file_mode(record)), path)
    try:
        files.try_flock(held.fd, files.SHARED)
        _fill(held, area)
        prepare(held)
        section_files.publish(held.fd, path)
    except BaseException:
        held.close()
        raise
    return held
