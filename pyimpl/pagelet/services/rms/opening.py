"""Opening and closing files: the part of RMS that file sections need, and $DASSGN."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import fab as f
from pagelet.abi.constants import nam, psl, rms, ss
from pagelet.account import modes
from pagelet.devices import channels
from pagelet.host.files import folders
from pagelet.host.shim import busy
from pagelet.rms import file_channels, opening, sharing
from pagelet.rms.names import specs
from pagelet.rms.names.failures import Failure, NotMade
from pagelet.services.rms import attributes
from pagelet.services.rms.completion import perform
from pagelet.services.rms.names import Name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.rms_blocks import Fab, Xab
    from pagelet.services.rms.completion import Outcome

_BY_IFI = -1  # the opener of a channel that RMS keeps for itself
_CHAN_MODE = 2  # its place in fab$b_acmodes
_REFUSED_OPTIONS = f.M_SPL | f.M_SCF | f.M_NFS | f.M_KFO | f.M_EXTEND_FOP
_INDIRECT = 0x8000 | f.M_PPF_IND  # in the file index of a process-permanent file


def open(fab: int, err: int, suc: int) -> Outcome:
    return perform(_open, fab, err, suc)


def create(fab: int, err: int, suc: int) -> Outcome:
    return perform(_create, fab, err, suc)


def close(fab: int, err: int, suc: int) -> Outcome:
    return perform(_close, fab, err, suc)


def erase(fab: int, err: int, suc: int) -> Outcome:
    return perform(_erase, fab, err, suc)


def parse(fab: int, err: int, suc: int) -> Outcome:
    return perform(_parse, fab, err, suc)


def dassgn(chan: int) -> int:
    if not chan:
        raise Condition(ss.IVCHAN, "0 is not a channel")
    channels.deassign(channels.assigned(chan, older=True))
    return ss.NORMAL


def _open(fab: Fab) -> int:
    number, xabs = _require_openable(fab), fab.xabs()
    name = Name(fab, may_use_id=True)
    _require_options(fab)
    if name.spec.special:
        return _open_device(fab, name, number)
    opened = opening.open_existing(name.spec, sharing.Access(fab["b_fac"], fab["b_shr"]))
    return _hand_over(fab, name, xabs, opened, number, is_new=False)


def _create(fab: Fab) -> int:
    number, xabs, options = _require_openable(fab), fab.xabs(), fab["l_fop"]
    plan = attributes.plan(fab, xabs)
    name = Name(fab)
    _require_options(fab)
    if name.spec.special:
        return _open_device(fab, name, number)
    name.require_room()
    access = sharing.Access(fab["b_fac"] | f.M_PUT, fab["b_shr"])
    if options & (f.M_TMP | f.M_TMD):
        opened, is_new = opening.create_unnamed(name.spec, access, plan), False
    elif options & f.M_CIF:
        opened = opening.create_if(name.spec, access, plan)
        is_new = opened.status == rms.CREATED
    else:
        supersede, maximize = bool(options & f.M_SUP), bool(options & f.M_MXV)
        opened = opening.create(name.spec, access, plan, supersede, maximize)
        is_new = opened.status != rms.SUPERSEDE
    return _hand_over(fab, name, xabs, opened, number, is_new)


def _open_device(fab: Fab, name: Name, number: int) -> int:
    from pagelet.services.rms import record_devices

    _assign(fab, record_devices.open_device(fab, name), number)
    if name.spec.stream is not None:
        fab["w_ifi"] = _INDIRECT | number >> 4
    return rms.NORMAL


def _close(fab: Fab) -> int:
    index = fab["w_ifi"]
    if index & _INDIRECT == _INDIRECT:
        index = (index & ~_INDIRECT) << 4
    channel = file_channels.lookup(index or fab["l_stv"])
    if not channel or channel.opener != (_BY_IFI if fab["w_ifi"] else fab.address):
        raise Condition(rms.IFI, "no file is open on the FAB")
    channel.prepare_to_close(deleting=bool(fab["w_ifi"] and fab["l_fop"] & f.M_DLT))
    channel.opener = 0
    if not fab["w_ifi"]:  # the channel is the program's, which may yet give it to $DASSGN
        channel.close()
        return rms.NORMAL
    try:
        _require_options(fab)
        attributes.revise(channel, fab.xabs())
        if fab["l_fop"] & f.M_DLT:
            opening.delete_on_close(channel)
    finally:
        fab.put(w_ifi=0, l_stv=0)
        channels.deassign(channel)
    return rms.NORMAL


def _erase(fab: Fab) -> int:
    _require_closed(fab)
    name = Name(fab, may_use_id=True)
    name.require_room()
    found = opening.erase(name.spec)
    name.report_file(found, found.path, found.identity or (0, 0))
    fab["l_stv"] = 0
    return rms.NORMAL


def _parse(fab: Fab) -> int:
    _require_closed(fab)
    name = Name(fab)
    if not name.nam:
        raise Condition(rms.NAM, "$PARSE needs a NAM for its results")
    if not name.nam["b_nop"] & nam.M_SYNCHK:
        _report_place(fab, name)
    fab["l_stv"] = 0
    return rms.NORMAL


def _report_place(fab: Fab, name: Name) -> None:
    if name.spec.special:
        from pagelet.services.rms import record_devices

        record_devices.report(fab, name)
        return
    try:
        name.report_folder(specs.require_directory(name.spec))
    except NotMade:
        name.report_folder("/")
    attributes.report_device(fab)


def _require_closed(fab: Fab) -> None:
    if fab["w_ifi"]:
        raise Condition(rms.IFI, "a file is open on the FAB")


def _require_options(fab: Fab) -> None:
    if fab["l_fop"] & _REFUSED_OPTIONS:
        raise Condition(rms.FOP, "FAB$M_SPL, SCF, NFS, KFO and EXTEND_FOP are not supported")


def _require_openable(fab: Fab) -> int:
    """Return the number of the channel that the file will get."""
    _require_closed(fab)
    if fab["l_fop"] & f.M_PPF and modes.current() > psl.C_EXEC:
        raise Failure(rms.PRV, "only an inner mode may ask for FAB$M_PPF", 0)
    if fab["l_fop"] & f.M_UFO:
        sharing.require_user_interlock(fab["b_shr"])
    return channels.free_number()


def _hand_over(
    fab: Fab, name: Name, xabs: dict[int, Xab], opened: opening.Opened, number: int, is_new: bool
) -> int:
    """Report an open file to the caller. If that fails, close it, and take back a new one."""
    channel = opened.channel
    try:
        name.report_file(channel.found, channel.path, folders.identity(channel.fd) or (0, 0))
        attributes.report(fab, xabs, channel.fd, opened.kept)
        if fab["l_fop"] & f.M_DLT:
            opening.delete_on_close(channel)
    except BaseException:
        channel.close()
        if is_new and channel.found:
            busy.soon(_take_back, channel.found)
        raise
    _assign(fab, channel, number)
    return opened.status


def _take_back(found: specs.Found) -> None:
    try:
        specs.erase(found)
    except Condition:
        return  # the first failure is the one to report


def _assign(fab: Fab, channel: file_channels.FileChannel, number: int) -> None:
    if fab["l_fop"] & f.M_UFO:
        channel.opener = fab.address
        channel.mode = modes.effective(fab["b_acmodes"] >> _CHAN_MODE)
    else:
        channel.opener, channel.mode, fab["w_ifi"] = _BY_IFI, psl.C_EXEC, number
    file_channels.assign(number, channel)
    fab["l_stv"] = number
