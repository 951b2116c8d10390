"""What `pagelet doctor` checks. A check yields findings, or raises the problem that it meets."""

from __future__ import annotations

import os
import shlex
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from pagelet import settings
from pagelet.cli import name_spaces
from pagelet.cli.output import size
from pagelet.host.probes import configuration, huge_page_probe
from pagelet.host.probes.available_memory import available_bytes
from pagelet.porting.driver.toolchain import Compiler, VmsCompiler, install_command, require_runtime
from pagelet.porting.source.problems import BuildError
from pagelet.system import folder, registry

OK, WARNING, PROBLEM = "ok", "warning", "problem"

_SMALL, _FULL = 256 << 20, 1 << 20
_LAST_SYSTEM_USER = 999
_ELSEWHERE = "set PAGELET_SYSTEM to a folder on"


class Finding(NamedTuple):
    status: str
    message: str
    remedy: str | None = None


def _settings() -> Iterator[Finding]:
    settings.check()
    path = settings.config_path()
    yield Finding(OK, path if os.path.exists(path) else f"the defaults; {path} does not exist")


def _compiler() -> Iterator[Finding]:
    compiler = Compiler()
    kind = "clang" if compiler.is_clang else "gcc"
    yield Finding(OK, f"{shlex.join(compiler.command)} is {kind} {compiler.major_version}")


def _vms_model() -> Iterator[Finding]:
    is_default = settings.data_model() == "vms"
    try:
        version = VmsCompiler().major_version
    except BuildError:
        message = "--data-model=vms cannot be used, as its clang is missing or of another version"
        yield Finding(PROBLEM if is_default else WARNING, message, install_command())
    else:
        use = "is the default" if is_default else "can be chosen with --data-model=vms"
        yield Finding(OK, f"it {use}, and has clang {version}")


def _runtime() -> Iterator[Finding]:
    require_runtime()
    yield Finding(OK, "Pagelet's libraries and a shared libpython are installed")


def _system() -> Iterator[Finding]:
    path, shared, place = folder.path(), folder.is_shared(), _place()
    for name in folder.AREAS:
        folder.existing_area(name)
    if not os.access(place, os.W_OK | os.X_OK, effective_ids=True):
        yield Finding(PROBLEM, f"you cannot write in {place}", f"{_ELSEWHERE} tmpfs that you can")
    elif os.path.isdir(path):
        yield Finding(OK, f"{path} is {'shared between users' if shared else 'private'}")
    else:
        yield Finding(OK, f"{path} will be made at its first use")
    kind = configuration.mount_of(place)[1]
    if kind != "tmpfs":
        message = f"{path} is on {kind}: sections are written to it, and may outlast a reboot"
        yield Finding(WARNING, message, f"{_ELSEWHERE} tmpfs, such as /dev/shm")


def _place() -> str:
    return configuration.nearest_folder(folder.path())


def _sections() -> Iterator[Finding]:
    from pagelet.cli.show import file_sections
    from pagelet.system.copies import leftovers
    from pagelet.system.sections import (
        store as sections,  # not at the top: it raises if a setting is bad
    )

    leftovers.settle("")
    for text in file_sections.kept_changes():
        yield Finding(WARNING, text, "take what you need from that file, and remove it")
    survey = sections.listing()
    for path, reason in survey.damaged:
        yield Finding(PROBLEM, reason, f"if nothing needs it: rm -r {shlex.quote(path)}")
    if not survey.damaged:
        yield Finding(OK, f"{len(survey.sections) + len(survey.closed)} in use, none damaged")


def _room() -> Iterator[Finding]:
    from pagelet.system.sections import store as sections

    place = _place()
    point, kind = configuration.mount_of(place)
    figures = os.statvfs(place)
    total, free = figures.f_blocks * figures.f_frsize, figures.f_bavail * figures.f_frsize
    remedy = f"delete sections, or {_ELSEWHERE} a larger tmpfs"
    if kind == "tmpfs":
        larger = max(2 * total, _SMALL * 4, sum(each.size for each in registry.entries()) * 2) >> 20
        remedy = (
            f"mount -o remount,size={larger}M {shlex.quote(point)} (in a container: "
            f"--shm-size={larger}m); or {remedy}"
        )
    if figures.f_files and not figures.f_favail:
        yield Finding(PROBLEM, f"{point} can hold no more files", "remove some, or raise nr_inodes")
    if not total:
        yield Finding(OK, f"{point} has no limit")
        return
    free = max(free - sections.usage().promised, 0)
    message, reserved = f"{point} has {size(free)} of {size(total)} left", _unused_reservations()
    if free < _FULL:
        yield Finding(PROBLEM, f"{message}: it is full", remedy)
    elif free < reserved:
        yield Finding(PROBLEM, f"{message}, and the registry needs {size(reserved)} more", remedy)
    elif free < _SMALL:
        yield Finding(WARNING, f"{message}: a larger section will be refused", remedy)
    else:
        yield Finding(OK, message)


def _unused_reservations() -> int:
    used = registry.bytes_in_use()
    return sum(max(e.size - used.get((e.name, e.group), 0), 0) for e in registry.entries())


def _memory() -> Iterator[Finding]:
    available, reserved = available_bytes(), _unused_reservations()
    message = f"{size(available)} is available, and {size(reserved)} is reserved but not in use"
    if reserved > available:
        yield Finding(PROBLEM, message, "make room with `pagelet reserved-memory remove`")
    else:
        yield Finding(OK, message)


def _limits() -> Iterator[Finding]:
    limit = configuration.lock_limit()
    if limit is None:
        yield Finding(OK, "any amount of memory can be locked")
    else:
        yield Finding(
            WARNING,
            f"a process can lock {size(limit)}: larger memory-resident sections may be swapped out",
            "ulimit -l unlimited, after raising memlock in /etc/security/limits.conf "
            "(a service: LimitMEMLOCK=infinity; a container: --ulimit memlock=-1)",
        )
    if (largest := configuration.file_size_limit()) is not None:
        message = f"no file, and so no section, can be larger than {size(largest)}"
        yield Finding(WARNING, message, "ulimit -f unlimited")


def _huge_pages() -> Iterator[Finding]:
    try:
        huge_page_probe.try_to_make_one(_place())
    except OSError as error:
        yield Finding(
            WARNING,
            f"none could be made ({error.strerror}): sections will work, with small pages",
            "use Linux 6.1 or later and a tmpfs with room, and do not set "
            "/sys/kernel/mm/transparent_hugepage/shmem_enabled to deny",
        )
    else:
        yield Finding(OK, "available for shared page tables and --allocate")


def _logout() -> Iterator[Finding]:
    place, uid = Path(os.path.realpath(folder.path())), os.geteuid()
    user, shared = name_spaces.user_name(uid), folder.is_shared()
    exposed = shared or (uid > _LAST_SYSTEM_USER and not configuration.lingers(user))
    if exposed and place.is_relative_to("/dev/shm") and configuration.removes_ipc():
        yield Finding(
            WARNING,
            "systemd's RemoveIPC deletes a user's sections, even permanent ones, at logout",
            f"loginctl enable-linger {'USER, for each user' if shared else user}; "
            "or set RemoveIPC=no in /etc/systemd/logind.conf",
        )
    elif place.is_relative_to("/run/user") and not configuration.lingers(user):
        message = "/run/user is cleared at logout"
        yield Finding(WARNING, message, f"loginctl enable-linger {user}")
    else:
        yield Finding(OK, "permanent sections outlast a logout")


def _devices() -> Iterator[Finding]:
    from pagelet.system import physical_memory

    windows, page = physical_memory.windows(), settings.page_size()
    if not windows:
        yield Finding(OK, "none is named as physical memory, which only PFN sections need")
    for window in windows:
        message = f"{window} has frames {window.start // page} to {(window.end - 1) // page}"
        if window.start == window.end:
            yield Finding(PROBLEM, f"{window} is empty", "name another, or give it its length")
        elif os.access(window.path, os.R_OK | os.W_OK, effective_ids=True):
            yield Finding(OK, message)
        else:
            remedy = "change its owner or mode; for a device, with a udev rule"
            yield Finding(WARNING, f"{message}, but you cannot both read and write it", remedy)


CHECKS: dict[str, Callable[[], Iterator[Finding]]] = {
    "settings": _settings,
    "compiler": _compiler,
    "vms model": _vms_model,
    "runtime": _runtime,
    "system": _system,
    "sections": _sections,
    "room": _room,
    "memory": _memory,
    "limits": _limits,
    "huge pages": _huge_pages,
    "logout": _logout,
    "devices": _devices,
}
