"""Files that are on no disk: the standard streams, the terminal and the null device."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import dev, rms
from pagelet.abi.constants import fab as f
from pagelet.host.files import disk, streams
from pagelet.rms.file_channels import FileChannel
from pagelet.rms.names import specs

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.rms_blocks import Fab
    from pagelet.services.rms.names import Name

_RECORDS = dev.M_REC | dev.M_AVL | dev.M_IDV | dev.M_ODV
_MAILBOX = _RECORDS | dev.M_SHR | dev.M_MBX
_CHARACTERISTICS = {
    streams.TERMINAL: _RECORDS | dev.M_CCL | dev.M_TRM,
    streams.FILE: _RECORDS | dev.M_CCL | dev.M_SHR | dev.M_MNT,
    streams.PIPE: _MAILBOX,
    streams.NOTHING: _MAILBOX,
}


def _kind(spec: specs.Spec) -> int:
    if spec.stream is not None:
        return streams.kind(spec.stream)
    return streams.NOTHING if spec.special == streams.NULL else streams.TERMINAL


def report(fab: Fab, name: Name) -> None:
    bits = _CHARACTERISTICS[_kind(name.spec)]
    fab.put(l_dev=bits, l_sdc=bits)
    name.report_device()


def open_device(fab: Fab, name: Name) -> FileChannel:
    """$OPEN and $CREATE do the same here. A stream's channel leaves its descriptor alone."""
    spec = name.spec
    if spec.stream is not None and fab["l_fop"] & f.M_UFO:
        raise Condition(rms.FOP, f"{spec} is a process-permanent file, which FAB$M_UFO cannot open")
    name.report_resultant(spec)
    report(fab, name)
    rfm = f.C_STMLF if _kind(spec) == streams.FILE else f.C_VAR
    fab.put(l_alq=0, b_org=f.C_SEQ, b_rfm=rfm, b_rat=f.M_CR, w_mrs=0)
    path = spec.special if spec.stream is None else streams.NULL
    try:
        return FileChannel(disk.open_file(path, True), path, True, None)
    except OSError as error:
        raise specs.failure(error, rms.ACC, spec) from None
