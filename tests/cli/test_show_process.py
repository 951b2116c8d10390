"""`pagelet show process`, on live programs. docs/guides/inspecting.md has the rules."""

import contextlib
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from harness import INSTALLED, ordinary_user, output, run

PAGE = 8192


@contextlib.contextmanager
def started(*command, uid=None):
    other = {} if uid in (None, os.getuid()) else dict(user=uid, group=uid, extra_groups=[])
    pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, cwd="/")
    with subprocess.Popen(command, **pipes, **other) as process:
        try:
            yield process
        finally:
            process.kill()


@contextlib.contextmanager
def live(scenario, install=INSTALLED, uid=None):
    """Yield a scenario's process, and the pid and address that it prints."""
    with started(install.build("inspected.c"), scenario, uid=uid) as process:
        yield process, *map(int, process.stdout.readline().split())


def show(pid, install=INSTALLED, **options):
    return json.loads(output(install.pagelet, "show", "process", pid, "--json", **options))


def refusal(pid, install=INSTALLED, **options):
    done = run(install.pagelet, "show", "process", pid, **options)
    assert done.returncode and not done.stdout and "Traceback" not in done.stderr
    return done.stderr


def made(shown):
    """Return the start, length and locks of what services made."""
    ranges = [each for each in shown["ranges"] if each["origin"] == "service"]
    return [(each["start"], each["end"] - each["start"], each["locks"]) for each in ranges]


def test_every_kind_of_range(monkeypatch, system):
    monkeypatch.setenv("PAGELET_QUOTAS", "PGFLQUOTA=65536")
    with live("furnished") as (process, pid, base):
        monkeypatch.setenv("PAGELET_PAGE_SIZE", "65536")  # the program's settings count
        monkeypatch.delenv("PAGELET_QUOTAS")
        shown, text = show(pid), output(INSTALLED.pagelet, "show", "process", pid)
        assert process.communicate("")[0] == "passed\n"  # it was not disturbed
    *permanent, region = shown["regions"]
    assert [each["name"] for each in permanent] == ["P0", "P1", "P2"]
    assert (region["start"], region["end"]) == (base, base + (1 << 40))
    assert region["edge"] == base + 6 * PAGE
    assert [
        (each["protection"], each["locks"], each["buffer_objects"], each["resident_size"])
        for each in shown["ranges"]
        if each["region"] == region["id"]
    ] == [
        ("UW", [], 0, PAGE),
        ("UR", [], 0, 0),
        ("UW", ["memory"], 0, PAGE),
        ("UW", ["working-set"], 0, PAGE),
        ("UW", [], 1, PAGE),
        ("UW", [], 0, 0),
    ]
    (inner,) = (each for each in shown["ranges"] if each["owner_mode"] != "user")
    assert (inner["owner_mode"], inner["protection"]) == ("executive", "EW")
    named, file = (each["section"] for each in shown["ranges"] if each["section"])
    assert (named["name"], named["kind"], named["offset"]) == ("A\033[2J", "page-file", PAGE)
    assert (file["scope"], file["offset"]) == ("private", PAGE)
    assert file["file"] == str(system.with_name("data.dat"))
    # Seven private pages, two locked ones, and a page table in each of three places.
    assert shown["quotas"] == {
        "PGFLQUOTA": {"used": (7 + 3) * 16, "limit": 65536},
        "WSQUOTA": {"used": (2 + 3) * 16, "limit": None},
    }
    assert shown["locked_size"] == 3 * PAGE
    assert "group page-file section a\\x1b[2j version 1.2 from 0x2000" in text.lower()
    assert "\033" not in text


@pytest.mark.parametrize(
    "scenario", ["spinning", "hibernating", "closed_descriptors", "first_thread_ended"]
)
def test_whatever_the_program_is_doing(scenario):
    uid, install = (None, INSTALLED) if scenario == "first_thread_ended" else ordinary_user()
    if scenario == "first_thread_ended" and os.getuid():
        pytest.skip("Linux may give such a process's /proc files to root")
    with live(scenario, install, uid) as (_, pid, base):
        assert made(show(pid, install, uid=uid)) == [(base, 3 * PAGE, [])]


def test_part_of_a_call_is_never_seen():
    with live("churning") as (process, pid, base):
        for _ in range(3):
            assert made(show(pid)) == [(base, 3 * PAGE, [])]
            process.send_signal(signal.SIGSTOP)
            assert made(show(pid)) == [(base, 3 * PAGE, [])]
            process.send_signal(signal.SIGCONT)


def test_a_forked_child_has_its_own_pages_and_no_locks():
    with live("forked") as (parent, child, base):
        assert made(show(child)) == [(base, 3 * PAGE, [])]
        print(file=parent.stdin, flush=True)
        parent.stdout.readline()
        assert made(show(child)) == [(base, 6 * PAGE, [])]
        assert made(show(parent.pid)) == []


def test_the_record_grows_and_ends_with_a_killed_program():
    def segments(pid):
        rows = Path("/proc/sysvipc/shm").read_text().splitlines()
        return [row for row in rows if row.split()[4] == str(pid)]

    with live("many_ranges") as (_, pid, base):
        assert made(show(pid)) == [(base + 2 * i * PAGE, PAGE, []) for i in range(5000)]
        assert len(segments(pid)) == 1
    assert not segments(pid)


def test_the_heap_is_as_malloc_left_it():
    with live("grown_heap") as (_, pid, block):
        heap = [each for each in show(pid)["ranges"] if each["origin"] == "heap"]
    # It starts at random, and is two ranges if it has grown into P1.
    assert [each["end"] for each in heap[:-1]] == [each["start"] for each in heap[1:]]
    assert [each["region"] for each in heap] in ([0], [0, 1])
    assert heap[0]["start"] < block < block + (1 << 20) <= heap[-1]["end"]


_RANDOM_HOST = """
import ctypes, json, random, sys
from ctypes import byref, c_uint64 as Q
vms, page, pick = ctypes.CDLL(sys.argv[1]), int(sys.argv[2]), random.Random(8)
va, length, other = Q(), Q(), Q()
out, regions = (byref(va), byref(length)), [2]
for _ in range(3):
    for _ in range(1500):
        region = byref(Q(pick.choice(regions)))
        size = Q(pick.randrange(1, 9) * page)
        start = Q((1 << 31) + pick.randrange(200) * page)
        name, *arguments = pick.choice([
            ("expreg_64", region, size, 0, 0, *out),
            ("cretva_64", byref(Q(2)), start, size, 0, 0, *out),
            ("deltva_64", byref(Q(2)), start, size, 0, *out),
            ("deltva_64", region, Q(va.value), size, 0, *out),
            ("setprt_64", start, size, 0, pick.choice([4, 15]), *out, byref(other)),
            ("lkwset_64", start, Q(page), 0, *out),
            ("ulwset_64", start, size, 0, *out),
            ("create_region_64", Q(99 * page), 0, pick.randrange(2), byref(other), *out, None),
            ("delete_region_64", region, 0, *out),
        ])
        if vms["sys$" + name](*arguments) & 1 and name == "create_region_64":
            regions = [2, *regions[1:][-5:], other.value]
    from pagelet.memory.space import snapshot
    print(json.dumps(snapshot.take()), flush=True)
    input()
"""


@pytest.mark.parametrize("page", [8192, 65536])
def test_it_agrees_with_the_model_of_a_python_host(page, monkeypatch):
    monkeypatch.setenv("PAGELET_PAGE_SIZE", str(page))
    library = output(INSTALLED.pagelet, "config", "--library").strip()
    with started(sys.executable, "-c", _RANDOM_HOST, library, str(page)) as host:
        for _ in range(3):
            own, shown = json.loads(host.stdout.readline()), show(host.pid)
            for each in shown["ranges"]:
                assert 0 <= each.pop("resident_size") <= each["end"] - each["start"]
            assert len(own["ranges"]) > 10 and len(own["regions"]) > 3
            assert {key: shown[key] for key in own} == own
            print(file=host.stdin, flush=True)


def test_a_program_that_has_used_no_memory_service():
    with live("no_memory_service") as (_, pid, _):
        assert show(pid)["resident_size"] > 0
        assert "no service that uses" in output(INSTALLED.pagelet, "show", "process", pid)
    with live("no_service") as (_, pid, _):
        assert "has not called a service yet" in refusal(pid)


def test_what_is_not_a_pagelet_program():
    with started("cat") as other:
        assert f"process {other.pid} is not a Pagelet program" in refusal(other.pid)
    assert "does not exist" in refusal(other.pid)
    for word in "0", "x1", "1.5":
        assert "not a process id" in refusal(word)


@pytest.mark.skipif(os.getuid() != 0, reason="needs two users")
def test_another_users_program_is_closed():
    uid, install = ordinary_user()
    with live("hibernating") as (_, pid, _):
        assert "another user's" in refusal(pid, install, uid=uid)


_SPOILING_HOST = """
import ctypes, sys
ctypes.CDLL(sys.argv[1])["sys$expreg"](1, None, 0, 0)
(line,) = (line for line in open("/proc/self/maps") if "/SYSV" in line)
for offset in sys.argv[2:]:
    ctypes.memset(int(line.partition("-")[0], 16) + int(offset), 99, 1)
print(flush=True)
input()
"""


@pytest.mark.parametrize(
    ("offsets", "reason"), [(["16"], "format 99"), (["4096", "69632"], "damaged")]
)
def test_a_newer_or_damaged_record_is_refused(offsets, reason):
    library = output(INSTALLED.pagelet, "config", "--library").strip()
    with started(sys.executable, "-c", _SPOILING_HOST, library, *offsets) as host:
        host.stdout.readline()
        assert reason in refusal(host.pid)
