"""The manual's lists of the items of $GETJPI and $GETSYI, from the rows that answer them."""

from collections import defaultdict

from pagelet.processes.information import (
    forms,
    process_items,
    system_items,
    unused_process_items,
    unused_system_items,
)
from pagelet.processes.information.forms import Form

_LISTS = {
    "jpi-true": process_items.TRUE,
    "jpi-unused": unused_process_items.UNUSED,
    "jpi-chosen": unused_process_items.CHOSEN,
    "syi-true": system_items.TRUE,
    "syi-unused": unused_system_items.UNUSED,
    "syi-recorded": unused_system_items.RECORDED,
    "syi-chosen": [*system_items.ESTIMATED, *unused_system_items.CHOSEN],
}


def _size(form: Form, value: object) -> str:
    if form.size or (isinstance(value, str) and value):
        return str(form.size or len(str(value)))
    return "Array" if form is forms.BYTES else "String"


def _fixed(value: object) -> str:
    if not isinstance(value, str):
        return f"{value}."
    words = {"": "Empty.", " ": "Blanks.", "\0": "Zeros.", "\xff": "All bits set."}
    return words.get("".join(set(value))) or (f"`{value}`." if value.isprintable() else "")


def body(which: str) -> str:
    """Items of one size and description share a line."""
    lines: dict[tuple[str, str], list[str]] = defaultdict(list)
    for names, form, value, text in _LISTS[which]:
        if not callable(value):
            text = f"{_fixed(value)} {text}".strip()
        lines[_size(form, value), text] += names.split()
    rows = [f"| {', '.join(names)} | {size} | {text} |" for (size, text), names in lines.items()]
    prefix = which.partition("-")[0].upper()
    return "\n".join([f"| `{prefix}$_` item | Bytes | Value |", "|---|---|---|", *rows]) + "\n"
