"""Takes a sample of every stored format, and lays one out again. Usage: stored_samples.py NUMBER.

A sample is a numbered folder of tests/samples, and is never changed. Laying it out alters only
what names a user, a process or an inode, at offsets that are stated here and not in the product.
"""

import fcntl
import json
import os
import re
import shutil
import struct
import subprocess
import sys
import zlib
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import harness
from pagelet.dispatch.trace import output as trace_output
from pagelet.host.probes import mirrors
from pagelet.rms import attributes
from pagelet.settings import file
from pagelet.system import clusters, folder
from pagelet.system.copies import place
from pagelet.system.logical_names import record
from pagelet.system.processes import inbox, pool
from pagelet.system.processes import record as processes_record
from pagelet.system.sections import limits as section_limits
from pagelet.system.sections import record as section_record

SAMPLES = harness.ROOT / "tests" / "samples"
ATTRIBUTE = "user.pagelet.rms"
VERSIONS = {
    "Settings file": file.VERSION,
    "System folder": folder.FORMAT,
    "Global section": section_record.FORMAT,
    "Section totals": int(section_limits._MAGIC.split()[-1]),
    "Copy of a file section": place.FORMAT,
    "Event flag cluster": int(clusters._FORMAT.split()[-1]),
    "Logical names": record.FORMAT,
    "Process record": processes_record.FORMAT,
    "Process inbox": inbox.FORMAT,
    "Page file pool": pool.FORMAT,
    "Address-space mirror": mirrors.FORMAT,
    "File attributes": attributes._VERSION,
    "Record of calls": trace_output.RECORD_VERSION,
}
"""What this Pagelet writes."""


def every():
    return sorted(SAMPLES.glob("[0-9]*"), key=lambda path: int(path.name))


@contextmanager
def staying(program, scenario, work, **options):
    pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    with subprocess.Popen([program, scenario], cwd=work, **pipes, **options) as process:
        assert process.stdout.readline() == b"ready\n"
        yield process


def _described(path):
    """Return a file's mode, size, attribute, and the bytes that are not zero by their offsets."""
    data = path.read_bytes()
    runs = re.finditer(rb"[^\0](?:\0{0,16}[^\0])*", data)
    return {
        "mode": f"{path.stat().st_mode & 0o7777:o}",
        "size": len(data),
        "attribute": os.getxattr(path, ATTRIBUTE).hex() if ATTRIBUTE in os.listxattr(path) else "",
        "bytes": {run.start(): run[0].hex() for run in runs},
    }


def _leave_copy(work, variables):
    """Keep a copy's note as it is while its writer lives, and a notice of changes kept aside."""
    data, copies = work / "data.dat", work / "system/sections" / f"copies.{os.geteuid()}"
    data.write_bytes(bytes(1024))
    program = work.with_name("writer")
    harness.output(
        harness.INSTALLED.cc,
        f"-I{harness.SUPPORT}",
        harness.source_of("section_writer.c"),
        "-o",
        program,
    )
    pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
    with subprocess.Popen([program, "obey"], cwd=work, env=variables, **pipes) as process:
        for order in "private 2 1", "fill 1", None, "unmap", "private 2 1", "fill 2":
            if order:
                process.stdin.write(f"{order}\n".encode())
                process.stdout.readline()
            else:
                data.write_bytes(bytes(1024))
        paths = [*work.glob("data.dat*"), *filter(Path.is_file, copies.rglob("*"))]
        files = {str(path.relative_to(work)): _described(path) for path in paths}
        process.communicate()
    return files


def take(sample):
    """Fill a new folder. It gets the last sample's settings file unless it has its own."""
    if (sample / "versions.json").exists():
        sys.exit(f"{sample} has been taken, and must stay as it is")
    config = sample / "config.toml"
    if not config.exists():
        last = every()[-1]
        sample.mkdir(exist_ok=True)
        shutil.copy(last / config.name, config)
    compiler = harness.INSTALLED.cc
    harness.output(compiler, "-S", "-Os", "calls.c", "-o", sample / "calls.s", cwd=SAMPLES)
    with TemporaryDirectory() as scratch:
        work, program = Path(scratch, "work"), Path(scratch, "samples")
        harness.output(compiler, "samples.c", "-o", program, cwd=harness.SUPPORT)
        work.mkdir()
        (work / "board").write_bytes(bytes(16384))
        variables = {
            "PAGELET_SYSTEM": work / "system",
            "PAGELET_CONFIG": shutil.copy(config, work),
            "PAGELET_RECORD": sample / "record.jsonl",
        }
        with staying(program, "leave", work, env=variables):
            (work / config.name).unlink()
            paths = sorted(filter(Path.is_file, work.rglob("*")))
            files = {str(path.relative_to(work)): _described(path) for path in paths}
        files |= _leave_copy(work, {"PAGELET_SYSTEM": work / "system"})
    for name, content in ("files", files), ("versions", VERSIONS):
        (sample / f"{name}.json").write_text(json.dumps(content, indent=1) + "\n")


def _identity(path):
    generation = bytes(4)
    with path.open() as opened, suppress(OSError):
        generation = fcntl.ioctl(opened, 0x80087601, bytes(8))[:4]  # FS_IOC_GETVERSION
    return struct.pack("<QQ", path.stat().st_dev, path.stat().st_ino) + generation


def _own_section(name, data, work):
    """Make a section or a cluster the caller's. Return its new name."""
    uid, gid = os.geteuid(), os.getegid()
    if "/system." not in name:
        struct.pack_into("<q", data, 32, gid)
    details = data[148 : 148 + int.from_bytes(data[81:83], "little")]
    if data[44] == 2:  # of a file
        details = _identity(work / "prices.dat") + details[20:48] + bytes(work / "prices.dat")
    struct.pack_into("<IIH", data, 73, uid, gid, len(details))
    end = 148 + len(details)
    data[148:end] = details
    struct.pack_into("<Q", data, 24, int.from_bytes(data[32:end], "little") % (2**61 - 1))
    return re.sub(r"/\d+\.", f"/{gid}.", re.sub(r"/\d+/", f"/{uid}/", name))


def _own_process(data, pid):
    """Make a process record that of a living process. Return its new name."""
    started = int(Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[19])
    struct.pack_into("<Q5I", data, 168, started, pid, os.geteuid(), os.getegid(), 0, pid)
    boot = Path("/proc/sys/kernel/random/boot_id").read_text()[:8]
    return f"system/processes/{boot}-{os.stat('/proc/self/ns/pid').st_ino}.{pid}.{started}"


def _own_copy(name, data, work):
    """Make a note or a notice that of the laid-out file. Return its new name."""
    file = work / "data.dat"
    if name.endswith(".note"):
        details = _identity(file) + data[64:92] + bytes(file)
        base, inode = struct.unpack_from("<QQ", data, 20)
        checksum = zlib.crc32(details, base + inode & 0xFFFFFFFF)
        struct.pack_into("<HHI", data, 36, len(details), 0, checksum)
        data[44 : 44 + len(details)] = details
        struct.pack_into("<2q", data, base - 4096 + 64, file.stat().st_ctime_ns, 0)
    elif "/kept." in name:
        old = data[20:].partition(b"/data.dat")[0]
        data[20:] = data[20:].replace(old, bytes(work))
    return re.sub(r"copies\.\d+", f"copies.{os.geteuid()}", name)


def lay_out(sample, work, pid):
    """Put a sample's files in a folder, with its process record as that of `pid`."""
    shutil.copy(sample / "config.toml", work)
    for name, stored in json.loads((sample / "files.json").read_text()).items():
        data = bytearray(stored["size"])
        for offset, text in stored["bytes"].items():
            data[int(offset) : int(offset) + len(text) // 2] = bytes.fromhex(text)
        if re.match(r"system/(sections|clusters)/\d", name):
            name = _own_section(name, data, work)
        elif name.startswith("system/sections/copies."):
            name = _own_copy(name, data, work)
        elif re.fullmatch(r"system/processes/[^.]+\.\d+\.\d+", name):
            name = _own_process(data, pid)
        elif name.endswith(".inbox"):
            name = _own_process(bytearray(256), pid) + ".inbox"
        path = work / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
        if stored["attribute"]:
            with suppress(OSError):  # the test of it skips
                os.setxattr(path, ATTRIBUTE, bytes.fromhex(stored["attribute"]))
        path.chmod(int(stored["mode"], 8))


if __name__ == "__main__":
    take(SAMPLES / str(int(sys.argv[1])))
