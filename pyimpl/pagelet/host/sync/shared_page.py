"""A page of a file, mapped for as long as anything refers to it or to one of its words."""

from __future__ import annotations

from pagelet.host.files import shared_files
from pagelet.host.memory import mapping
from pagelet.host.shim.bridge import ffi, lib
from pagelet.host.sync.futex import Wakeup


class SharedPage:
    """Failures are OSError."""

    address = 0
    _is_kept = False

    def __init__(self, file: str | int, offset: int = 0) -> None:
        """Map a path; or a descriptor, whose flock the mapping then keeps."""
        fd = shared_files.open_file(file, write=True) if isinstance(file, str) else file
        access = mapping.READ | mapping.WRITE
        try:
            self.address = mapping.map_anywhere(fd, offset, mapping.HOST_PAGE, access)
        finally:
            if isinstance(file, str):
                shared_files.close(fd)

    def word(self, offset: int) -> PageWord:
        return PageWord(self, offset)

    def read(self, size: int) -> bytes:
        return bytes(ffi.buffer(ffi.cast("char *", self.address), size))

    def write(self, offset: int, data: bytes) -> None:
        ffi.memmove(ffi.cast("char *", self.address + offset), data, len(data))

    def mark_alive(self) -> None:
        """Mark the caller's process record until this thread ends. Linux then needs it mapped."""
        self._is_kept = True
        lib.pagelet_mark_alive(self.address)

    def is_marked_alive(self) -> bool:
        """If so, the record's process is alive. If not, it may still be."""
        return bool(lib.pagelet_is_marked_alive(self.address))

    def __del__(self) -> None:
        if self.address and not self._is_kept:
            mapping.unmap(self.address, self.address + mapping.HOST_PAGE)


class PageWord(Wakeup):
    """A longword of a shared page."""

    __slots__ = ("_page",)

    def __init__(self, page: SharedPage, offset: int) -> None:
        super().__init__(page.address + offset)
        self._page = page

    def write(self, value: int) -> None:
        ffi.cast("uint32_t *", self.address)[0] = value & 0xFFFFFFFF
