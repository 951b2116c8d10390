"""$CREPRC, by the scenarios of creprc.c."""

import contextlib
import os
import select
import signal
import subprocess
from pathlib import Path

import pytest

from harness import INSTALLED, build, check, ordinary_user, output
from pagelet.abi.constants import ss


@pytest.fixture
def scenario(tmp_path, monkeypatch):
    monkeypatch.setenv("CHILD", str(build("creprc_child.c")))
    return lambda *words, **options: check(build("creprc.c"), *words, cwd=tmp_path, **options)


@pytest.mark.parametrize(
    "name",
    [
        *("bad_arguments", "no_memory", "duplicate_name", "quota_layouts", "processor_time"),
        *("files", "job_names", "hibernating", "unseen", "outlives_thread", "many"),
    ],
)
def test_scenario(scenario, name):
    scenario(name)


@pytest.mark.parametrize("size", [8192, 65536])
def test_privileges_and_quotas_govern_the_child(scenario, size):
    scenario("governed", env={"PAGELET_PAGE_SIZE": size})


def test_quotas_beyond_the_creators(scenario):
    scenario("exceeded_quotas", env={"PAGELET_QUOTAS": "WSQUOTA=4096,CPULM=10000"})


def test_quota_layouts_under_a_plain_compiler(scenario, tmp_path):
    check(build("creprc.c", plain=True), "quota_layouts", cwd=tmp_path)


def test_prclm(scenario):
    scenario("one_allowed", "owned", ss.EXQUOTA, env={"PAGELET_QUOTAS": "PRCLM=1"})


def test_maxdetach(scenario):
    scenario("one_allowed", "detached", ss.EXPRCLM, env={"PAGELET_QUOTAS": "MAXDETACH=1"})


def test_maxprocesscnt(scenario):
    Path(os.environ["PAGELET_CONFIG"]).write_text("[parameters]\nMAXPROCESSCNT = 2\n")
    scenario("one_allowed", "owned", ss.NOSLOT)


def test_only_a_subprocess_has_its_creators_output_by_default(scenario):
    done = scenario("creators_files", input="typed\n")
    assert (done.stdout, done.stderr) == ("out nothing\npassed\n", "error\nout typed\n")


def test_missing_files_are_named_once(scenario):
    errors = scenario("missing_files").stderr
    assert errors.count("-RMS-E-FNF") == 2
    assert "NOWHERE.EXE" in errors
    assert "ABSENT.DAT" in errors


def has_ended(handle, seconds):
    return bool(select.select([handle], [], [], seconds)[0])


@contextlib.contextmanager
def family(folder, **variables):
    """Give the creator, the status of its subprocess's $CREPRC, and a pidfd for each process."""
    pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    env = os.environ | variables | {"CHILD": str(build("creprc_child.c"))}
    with subprocess.Popen([build("creprc.c"), "family"], cwd=folder, env=env, **pipes) as creator:
        words = [int(word) for _ in range(3) for word in creator.stdout.readline().split()]
        status = words.pop(2)
        handles = [os.pidfd_open(pid) for pid in words if pid]
        try:
            yield creator, status, handles
        finally:
            for handle in handles:
                with contextlib.suppress(ProcessLookupError):
                    signal.pidfd_send_signal(handle, signal.SIGKILL)
                os.close(handle)


@pytest.mark.parametrize("killed", [False, True])
def test_subprocesses_end_with_their_creator_and_detached_ones_do_not(killed, tmp_path):
    with family(tmp_path) as (creator, status, (detached, child, grandchild)):
        assert status == ss.NORMAL
        assert not has_ended(child, 0)
        assert os.listdir(tmp_path) == ["temporary"]
        signal.pidfd_send_signal(grandchild, signal.SIGSTOP)
        creator.kill() if killed else creator.stdin.close()
        assert has_ended(child, 20)
        assert not os.listdir(tmp_path)  # it was run down, as by $DELPRC
        assert has_ended(grandchild, 20)
        assert not has_ended(detached, 0.1)


def test_prclm_is_pooled_across_the_job(tmp_path):
    with family(tmp_path, PAGELET_QUOTAS="PRCLM=1") as (_, status, _):
        assert status == ss.EXQUOTA


def test_ordinary_user(system):
    uid, install = ordinary_user()
    program, child = install.build("creprc.c"), install.build("creprc_child.c")
    options = dict(uid=uid, cwd=system.parent, env={"CHILD": child})
    check(program, "governed", **options)
    check(program, "foreign_uic", ss.NOPRIV, **options)


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can become another user")
def test_foreign_uic_needs_a_shared_system(scenario):
    scenario("foreign_uic", ss.NOPRIV)
    output(INSTALLED.pagelet, "share")
    scenario("foreign_uic", ss.NORMAL)
