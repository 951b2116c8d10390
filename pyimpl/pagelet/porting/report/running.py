"""Running a program as a child that behaves as if it were this process."""

from __future__ import annotations

import os
import resource
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NoReturn

from pagelet.abi.quoting import cause_of

_PASSED_ON = {
    signal.SIGALRM,
    signal.SIGHUP,
    signal.SIGINT,
    signal.SIGQUIT,
    signal.SIGTERM,
    signal.SIGUSR1,
    signal.SIGUSR2,
}
_SI_KERNEL = 0x80  # from a terminal, which signals the child too


@contextmanager
def child(become: Callable[[], NoReturn]) -> Iterator[int]:
    """Run `become` in a child, and give its exit code. Signals wait until the block ends."""
    awaited = _PASSED_ON | {signal.SIGCHLD}
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, awaited)
    on_child = signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    try:
        if not (pid := os.fork()):
            _start(become, on_child == signal.SIG_IGN, mask)
        while not (ended := os.waitpid(pid, os.WNOHANG))[0]:
            got = signal.sigwaitinfo(awaited)
            by_terminal = got.si_code == _SI_KERNEL and got.si_signo != signal.SIGHUP
            if got.si_signo != signal.SIGCHLD and not by_terminal and got.si_pid != pid:
                os.kill(pid, got.si_signo)
        yield os.waitstatus_to_exitcode(ended[1])
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)


def _start(
    become: Callable[[], NoReturn], ignore_children: bool, mask: set[int | signal.Signals]
) -> NoReturn:
    try:
        if ignore_children:
            signal.signal(signal.SIGCHLD, signal.SIG_IGN)
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        become()
    except Exception as failure:
        os.write(2, os.fsencode(f"pagelet: error: {cause_of(failure)}\n"))
    finally:
        os._exit(1)


def ending(code: int) -> str:
    """Say how a program ended."""
    if code >= 0:
        return f"Exited with code {code}"
    return f"Ended by signal {-code} ({signal.strsignal(-code)})"


def end_likewise(code: int) -> int:
    """Die of the child's signal, leaving its core file alone, or else return its exit code."""
    if code < 0:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        if -code != signal.SIGKILL:
            signal.signal(-code, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {-code})
        signal.raise_signal(-code)
    return code
