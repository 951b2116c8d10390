"""The name in a FAB, and what RMS reports of it in the NAM."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import fab as f
from pagelet.abi.constants import nam as n
from pagelet.abi.constants import rms
from pagelet.arguments.rms_blocks import COMPONENTS, Fab, Nam, require_writable
from pagelet.host.files import folders
from pagelet.host.shim import caller
from pagelet.rms.names import specs

_ID_SIZE = 6
_NO_ID = bytes(_ID_SIZE)
_seen: dict[bytes, tuple[specs.Spec, tuple[int, int]]] = {}
"""The files whose device and file id this process has been told. Linux cannot look one up."""


class Name:
    """A FAB's file specification. Making one fills in the NAM's expanded string."""

    def __init__(self, fab: Fab, may_use_id: bool = False) -> None:
        self.nam = nam = fab.nam()
        if may_use_id and nam and fab["l_fop"] & f.M_NAM and _key(nam)[-_ID_SIZE:] != _NO_ID:
            self.spec = _by_id(nam)
            return
        self.spec = fab.parsed = fab.parsed or specs.parse(
            fab.text("l_fna", "b_fns", rms.FNA),
            fab.text("l_dna", "b_dns", rms.DNA),
            _related(nam),
            output=bool(fab["l_fop"] & f.M_OFP),
        )
        if nam:
            nam.put(b_esl=0, b_rsl=0, l_fnb=self.spec.fnb)
            nam.put_bytes("w_fid", _NO_ID)
            self._put(nam, self.spec, "e", rms.ESA, rms.ESS)

    def require_room(self) -> None:
        """Refuse a buffer that may not hold a new file's name, before anything is changed."""
        nam = self.nam
        if nam and nam["l_rsa"] and nam["b_rss"]:
            require_writable(nam["l_rsa"], nam["b_rss"], rms.RST)
            if len(self._shown(nam, self.spec).expanded) > nam["b_rss"]:
                raise Condition(rms.RSS, f"{self.spec} does not fit in {nam['b_rss']} bytes")

    def report_folder(self, folder: str) -> None:
        if self.nam and (identity := folders.identity(folder)):
            _put_device(self.nam, b"_DISK$%X" % identity[0], _id(identity))

    def report_device(self) -> None:
        """Name a device that is no disk."""
        if self.nam:
            _put_device(self.nam, self.spec.revealed().device[:-1][: n.C_DVI - 1], _NO_ID)

    def report_resultant(self, resultant: specs.Spec) -> None:
        if self.nam:
            self._put(self.nam, resultant, "r", rms.RST, rms.RSS)
            self.nam["l_fnb"] = resultant.fnb

    def report_file(self, found: specs.Found | None, path: str, identity: tuple[int, int]) -> None:
        """Give the resultant string and the ids. A file without a name has no directory."""
        nam = self.nam
        if not nam:
            return
        resultant = found.resultant if found else self.spec
        if found and found.place is not self.spec:  # a later place of a search list
            self._put(nam, found.place, "e", rms.ESA, rms.ESS)
        self.report_resultant(resultant)
        self.report_folder(path.rpartition("/")[0] + "/")
        nam.put_bytes("w_fid", _id(identity))
        if found:
            _seen[_key(nam)] = resultant, identity
        else:
            nam.put_bytes("w_did", _NO_ID)

    @staticmethod
    def _shown(nam: Nam, spec: specs.Spec) -> specs.Spec:
        return spec.revealed() if nam["b_nop"] & n.M_NOCONCEAL else spec

    def _put(self, nam: Nam, spec: specs.Spec, which: str, unwritable: int, short: int) -> None:
        """Write the expanded (e) or resultant (r) string, and point the components into it."""
        address, room = nam[f"l_{which}sa"], nam[f"b_{which}ss"]
        if not address or not room:
            return
        spec = self._shown(nam, spec)
        text = spec.expanded
        if which == "e" and not spec.linux and not nam["b_nop"] & n.M_NO_SHORT_UPCASE:
            text = text.upper()
        if len(text) > room:
            raise Condition(short, f"{spec} does not fit in {room} bytes")
        require_writable(address, len(text), unwritable)
        caller.write(address, text)
        nam[f"b_{which}sl"] = len(text)
        for field, part in zip(COMPONENTS, spec.components, strict=True):
            nam[f"l_{field}"], nam[f"b_{field}"] = address, len(part)
            address += len(part)


def _put_device(nam: Nam, device: bytes, directory_id: bytes) -> None:
    nam.put_bytes("t_dvi", (bytes([len(device)]) + device).ljust(n.C_DVI, b"\0"))
    nam.put_bytes("w_did", directory_id)


def _id(identity: tuple[int, int]) -> bytes:
    """Return an inode number as three words."""
    high, low = divmod(identity[1], 1 << 48)
    return (low ^ high << 32).to_bytes(_ID_SIZE, "little")


def _key(nam: Nam) -> bytes:
    device = nam.get_bytes("t_dvi", n.C_DVI)
    return device[: device[0] + 1] + nam.get_bytes("w_fid", _ID_SIZE)


def _by_id(nam: Nam) -> specs.Spec:
    if _key(nam) not in _seen:
        raise Condition(rms.SUPPORT, "a file id works only in the process that was given it")
    spec, identity = _seen[_key(nam)]
    if specs.find(spec).identity != identity:
        raise Condition(rms.FNF, f"{spec} is now another file")
    return spec


def _related(nam: Nam | None) -> bytes:
    if not nam or not nam["l_rlf"]:
        return b""
    return Nam(nam["l_rlf"], nam.wide, rms.RLF).text("l_rsa", "b_rsl", rms.RLF)
