"""What all the commands share: their version, and how they end."""

from __future__ import annotations

import os
import signal
import sys
from collections.abc import Callable

from pagelet.abi.condition import Condition
from pagelet.abi.quoting import cause_of
from pagelet.porting.source.problems import BuildError, CompilerFailed


class CommandError(Exception):
    """Why a command cannot do what was asked."""


class _Stopped(BaseException):
    """A signal asks the command to end."""


def version() -> str:
    """Return the installed version."""
    from importlib import metadata

    return metadata.version("pagelet")


def guarded(program: str, work: Callable[[], int]) -> int:
    """Return the work's exit status. Errors become one line, and signals let it clean up."""
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _stop)
    try:
        status = work()
        sys.stdout.flush()
    except CompilerFailed as failure:
        return failure.status
    except _Stopped as stop:
        return _die(stop.args[0])
    except BrokenPipeError:
        return _die(signal.SIGPIPE)
    except (BuildError, CommandError, Condition) as error:
        cause = str(error)
    except OSError as error:
        cause = cause_of(error)
    else:
        return status
    from pagelet.cli.output import safe

    lines = "\n".join(map(safe, cause.split("\n")))
    print(f"{program}: error: {lines}", file=sys.stderr)
    return 1


def _stop(number: int, _frame: object) -> None:
    raise _Stopped(number)


def _die(number: int) -> int:
    signal.signal(number, signal.SIG_DFL)
    os.kill(os.getpid(), number)
    return 128 + number
