"""Starting a Linux process through pagelet-keeper (shim/process/keeper.h). Failures are OSError."""

from __future__ import annotations

import errno
import fcntl
import posix
from _struct import Struct, pack

from pagelet.host import linux
from pagelet.host.files import folders, shared_files
from pagelet.host.processes import pids
from pagelet.host.shim.bridge import lib, start_of
from pagelet.host.shim.direct import syscall

Stream = int | str
"""A descriptor of the caller's, or a path that the new process opens."""

_KEEPER = __file__.rsplit("/", 3)[0] + "/lib/pagelet-keeper"
_AF_UNIX, _SOCK_SEQPACKET, _MSG_NOSIGNAL = 1, 5, 0x4000
_INT, _PAIR = Struct("i"), Struct("2i")


def is_executable(path: str) -> bool:
    return folders.kind(path) == shared_files.REGULAR and posix.access(path, posix.X_OK)


def for_child(fd: int, append: bool = False) -> int:
    """Make a descriptor behave as one that a shell opened."""
    fcntl.fcntl(fd, fcntl.F_SETFL, posix.O_APPEND if append else 0)
    return fd


def is_inheritable(fd: int) -> bool:
    """Tell whether a standard descriptor is still open, as the program's own."""
    try:
        return posix.get_inheritable(fd)
    except OSError:
        return False


def _bytes(text: object) -> bytes:
    return str(text).encode("utf-8", "surrogateescape").replace(b"\0", b" ") + b"\0"


def _own_handle() -> int:
    """Open what tells the keeper when this process has ended: a pidfd, or else its figures."""
    handle = pids.handle_of(pids.own())
    return posix.open("/proc/self/stat", posix.O_RDONLY) if handle is None else handle


class Launch:
    """A new process, which runs nothing until `release`. Leaving the `with` before that ends it."""

    def __init__(self) -> None:
        self._opened: list[int] = []
        self._channel = -1

    def __enter__(self) -> Launch:
        return self

    def __exit__(self, *_: object) -> None:
        while self._opened:
            posix.close(self._opened.pop())

    def start(
        self,
        image: str,
        problem: str,
        streams: list[Stream],
        variables: list[str],
        *,
        detached: bool,
        user: tuple[int, int] | None,
        processor_time: int,
    ) -> int:
        """Return its pid. `user` is a uid and a gid, and `processor_time` is in 10 ms, or 0."""
        paths = [each if isinstance(each, str) else "" for each in streams]
        words = (_KEEPER, int(detached), *(user or (-1, -1)), processor_time, image, problem)
        texts = [_bytes(word) for word in (*words, *paths, *variables)]
        arguments = pack(f"{len(texts) + 1}Q", *map(start_of, texts), 0)
        null = self._hold(posix.open("/dev/null", posix.O_RDWR))
        creator = self._hold(_own_handle())
        standard = [null if isinstance(each, str) else each for each in streams]
        far_end = self._connect()
        try:
            files = pack("5i", *standard, far_end, creator)
            if failure := lib.pagelet_launch(start_of(arguments), start_of(files)):
                raise OSError(failure, posix.strerror(failure), _KEEPER)
        finally:
            posix.close(far_end)
        answer = posix.read(self._channel, _INT.size)
        pid: int = _INT.unpack(answer)[0] if answer else -errno.ESRCH
        if pid < 0:
            raise linux.error(pid)
        return pid

    def release(self, numbers: list[int], record: str) -> None:
        """Send the fields of `struct keeper_orders`."""
        orders = pack(f"{len(numbers)}I", *numbers) + _bytes(record)
        for _reader in ("process", "keeper"):
            sent = syscall(
                linux.SYS_SENDTO, self._channel, start_of(orders), len(orders), _MSG_NOSIGNAL
            )
            if sent < 0:
                raise linux.error(sent)

    def _hold(self, fd: int) -> int:
        self._opened.append(fd)
        return fd

    def _connect(self) -> int:
        ends = bytearray(_PAIR.size)
        kind = _SOCK_SEQPACKET | posix.O_CLOEXEC
        result = syscall(linux.SYS_SOCKETPAIR, _AF_UNIX, kind, 0, start_of(ends))
        if result < 0:
            raise linux.error(result)
        near, far = _PAIR.unpack(ends)
        self._channel = self._hold(near)
        return int(far)
