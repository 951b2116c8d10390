"""Opening, creating and sharing files, by tests/services/rms/rms.c."""

import os

import pytest

from harness import INSTALLED, build, check, ordinary_user, run

ATTRIBUTE = "user.pagelet.rms"
LEFT_BEHIND = {
    "allocation_is_real": "a.dat b.dat",
    "create_if": "a.dat",
    "create_if_race": "a.dat",
    "create_destroys_nothing": None,
    "temporary_files": "",
    "delete_on_close_spares_others": None,
    "sharing": "a.dat",
    "a_killed_opener_leaves_no_lock": "",
    "close_while_mapped": "a.dat",
    "open_without_a_channel": "",
    "descriptors_are_not_trusted": "a.dat",
    "name_block": "sub",
    "completion_routines": "a.dat",
    "bad_blocks": "",
    "vms_layout": "a.dat",
}


def keeps_attributes(folder):
    try:
        os.setxattr(folder, "user.probe", b"1")
    except OSError:
        return False
    return True


@pytest.mark.parametrize("scenario", LEFT_BEHIND)
def test_scenario(scenario, tmp_path):
    check(build("rms.c"), scenario, cwd=tmp_path)
    if LEFT_BEHIND[scenario] is not None:
        assert sorted(os.listdir(tmp_path)) == LEFT_BEHIND[scenario].split()


@pytest.mark.parametrize("scenario", ["name_block", "sharing"])
def test_under_a_plain_compiler(scenario, tmp_path):
    check(build("rms.c", plain=True), scenario, cwd=tmp_path)


def test_attribute_blocks(tmp_path):
    kept = "kept" if keeps_attributes(tmp_path) else "lost"
    check(build("rms.c"), "attribute_blocks", kept, cwd=tmp_path, env={"TZ": "UTC"})


@pytest.mark.parametrize("scenario", ["protection_denies", "attribute_blocks"])
def test_as_an_ordinary_user(scenario, system):
    uid, install = ordinary_user()
    folder = system.with_name("files")
    folder.mkdir()
    folder.chmod(0o777)
    kept = "kept" if keeps_attributes(folder) else "lost"
    check(install.build("rms.c"), scenario, kept, uid=uid, cwd=folder, env={"TZ": "UTC"})


def test_a_full_disk_leaves_no_file_and_harms_none(tmp_path):
    private = ("unshare", "--mount", *(["--map-root-user"] if os.getuid() else []))
    if run(*private, "mount", "-t", "tmpfs", "tmpfs", tmp_path).returncode:
        pytest.skip("mount namespaces are not allowed here")
    check(*private, build("rms.c"), "full_disk", cwd=tmp_path)


def test_newer_attributes_are_refused_and_left(tmp_path):
    if not keeps_attributes(tmp_path):
        pytest.skip("the file system has no extended attributes")
    (tmp_path / "a.dat").touch()
    os.setxattr(tmp_path / "a.dat", ATTRIBUTE, b"\2" * 10)
    assert ATTRIBUTE in check(build("rms.c"), "newer_attributes", cwd=tmp_path).stderr
    assert os.getxattr(tmp_path / "a.dat", ATTRIBUTE) == b"\2" * 10


def test_an_old_program_reports_a_missing_file(tmp_path):
    (tmp_path / "old.c").write_text(
        "#include rms\n#include fabdef\nglobalref struct FAB cc$rms_fab;\n"
        "main() { struct fabdef f; struct FAB *p = &f; f = cc$rms_fab;\n"
        '  p->fab$l_fna = "NONE.DAT"; f.fab$b_fns = 8; f.fab$v_ufo = 1; return SYS$OPEN(&f); }\n'
    )
    done = run(INSTALLED.pagelet, "run", "old.c", cwd=tmp_path)
    assert done.returncode != 0
    assert "%RMS-E-FNF, " in done.stderr


def test_record_io_is_reported_at_build_time(tmp_path):
    (tmp_path / "get.c").write_text(
        "#include <rms.h>\nint main() { struct FAB f = cc$rms_fab; struct RAB r = cc$rms_rab;\n"
        "  r.rab$l_fab = &f; r.rab$b_rac = RAB$C_SEQ; return sys$get(&r); }\n"
    )
    done = run(INSTALLED.cc, "get.c", cwd=tmp_path)
    assert done.returncode != 0
    assert "sys$get is RMS record I/O" in done.stderr
