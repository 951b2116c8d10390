"""Calls that succeed here, as the programming manual has it, but that the reference refuses."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from pagelet.abi.table import Service


def about(service: Service, arguments: dict[str, Any]) -> str | None:
    """Return the warning for a call that has succeeded, if it deserves one."""
    if not service.rounding:
        return None
    from pagelet.memory.space.pages import PAGE

    start, length = arguments.get("start_va_64", 0), arguments.get("length_64", 0)
    if start % PAGE:
        fault, status = f"address {start:#x} is not on a boundary of", "SS$_VA_NOTPAGALGN"
    elif length % PAGE:
        fault, status = f"length {length} is not a multiple of", "SS$_LEN_NOTPAGMULT"
    else:
        return None
    return f"{fault} the {PAGE}-byte page; it was rounded, but VMS may return {status}"
