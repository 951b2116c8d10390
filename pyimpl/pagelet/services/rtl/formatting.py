"""Formatted text and messages."""

from __future__ import annotations

from _struct import pack

from pagelet.abi.condition import Condition
from pagelet.abi.constants import dsc, ss
from pagelet.arguments.parameters import extended
from pagelet.host.shim import bridge, caller, steps
from pagelet.rtl.text import fao as directives

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from pagelet.arguments.cells import Cells
    from pagelet.arguments.descriptors import TextOut
    from pagelet.arguments.parameters import Parameters
    from pagelet.arguments.scalars import LongOut
    from pagelet.host.shim.steps import Steps

_DESCRIPTOR_SIZE = 16


def _put(text: str, length: int | None, buffer: TextOut) -> int:
    written = buffer.put(text[:0xFFFF])
    if length:
        caller.store(length, 2, written)
    return ss.BUFFEROVF if written < len(text) else ss.NORMAL


def fao(ctrstr: str, outlen: int | None, outbuf: TextOut, *declared: Any) -> int:
    values: list[int] = [*declared[:-1], *declared[-1]]

    def parameter(index: int) -> int:
        if index >= len(values):
            raise Condition(ss.OVRMAXARG, f"the directives need over {len(values)} parameters")
        return values[index]

    return faol(ctrstr, outlen, outbuf, parameter)


def faol(ctrstr: str, outlen: int | None, outbuf: TextOut, prmlst: Parameters) -> int:
    return _put(directives.expand(ctrstr, prmlst), outlen, outbuf)


faol_64 = faol


def getmsg(
    msgid: int, msglen: int | None, bufadr: TextOut, flags: int, outadr: LongOut | None
) -> int:
    from pagelet.rtl.text import messages

    control, count = messages.details(msgid)
    if outadr:
        outadr.put(count << 8)
    status = _put(messages.line(msgid, flags, ending=control), msglen, bufadr)
    return status if messages.symbol(msgid) else ss.MSGNOTFND


def putmsg(msgvec: Cells, actrtn: int, facnam: str | None, actprm: int) -> Steps[int]:
    from pagelet.rtl.text import messages

    options, count = divmod(msgvec.longword(0), 0x10000)
    vector = [extended(msgvec, index + 1) for index in range(count)]
    for line in messages.lines(vector, options, facnam or ""):
        data = line.encode("latin-1")[:0xFFFF]
        if not actrtn or (yield from _consult(actrtn, data, actprm)) & 1:
            bridge.print_error(data.decode("utf-8", "surrogateescape"))
    return ss.NORMAL


def _consult(routine: int, text: bytes, parameter: int) -> Steps[int]:
    """Call an action routine with a descriptor that reads rightly in the VMS layout too."""
    storage = bridge.ffi.new("char[]", _DESCRIPTOR_SIZE + len(text) + 1)
    address = int(bridge.ffi.cast("uintptr_t", storage))
    start = address + _DESCRIPTOR_SIZE
    narrow = 0 if start >> 31 else start
    caller.write(address, pack("=HBBIQ", len(text), dsc.K_DTYPE_T, dsc.K_CLASS_S, narrow, start))
    caller.write(start, text)
    return (yield steps.Call(routine, address, parameter))
