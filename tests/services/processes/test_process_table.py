"""The process table, between programs that are started apart."""

import os
import subprocess
from contextlib import contextmanager

import pytest

import harness
from harness import build, cases, check
from pagelet.abi.constants import ss

SOURCE = "scheduling.c"
JOIN = "wake=0"
needs_root = pytest.mark.skipif(os.getuid() != 0, reason="only root can act as other users")


def program(options):
    return (harness.ordinary_user()[1] if "user" in options else harness.INSTALLED).build(SOURCE)


def act(*words, **options):
    done = check(program(options), "act", *words, **options)
    return [int(line) for line in done.stdout.split()[:-1]]


@contextmanager
def holding(word, **options):
    """A process that has done one action, and lives until the block ends."""
    command = (program(options), "act", word, "hold")
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, **options) as it:
        try:
            assert int(it.stdout.readline()) == ss.NORMAL
            yield it
        finally:
            it.kill()


def records(system):
    return sorted((system / "processes").iterdir())


@pytest.fixture
def shared(system):
    code = "from pagelet.system import folder; folder.share()"
    harness.output(harness.INSTALLED.python, "-c", code)


def test_cases_pass_for_an_ordinary_user():
    uid, install = harness.ordinary_user()
    for case in cases(SOURCE):
        if "100000" not in case:
            check(install.build(SOURCE), case, uid=uid)


def test_a_plain_compiler_gets_the_same():
    for case in "wakes_are_not_counted", "the_target_is_chosen_by_id_then_name":
        check(build(SOURCE, plain=True), case)


def test_others_see_a_created_process_drop_a_privilege():
    harness.output(build("created_record.c"), timeout=20)


def test_another_system_is_out_of_reach(system):
    with holding("name=WORKER") as worker:
        words = f"wake={worker.pid}", "find=WORKER", "name=WORKER"
        assert act(*words) == [ss.NORMAL, ss.NORMAL, ss.DUPLNAM]
        elsewhere = {"PAGELET_SYSTEM": f"{system}2"}
        assert act(*words, env=elsewhere) == [ss.NONEXPR, ss.NONEXPR, ss.NORMAL]


def test_default_names_do_not_collide():
    name = build(SOURCE).name[:15]
    with holding(JOIN), holding(JOIN) as second:
        suffix = f"_{second.pid:X}"
        other = name[: 15 - len(suffix)] + suffix
        assert act(f"name={name}", f"name={other}") == [ss.DUPLNAM, ss.DUPLNAM]


def test_a_killed_process_frees_its_slot_and_its_record(system):
    system.with_name("config.toml").write_text("[parameters]\nMAXPROCESSCNT = 1\n")
    with holding(JOIN) as first:
        assert act(JOIN) == [ss.NOSLOT]
        first.kill()
        os.waitid(os.P_PID, first.pid, os.WEXITED | os.WNOWAIT)
        assert act(JOIN) == [ss.NORMAL]
    assert len(records(system)) == 1


def test_a_reused_id_is_not_the_process_that_had_it(system):
    """The record is given an earlier start, as it has when Linux has used its id again."""
    with holding("name=WORKER") as worker:
        (record,) = records(system)
        record.rename(record.with_suffix(".1"))
        words = f"wake={worker.pid}", "find=WORKER", "name=WORKER"
        assert act(*words) == [ss.NONEXPR, ss.NONEXPR, ss.NORMAL]


@pytest.mark.parametrize(
    ("offset", "status", "cause", "joining"),
    [(12, ss.BADFILEVER, "has format 9", ss.BADFILEVER), (0, ss.BADFILEHDR, "damaged", ss.NORMAL)],
)
def test_a_newer_or_damaged_record_is_refused_and_kept(system, offset, status, cause, joining):
    with holding(JOIN) as worker:
        (record,) = records(system)
        with record.open("r+b") as file:
            os.pwrite(file.fileno(), b"\x09", offset)
        before = record.read_bytes()
        done = check(build(SOURCE), "act", JOIN, f"wake={worker.pid}")
        assert done.stdout.split()[:2] == [str(joining), str(status)]
        assert cause in done.stderr
        assert record.read_bytes() == before


@needs_root
def test_another_uic_needs_group_or_world(shared):
    """Target selection: the same group needs GROUP, any other WORLD; names are the group's."""
    with (
        holding("name=NEAR", user=54321, group=0) as near,
        holding("name=FAR", user=54321, group=54321) as far,
    ):
        both = f"wake={near.pid}", f"wake={far.pid}"
        assert act("find=NEAR", "find=FAR", "name=FAR") == [ss.NORMAL, ss.NONEXPR, ss.NORMAL]
        assert act(*both, "drop=WORLD", *both, "drop=GROUP", *both, "find=NEAR") == [
            *(ss.NORMAL, ss.NORMAL, ss.NORMAL),
            *(ss.NORMAL, ss.NOPRIV, ss.NORMAL),
            *(ss.NOPRIV, ss.NOPRIV, ss.NOPRIV),
        ]


@needs_root
def test_no_privilege_reaches_another_linux_user(shared):
    with holding("name=WORKER", user=54321, group=54321) as worker:
        words = f"wake={worker.pid}", "name=WORKER"
        assert act(*words, user=54322, group=54321) == [ss.NOPRIV, ss.DUPLNAM]


@needs_root
def test_a_record_that_another_user_owns_counts_for_nothing(system, shared):
    with holding("name=WORKER") as worker:
        os.chown(records(system)[0], 54322, 54322)
        assert act(f"wake={worker.pid}", "find=WORKER") == [ss.NONEXPR, ss.NONEXPR]
