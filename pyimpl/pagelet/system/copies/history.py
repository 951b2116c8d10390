"""What a file's times say of whether it is still the one that a copy was taken from.

A copy is *stamped* with them whenever that is known. Other sections of the file move the times too,
so a tiny file records the latest span of time in which only copies were written to it.
"""

from __future__ import annotations

from _struct import Struct
from binascii import crc32

from pagelet.host import small_files
from pagelet.host.files import keeping
from pagelet.system.copies import pages, place

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.files.shared_files import stat_result
    from pagelet.host.memory.file_pages import HiddenMapping
    from pagelet.system.copies.portion import Portion

_SPAN = Struct("<2q")
_MOST_SUMMED = 1 << 20


def _sum(data: bytes) -> int:
    return crc32(data) + 1


def _traits(part: Portion, status: stat_result) -> int:
    """Sum up what can change a file's time of change, and leave its bytes alone."""
    text = f"{status.st_mode} {status.st_uid} {status.st_gid} {status.st_nlink} {part.path}"
    return _sum(text.encode("utf-8", "surrogateescape"))


def _direct_sum(part: Portion, file: HiddenMapping) -> int:
    return _sum(file.read(0, part.direct)) if 0 < part.direct <= _MOST_SUMMED else 0


def stamp(copy: pages.Copy, part: Portion, status: stat_result) -> None:
    copy[pages.MODIFIED], copy[pages.TRAITS] = status.st_mtime_ns, _traits(part, status)
    copy[pages.CHANGED] = status.st_ctime_ns


def sum_direct(copy: pages.Copy, part: Portion, file: HiddenMapping, word: int) -> None:
    copy[word] = _direct_sum(part, file)


def note_write(part: Portion, before: stat_result, after: stat_result) -> None:
    def extend(span: bytes) -> bytes:
        since, last = _SPAN.unpack(span.ljust(_SPAN.size, b"\0"))
        return _SPAN.pack(since if last == before.st_ctime_ns else before.st_ctime_ns, now)

    now = after.st_ctime_ns
    if now != before.st_ctime_ns and (own := place.own()):
        try:
            keeping.exchange(f"{own}/{place.HISTORY}{part.file_key}", _SPAN.size, extend)
        except OSError:
            pass  # the write then counts as a stranger's


def is_untouched(copy: pages.Copy, part: Portion, status: stat_result) -> bool:
    """Tell whether nothing but copies has been written to the file since the stamp."""
    stamped = copy[pages.CHANGED]
    if stamped == status.st_ctime_ns:
        return True
    if not copy[pages.TRAITS] and stamped > status.st_ctime_ns:  # the stamp is the copy's own time
        return True
    if copy[pages.MODIFIED] == status.st_mtime_ns and copy[pages.TRAITS] != _traits(part, status):
        return True
    own = place.own()
    try:
        span = small_files.read(f"{own}/{place.HISTORY}{part.file_key}") if own else b""
    except OSError:
        return False
    since, last = _SPAN.unpack_from(span.ljust(_SPAN.size, b"\0"))
    return bool(last == status.st_ctime_ns and since <= stamped)


def was_set_back(copy: pages.Copy, status: stat_result) -> bool:
    """Tell whether the file has been given an earlier time, as a backup that keeps its own is."""
    earliest = min(copy[pages.MODIFIED], copy[pages.CHANGED])  # the first may lie in the future
    return earliest > status.st_mtime_ns != status.st_ctime_ns


def was_held_back(copy: pages.Copy, status: stat_result) -> bool:
    """Tell whether a file that was touched has its former time, as a backup of that state would."""
    return copy[pages.MODIFIED] == status.st_mtime_ns


def may_be_own_doing(
    copy: pages.Copy, part: Portion, file: HiddenMapping, status: stat_result
) -> bool:
    """Tell whether direct pages, or an unmarked writer, can be what has moved the times."""
    if copy[pages.UNMARKED]:
        return True
    if not part.direct or was_held_back(copy, status):
        return False
    if status.st_mtime_ns != status.st_ctime_ns and copy[pages.TRAITS] == _traits(part, status):
        return False
    direct = _direct_sum(part, file)
    return not direct or direct not in (copy[pages.FIRST_DIRECT], copy[pages.LAST_DIRECT])
