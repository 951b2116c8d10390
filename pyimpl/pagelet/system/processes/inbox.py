"""A process's inbox: a file beside its record, to which other processes add messages.

Each message is added by one write, so no mutex is needed and a sender may die at any step. The
reader counts what it has taken in its record, and gives the space of that back to Linux.
"""

from __future__ import annotations

from _struct import Struct

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host.files import queues
from pagelet.host.processes import pids
from pagelet.system import folder
from pagelet.system.processes.record import HAS_INBOX, HAS_MAIL, INBOX_SUFFIX, Process

FORMAT = 1
SCHEDULE_WAKE, CANCEL_WAKES, SIGNAL = 1, 2, 3

_MESSAGE = Struct("<HH4x3q")
_MOST_UNREAD = 32768


class Message:
    """What to do, when that was asked by `waiting.now`, and two numbers."""

    __slots__ = ("kind", "sent", "values")

    def __init__(self, kind: int, sent: int, first: int, second: int) -> None:
        self.kind = kind
        self.sent = sent
        self.values = first, second


def post(process: Process, message: Message, is_urgent: bool) -> None:
    """Add a message. The process finds it when it next waits, or at once if it `is_urgent`."""
    state, path = process.word("inbox"), process.path + INBOX_SUFFIX
    if not state.read() & HAS_INBOX:
        raise Condition(ss.INCOMPAT, f"process {process.pid:#x} runs an earlier Pagelet")
    data = _MESSAGE.pack(FORMAT, message.kind, message.sent, *message.values)
    most = (process.word("inbox_taken").read() + _MOST_UNREAD) * _MESSAGE.size
    try:
        is_added = queues.add(path, process.path, data, most)
    except OSError as error:
        raise folder.failure(error, path) from None
    if not is_added:
        raise Condition(ss.EXQUOTA, f"process {process.pid:#x} has {_MOST_UNREAD} unread messages")
    state.set_bits(HAS_MAIL)
    process.wakeup.notify()
    if is_urgent:
        pids.knock(process.pid, process.started)


def take(own: Process) -> list[Message]:
    """Return the caller's new messages, in their order."""
    state, taken = own.word("inbox"), own.word("inbox_taken")
    if not state.read() & HAS_MAIL:
        return []
    state.clear_bits(HAS_MAIL)
    path = own.path + INBOX_SUFFIX
    try:
        data = queues.take(path, own.path, taken.read() * _MESSAGE.size, _MESSAGE.size)
    except OSError as error:
        raise folder.failure(error, path) from None
    taken.write(taken.read() + len(data) // _MESSAGE.size)
    known = (SCHEDULE_WAKE, CANCEL_WAKES, SIGNAL)
    fields = _MESSAGE.iter_unpack(data)
    return [Message(*rest) for version, *rest in fields if version == FORMAT and rest[0] in known]
