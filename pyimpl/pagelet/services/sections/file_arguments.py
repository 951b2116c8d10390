"""The arguments from which a file section is made."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import sec, ss
from pagelet.memory.sections.options import NoFile, OpenFile
from pagelet.memory.space.pages import PAGELET
from pagelet.rms import file_channels


def require_zeroable(flags: int) -> None:
    if flags & sec.M_DZRO and flags & (sec.M_CRF | sec.M_WRT) != sec.M_WRT:
        raise Condition(ss.IVSECFLG, "SEC$M_DZRO needs SEC$M_WRT, and excludes SEC$M_CRF")


def require_blocks(offset: int, length: int) -> None:
    if offset % PAGELET:
        raise Condition(
            ss.OFF_NOTBLKALGN, f"offset {offset} is not a multiple of the 512-byte block"
        )
    if length % PAGELET:
        raise Condition(
            ss.LEN_NOTBLKMULT, f"length {length} is not a multiple of the 512-byte block"
        )


def file_on(chan: int, older: bool = False) -> OpenFile | NoFile:
    """Look a channel up, and raise nothing: a section that exists is mapped without one."""
    try:
        channel = file_channels.find(chan, older)
    except Condition as fault:
        return NoFile(fault.status, fault.reason)
    return OpenFile(channel.fd, channel.path, channel.writable, channel.temporary)
