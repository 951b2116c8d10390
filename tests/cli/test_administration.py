"""`pagelet show sections`, `delete`, `share` and `doctor`, by docs/reference/commands.md."""

import json
import os
import resource
import shlex
from pathlib import Path

import pytest

from administration import MB, PERMANENT, SYSTEM_WIDE, create, holding, pagelet, refusal, shown
from harness import INSTALLED, ordinary_user, run
from pagelet.abi.constants import ss
from pagelet.host.probes import configuration

needs_root = pytest.mark.skipif(os.geteuid() != 0, reason="needs a second user")


def doctor(*before, install=INSTALLED, **options):
    """Return the exit status, and each check's last finding."""
    done = run(*before, install.pagelet, "doctor", "--json", **options)
    return done.returncode, {found["check"]: found for found in json.loads(done.stdout)}


def test_looking_makes_nothing(system):
    assert shown("sections") == []
    assert "No global sections" in pagelet("show", "sections")
    assert doctor()[0] == 0
    assert not os.listdir(system.parent)


def test_show_has_the_kernels_figures_and_follows_the_mappers():
    options = dict(flags=SYSTEM_WIDE, ident=2 << 24 | 7, protection=0xFA00)
    with holding("A", 4, touch=MB, **options) as first, holding("A", 4, **options) as second:
        (row,) = shown("sections")
        expected = dict(name="A", scope="system", version="2.7", kind="memory-resident")
        expected |= dict(size=4 * MB, permanent=False, uid=os.geteuid())
        assert row.items() >= expected.items()
        assert row["protection"] == "S:RWE,O:RWE,G:RE,W:"
        assert MB <= row["resident_size"] == os.stat(row["path"]).st_blocks * 512 - 4096
        assert {(each["pid"], each["mapped"]) for each in row["mappers"]} == {
            (first.pid, 4 * MB),
            (second.pid, 4 * MB),
        }
        assert f"{first.pid} hold_section" in pagelet("show", "sections")
        assert shown("sections") == [row]  # looking brings no page in
        first.kill()
        first.wait()
        assert [each["pid"] for each in shown("sections")[0]["mappers"]] == [second.pid]
    assert shown("sections") == []


def test_huge_pages_are_seen_with_no_mapper():
    if doctor()[1]["huge pages"]["status"] != "ok":
        pytest.skip("the kernel makes no huge pages")
    pagelet("reserved-memory", "add", "HUGE", "--size", "4", "--allocate")
    create("HUGE", 4)
    create("SMALL", 1, touch=MB)
    huge, small = shown("sections")
    assert (huge["page_size"], huge["huge_size"], huge["resident_size"]) == (2 * MB, 4 * MB, 4 * MB)
    assert (small["page_size"], small["huge_size"]) == (4096, 0)


def test_show_and_doctor_say_when_the_host_refuses_to_lock():
    uid, install = ordinary_user()

    def limit():
        resource.setrlimit(resource.RLIMIT_MEMLOCK, (MB, MB))

    user = dict(install=install, preexec_fn=limit)
    if uid != os.getuid():
        user |= dict(user=uid, group=uid, extra_groups=[], cwd="/")
    with holding("FITS", 1, **user), holding("LARGE", 4, **user):
        rows = json.loads(run(install.pagelet, "show", "sections", "--json", uid=uid).stdout)
        assert [row["locked"] for row in rows] == [True, False]
        table = run(install.pagelet, "show", "sections", uid=uid).stdout
    assert "LARGE is not locked" in table and "FITS is not" not in table
    status, found = doctor(install=install, uid=uid, preexec_fn=limit)
    assert status == 0 and "ulimit -l" in found["limits"]["remedy"]


def test_odd_names_are_shown_safely_and_taken_back():
    names = [b"../a b", b"x\x1b[2J\n\x9b\xff", b"\\x41", b"-f "]
    for name in names:
        assert create(name)[0] == ss.CREATED_SHPT
    assert [row["name"].encode("latin-1") for row in shown("sections")] == sorted(names)
    lines = pagelet("show", "sections").split("\n")[1 : 1 + len(names)]
    for line in lines:
        assert line.isascii() and line.isprintable()
        pagelet("delete", "section", line.partition("  ")[0])
    assert shown("sections") == []


def test_delete_never_guesses():
    create("A", ident=1)
    create("A", ident=2)
    create("A", ident=3)
    create("A", flags=PERMANENT | SYSTEM_WIDE)
    assert "--sysgbl --ident 0.0" in refusal("delete", "section", "A")
    assert "several" in refusal("delete", "section", "A", "--all-versions")
    assert "no such version" in refusal("delete", "section", "A", "--ident", "1.1")
    assert "there is A" in refusal("delete", "section", "a")
    pagelet("delete", "section", "A", "--ident", "0.2")
    assert sorted(row["ident"] for row in shown("sections")) == [0, 1, 3]
    pagelet("delete", "section", "A", "--group", os.getegid(), "--all-versions")
    pagelet("delete", "section", "A")
    assert shown("sections") == []


def test_a_damaged_section_is_reported_beside_the_others_and_left():
    create("BAD")
    create("GOOD")
    path = Path(shown("sections")[0]["path"])
    path.write_bytes(b"junk")
    done = run(INSTALLED.pagelet, "show", "sections")
    assert done.returncode == 1 and "GOOD" in done.stdout and str(path) in done.stderr
    assert "damaged" in refusal("delete", "section", "BAD")
    status, found = doctor()
    assert status == 1 and str(path) in found["sections"]["remedy"]
    assert path.read_bytes() == b"junk"


@needs_root
def test_a_shared_system_shows_each_user_what_linux_lets_them_see(system):
    uid, install = ordinary_user()
    user = dict(install=install, uid=uid)
    assert "only root" in refusal("share", **user)
    assert str(system) in pagelet("share", system, env={"PAGELET_SYSTEM": ""})
    with holding("SECRET", flags=SYSTEM_WIDE, protection=0xFF00) as holder:
        (row,) = json.loads(run(install.pagelet, "show", "sections", "--json", uid=uid).stdout)
        assert (row["name"], row["size"], row["owner"], row["kind"]) == ("SECRET", MB, "root", None)
        assert [(each["pid"], each["mapped"]) for each in row["mappers"]] == [(holder.pid, None)]
        assert "SECRET" in run(install.pagelet, "show", "sections", uid=uid).stdout
        assert "denies" in refusal("delete", "section", "SECRET", **user)
    assert "shared" in doctor(**user)[1]["system"]["message"]


def test_share_refuses_a_folder_of_other_things(tmp_path):
    (tmp_path / "thesis").touch()
    mode = tmp_path.stat().st_mode
    assert "thesis" in refusal("share", tmp_path)
    assert tmp_path.stat().st_mode == mode and os.listdir(tmp_path) == ["thesis"]


def test_doctor_gives_a_bad_setting_once_and_goes_on():
    done = run(INSTALLED.pagelet, "doctor", env={"PAGELET_PAGE_SIZE": 5, "PAGELET_CC": "no-such"})
    assert done.returncode == 1 and done.stdout.count("PAGELET_PAGE_SIZE") == 1
    assert "no-such" in done.stdout


@pytest.mark.parametrize(("filled", "verdict"), [(0, "warning"), (8, "problem")])
def test_doctor_has_a_remedy_for_a_small_or_full_tmpfs(system, filled, verdict):
    place = shlex.quote(str(system.parent))
    script = f"mount -t tmpfs -o size=8M,mode=700 none {place} && head -c {filled}M /dev/zero "
    private = ("unshare", "--map-root-user", "--mount", "sh", "-c", f'{script}>{place}/f && "$@"')
    if run(*private, "sh", "true").returncode:
        pytest.skip("no private mount name space can be made")
    status, found = doctor(*private, "sh")
    assert (status, found["room"]["status"]) == (verdict == "problem", verdict)
    assert "remount,size=" in found["room"]["remedy"] and "--shm-size" in found["room"]["remedy"]


def test_remove_ipc_is_read_as_logind_reads_it(tmp_path):
    """logind.conf(5): it is on by default, and drop-ins override the main file."""
    assert not configuration.removes_ipc(tmp_path)
    (tmp_path / "run/systemd/system").mkdir(parents=True)
    (tmp_path / "etc/systemd/logind.conf.d").mkdir(parents=True)
    for name, line, removes in [
        ("logind.conf", "#RemoveIPC=no", True),
        ("logind.conf", "RemoveIPC = no", False),
        ("logind.conf.d/site.conf", "RemoveIPC=yes", True),
    ]:
        (tmp_path / "etc/systemd" / name).write_text(f"[Login]\n{line}\n")
        assert configuration.removes_ipc(tmp_path) == removes


def test_doctor_says_that_the_vms_model_can_be_used():
    found = doctor()[1]["vms model"]
    assert found["status"] == "ok" and "--data-model=vms" in found["message"]
