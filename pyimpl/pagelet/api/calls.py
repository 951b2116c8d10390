"""Calling the library: a service by its row of the table, or Python under the service mutex."""

from __future__ import annotations

import ctypes
import functools
import operator
import os
import struct
import sys
import threading
from collections.abc import Callable
from typing import Any, TypeVar

from pagelet import installation, settings
from pagelet.abi import table
from pagelet.abi.condition import Condition
from pagelet.abi.constants import dsc
from pagelet.api import disposal
from pagelet.api.errors import VmsError

Result = TypeVar("Result")
Argument = int | str | ctypes.c_uint64 | ctypes.Array[Any] | None
"""A number by value, text by descriptor, a ctypes object by reference, or None for omitted."""

_services = functools.cache(table.all_services)
_sites: dict[str, bytes] = {}


class _Thread(threading.local):
    failures: list[Condition] | None = None


_thread = _Thread()


def _note(failure: Condition) -> None:
    if _thread.failures is not None:
        _thread.failures.append(failure)


@functools.cache
def _library() -> ctypes.CDLL:
    try:
        settings.check()
    except Condition as failure:
        raise VmsError(failure.status, failure.reason) from None
    library = ctypes.CDLL(str(installation.LIBRARY))
    # The shim must find this interpreter before anything imports the model.
    status = library.pagelet_call_hosted(0)
    if not status & 1:
        raise VmsError(status, "the library cannot start; run `pagelet doctor`")
    from pagelet.dispatch import entry as dispatch

    dispatch.on_failure.append(_note)
    disposal.watch_forks()
    return library


def _checked(service: str, enter: Callable[[], int]) -> int:
    disposal.catch_up()
    failures: list[Condition] = []
    outer, _thread.failures = _thread.failures, failures
    try:
        status = enter() & 0xFFFFFFFF
    finally:
        _thread.failures = outer
    reason = next((each.reason for each in reversed(failures) if each.status == status), "")
    failures.clear()  # their tracebacks reach this frame, and so the caller's views
    disposal.catch_up()
    if not status & 1:
        raise VmsError(status, reason, service)
    return status


def _site() -> bytes:
    """Return the file and line of the program's own call, for the trace."""
    frame = sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
    site = f"{frame.f_code.co_filename}:{frame.f_lineno}"
    return _sites.setdefault(site, os.fsencode(site))


def descriptor(data: bytes) -> ctypes.Array[ctypes.c_char]:
    """Return a 64-bit string descriptor, with its string just after it."""
    form = struct.Struct("<HBBiQQ")
    block = ctypes.create_string_buffer(bytes(form.size) + data)
    text = ctypes.addressof(block) + form.size
    form.pack_into(block, 0, 1, dsc.K_DTYPE_T, dsc.K_CLASS_S, -1, len(data), text)
    return block


def unsigned(name: str, value: int, bits: int) -> int:
    """Refuse a number that would be cut to fit."""
    if not 0 <= operator.index(value) < 1 << bits:
        raise ValueError(f"{name} is {value}, which does not fit in {bits} unsigned bits")
    return operator.index(value)


def call(service: str, **arguments: Argument) -> int:
    """Call a service with arguments named as in the table, and return its success status."""
    entry = getattr(_library(), f"pagelet${service}")
    kinds = _services()[service].arguments
    words = dict.fromkeys(kinds, 0)
    kept = []
    for name, value in arguments.items():
        kind = kinds[name]
        if kind.shape and isinstance(value, str):
            value = descriptor(os.fsencode(value))
        if isinstance(value, ctypes.c_uint64 | ctypes.Array):
            kept.append(value)
            words[name] = ctypes.addressof(value)
        elif value is not None:
            if kind.shape or isinstance(value, str):
                raise TypeError(f"{name} of {service.upper()} cannot be {value!r}")
            words[name] = unsigned(name, value, 8 * struct.calcsize(kind.code))
    pairs = [ctypes.c_uint64(word) for value in words.values() for word in (0, value)]
    site = _site()
    return _checked(service.upper(), lambda: entry(site, len(words), *pairs))


def call_for_span(service: str, **arguments: Argument) -> tuple[int, int, int]:
    """Call a 64-bit service, and return its status and the address and length that it gives."""
    address, length = ctypes.c_uint64(), ctypes.c_uint64()
    status = call(service, return_va_64=address, return_length_64=length, **arguments)
    return status, address.value, length.value


def under_mutex(action: Callable[[], Result]) -> Result:
    """Run a function of the model as a service would be run. It alone may import the model."""
    from pagelet.dispatch import hosting

    library = _library()
    results: list[Result] = []
    stack = hosting.work.setdefault(threading.get_ident(), [])
    stack.append(lambda: results.append(action()))
    try:
        _checked("", lambda: library.pagelet_call_hosted(1))
    finally:
        stack.pop()
    return results[0]
