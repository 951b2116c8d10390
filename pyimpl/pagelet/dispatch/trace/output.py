"""Writes a call to the trace as a line, and to the record as a JSON object."""

from __future__ import annotations

from _json import encode_basestring_ascii

from pagelet import settings
from pagelet.dispatch.trace import names
from pagelet.dispatch.trace.call import plain
from pagelet.host.files import logs

if settings.record():
    from pagelet.dispatch.trace import changes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.dispatch.trace.call import Call

RECORD_VERSION = 1

_counts: dict[int, int] = {}
"""The records written, by process: a forked child starts again."""


def before_call() -> None:
    """Note what the record needs to know of the time before a call."""
    if settings.record():
        changes.before_call()


def write(call: Call) -> None:
    """Write a call that has ended, or one that has paused."""
    pid, thread = logs.writer()
    text = call.text()
    if trace := settings.trace():
        who = pid if thread == pid else f"{pid}/{thread}"
        line = f"[{who}] {names.printable(call.site or '?')}: {text}"
        if trace == "1":
            logs.to_standard_error(line)
        else:
            logs.append(trace, line)
    if path := settings.record():
        _counts[pid] = _counts.get(pid, 0) + 1
        record: dict[str, object] = {
            "version": RECORD_VERSION,
            "sequence": _counts[pid],
            "pid": pid,
            "thread": thread,
            "site": call.site,
            "service": call.service.name,
            "arguments": plain(call.arguments),
            "results": plain(call.results),
            "argument_texts": {name: shown for name, (_, shown) in call.arguments.items()},
            "result_texts": {name: shown for name, (_, shown) in call.results.items()},
            "status": call.status,
            "name": call.name,
            "failed": call.failed,
            "reason": call.reason,
            "warning": call.warning,
            "paused": call.paused,
            "text": text,
        }
        changes.add_to(record)
        logs.append(path, _json(record))


def _json(data: object) -> str:
    """The `json` module would import `re` and `enum` into the program."""
    if isinstance(data, str):
        return encode_basestring_ascii(data)
    if isinstance(data, dict):
        return "{" + ",".join([f"{_json(str(k))}:{_json(v)}" for k, v in data.items()]) + "}"
    if isinstance(data, (list, tuple)):
        return "[" + ",".join(map(_json, data)) + "]"
    return "null" if data is None else str(data).lower()
