"""Keeping blocks in a file of their own: changes that must not be written, or what they replace.

A *notice* in the system folder says where. It lasts as long as that file does.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.host import small_files
from pagelet.host.files import keeping
from pagelet.host.files import shared_files as files
from pagelet.host.memory import file_pages
from pagelet.system.copies import pages, place
from pagelet.system.copies.portion import BLOCK

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.system.copies.blocks import Blocks
    from pagelet.system.copies.portion import Portion

CHANGED = "has been changed by something else"
GONE = "has been deleted, moved or replaced"
_ELSEWHERE = ("/var/tmp", "/tmp")
_UNTOLD = ".untold"
_MAGIC = b"PAGELET notice"
_LONGEST_STEM = 48  # of up to 4 bytes each

has_listener = True
"""False in a watcher, which has no standard error."""


def _notice_name(part: Portion) -> str:
    return f"{place.NOTICE}{part.file_key}.{part.offset}."


def unwritable(part: Portion, failure: Condition) -> str:
    cause = failure.reason.removeprefix(part.path)
    return f"cannot be written{cause}" if cause.startswith(":") else cause.strip()


def keep(part: Portion, copy: pages.Copy, why: str, beside: bool, as_written: bool = True) -> None:
    """Put all of a copy on the disk, and say where. `beside` allows the file's own folder."""
    number = copy[pages.ASIDE] & 0xFFFFFFFF or keeping.random_number()
    kept, path, is_new = _store(part, "unwritten", number, copy.length, copy.now, beside)
    try:
        copy[pages.ASIDE] = number
        if is_new:
            text = f"{why}. A section's unwritten blocks of it, from block {_block(part)},"
            _tell(part, number, path, text)
        for offset, size in file_pages.chunks(0, copy.length if as_written else 0):
            copy.set_before(offset, files.pread(kept, size, offset))
    finally:
        files.close(kept)


def keep_overwritten(blocks: Blocks) -> None:
    """Put the file's own bytes on the disk before a copy is written over them, and say where."""
    part, number = blocks.part, keeping.random_number()
    size = blocks.held(0, part.copied)
    kept, path, _ = _store(part, "overwritten", number, size, blocks.present, beside=True)
    files.close(kept)
    text = "may have been changed by something else before a section's changes were written to it."
    _tell(part, number, path, f"{text} Its former blocks, from block {_block(part)},")


def _block(part: Portion) -> int:
    return (part.offset + part.direct) // BLOCK + 1


def _file(part: Portion) -> str:
    return part.path.replace("/./", "/")


def _store(
    part: Portion,
    kind: str,
    number: int,
    size: int,
    read: Callable[[int, int], bytes],
    beside: bool,
) -> tuple[int, str, bool]:
    """Write a file in the first folder that takes it. Return it, its path and whether it is new."""
    own_folder, _, name = _file(part).rpartition("/")
    name = f"{name[:_LONGEST_STEM]}.{kind}-{_block(part)}-{number:08x}"
    folders = [own_folder, *_ELSEWHERE] if beside else list(_ELSEWHERE)
    while True:
        path = f"{folders.pop(0)}/{name}"
        is_new = not small_files.exists(path)
        pieces = (read(*each) for each in file_pages.chunks(0, size))
        try:
            return keeping.write_lasting(path, size, pieces), path, is_new
        except OSError:
            if not folders:
                raise


def _tell(part: Portion, number: int, path: str, what: str) -> None:
    name, text = f"{_notice_name(part)}{number:08x}", f"{_file(part)} {what} are kept in {path}"
    is_told = has_listener and keeping.say(text)
    data = pages.HEADING.pack(_MAGIC, place.FORMAT)
    data += f"{path}\0{text}".encode("utf-8", "surrogateescape")
    try:
        files.write_new(f"{place.make_own()}/{name}{'' if is_told else _UNTOLD}", data, 0o600)
    except (Condition, OSError):
        pass  # the file's name still says what it is


def _read(notice: str) -> tuple[str, str] | None:
    """Return a notice's file and sentence, unless the user has removed that file."""
    try:
        data = small_files.read(notice)
        pages.require_known(data, _MAGIC, notice)
    except (Condition, OSError):
        return None
    path, _, text = data[pages.HEADING.size :].decode("utf-8", "surrogateescape").partition("\0")
    if small_files.exists(path):
        return path, text
    files.discard(notice)
    return None


def pass_on(notice: str) -> None:
    """Print what a watcher could not, unless another process has."""
    if notice.endswith(_UNTOLD) and (found := _read(notice)):
        try:
            keeping.rename(notice, notice.removesuffix(_UNTOLD))
        except OSError:
            return
        keeping.say(found[1])


def notices(part: Portion | None = None) -> list[tuple[str, str]]:
    """Return the caller's files of kept changes, or those of some blocks, with their sentences."""
    own, start = place.own(), _notice_name(part) if part else place.NOTICE
    names = [name for name in files.names_in(own) if name.startswith(start)] if own else []
    return [found for name in sorted(names) if (found := _read(f"{own}/{name}"))]
