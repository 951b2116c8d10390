"""The failures of RMS that need more than a status and a reason, and those of Linux."""

from __future__ import annotations

import errno

from pagelet.abi.condition import Condition
from pagelet.abi.constants import rms

_STATUSES = {
    errno.EACCES: rms.PRV,
    errno.EPERM: rms.PRV,
    errno.EROFS: rms.WLK,
    errno.ENOSPC: rms.FUL,
    errno.EDQUOT: rms.FUL,
    errno.EFBIG: rms.FUL,
    errno.EMFILE: rms.CHN,
    errno.ENFILE: rms.CHN,
    errno.EEXIST: rms.FEX,
    errno.ENOENT: rms.FNF,
    errno.ENOTDIR: rms.DNF,
    errno.ENAMETOOLONG: rms.FNM,
}


class Failure(Condition):
    """A failure whose value for fab$l_stv does not follow from its status."""

    def __init__(self, status: int, reason: str, secondary: int) -> None:
        super().__init__(status, reason)
        self.secondary = secondary


class NotMade(Condition):
    """A directory that VMS always has is missing. It reads as empty, and takes no new file."""


def failure(error: OSError, otherwise: int, what: object) -> Condition:
    return Condition(_STATUSES.get(error.errno or 0, otherwise), f"{what}: {error.strerror}")
