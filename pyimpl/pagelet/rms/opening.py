"""Opening, creating and erasing files, as RMS does. A file that is open is a FileChannel."""

from __future__ import annotations

import errno

from pagelet.abi.condition import Condition
from pagelet.abi.constants import rms
from pagelet.host.files import disk, folders
from pagelet.rms import attributes, sharing
from pagelet.rms.file_channels import FileChannel
from pagelet.rms.names import specs
from pagelet.system.copies import leftovers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.rms.names.specs import Found, Spec

_RACES = 16


class Plan:
    """What a new file is to be."""

    def __init__(self, blocks: int, kept: attributes.Attributes, uic: int, modified: int) -> None:
        self.blocks = blocks
        self.kept = kept
        self.uic = uic
        """0 for the caller's."""
        self.modified = modified
        """A VMS time, or 0 for now."""
        self.mode: int | None = None
        """The Linux mode that it takes from a former version."""


class Opened:
    """A file that has just been opened."""

    def __init__(self, channel: FileChannel, kept: attributes.Attributes, status: int) -> None:
        self.channel = channel
        self.kept = kept
        self.status = status


def open_existing(spec: Spec, access: sharing.Access) -> Opened:
    fd = -1
    try:
        fd, found = specs.open_file(spec, lambda path: disk.open_file(path, access.writes))
        kept = attributes.Attributes()
        status = disk.fstat(fd)
        if disk.is_regular(status):
            leftovers.settle(f"{status.st_dev}.{status.st_ino}")
            kept = attributes.read(fd)
            sharing.claim(fd, access, found.path)
        channel, fd = FileChannel(fd, found.path, access.writes, found), -1
    except OSError as error:
        raise specs.failure(
            error, rms.FLK if error.errno == errno.ETXTBSY else rms.ACC, spec
        ) from None
    finally:
        if fd >= 0:
            disk.close(fd)
    return Opened(channel, kept, rms.NORMAL)


def _make(folder: str, plan: Plan, access: sharing.Access, named: bool = True) -> int:
    """Return a file that is complete and claimed before any other process can find it."""
    fd = disk.new_file(folder, named)
    try:
        sharing.claim(fd, access, folder)
        if plan.blocks:
            disk.allocate(fd, plan.blocks * attributes.BLOCK)
        attributes.write(fd, plan.kept)
        if plan.mode is not None:
            disk.fchmod(fd, plan.mode)
        attributes.revise(fd, plan.uic, plan.modified)
    except BaseException:
        folders.discard(fd)
        raise
    return fd


def _succeed(former: str, replaced: bool, plan: Plan) -> None:
    """A new version needs write access to the former one, and by default has its protection."""
    try:
        fd = disk.open_file(former, True)
    except PermissionError:
        raise Condition(rms.PRV, f"a new version needs write access to {former}") from None
    except OSError:
        return  # a running program or a dangling link, say, which has nothing to hand on
    try:
        if replaced:
            _require_delete_access(fd, former)
        if plan.kept.protection == attributes.DEFAULT_PROTECTION:
            plan.mode = attributes.inherit(plan.kept, fd)
    finally:
        disk.close(fd)


def create(
    spec: Spec,
    access: sharing.Access,
    plan: Plan,
    supersede: bool = False,
    maximize: bool = False,
    first: bool = False,
) -> Opened:
    fd, found = specs.create(
        spec,
        lambda folder: _make(folder, plan, access),
        supersede,
        maximize,
        first,
        lambda former, replaced: _succeed(former, replaced, plan),
    )
    disk.make_lasting(fd, found.path)
    channel = FileChannel(fd, found.path, True, found)
    status = rms.SUPERSEDE if found.superseded else rms.CREATED if first else rms.NORMAL
    return Opened(channel, plan.kept, status)


def create_if(spec: Spec, access: sharing.Access, plan: Plan) -> Opened:
    """Open a file, or create it. Of processes that do so at once, one creates."""
    for _ in range(_RACES):
        try:
            return open_existing(spec, access)
        except Condition as absent:
            if absent.status not in (rms.FNF, rms.DNF, rms.DEV):
                raise
        try:
            return create(spec, access, plan, first=True)
        except Condition as present:
            if present.status != rms.FEX:
                raise
    raise Condition(rms.FEX, f"{spec} can be neither opened nor created; is it a dangling link?")


def create_unnamed(spec: Spec, access: sharing.Access, plan: Plan) -> Opened:
    folder = specs.require_directory(spec)
    try:
        fd = _make(folder, plan, access, named=False)
    except OSError as error:
        raise specs.failure(error, rms.CRE, folder) from None
    channel = FileChannel(fd, folder.rstrip("/") + "/", True, None)
    return Opened(channel, plan.kept, rms.NORMAL)


def _require_delete_access(fd: int, path: str) -> None:
    status = disk.fstat(fd)
    if disk.is_regular(status) and not attributes.may_delete(status, attributes.read(fd)):
        raise Condition(rms.PRV, f"the protection of {path} denies deleting it")


def delete_on_close(channel: FileChannel) -> None:
    found = channel.found

    def delete() -> None:
        try:
            if found:
                specs.erase(found)
        except Condition as failure:
            if failure.status != rms.FNF:
                raise

    if channel.is_open:
        _require_delete_access(channel.fd, channel.path)
    channel.delete = delete


def erase(spec: Spec) -> Found:
    """Delete a file, unless an open of it keeps writers out."""

    def look(path: str) -> int:
        try:
            return disk.open_file(path, False)
        except OSError:
            return -1  # Linux lets a user delete what they cannot read

    fd, found = specs.open_file(spec, look)
    try:
        if fd >= 0:
            _require_delete_access(fd, found.path)
            sharing.claim(fd, sharing.ERASING, found.path)
        specs.erase(found)
    except OSError as error:
        raise specs.failure(error, rms.MKD, spec) from None
    finally:
        if fd >= 0:
            disk.close(fd)
    return found
