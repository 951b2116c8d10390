"""Writing the answers of $GETJPI, $GETSYI and their LIB$ forms. All is probed first."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.host.shim import caller
from pagelet.processes.information import subjects
from pagelet.processes.information.forms import BYTES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from pagelet.arguments.answers import Identifier, ValueOut
    from pagelet.arguments.buffers import NumberBuffer
    from pagelet.arguments.cells import PairOut
    from pagelet.arguments.descriptors import StringOut
    from pagelet.arguments.items import Item
    from pagelet.processes.information.forms import Form

    Answer = tuple[Form, Any]
    """The value is None if Linux will not tell. An item list then gets a length of 0."""


def _id_return(subject: subjects.Subject, identifier: Identifier | None) -> Callable[[], None]:
    """Probe the id, if it is to be written, and return the function that writes it."""
    value = subject.returned_id
    if identifier is None or value is None:
        return lambda: None
    result = identifier.result()
    return lambda: result.put(value)


def _fitted(item: Item, form: Form, value: Any) -> tuple[int, Any]:
    """Return a number's size and value, or 0 and bytes. The start of an array is a number."""
    if value is None:
        return 0, b""
    if form.size:
        return form.size, form.fit(value, item.length)
    data = value.encode("latin-1")
    if form is BYTES and data and 0 < item.length <= 8:
        return len(data[: item.length]), int.from_bytes(data[: item.length], "little")
    return 0, data


def _cleared(item: Item, answer: Answer) -> NumberBuffer | None:
    """Return the number to set to 0 first, where the answer is shorter or there is none."""
    form, value = answer
    if value is None or 0 < form.size < min(item.length, 4):
        return item.number(max(form.size, 4))
    return None


def to_list(
    subject: subjects.Subject,
    identifier: Identifier | None,
    items: list[Item],
    values: list[Answer],
    iosb: PairOut | None,
    completion: tuple[int, int, int],
) -> int:
    from pagelet.events.requests import Request, in_quadword

    request = Request(*completion, in_quadword(iosb))
    return_id = _id_return(subject, identifier)
    answers = [(item, *_fitted(item, *answer)) for item, answer in zip(items, values, strict=True)]
    for item, size, value in answers:
        if size:
            item.require_number(size)
        else:
            item.require_writable(len(value))
    cleared = [number for number in map(_cleared, items, values) if number]
    for number in cleared:
        number.require_writable()
    with request:
        for number in cleared:
            number.put(0)
        for item, size, value in answers:
            if size:
                item.put_number(value, size)
            else:
                item.put(value)
        return_id()
        request.complete()
    return ss.NORMAL


def to_one(
    subject: subjects.Subject,
    identifier: Identifier | None,
    code: int,
    answer: Answer,
    number: ValueOut | None,
    string: StringOut | None,
    length: int | None,
) -> int:
    from pagelet.abi.constants import lib

    form, value = answer
    if value is None:
        raise Condition(ss.NOPRIV, f"Linux does not let this process read item {code}")
    return_id = _id_return(subject, identifier)
    if not form.size and not string:
        raise Condition(lib.INVARG, f"item {code} is a string, and resultant-string is omitted")
    if form.size:
        # Programs give a longword for an amount, even for one that an item list returns whole.
        size = 4 if form.is_amount else form.size
        if number:
            number.put(form.fit(value, size), size)
        value = form.fit(value, form.size)
    return_id()
    if not string:
        return ss.NORMAL
    text = form.spell(value)
    written = string.put(text)
    if length:
        caller.store(length, 2, written)
    return lib.STRTRU if written < len(text) else ss.NORMAL
