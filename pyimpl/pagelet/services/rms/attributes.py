"""A file's attributes, from and to a FAB and its XABs."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import dev, rms, ss, xab
from pagelet.abi.constants import fab as f
from pagelet.host import clock
from pagelet.host.files import disk
from pagelet.rms import attributes, opening
from pagelet.rms.names import specs

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.rms_blocks import Fab, Xab
    from pagelet.rms.file_channels import FileChannel

_DEVICE = dev.M_AVL | dev.M_IDV | dev.M_ODV | dev.M_SHR
_DISK = _DEVICE | dev.M_DIR | dev.M_FOD | dev.M_MNT | dev.M_RND
_JOURNALS = f.M_ONLY_RU | f.M_RU | f.M_BI | f.M_AI | f.M_AT
_NO_VERSION_LIMIT = 32767


def plan(fab: Fab, xabs: dict[int, Xab]) -> opening.Plan:
    """Return what $CREATE is asked to make."""
    if fab["b_org"] & f.M_ORG != f.C_SEQ:
        raise Condition(rms.ORG, "only sequential files can be created")
    if fab["b_rfm"] > f.C_MAXRFM:
        raise Condition(rms.RFM, f"{fab['b_rfm']} is not a record format")
    if fab["b_journal"] & _JOURNALS:
        raise Condition(rms.JOP, "there is no journaling")
    sizes = xabs.get(xab.C_ALL) or fab
    if sizes is not fab and sizes["b_aid"]:
        raise Condition(rms.AID, "a sequential file has only area 0")
    kept = attributes.Attributes(
        fab["b_rfm"], fab["b_rat"], fab["b_fsz"], fab["w_mrs"], sizes["w_deq"]
    )
    uic = 0
    if pro := xabs.get(xab.C_PRO):
        if pro["b_bln"] >= xab.C_PROLEN and pro["w_aclsiz"]:
            raise Condition(rms.SUPPORT, "a file cannot be given an access control list")
        kept.protection, uic = pro["w_pro"], pro["l_uic"]
    dates = xabs.get(xab.C_DAT)
    return opening.Plan(sizes["l_alq"], kept, uic, dates["q_rdt"] if dates else 0)


def report_device(fab: Fab, is_disk: bool = True) -> None:
    bits = _DISK if is_disk else _DEVICE | dev.M_REC
    fab.put(l_dev=bits, l_sdc=bits)


def report(fab: Fab, xabs: dict[int, Xab], fd: int, kept: attributes.Attributes) -> None:
    status = disk.fstat(fd)
    blocks = min(attributes.blocks(status), 0xFFFFFFFF)
    report_device(fab, disk.is_regular(status))
    fab.put(l_alq=blocks, w_deq=kept.deq, b_org=f.C_SEQ)
    fab.put(b_rfm=kept.rfm, b_rat=kept.rat, b_fsz=kept.fsz, w_mrs=kept.mrs)
    if block := xabs.get(xab.C_FHC):
        whole, rest = divmod(status.st_size, attributes.BLOCK)
        block.put(l_hbk=blocks, l_ebk=min(whole + 1, 0xFFFFFFFF), w_ffb=rest, l_sbn=0)
        block.put(b_rfo=kept.rfm, b_atr=kept.rat, b_hsz=kept.fsz, w_mrz=kept.mrs, w_dxq=kept.deq)
        block.put(w_lrl=kept.mrs if kept.rfm == f.C_FIX else 0)
        block.put(b_bkz=0, w_gbc=0, w_verlimit=_NO_VERSION_LIMIT)
    if block := xabs.get(xab.C_PRO):
        block.put(w_pro=attributes.protection(status, kept), l_uic=attributes.owner(status))
        if block["b_bln"] >= xab.C_PROLEN:
            block.put(w_acllen=0, l_aclsts=ss.ACLEMPTY if block["w_aclsiz"] else ss.NORMAL)
    if block := xabs.get(xab.C_ALL):
        block.put(l_alq=blocks, w_deq=kept.deq)
    if block := xabs.get(xab.C_SUM):
        block.put(b_noa=0, b_nok=0, w_pvn=0)
    for code in xabs.keys() & {xab.C_DAT, xab.C_RDT}:
        xabs[code].put(w_rvn=1, q_rdt=clock.vms_time(status.st_mtime_ns))
    if block := xabs.get(xab.C_DAT):
        block.put(q_cdt=clock.vms_time(disk.born(fd)), q_edt=0)
        if block["b_bln"] >= xab.C_DATLEN:
            block["q_bdt"] = 0


def revise(channel: FileChannel, xabs: dict[int, Xab]) -> None:
    """Give a file that was open for writing what $CLOSE finds changed in a XABPRO or XABRDT."""
    if not (channel.writable and channel.is_open and disk.is_regular(disk.fstat(channel.fd))):
        return
    fd, pro, dates = channel.fd, xabs.get(xab.C_PRO), xabs.get(xab.C_RDT)
    try:
        if pro:
            kept = attributes.read(fd)
            now = attributes.protection(disk.fstat(fd), kept)
            if pro["w_pro"] not in (now, attributes.DEFAULT_PROTECTION):
                kept.protection = pro["w_pro"]
                attributes.write(fd, kept)
        attributes.revise(fd, pro["l_uic"] if pro else 0, dates["q_rdt"] if dates else 0)
    except OSError as error:
        raise specs.failure(error, rms.DAC, channel.path) from None
