"""PFN sections, with a plain file as physical memory."""

import json
import os
from array import array
from pathlib import Path

import pytest

from administration import pagelet
from harness import INSTALLED, build, check, ordinary_user, run
from pagelet.abi.constants import ss
from pagelet.host.files import devices

SOURCE = "pfn.c"
ADDRESS, FRAMES = 0xFE000000, 8


def configure(**windows):
    lines = []
    for name, keys in windows.items():
        lines.append(f"[physical_memory.{name}]")
        lines += [f"{key} = {json.dumps(value)}" for key, value in keys.items()]
    Path(os.environ["PAGELET_CONFIG"]).write_text("\n".join(lines))


@pytest.fixture
def device(system, monkeypatch):
    """The file, beside the settings, which name it by a relative path."""
    path = system.with_name("device")
    size = FRAMES * int(os.environ.get("PAGELET_PAGE_SIZE", 8192))
    path.write_bytes(array("I", range(0, size, 4)))
    monkeypatch.setenv("DEVICE", str(path))
    configure(board=dict(path="device", address=ADDRESS))
    return path


def doctor():
    found = json.loads(run(INSTALLED.pagelet, "doctor", "--json").stdout)
    return [(each["status"], each["message"]) for each in found if each["check"] == "devices"]


@pytest.mark.parametrize(
    "scenario",
    [
        "private_frames_are_the_device",
        "a_refusal_leaves_the_pages_that_were_there",
        "global_frames",
        "the_older_services_count_pages",
    ],
)
def test_at_each_page_size(scenario, page_size, device):
    check(build(SOURCE), scenario)
    assert device.stat().st_size == FRAMES * page_size


@pytest.mark.parametrize("scenario", ["kinds_do_not_mix", "what_pfnmap_excludes", "global_frames"])
def test_under_a_plain_compiler(scenario, device):
    check(build(SOURCE, plain=True), scenario)


def test_only_creating_needs_the_privilege(device):
    check(build(SOURCE), "create_board")
    unprivileged = {"PAGELET_PRIVILEGES": "ALL,NOPFNMAP"}
    check(build(SOURCE), "only_creating_needs_the_privilege", env=unprivileged)


def test_with_no_device_named_the_services_say_why_once():
    done = check(build(SOURCE), "every_service_fails", ss.NOSUCHDEV)
    (line,) = done.stderr.splitlines()
    assert "[physical_memory.NAME]" in line and os.environ["PAGELET_CONFIG"] in line


@pytest.mark.parametrize(
    ("keys", "status", "cause"),
    [
        (dict(path="absent"), ss.NOSUCHDEV, "No such file"),
        (dict(path="."), ss.NOSUCHDEV, "Neither a device nor a plain file"),
        (dict(path="device", size=1 << 30), ss.BADPARAM, "has 65536 bytes"),
        (dict(path="device", address=100), ss.BADPARAM, "multiple of 4096"),
        (dict(path="device", size="big"), ss.BADPARAM, "use a number"),
        (dict(path="device", adress=0), ss.BADPARAM, "the nearest is address"),
        (dict(size=8192), ss.BADPARAM, "has no path"),
    ],
)
def test_a_bad_window_is_explained(keys, status, cause, device):
    configure(board=keys)
    assert cause in run(build(SOURCE), "every_service_fails", status).stderr
    assert f"got {status:#x}" in run(build(SOURCE), "create_board").stderr
    done = run(INSTALLED.pagelet, "doctor")
    assert done.returncode == 1 and cause in done.stdout


def test_windows_may_not_overlap(device):
    configure(a=dict(path="device", address=ADDRESS - 4096), b=dict(path="device", address=ADDRESS))
    assert "overlap" in check(build(SOURCE), "every_service_fails", ss.BADPARAM).stderr


def test_an_absent_device_does_not_stop_the_others(device):
    gone = dict(path="absent")
    board = dict(path="device", address=hex(ADDRESS))
    configure(below=gone, board=board, above=gone | dict(address=2 * ADDRESS))
    check(build(SOURCE), "private_frames_are_the_device")


def test_a_mapper_uses_its_own_settings(device, system):
    check(build(SOURCE), "create_board")
    assert not any(b"device" in path.read_bytes() for path in system.rglob("0000*"))
    check(build(SOURCE), "board_is_refused", ss.GBLSEC_MISMATCH, env={"PAGELET_PAGE_SIZE": 16384})
    configure()
    check(build(SOURCE), "board_is_refused", ss.NOSUCHDEV)


def test_linux_decides_who_may_write_the_device(device):
    uid, install = ordinary_user()
    device.chmod(0o444)
    done = check(install.build(SOURCE), "a_device_that_cannot_be_written", uid=uid)
    assert f"{device}) cannot be mapped: Permission denied" in done.stderr


def test_a_uio_map_is_chosen_by_the_offset(device):
    configure(board=dict(path="device", address=ADDRESS, uio_map=2))
    check(build(SOURCE), "uio_map_2")


def test_sysfs_gives_the_size_of_a_uio_map_and_of_no_other_device(tmp_path):
    assert devices.measure_uio(str(tmp_path), None) == (None, None)
    for number, size in enumerate((0x1000, 0x20000)):
        (tmp_path / f"maps/map{number}").mkdir(parents=True)
        (tmp_path / f"maps/map{number}/size").write_text(f"{size:#018x}\n")
    assert devices.measure_uio(str(tmp_path), None) == (0x1000, 0)
    assert devices.measure_uio(str(tmp_path), 1) == (0x20000, 1)
    with pytest.raises(OSError, match="No UIO map 2"):
        devices.measure_uio(str(tmp_path), 2)


def test_windows_smaller_than_a_frame(device):
    small = dict(path="device", size=4096)
    configure(a=small | dict(address=ADDRESS + 4096), b=small | dict(address=ADDRESS + 8192))
    check(build(SOURCE), "two_small_windows")


def test_show_sections_gives_the_frames_and_the_mappers(device):
    done = check(build(SOURCE), "show_while_mapped", f"{INSTALLED.pagelet} show sections --json")
    (mapped,), end = json.JSONDecoder().raw_decode(done.stdout)
    (unmapped,) = json.loads(done.stdout[end:].removesuffix("passed\n"))
    assert (mapped["kind"], mapped["size"]) == ("pfn", 4 * 8192)
    assert mapped["physical_address"] == ADDRESS + 2 * 8192
    assert (len(mapped["mappers"]), unmapped["mappers"]) == (1, [])
    assert f"{ADDRESS + 2 * 8192:#x}" in pagelet("show", "sections")


def test_doctor_lists_the_windows(device):
    ((status, message),) = doctor()
    assert status == "ok" and str(device) in message and f"frames {ADDRESS // 8192} to" in message
