"""Talking to pagelet-watcher (shim/process/watcher_protocol.h). Failures are OSError."""

from __future__ import annotations

import errno
import posix
from _struct import pack, unpack_from

from pagelet.host import linux
from pagelet.host.files import shared_files
from pagelet.host.memory.file_pages import HiddenMapping
from pagelet.host.shim.bridge import lib, start_of
from pagelet.host.shim.direct import syscall

_LIBRARIES = __file__.rsplit("/", 3)[0] + "/lib"
_WATCHER = f"{_LIBRARIES}/pagelet-watcher"
_CONNECT, _SENDMSG, _BIND, _LISTEN, _SETSOCKOPT, _GETSOCKOPT = 42, 46, 49, 50, 54, 55
_AF_UNIX, _MSG_NOSIGNAL = 1, 0x4000
_SOL_SOCKET, _SCM_RIGHTS, _SO_PEERCRED, _SO_RCVTIMEO, _SO_SNDTIMEO = 1, 1, 17, 20, 21
_BACKLOG = 4096
_PATIENCE = pack("2q", 10, 0)
"""How long to wait for a watcher, which may be stopped."""


def _call(number: int, *arguments: int) -> int:
    while (result := syscall(number, *arguments)) == -errno.EINTR:
        pass
    if result < 0:
        raise linux.error(result)
    return result


def _socket() -> int:
    channel: int = lib.pagelet_watcher_socket()
    if channel < 0:
        raise linux.error(channel)
    return channel


def hold(file: int, past_forks: bool) -> HiddenMapping:
    """Lock a new file for as long as the mapping that is returned lasts."""
    shared_files.try_flock(file, shared_files.EXCLUSIVE)
    holder = HiddenMapping(file, 0, 1, False)
    if not past_forks:
        holder.keep_from_forks()
    return holder


class Watcher:
    """A watcher of this process. It is reached by a name, since the program may close anything."""

    def __init__(self, system: str) -> None:
        self._program = posix.getpid()
        if self._program == 1:
            raise OSError(errno.ECHILD, "nothing can outlive process 1")
        self._address = pack("H", _AF_UNIX) + b"\0pagelet-" + posix.urandom(12).hex().encode()
        self._users = 1
        opened = [posix.open("/dev/null", posix.O_RDWR)]
        try:
            opened.append(listener := _socket())
            opened.append(life := posix.memfd_create("pagelet-life"))
            _call(_BIND, listener, start_of(self._address), len(self._address))
            _call(_LISTEN, listener, _BACKLOG)
            self._life = hold(life, past_forks=False)
            words = (_WATCHER, str(self._program), f"{_LIBRARIES}/libpagelet.so", system)
            texts = [word.encode("utf-8", "surrogateescape") + b"\0" for word in words]
            arguments = pack("5Q", *map(start_of, texts), 0)
            files = pack("5i", opened[0], opened[0], *opened)
            if failure := lib.pagelet_launch(start_of(arguments), start_of(files)):
                self._life.close()
                raise linux.error(-failure, _WATCHER)
        finally:
            for file in opened:
                posix.close(file)

    def add(self, number: int, layout: tuple[int, ...], lock: str, files: list[int]) -> None:
        """Hand a copy over. The arguments are the fields of `struct watcher_request`."""
        request = pack("6Q", number, *layout) + lock.encode("utf-8", "surrogateescape")
        self._send(request, pack("Q2i4i", 32, _SOL_SOCKET, _SCM_RIGHTS, *files))
        self._users += 1

    def drop(self, number: int) -> None:
        """Say that a copy has been unmapped."""
        if self._program == posix.getpid():
            try:
                self._send(pack("Q", number), b"")
            except OSError:
                pass  # it has been killed
            self.release()

    def release(self) -> None:
        """Give it no more copies. It ends with the last of those that it has."""
        self._users -= 1
        if not self._users and self._program == posix.getpid():
            self._life.close()

    def _send(self, request: bytes, control: bytes) -> None:
        channel = _socket()
        try:
            for option in _SO_RCVTIMEO, _SO_SNDTIMEO:
                _call(_SETSOCKOPT, channel, _SOL_SOCKET, option, start_of(_PATIENCE), 16)
            _call(_CONNECT, channel, start_of(self._address), len(self._address))
            peer, size = bytearray(12), bytearray(pack("i", 12))
            _call(_GETSOCKOPT, channel, _SOL_SOCKET, _SO_PEERCRED, start_of(peer), start_of(size))
            if unpack_from("i", peer)[0] != self._program:  # another has taken the name since
                raise linux.error(-errno.ECONNREFUSED)
            data = pack("2Q", start_of(request), len(request))
            message = pack("7Q", 0, 0, start_of(data), 1, start_of(control), len(control), 0)
            _call(_SENDMSG, channel, start_of(message), _MSG_NOSIGNAL)
            if control and not posix.read(channel, 1):
                raise OSError(errno.ECONNRESET, "it has ended, or has no room")
        finally:
            posix.close(channel)
