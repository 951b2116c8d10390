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
    from pagelet.arguments.cells import PairOut
    from pagelet.arguments.descriptors import StringOut
    from pagelet.arguments.items import Item
    from pagelet.processes.information.forms import Form

    Answer = tuple[Form, Any]


def _id_return(subject: subjects.Subject, identifier: Identifier | None) -> Callable[[], None]:
    """Probe the id, if it is to be written, and return the function that writes it."""
    value = subject.returned_id
    if identifier is None or value is None:
        return lambda: None
    result = identifier.result()
    return lambda: result.put(value)


def _fitted(item: Item, form: Form, value: Any) -> tuple[int, Any]:
    """Return a number's size and value, or 0 and bytes. The start of an array is a number."""
    if form.size:
        return form.size, form.fit(value, item.length)
    data = value.encode("latin-1")
    if form is BYTES and data and 0 < item.length <= 8:
        return len(data[: item.length]), int.from_bytes(data[: item.length], "little")
    return 0, data


def to_list(
    subject: subjects.Subject,
    identifier: Identifier | None,
    items: list[Item],
    values: list[Answer],
    iosb: PairOut | None,
    request: tuple[int, int, int],
) -> int:
    from pagelet.events.requests import Completion

    completion = Completion(*request)
    return_id = _id_return(subject, identifier)
    answers = [(item, *_fitted(item, *answer)) for item, answer in zip(items, values, strict=True)]
    for item, size, value in answers:
        if size:
            item.require_number(size)
        else:
            item.require_writable(len(value))
    completion.begin()
    for item, size, value in answers:
        if size:
            item.put_number(value, size)
        else:
            item.put(value)
    return_id()
    if iosb:
        iosb.put_quad(ss.NORMAL)
    completion.finish()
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

    return_id = _id_return(subject, identifier)
    form, value = answer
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
