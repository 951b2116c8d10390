"""A process's inbox: a file beside its record, to which other processes add messages.

Each message is added by one write, so no mutex is needed and a sender may die at any step. The
reader counts what it has taken in its record, and gives the space of that back to Linux.
"""

from __future__ import annotations

from _struct import Struct

from pagelet.abi.condition import SHORTAGES, Condition
from pagelet.abi.constants import ss
from pagelet.host.files import queues
from pagelet.system import folder
from pagelet.system.processes.record import HAS_INBOX, HAS_MAIL, INBOX_SUFFIX, Process

FORMAT = 1
SCHEDULE_WAKE, CANCEL_WAKES, SIGNAL = 1, 2, 3

_MESSAGE = Struct("<HH4x3q")
_MOST_UNREAD = 32768


class Message:
    """What to do, when that was asked by `waiting.now`, and two numbers.

    A wake's are its VMS time and its interval, which is a delta or 0. A signal's first is its code.
    """

    __slots__ = ("kind", "sent", "values")

    def __init__(self, kind: int, sent: int, first: int, second: int) -> None:
        self.kind = kind
        self.sent = sent
        self.values = first, second


def post(process: Process, message: Message) -> None:
    """Add a message, which the process finds when it next hibernates or is interrupted."""
    state, path = process.word("inbox"), process.path + INBOX_SUFFIX
    if not state.read() & HAS_INBOX:
        cause = f"process {process.pid:#x} runs an earlier Pagelet, which has no inbox"
        raise folder.StateError(ss.UNSUPPORTED, cause)
    data = _MESSAGE.pack(FORMAT, message.kind, message.sent, *message.values)
    unit = len(data)
    start = process.word("inbox_taken").read() * unit
    sizes = range(start, start + _MOST_UNREAD * unit, unit)
    try:
        size = queues.add(path, process.path, data, sizes)
    except OSError as error:
        raise folder.failure(error, path) from None
    if size < start or size % unit:
        raise folder.StateError(ss.BADFILEHDR, f"{path} is damaged")
    if size not in sizes:
        raise Condition(ss.EXQUOTA, f"process {process.pid:#x} has {_MOST_UNREAD} unread messages")
    state.set_bits(HAS_MAIL)
    process.wakeup.notify()


def take(own: Process) -> list[Message | None]:
    """Return the caller's new messages in their order, with None for any that it cannot use."""
    state, taken = own.word("inbox"), own.word("inbox_taken")
    if not state.read() & HAS_MAIL:
        return []
    state.clear_bits(HAS_MAIL)
    path, unit = own.path + INBOX_SUFFIX, _MESSAGE.size
    try:  # senders that race may pass the limit
        data = queues.take(path, own.path, taken.read() * unit, unit, 2 * _MOST_UNREAD)
    except OSError as error:
        if error.errno in SHORTAGES:
            state.set_bits(HAS_MAIL)
        raise folder.failure(error, path) from None
    taken.write(taken.read() + len(data) // unit)
    return [_message(*fields) for fields in _MESSAGE.iter_unpack(data)]


def _message(version: int, kind: int, sent: int, first: int, second: int) -> Message | None:
    is_sound = version == FORMAT and SCHEDULE_WAKE <= kind <= SIGNAL and second <= 0
    return Message(kind, sent, first, second) if is_sound else None
