"""Saving a copy that this process does not map."""

from __future__ import annotations

from pagelet.abi.condition import SHORTAGES, Condition
from pagelet.abi.constants import ss
from pagelet.host.files import disk, keeping
from pagelet.host.files import shared_files as files
from pagelet.host.memory import file_pages
from pagelet.host.shim import busy
from pagelet.system import folder
from pagelet.system.copies import aside, history, notes, pages
from pagelet.system.copies.blocks import Blocks
from pagelet.system.copies.write_back import Writer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.system.copies.portion import Portion

_TURN_SECONDS = 10.0
_OF_FORMER_WRITERS = (
    pages.PENDING_SIZE, pages.ASIDE, pages.OVERLAPPED, pages.DOUBTED, pages.LAST_DIRECT,
)  # fmt: skip


def has_writers(copy: int) -> bool:
    return disk.marked(copy, pages.WRITING) is not None


def require_trust(section: int, file: int) -> None:
    """Write only to a file that whoever can have written the section's record could write too."""
    record, mapped = files.fstat(section), files.fstat(file)
    if record.st_uid in (0, mapped.st_uid, files.geteuid()):
        others = record.st_mode & 0o022
    else:
        others = record.st_mode & 0o022 | 0o020
    if others and not mapped.st_mode & (0o002 if others & 0o002 else 0o022):
        raise Condition(ss.PROTVIO, "the section is open to users who may not write its file")


class Rescue:
    """`with Rescue(...)` has a copy to itself among those who save it. `fd` is open to write."""

    def __init__(self, part: Portion, fd: int, base: int) -> None:
        self._part = part
        self._fd = fd
        self._base = base

    def __enter__(self) -> Rescue:
        self._copy = pages.Copy(self._part, self._fd, self._base)
        key = "saving", self._part.file_key
        try:
            busy.wait_for(lambda: keeping.try_byte(self._fd, pages.SAVING), key, _TURN_SECONDS)
        except busy.Busy:
            self._copy.close()
            raise
        return self

    def __exit__(self, *_failure: object) -> None:
        disk.unmark(self._fd, pages.SAVING)
        self._copy.close()

    def note_no_mappers(self) -> None:
        self._copy[pages.UNMARKED] = False

    def save_to(self, file: int, sentinel: int = 0, renew: bool = False) -> None:
        """Write the changes or keep them aside. `renew` then makes the copy the file's again."""
        part, copy, status = self._part, self._copy, files.fstat(file)
        window = file_pages.HiddenMapping(file, part.offset, part.length, True)
        try:
            writer = Writer(Blocks(part, window, status.st_size), copy)
            writer.blocks.fd, writer.sentinel = file, sentinel
            is_tended = has_writers(self._fd)  # they know better what has become of the file
            writer.is_abandoned = not (is_tended or copy[pages.UNMARKED])
            if not writer.is_abandoned:
                disk.unmark(self._fd, pages.SAVING)
                if sentinel or not is_tended or history.is_untouched(copy, part, status):
                    writer.write(0, part.length)
                return
            try:
                writer.write(0, part.length)
            except Condition as failure:
                self._keep(aside.unwritable(part, failure), beside=True)
            if renew and part.fits(status.st_size, part.length):
                self._renew(writer, file)
        finally:
            window.close()

    def save(self, is_vouched: bool, renew: bool = False) -> None:
        """Do the same, to the file that has the name. `is_vouched` says that the name is ours."""
        part = self._part
        is_own = is_vouched or files.fstat(self._fd).st_uid == files.geteuid()
        try:
            file = part.reopen(True)
        except Condition:
            self._keep(aside.GONE, beside=is_own)
            return
        except OSError as error:
            if not is_own or error.errno in SHORTAGES:
                raise
            self._keep(aside.unwritable(part, part.refusal(error)), beside=True)
            return
        if file is not None:
            try:
                if not is_vouched and folder.is_shared():
                    require_trust(self._fd, file)
                self.save_to(file, renew=renew)
            finally:
                files.close(file)

    def _keep(self, why: str, beside: bool) -> None:
        copy = self._copy
        if not has_writers(self._fd) and copy.differs(0, copy.length):
            copy[pages.OUTDATED] = True
            aside.keep(self._part, copy, why, beside)

    def _renew(self, writer: Writer, file: int) -> None:
        part, copy, status = self._part, self._copy, files.fstat(file)
        if copy[pages.OUTDATED] or copy[pages.CHANGED] != status.st_ctime_ns:
            start = part.offset + part.direct
            for offset, size in file_pages.chunks(0, copy.length):
                data = files.pread(file, size, start + offset).ljust(size, b"\0")
                if data != copy.before(offset, size):
                    copy[pages.OUTDATED] = True  # in case of a kill between the next two lines
                    copy.set_now(offset, data)
                    copy.set_before(offset, data)
        writer.begin(status)
        for word in _OF_FORMER_WRITERS:
            copy[word] = 0
        copy[pages.OUTDATED] = False


def save_watched(note: int, copy: int, file: int, sentinel: int) -> int:
    """Save a copy for pagelet-watcher, which calls this through shim/process/launch.c."""
    aside.has_listener = False
    part, base, _, _ = notes.read(note, "a note")
    if files.fstat(copy).st_size >= base + part.copy_size:  # or else it was saved and cleared away
        part.follow()
        with Rescue(part, copy, base) as rescue:
            rescue.save_to(file, sentinel)
    return ss.NORMAL
