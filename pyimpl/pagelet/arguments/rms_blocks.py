"""The caller's FAB, NAM and XABs, read and written by field name.

A block has one of two layouts. In the VMS one, pointers have 32 bits. In the `linux` data model the
headers keep every number at its VMS offset, leave the pointers' places zero, and add 64-bit
pointers at the end.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import fab, nam, rms, xab
from pagelet.host.shim import caller
from pagelet.host.shim.bridge import PROCESS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, ClassVar

COMPONENTS = ("node", "dev", "dir", "name", "type", "ver")
_SIZES = {"b": 1, "w": 2, "l": 4, "q": 8}


class Block:
    """A field is named as in C, less the prefix: fab$l_fop is `block["l_fop"]`."""

    OFFSETS: ClassVar[dict[str, int]] = {}
    POINTERS: ClassVar[dict[str, tuple[int, int]]] = {}
    """Offsets in the VMS layout and in the headers'."""

    def __init__(self, address: int, wide: bool) -> None:
        self.address = address
        self.wide = wide

    def _place(self, field: str) -> tuple[int, int]:
        if field in self.POINTERS:
            return self.address + self.POINTERS[field][self.wide], 8 if self.wide else 4
        return self.address + self.OFFSETS[field], _SIZES[field[0]]

    def __getitem__(self, field: str) -> int:
        load = caller.load_address if field in self.POINTERS else caller.load
        return load(*self._place(field))

    def __setitem__(self, field: str, value: int) -> None:
        caller.store(*self._place(field), value)

    def put(self, **values: int) -> None:
        for field, value in values.items():
            self[field] = value

    def put_bytes(self, field: str, data: bytes) -> None:
        caller.write(self.address + self.OFFSETS[field], data)

    def get_bytes(self, field: str, size: int) -> bytes:
        return caller.read(self.address + self.OFFSETS[field], size)

    def text(self, pointer: str, length: str, status: int) -> bytes:
        """Return the string that two fields describe. `status` says that it cannot be read."""
        try:
            return caller.read(self[pointer], self[length]) if self[length] else b""
        except Condition as failure:
            raise Condition(status, failure.reason) from None


def require_writable(address: int, size: int, status: int) -> None:
    try:
        caller.require_writable(address, size)
    except Condition as failure:
        raise Condition(status, failure.reason) from None


class Nam(Block):
    """A name block."""

    OFFSETS: ClassVar = dict(
        b_bid=0, b_bln=1, b_rss=2, b_rsl=3, b_nop=8, b_ess=10, b_esl=11,
        t_dvi=20, w_fid=36, w_did=42, l_fnb=52,
        b_node=56, b_dev=57, b_dir=58, b_name=59, b_type=60, b_ver=61,
    )  # fmt: skip
    POINTERS: ClassVar = dict(l_rsa=(4, 96), l_esa=(12, 104), l_rlf=(16, 112)) | {
        f"l_{name}": (64 + 4 * n, 120 + 8 * n) for n, name in enumerate(COMPONENTS)
    }

    def __init__(self, address: int, wide: bool, status: int = rms.NAM) -> None:
        super().__init__(address, wide)
        require_writable(address, 168 if wide else nam.C_BLN, status)
        if self["b_bid"] != nam.C_BID or self["b_bln"] < nam.C_BLN:
            raise Condition(status, "the block is not a NAM; start from cc$rms_nam")


class Xab(Block):
    """An extended attribute block of any type."""

    OFFSETS: ClassVar = dict(
        b_cod=0, b_bln=1,
        l_alq=16, w_deq=20, b_aid=23,  # ALL
        w_rvn=8, q_rdt=12, q_cdt=20, q_edt=28, q_bdt=36,  # DAT and RDT
        b_rfo=8, b_atr=9, w_lrl=10, l_hbk=12, l_ebk=16, w_ffb=20, b_bkz=22, b_hsz=23,  # FHC
        w_mrz=24, w_dxq=26, w_gbc=28, w_verlimit=38, l_sbn=40,
        w_pro=8, l_uic=12, w_aclsiz=28, w_acllen=30, l_aclsts=36,  # PRO
        b_noa=8, b_nok=9, w_pvn=10,  # SUM
    )  # fmt: skip
    POINTERS: ClassVar = dict(l_nxt=(4, 88))
    SHORTEST: ClassVar = {
        xab.C_ALL: xab.C_ALLLEN,
        xab.C_DAT: xab.C_DATLEN_V2,
        xab.C_FHC: xab.C_FHCLEN,
        xab.C_PRO: xab.C_PROLEN_V3,
        xab.C_RDT: xab.C_RDTLEN,
        xab.C_SUM: xab.C_SUMLEN,
    }

    def __init__(self, address: int, wide: bool) -> None:
        super().__init__(address, wide)
        require_writable(address, 8, rms.XAB)
        code, length = self["b_cod"], self["b_bln"]
        if code not in self.SHORTEST:
            raise Condition(rms.COD, f"XAB type {code} is not ALL, DAT, FHC, PRO, RDT or SUM")
        if length < self.SHORTEST[code]:
            raise Condition(rms.XAB, f"{length} bytes are too few for XAB type {code}")
        require_writable(address, 96 if wide else length, rms.XAB)


class Fab(Block):
    """A file access block."""

    parsed: Any = None
    """Its name, kept for a call that is run again: the NAM's strings may be written over it."""

    OFFSETS: ClassVar = dict(
        b_bid=0, b_bln=1, w_ifi=2, l_fop=4, l_sts=8, l_stv=12, l_alq=16, w_deq=20,
        b_fac=22, b_shr=23, b_org=29, b_rat=30, b_rfm=31, b_journal=32, b_fns=52, b_dns=53,
        w_mrs=54, b_fsz=63, l_dev=64, l_sdc=68, b_acmodes=74,
    )  # fmt: skip
    POINTERS: ClassVar = dict(l_xab=(36, 80), l_nam=(40, 88), l_fna=(44, 96), l_dna=(48, 104))

    def __init__(self, address: int) -> None:
        require_writable(address, fab.C_BLN, rms.FAB)
        has_vms_layout = PROCESS.is_vms_model or any(caller.read(address + 36, 16))
        super().__init__(address, wide=not has_vms_layout)
        if self.wide and self["b_bid"] == fab.C_BID and self["b_bln"] >= fab.C_BLN:
            require_writable(address, 112, rms.FAB)
        if self["b_bid"] != fab.C_BID:
            raise Condition(rms.FAB, "the block is not a FAB; start from cc$rms_fab")
        if self["b_bln"] < fab.C_BLN:
            raise Condition(rms.BLN, f"fab$b_bln is {self['b_bln']}, not {fab.C_BLN}")

    def nam(self) -> Nam | None:
        return Nam(self["l_nam"], self.wide) if self["l_nam"] else None

    def xabs(self) -> dict[int, Xab]:
        """Return the chain of XABs, by type."""
        found: dict[int, Xab] = {}
        address = self["l_xab"]
        while address:
            block = Xab(address, self.wide)
            if block["b_cod"] in found:
                raise Condition(rms.IMX, f"the chain has two XABs of type {block['b_cod']}")
            found[block["b_cod"]] = block
            address = block["l_nxt"]
        return found
