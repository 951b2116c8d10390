"""Choosing the part of a file that a section is made of."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host.files import shared_files
from pagelet.host.memory import file_pages
from pagelet.host.memory.mapping import HOST_PAGE
from pagelet.memory.space.pages import PAGELET, round_down, round_up
from pagelet.system.copies.portion import Portion as Portion
from pagelet.system.copies.portion import decode as decode

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.system.sections.record import Record


def writes_store(record: Record) -> bool:
    """Tell whether a writable mapping of a global file section changes the section's own file."""
    part = decode(record.details)
    return part.in_store and part.writes_file


def of_file(file: int, path: str, offset: int, length: int) -> Portion:
    """Describe a part of an open file. A length of 0, or one too long, reaches its last block."""
    status = shared_files.fstat(file)
    if status.st_mode & shared_files.KIND != shared_files.REGULAR:
        raise Condition(ss.NOTFILEDEV, f"{path} is not a disk file")
    if offset >= status.st_size:
        raise Condition(
            ss.ENDOFFILE, f"offset {offset} is past the {status.st_size} bytes of {path}"
        )
    part = Portion(path)
    part.device, part.inode = status.st_dev, status.st_ino
    part.generation = file_pages.generation(file)
    rest = round_up(status.st_size, PAGELET) - offset
    part.offset, part.length = offset, min(length or rest, rest)
    try:
        if offset % HOST_PAGE == 0:
            whole = part.length == rest and _ends_in_zeros(file, status.st_size)
            part.direct = (round_up if whole else round_down)(part.length, HOST_PAGE)
    except OSError as error:
        raise part.refusal(error) from None
    return part


def _ends_in_zeros(file: int, size: int) -> bool:
    """Tell whether a file's last page is clean past its end: a killed writer may leave junk."""
    slack = -size % HOST_PAGE
    if not slack:
        return True
    window = file_pages.HiddenMapping(file, size, slack, False)
    try:
        return window.read(0, slack) == bytes(slack)
    finally:
        window.close()
