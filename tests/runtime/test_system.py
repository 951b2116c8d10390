"""The system folder and the store of global sections, as one user meets them."""

import os
import shutil
import sys
from pathlib import Path

import pytest

import harness
from pagelet.abi.constants import ss, syi
from store_script import SOURCE, attempt, contents, script, section_files

MIB = 1 << 20
TRIALS = """create_temporary create_over_dead create_permanent map_temporary map_permanent
    unmap_temporary unmap_permanent delete sweep""".split()  # noqa: SIM905


@pytest.fixture(params=["private", "shared"])
def either_system(request, system):
    """A shared system takes locks that a private one does without."""
    if request.param == "shared":
        system.mkdir()
        system.chmod(0o1777)


def set_parameters(**values):
    lines = [f"{name} = {value}\n" for name, value in values.items()]
    Path(os.environ["PAGELET_CONFIG"]).write_text("[parameters]\n" + "".join(lines))


def check_killed(*scenario):
    done = harness.run(harness.build(SOURCE), *scenario)
    if done.returncode == 3:
        pytest.skip("this host forbids ptrace")
    assert (done.stdout, done.stderr) == ("passed\n", "")


@pytest.mark.parametrize("scenario", ["race", "churn"])
def test_processes_agree_on_what_a_name_means(either_system, scenario):
    assert not harness.check(harness.build(SOURCE), scenario).stderr


@pytest.mark.parametrize("trial", TRIALS)
def test_a_kill_at_each_system_call(trial):
    check_killed("killed", trial)


@pytest.mark.parametrize("trial", ["map_temporary", "unmap_temporary", "delete"])
def test_a_kill_at_each_system_call_in_a_shared_system(system, trial):
    system.mkdir()
    system.chmod(0o1777)
    check_killed("killed", trial)


def test_a_kill_while_the_folder_is_made():
    check_killed("killed_on_first_use")


def test_the_folder_is_made_by_the_first_creation_and_is_private(system):
    assert script("map=A", "delete=A", f"item={syi.USED_GBLSECTCNT}") == [ss.NOSUCHSEC] * 2 + [0]
    assert not system.exists()
    assert script("page_file=A", umask=0) == [ss.CREATED]
    assert system.stat().st_mode & 0o7777 == 0o700


def test_the_folders_name_need_not_be_ascii(system):
    env = {"PAGELET_SYSTEM": f"{system}/syst\N{LATIN SMALL LETTER E WITH GRAVE}me"}
    assert script("permanent", "page_file=A", "fill=7", env=env) == [ss.CREATED]
    assert script("map=A", "peek", env=env) == [ss.NORMAL, 7]


def test_a_program_outlives_the_removal_of_the_folder(system):
    words = (
        "page_file=A",
        "fill=5",
        f"shell=rm -r {system}",
        "peek",
        "unmap",
        "page_file=A",
        "peek",
    )
    assert script(*words) == [ss.CREATED, 5, ss.CREATED, 0]


def test_a_killed_programs_memory_goes_when_another_creates_anything(system):
    script("page_file=DEAD", "fill=1", "die")
    script("page_file=OTHER", "unmap")
    assert not section_files(system)


def test_pages_take_no_memory_until_touched(system):
    """$CRMPSC_GDZRO_64: physical memory is not allocated until it is referenced."""
    if shutil.disk_usage(system.parent).free < 2048 * MIB:
        pytest.skip("a small tmpfs gives each section its room at once")
    script("permanent", f"size={64 * MIB}", "resident=A")
    assert section_files(system)[0].stat().st_blocks * 512 <= 2 * MIB


def test_odd_names_stay_names(system):
    names = [
        ".",
        "..",
        "../../x",
        "a/b",
        "a%2Fb",
        "/",
        "a b",
        "a\n\x1b[2J",
        "\udcff" * 43,
        "a",
        "A",
    ]
    for byte, name in enumerate(names, 1):
        assert script("permanent", f"page_file={name}", f"fill={byte}") == [ss.CREATED]
    words = [word for name in names for word in (f"read={name}", "peek")]
    assert script(*words)[1::2] == list(range(1, len(names) + 1))
    assert len(section_files(system)) == len(names)
    assert all(str(path).isascii() and str(path).isprintable() for path in system.rglob("*"))
    assert list(system.parent.iterdir()) == [system]


def test_the_version_asked_for_is_preferred_and_then_the_highest():
    code = """if True:
        from pagelet.system.sections import store as sections, record as r
        held = [sections.create(r.Record(b"V", -1, v, r.PAGE_FILE, 8192), 1) for v in (2, 9, 5)]
        print([sections.attach(b"V", -1, 0, v, False).record.version for v in (5, 0, 3)])"""
    assert harness.output(sys.executable, "-c", code) == "[5, 9, 9]\n"


@pytest.mark.parametrize(
    ("parameter", "limit", "status"),
    [
        ("GBLSECTIONS", 2, ss.SECTBLFUL),
        ("GBLPAGES", 256, ss.GPTFULL),
        ("GBLPAGFIL", 16, ss.EXGBLPAGFIL),
    ],
)
def test_a_parameter_limits_only_what_exists_now(system, parameter, limit, status):
    set_parameters(**{parameter: limit})
    script("page_file=DEAD", "die")
    results = script("page_file=A", "page_file=B", "unmap", "page_file=C", "page_file=D")
    assert results == [ss.CREATED] * 3 + [status]


def test_free_counts():
    """Shared page tables take one more section, and global pages of their own."""
    set_parameters(GBLSECTIONS=10, GBLPAGES=1000)
    items = (f"item={syi.FREE_GBLSECTS}", f"item={syi.FREE_GBLPAGES}")
    results = script(*items, "page_file=A", *items, "resident=B", *items, "unmap", *items)
    assert results == [10, 1000, ss.CREATED, 9, 872, ss.CREATED_SHPT, 7, 728, 9, 872]


def test_creation_and_mapping_do_not_visit_other_sections(system):
    harness.check(harness.build(SOURCE), "many", 150)
    canary = section_files(system)[0].parent.with_name("0.EMPTY")
    canary.mkdir()  # any walk would remove it
    assert script("page_file=NEW", "map=MANY7", "map=ABSENT") == [ss.CREATED, 1, ss.NOSUCHSEC]
    assert canary.exists()
    script(f"item={syi.FREE_GBLSECTS}")
    assert not canary.exists()


def overwrite(offset, data):
    def damage(path):
        with path.open("r+b") as file:
            file.seek(offset)
            file.write(data)

    return damage


@pytest.mark.parametrize("lifetime", ["permanent", "protection=0"])
@pytest.mark.parametrize(
    ("damage", "status", "words"),
    [
        (overwrite(0, b"junk"), ss.BADFILEHDR, "damaged"),
        (overwrite(16, b"\2"), ss.BADFILEVER, "has format 2"),
        (overwrite(60, b"\xff"), ss.BADFILEHDR, "checksum"),
        (lambda path: os.truncate(path, 0), ss.BADFILEHDR, "damaged"),
        (lambda path: os.truncate(path, 40), ss.BADFILEHDR, "cut short"),
        (lambda path: os.truncate(path, 2 * MIB), ss.BADFILEHDR, "length has changed"),
    ],
)
def test_a_damaged_or_newer_section_is_refused_and_kept(system, lifetime, damage, status, words):
    script(lifetime, "page_file=A", "fill=3", "die")
    (path,) = section_files(system)
    damage(path)
    before = path.read_bytes()
    results, errors = attempt("map=A", "page_file=A", "delete=A", "page_file=B")
    assert results == [status] * 3 + [ss.CREATED]
    assert errors.count(str(path)) == 1 and words in errors
    assert path.read_bytes() == before


@pytest.mark.parametrize(
    "make", [os.mkfifo, os.mkdir, lambda path: path.symlink_to("../../totals")]
)
def test_what_is_not_a_file_is_no_section(system, make):
    script("permanent", "page_file=A")
    (path,) = section_files(system)
    path.unlink()
    make(path)
    results, errors = attempt("map=A", "read=A", "page_file=B")
    assert results == [ss.BADPARAM, ss.BADPARAM, ss.CREATED] and str(path) in errors


def test_damaged_totals_are_done_without(system):
    set_parameters(GBLSECTIONS=2)
    script("permanent", "page_file=A")
    (system / "sections/totals").write_text("junk")
    assert script("page_file=B", "page_file=C") == [ss.CREATED, ss.SECTBLFUL]
    assert (system / "sections/totals").read_text() == "junk"


@pytest.mark.parametrize(
    ("text", "status"), [("pagelet system 2\n", ss.BADFILEVER), ("", ss.BADFILEHDR)]
)
def test_a_damaged_or_newer_system_is_refused_and_kept(system, text, status):
    script("permanent", "page_file=A")
    (system / "format").write_text(text)
    before = contents(system)
    results, errors = attempt("map=A", "page_file=B", "delete=A")
    assert results == [status] * 3 and str(system) in errors
    assert contents(system) == before


def test_a_system_that_lost_its_format_is_not_taken_for_an_empty_one(system):
    script("permanent", "page_file=A")
    (system / "format").unlink()
    results, errors = attempt("map=A", "page_file=A")
    assert results == [ss.BADFILEHDR] * 2 and "format is missing" in errors


@pytest.mark.parametrize("ending", ["", "/", "/."])
def test_a_link_is_no_system(system, ending):
    target = system.with_name("target")
    target.mkdir()
    system.symlink_to(target)
    results, errors = attempt("page_file=A", env={"PAGELET_SYSTEM": f"{system}{ending}"})
    assert results == [ss.NOPRIV] and "symbolic link" in errors
    assert not contents(target)


def test_a_folder_that_anyone_can_rearrange_is_refused(system):
    system.mkdir()
    system.chmod(0o777)
    results, errors = attempt("page_file=A")
    assert results == [ss.NOPRIV] and "other users" in errors


@pytest.mark.parametrize("blocks", [0, 100])
def test_a_file_size_limit_gives_a_status_and_no_signal(blocks):
    limited = ("sh", "-c", f'ulimit -f {blocks}; exec "$@"', "sh")
    results, errors = attempt("page_file=A", through=limited)
    assert results == [ss.EXQUOTA] and "ulimit -f" in errors


def test_a_stopped_holder_of_the_lock_gives_a_status():
    code = """if True:
        import fcntl, os
        from pagelet.system import folder
        fcntl.flock(os.open(folder.area("sections"), os.O_RDONLY), fcntl.LOCK_EX)
        folder.WAIT_SECONDS = 0.01
        try:
            folder.AreaMutex("sections").__enter__()
        except folder.StateError as error:
            print(error.status)"""
    assert int(harness.output(sys.executable, "-c", code)) == ss.LOCK_TIMEOUT


@pytest.fixture
def on_tmpfs(system):
    """Runs a script on a tmpfs of its own, in a private mount namespace."""

    def command(options):
        mount = f'mount -t tmpfs -o {options},mode=700 tmpfs {system} && exec "$@"'
        return ("unshare", "--map-root-user", "--mount", "sh", "-c", mount, "sh")

    system.mkdir()
    if not shutil.which("unshare") or harness.run(*command("size=1m"), "true").returncode:
        pytest.skip("this host allows no private mount namespace")
    return lambda options, *words: attempt(*words, through=command(options))


def test_a_small_tmpfs_refuses_at_creation(on_tmpfs):
    words = (f"size={5 * MIB}", "resident=A", "resident=B", "page_file=B", "map=A", "fill=1")
    results, errors = on_tmpfs("size=8m", *words)
    assert results == [ss.CREATED_SHPT, ss.INSFLPGS, ss.EXGBLPAGFIL, ss.NORMAL]
    assert "pagelet doctor" in errors


def test_a_tmpfs_that_fills_later_raises_no_sigbus(on_tmpfs, system):
    flood = f"shell=! cat /dev/zero >{system}/flood 2>/dev/null"
    words = (f"size={4 * MIB}", "page_file=A", flood, "fill=1", "peek", "size=8192", "resident=B")
    assert on_tmpfs("size=8m", *words)[0] == [ss.CREATED, 1, ss.INSFLPGS]


def test_untouched_pages_are_not_promised_twice(on_tmpfs):
    words = (f"size={3072 * MIB}", "page_file=A", "unmap", "page_file=B", "page_file=C")
    assert on_tmpfs("size=5g", *words)[0] == [ss.CREATED, ss.CREATED, ss.EXGBLPAGFIL]


def test_a_tmpfs_out_of_inodes_has_no_room_for_a_descriptor(on_tmpfs):
    results, _ = on_tmpfs("size=8m,nr_inodes=12", *(f"page_file=S{n}" for n in range(8)))
    assert results[0] == ss.CREATED and results[-1] == ss.GSDFULL
