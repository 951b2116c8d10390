"""What Linux tells of a device without opening it. The commands use this too: no shim."""

from __future__ import annotations

import errno
import posix
from _stat import S_ISBLK, S_ISCHR, S_ISREG

from pagelet.host import small_files


def measure(path: str, uio_map: int | None) -> tuple[int | None, int | None]:
    """Return a file's or device's size, if Linux knows it, and which UIO map it is, if any."""
    status = posix.stat(path)
    if S_ISCHR(status.st_mode):
        number = f"{posix.major(status.st_rdev)}:{posix.minor(status.st_rdev)}"
        return measure_uio(f"/sys/dev/char/{number}", uio_map)
    if S_ISREG(status.st_mode):
        return max(status.st_size - map_offset(uio_map), 0), uio_map
    if S_ISBLK(status.st_mode):
        return None, uio_map
    raise OSError(errno.ENODEV, "Neither a device nor a plain file")


def measure_uio(folder: str, uio_map: int | None) -> tuple[int | None, int | None]:
    """Do the same for the character device that a folder of sysfs describes."""
    if not small_files.exists(f"{folder}/maps/map0"):
        return None, uio_map
    size = f"{folder}/maps/map{uio_map or 0}/size"
    if not small_files.exists(size):
        raise OSError(errno.ENXIO, f"No UIO map {uio_map}")
    return int(small_files.read(size), 16), uio_map or 0


def map_offset(uio_map: int | None) -> int:
    """UIO takes an offset of N host pages to mean the start of map N."""
    return (uio_map or 0) * 4096
