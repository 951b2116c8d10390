"""One system and several real Linux users."""

import os
import sys

import pytest

import harness
from pagelet.abi.constants import ss, syi
from store_script import attempt, contents, section_files

pytestmark = pytest.mark.skipif(os.getuid() != 0, reason="only root can act as other users")

OWNER, COLLEAGUE, STRANGER = (54321, 54321), (54322, 54321), (54323, 54323)
GROUP_READS_WORLD_NOTHING = "protection=0xF200"
OTHERS_READ = "protection=0x2200"


def identity(user):
    return {"uid": user[0], "group": user[1], "umask": 0o077}


def tries(user, *words, **options):
    return attempt(*words, install=harness.ordinary_user()[1], **identity(user), **options)


def does(user, *words, **options):
    results, errors = tries(user, *words, **options)
    assert not errors
    return results


def shell(user, command):
    return harness.run("sh", "-c", command, **identity(user)).returncode == 0


def share(group=None):
    code = f"from pagelet.system import folder; folder.share({group})"
    harness.output(sys.executable, "-c", code)


@pytest.fixture
def shared(system):
    share()
    return system


def test_the_mask_holds_whatever_the_privileges(shared):
    """Each user has every privilege, BYPASS too: the boundary is Linux's."""
    does(OWNER, "system", "permanent", GROUP_READS_WORLD_NOTHING, "page_file=S", "fill=4")
    words = ("system", "map=S", "page_file=S", "delete=S", "read=S")
    refusals = [ss.PROTVIO, ss.PROTVIO, ss.NOPRIV]  # $DGBLSC lists no SS$_PROTVIO
    assert does(COLLEAGUE, *words, "peek") == [*refusals, ss.NORMAL, 4]
    assert does(STRANGER, *words) == [*refusals, ss.PROTVIO]
    assert does(STRANGER, f"item={syi.USED_GBLSECTCNT}") == [1]


def test_the_mask_holds_against_the_shell(shared):
    does(OWNER, "system", "permanent", GROUP_READS_WORLD_NOTHING, "page_file=S")
    (path,) = section_files(shared)
    assert shell(COLLEAGUE, f"cat {path}") and not shell(STRANGER, f"cat {path}")
    for user in (COLLEAGUE, STRANGER):
        assert not shell(user, f"echo >>{path}")
        for place in (path, *path.parents[:4], shared / "format"):
            assert not shell(user, f"mv {place} {place}.moved")


def test_privileges_lift_the_mask_as_far_as_linux_allows(shared):
    does(OWNER, "permanent", "protection=0xFFF0", "page_file=S")
    for privileges, results in {
        "NONE": [ss.PROTVIO, ss.PROTVIO],
        "READALL": [ss.NORMAL, ss.PROTVIO],
        "SYSPRV": [ss.NORMAL, ss.NORMAL],
        "GRPPRV": [ss.NORMAL, ss.NORMAL],
        "BYPASS": [ss.NORMAL, ss.NORMAL],
    }.items():
        assert does(OWNER, "read=S", "map=S", env={"PAGELET_PRIVILEGES": privileges}) == results


def test_each_group_has_its_own_names(shared):
    does(OWNER, "permanent", "page_file=S", "fill=4")
    assert does(COLLEAGUE, "page_file=S", "peek") == [ss.NORMAL, 4]
    assert does(STRANGER, "page_file=S", "peek") == [ss.CREATED, 0]


@pytest.mark.parametrize("protection", ["protection=0", OTHERS_READ])
def test_another_users_dead_section_does_not_block_its_name(shared, protection):
    does(OWNER, protection, "page_file=S", "fill=4", "die")
    assert does(COLLEAGUE, "read=S", "permanent", "page_file=S", "peek", "fill=5") == [
        ss.NOSUCHSEC,
        ss.CREATED,
        0,
    ]
    assert does(OWNER, "map=S", "peek") == [ss.NORMAL, 5]
    assert len(section_files(shared)) == 1


def test_another_user_frees_the_memory_of_what_is_dead_or_deleted(shared):
    does(
        OWNER, "size=0x800000", "page_file=T", "fill=4", "permanent", "page_file=P", "fill=4", "die"
    )
    assert does(COLLEAGUE, "map=T", "delete=P") == [ss.NOSUCHSEC, ss.NORMAL]
    assert all(path.stat().st_blocks * 512 <= 2 << 20 for path in section_files(shared))
    assert does(OWNER, "map=P", "map=T") == [ss.NOSUCHSEC] * 2
    assert not section_files(shared)


def test_a_mapping_outlasts_another_users_deletion(shared):
    does(OWNER, "permanent", "page_file=P", "fill=4")
    results = does(COLLEAGUE, "map=P", "delete=P", f"item={syi.USED_GBLSECTCNT}", "peek", "map=P")
    assert results == [ss.NORMAL, ss.NORMAL, 0, 4, ss.NOSUCHSEC]


def test_a_rival_under_a_name_in_use_is_noticed(shared):
    does(COLLEAGUE, "permanent", "page_file=S")
    tree = shared / f"sections/{COLLEAGUE[0]}"
    assert shell(COLLEAGUE, f"mv {tree} {tree}.aside")
    does(OWNER, "permanent", "page_file=S")
    assert shell(COLLEAGUE, f"mv {tree}.aside {tree}")
    results, errors = tries(OWNER, "map=S")
    assert results == [ss.DUPLNAM] and "planted" in errors


@pytest.mark.parametrize("plant", ["mkdir -m 777", "ln -s ."])
def test_a_folder_planted_for_another_user_is_refused(shared, plant):
    assert shell(STRANGER, f"{plant} {shared}/sections/{OWNER[0]}")
    results, errors = tries(OWNER, "page_file=S")
    assert results == [ss.NOPRIV] and f"uid {STRANGER[0]}" in errors
    assert does(COLLEAGUE, "page_file=S") == [ss.CREATED]


@pytest.mark.parametrize("below", ["", "/inner"])
@pytest.mark.parametrize("plant", ["mkdir -m 1777", "ln -s ."])
def test_a_planted_system_is_refused(system, plant, below):
    assert shell(STRANGER, f"{plant} {system}")
    before = contents(system.parent)
    for user in (OWNER, (0, 0)):
        results, errors = tries(user, "page_file=S", env={"PAGELET_SYSTEM": f"{system}{below}"})
        assert results == [ss.NOPRIV] and "another user" in errors
    assert contents(system.parent) == before


def test_a_system_can_be_shared_with_one_group(system):
    share(OWNER[1])
    assert does(OWNER, "system", "permanent", "page_file=S") == [ss.CREATED]
    assert does(COLLEAGUE, "system", "map=S") == [ss.NORMAL]
    assert tries(STRANGER, "system", "map=S")[0] == [ss.NOPRIV]
