"""Finding the Linux folder of a specification, in any letter case."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import rms, ss
from pagelet.host.files import folders, shared_files
from pagelet.rms.names import syntax
from pagelet.rms.names.failures import Failure, NotMade, failure
from pagelet.rms.names.places import Exact
from pagelet.rms.names.versions import ambiguous, names_in

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.rms.names.parsing import Spec


def folder_of(spec: Spec) -> str:
    """Return the Linux folder of one place, with no final slash."""
    if spec.fault:
        raise Condition(*spec.fault)
    if not spec.device_exists:
        reason = f"the device of {spec} is not defined as a logical name"
        raise Failure(rms.DEV, reason, ss.NOSUCHDEV)
    if "" in spec.steps:
        raise Condition(rms.DNF, f"the root of {spec} has a level with no name")
    folder = spec.folder
    try:
        for step in spec.steps:
            if syntax.is_wild(step):
                break
            name = syntax.unescape(step)
            folder += "/" + (name if isinstance(step, Exact) else _spelling(folder, name))
        shared_files.lstat(folder + "/")
    except (FileNotFoundError, NotADirectoryError):
        reason = f"{spec}: there is no folder {folder}"
        if _is_system_directory(spec):
            raise NotMade(rms.DNF, f"{reason}; make it, or define SYS$SYSDEVICE") from None
        raise Condition(rms.DNF, reason) from None
    except OSError as error:
        raise failure(error, rms.DNF, folder) from None
    return folder


def _is_system_directory(spec: Spec) -> bool:
    if spec.device not in (b"SYS$SYSROOT:", b"SYS$SPECIFIC:", b"SYS$COMMON:"):
        return False
    from pagelet.system.logical_names import standard

    return spec.directory[1:-1].upper().decode("latin-1") in standard.DIRECTORIES.values()


def _spelling(folder: str, name: str) -> str:
    alike = [each for each in names_in(folder, name) if each.lower() == name.lower()]
    alike = [each for each in alike if folders.is_folder(f"{folder}/{each}")]
    if len(alike) > 1:
        raise ambiguous(rms.DIR, folder, alike)
    return alike[0] if alike else name
