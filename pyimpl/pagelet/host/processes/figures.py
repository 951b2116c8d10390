"""What Linux reports about a process and this machine. A pid of 0 is the caller."""

from __future__ import annotations

import posix

from pagelet.host import small_files

TICKS = posix.sysconf("SC_CLK_TCK")
_PSEUDO_TERMINALS = 136  # their major device number


def _text(path: str) -> str:
    return small_files.read(path, 1 << 22).decode("latin-1")


def _field(path: str, label: str) -> str:
    """Return what follows a label at the start of a line."""
    _, found, rest = f"\n{_text(path)}".partition(f"\n{label}")
    if not found:
        raise OSError(0, f"No {label} line", path)
    return rest.partition("\n")[0].strip(": \t")


def process_bytes(label: str, pid: int = 0) -> int:
    """Return one of the sizes in the process's status, such as "VmHWM"."""
    try:
        size = _field(f"/proc/{pid or 'thread-self'}/status", label)
    except OSError as error:
        if error.errno or not pid:
            raise
        # Its first thread has ended. Another has the sizes, unless the process is ending too.
        last = posix.listdir(f"/proc/{pid}/task")[-1:]
        if last in ([], [str(pid)]):
            return 0
        size = _field(f"/proc/{pid}/task/{last[0]}/status", label)
    return int(size.split()[0]) << 10


def machine_bytes(label: str) -> int:
    """Return one of the sizes in /proc/meminfo, such as "SwapFree"."""
    return int(_field("/proc/meminfo", label).split()[0]) << 10


def statistic(number: int, pid: int) -> int:
    """Return a field of the process's `stat`, by its number in proc(5)."""
    return int(_text(f"/proc/{pid or 'self'}/stat").rpartition(")")[2].split()[number - 3])


def page_faults(pid: int = 0) -> int:
    return statistic(10, pid) + statistic(12, pid)


def threads(pid: int = 0) -> int:
    return statistic(20, pid)


def has_terminal(pid: int = 0) -> bool:
    return statistic(7, pid) != 0


def terminal(pid: int = 0) -> str:
    """Return the name of the terminal that a standard stream is on, or nothing."""
    if not pid:
        return next((posix.ttyname(file) for file in range(3) if posix.isatty(file)), "")
    for file in range(3):
        try:
            name = posix.readlink(f"/proc/{pid}/fd/{file}")
        except FileNotFoundError:
            continue
        except PermissionError:
            return _controlling_terminal(pid)
        if name.startswith(("/dev/pts/", "/dev/tty", "/dev/console")):
            return name
    return ""


def _controlling_terminal(pid: int) -> str:
    device = statistic(7, pid) & 0xFFFFFFFF
    major, minor = posix.major(device), posix.minor(device)
    if major == _PSEUDO_TERMINALS:
        return f"/dev/pts/{minor}"
    if not device:
        return ""
    return "/dev/" + posix.readlink(f"/sys/dev/char/{major}:{minor}").rpartition("/")[2]


def cpu_seconds(pid: int = 0) -> float:
    if pid:
        return (statistic(14, pid) + statistic(15, pid)) / TICKS
    times = posix.times()
    return times.user + times.system


def boot_time() -> int:
    """Return seconds since 1970."""
    return int(_field("/proc/stat", "btime"))


def start_time(pid: int = 0) -> float:
    return boot_time() + statistic(22, pid) / TICKS


def program_path(pid: int = 0) -> str:
    link = f"/proc/{pid or 'self'}/exe".encode()
    return posix.readlink(link).decode("latin-1").removesuffix(" (deleted)")


def program_name(pid: int) -> str:
    """Return the last part of argv[0]."""
    place = "self" if pid == posix.getpid() else pid
    return _text(f"/proc/{place}/cmdline").partition("\0")[0].rpartition("/")[2]


def deleted_program(name: str) -> str | None:
    """Return a path that still runs the program, if its file is deleted and was known by a name."""
    link = f"/proc/{posix.getpid()}/exe"
    try:
        gone = not posix.stat(link).st_nlink
    except OSError:
        return None
    names = (program_path(), _text("/proc/self/cmdline").partition("\0")[0])
    return link if gone and name in names else None


def process_id() -> int:
    return posix.getpid()


def user_name(uid: int) -> str:
    """Return a user's name, or the number of one that has none."""
    from pagelet.host import users

    name = users.name(uid)
    if name is None:
        return str(uid)
    return name.encode("utf-8", "surrogateescape").upper().decode("latin-1")


def host_name() -> str:
    return posix.uname().nodename.partition(".")[0].encode("ascii", "replace").decode()


def processor_name() -> str:
    return _field("/proc/cpuinfo", "model name")


def processors(online: bool) -> int:
    return posix.sysconf("SC_NPROCESSORS_ONLN" if online else "SC_NPROCESSORS_CONF")


def memory_bytes() -> int:
    return posix.sysconf("SC_PHYS_PAGES") * posix.sysconf("SC_PAGE_SIZE")
