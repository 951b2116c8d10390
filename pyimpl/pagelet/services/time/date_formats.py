"""Dates in a chosen format."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib, ss
from pagelet.host import clock
from pagelet.rtl.time import contexts, dates, handles, input_formats, output_formats

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.descriptors import StringOut
    from pagelet.arguments.numbers import Result
    from pagelet.arguments.scalars import LongOut
    from pagelet.arguments.times import Time

_contexts: dict[int | None, contexts.Context] = {}
"""By their handles. None is that of calls that give no context."""


def _context(cell: Result | None) -> contexts.Context:
    """Return a context for one call, after making it if the cell holds 0."""
    handle = cell.get() if cell else None
    if cell and not handle:
        handle = handles.new(_contexts)
        cell.put(handle)
    elif cell and handle not in _contexts:
        raise Condition(lib.INVARG, f"{handle:#x} is not a context; a new one must start as 0")
    context = _contexts.setdefault(handle, contexts.Context())
    context.status = ss.NORMAL
    return context


def lib_init_date_time_context(cell: Result, component: int, string: str) -> int:
    _context(cell).choose(component, string)
    return ss.NORMAL


def lib_free_date_time_context(cell: Result | None) -> int:
    if not cell:
        _contexts.pop(None, None)
    elif _contexts.pop(cell.get(), None):
        cell.put(0)
    else:
        raise Condition(lib.BADBLOADR, f"{cell.get():#x} is not a context")
    return ss.NORMAL


def _put(string: StringOut, text: str, context: contexts.Context, length: LongOut | None) -> int:
    written = string.put(text)
    if length:
        length.put(written)
    return lib.STRTRU if written < len(text) and context.status == ss.NORMAL else context.status


def lib_format_date_time(
    string: StringOut,
    date: int | None,
    cell: Result | None,
    length: LongOut | None,
    flags: int | None,
) -> int:
    context = _context(cell)
    text = output_formats.formatted(context, dates.or_now(date), flags)
    return _put(string, text, context, length)


def lib_get_maximum_date_length(length: LongOut, cell: Result | None, flags: int | None) -> int:
    context = _context(cell)
    length.put(output_formats.greatest_length(context, flags))
    return context.status


def lib_convert_date_string(
    string: str | None,
    result: Time | None,
    cell: Result | None,
    flags: int | None,
    defaults: list[int] | None,
    defaulted: LongOut | None,
) -> int:
    if string is None or result is None:
        raise Condition(lib.INVARG, "the string or the place for the time is left out")
    context = _context(cell)
    optional = input_formats.TIME_OF_DAY if flags is None else flags
    usual = defaults and dates.from_words(defaults)
    time, left_out = input_formats.parse(context, string, optional, usual, clock.now())
    result.put(time)
    if defaulted:
        defaulted.put(left_out)
    return context.status


def lib_get_date_format(string: StringOut, cell: Result | None) -> int:
    context = _context(cell)
    return _put(string, input_formats.legible(context), context, None)


def lib_get_users_language(language: StringOut) -> int:
    language.put(contexts.users_language())
    return ss.NORMAL
