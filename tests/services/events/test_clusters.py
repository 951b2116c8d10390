"""Common event flag clusters across programs and users. The C cases are in clusters.c."""

import os
import sys

import pytest

import harness
from pagelet.abi.constants import ss

OWNER, COLLEAGUE, STRANGER = (54321, 54321), (54322, 54321), (54323, 54323)
NEW, OLD = [ss.NORMAL, 0], [ss.NORMAL, 1]


def script(*words, user=None, **options):
    install = harness.ordinary_user()[1] if user else harness.INSTALLED
    if user:
        options |= {"uid": user[0], "group": user[1], "umask": 0o077}
    done = harness.check(install.build("clusters.c"), "script", *words, **options)
    return [int(word) for word in done.stdout.split()[:-1]]


def cluster_files(system):
    return [path for path in (system / "clusters").rglob("*") if path.is_file()]


def test_only_a_permanent_cluster_outlasts_its_program(system):
    assert script("PKEPT", "TLOST") == NEW + NEW
    assert script("TKEPT", "TLOST") == OLD + NEW
    assert script("DKEPT", "TOTHER") == [ss.NORMAL, *NEW]
    assert [path.parent.suffix for path in cluster_files(system)] == [".OTHER"]


def test_temporary_clusters_count_against_tqelm():
    harness.check(harness.build("clusters.c"), "quota", env={"PAGELET_QUOTAS": "TQELM=1"})


@pytest.mark.parametrize(("offset", "status"), [(0, ss.BADFILEHDR), (16, ss.BADFILEVER)])
def test_a_damaged_or_newer_cluster_is_refused_and_left(system, offset, status):
    script("PA")
    (path,) = cluster_files(system)
    content = bytearray(path.read_bytes())
    content[offset] += 1
    path.write_bytes(content)
    assert script("TA", "DA", "TB") == [status, status, *NEW]
    assert path.read_bytes() == content
    said = harness.run(harness.build("clusters.c"), "script", "TA").stderr
    assert str(path) in said and "section" not in said.replace(str(path), "")


@pytest.mark.skipif(os.getuid() != 0, reason="only root can act as other users")
def test_names_are_a_group_s_and_prot_keeps_the_group_out():
    harness.output(sys.executable, "-c", "from pagelet.system import folder; folder.share()")
    assert script("POPEN", "KMINE", "ODEAD", user=OWNER) == NEW * 3
    assert script("TOPEN", "TMINE", user=STRANGER) == NEW * 2
    refused = [ss.NOPRIV]
    assert script("TDEAD", "TOPEN", "TMINE", "DMINE", user=COLLEAGUE) == NEW + OLD + refused * 2
    assert script("DOPEN", user=COLLEAGUE, env={"PAGELET_PRIVILEGES": "NONE"}) == refused
    assert script("DOPEN", user=COLLEAGUE) == [ss.NORMAL]
    assert script("TOPEN", "TMINE", user=OWNER) == NEW + OLD


def test_a_refusal_of_shared_state_survives_the_garbage_collector():
    code = "import gc; from pagelet.system.folder import StateError\n"
    code += "error = StateError(0, ''); error.cycle = error; del error; gc.collect()"
    harness.output(sys.executable, "-c", code)
