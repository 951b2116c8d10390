"""Settings and the account, as a program sees them through LIB$GETJPI and LIB$GETSYI."""

import os
import random
import re
import socket
import time
import tomllib
from pathlib import Path

import pytest

from harness import INSTALLED, ROOT, build, cases, check, ordinary_user, output, run
from pagelet.abi.constants import jpi, ss, syi
from pagelet.settings import plain_toml

REFUSED = f"status {ss.BADPARAM}"
SAMPLE = """\
version = 1
page_size = 16384
privileges = ["TMPMBX", "PSWAPM"]
rights = "NONE"

[quotas]
PGFLQUOTA = 4096
WSQUOTA = 2048

[parameters]
MAXBOBMEM = 1600
"""
ASKED = "PAGE_SIZE CURPRIV PGFLQUOTA WSQUOTA MAXBOBMEM"
ANSWERS = ["16384", "PSWAPM,TMPMBX", "4096", "2048", "1600"]


def codes(names):
    return [
        f"j{getattr(jpi, name)}" if hasattr(jpi, name) else f"s{getattr(syi, name)}"
        for name in names.split()
    ]


def show(names, install=INSTALLED, **options):
    done = check(install.build("information.c"), "show", *codes(names), **options)
    return done.stdout.splitlines()[:-1]


def refusal(**variables):
    """Every service fails, and the cause is printed once."""
    done = check(build("information.c"), "show", *codes("PAGE_SIZE PID"), env=variables)
    assert done.stdout.splitlines()[:-1] == [REFUSED] * 2
    (line,) = done.stderr.splitlines()
    return line


@pytest.fixture
def config():
    return Path(os.environ["PAGELET_CONFIG"])


@pytest.mark.parametrize(
    "data",
    [
        SAMPLE.encode(),
        SAMPLE.lower().encode(),
        SAMPLE.upper().encode(),
        SAMPLE.replace("version = 1\n", "").encode(),
        SAMPLE.replace("\n", "  \r\n  ").replace('"T', '" T').encode("utf-8-sig"),
        SAMPLE.encode("utf-16"),
        f"# caf\xe9\n{SAMPLE}".encode("latin-1"),
        SAMPLE.replace(" ", "\xa0").encode(),
    ],
    ids=["plain", "lower", "upper", "no version", "windows", "utf-16", "latin-1", "no-break"],
)
def test_the_file_however_it_is_saved(config, data):
    config.write_bytes(data)
    assert show(ASKED) == ANSWERS


def test_variables_win_over_the_file_quota_by_quota(config):
    config.write_text(SAMPLE)
    variables = {
        "PAGELET_PAGE_SIZE": " 32768\r",
        "PAGELET_PRIVILEGES": "\ufeffsysgbl , Oper,",
        "PAGELET_QUOTAS": "wsquota = 512",
    }
    assert show(ASKED, env=variables) == ["32768", "OPER,SYSGBL", "4096", "512", "1600"]


@pytest.mark.parametrize(
    ("variable", "folder"), [("XDG_CONFIG_HOME", "pagelet"), ("HOME", ".config/pagelet")]
)
def test_the_file_is_found_in_the_config_folder(tmp_path, variable, folder):
    (tmp_path / folder).mkdir(parents=True)
    (tmp_path / folder / "config.toml").write_text(SAMPLE)
    command = (build("information.c"), "show", *codes(ASKED))
    assert output("env", "-i", f"{variable}={tmp_path}", *command).split()[:-1] == ANSWERS


def test_an_empty_environment():
    command = (build("information.c"), "show", *codes("ARCH_NAME"))
    assert output("env", "-i", *command) == "Alpha\npassed\n"


def test_all_but_some():
    (held,) = show("CURPRIV", env={"PAGELET_PRIVILEGES": "ALL,NOPSWAPM,NOACNT"})
    assert len(held.split(",")) == 37
    assert not {"PSWAPM", "NOACNT"} & set(held.split(","))
    assert show("CURPRIV", env={"PAGELET_PRIVILEGES": "none"}) == [""]


@pytest.mark.parametrize(
    ("quotas", "expected"),
    [
        ("WSEXTENT=4096", "4096 4096 4096 4096"),
        ("WSQUOTA=2048", "2048 2048 2147483647 2048"),
        ("WSDEFAULT=1024,WSQUOTA=2048,WSEXTENT=512", "1024 2048 2048 1024"),
    ],
)
def test_working_set_quotas_are_kept_in_order(quotas, expected):
    shown = show("DFWSCNT WSQUOTA WSEXTENT WSSIZE", env={"PAGELET_QUOTAS": quotas})
    assert shown == expected.split()


@pytest.mark.parametrize(
    ("variable", "value", "words"),
    [
        ("PAGELET_PRIVILEGES", "TMPMBX,PSWAMP", ["'PSWAMP'", "nearest is PSWAPM"]),
        ("PAGELET_RIGHTS", "VMS$BUFFER_OBJ_USER", ["nearest is VMS$BUFFER_OBJECT_USER"]),
        ("PAGELET_RIGHTS", "VMS", ["quote the $"]),
        ("PAGELET_QUOTAS", "PGFLQUO=5", ["'PGFLQUO'", "nearest is PGFLQUOTA"]),
        ("PAGELET_QUOTAS", "WSQUOTA=-1", ["WSQUOTA", "whole number"]),
        ("PAGELET_QUOTAS", "WSQUOTA", ["WSQUOTA", "whole number"]),
        ("PAGELET_QUOTAS", "WSQUOTA=1,wsquota=2", ["WSQUOTA is given twice"]),
        ("PAGELET_QUOTA", "WSQUOTA=1", ["nearest is PAGELET_QUOTAS"]),
        ("PAGELET_PAGESIZE", "8192", ["nearest is PAGELET_PAGE_SIZE"]),
    ],
)
def test_a_bad_variable_is_named(variable, value, words):
    line = refusal(**{variable: value})
    assert all(word in line for word in [variable, *words]), line


def test_a_variable_like_no_setting_is_left_alone():
    assert show("PAGE_SIZE", env={"PAGELET_HOME": "/opt", "PAGELET_CFLAGS": "-g"}) == ["8192"]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"pagesize = 8192", "'pagesize'; the nearest is page_size"),
        (b"[parameter]", "nearest is parameters"),
        (b"[parameters]\nMAXBOMEM = 1", "'MAXBOMEM'; the nearest is MAXBOBMEM"),
        (b"[quotas]\nWSQUOTA = 1.5", "whole number"),
        (b"parameters = 5", "must be a table"),
        (b"privileges = 5", "not a list"),
        (b"system = 5", "use a path"),
        (b"version = 2\nnovelty = 1", "upgrade Pagelet"),
        (b"\nprivileges = ALL", "line 2"),
        (b"rights = '\xff'", "no right is named"),
        pytest.param(b"a = " + b"[" * 5000, "not valid TOML", id="deep"),
        pytest.param(b"novelty = [" + b"'', " * 260000 + b"'']", "novelty", id="long line"),
        pytest.param(b"#" * (2**20 + 1), "at most 1048576 bytes", id="large"),
    ],
)
def test_a_bad_file_is_named(config, data, words):
    config.write_bytes(data)
    line = refusal()
    assert str(config) in line
    assert words in line


@pytest.mark.parametrize("make", [os.mkdir, os.mkfifo])
def test_what_is_not_a_file_is_refused(config, make):
    make(config)
    assert f"{config}: Not a regular file" in refusal()


def test_run_refuses_bad_settings_before_it_builds(tmp_path):
    (tmp_path / "bad.c").write_text("this would not compile")
    done = run(INSTALLED.pagelet, "run", tmp_path / "bad.c", env={"PAGELET_QUOTAS": "WSQOUTA=1"})
    assert done.returncode == 1
    assert done.stderr == (
        "pagelet: error: PAGELET_QUOTAS: no quota is named 'WSQOUTA'; the nearest is WSQUOTA\n"
    )


def test_a_table_follows_the_file(config):
    script = """if True:
        from pagelet import settings
        for text in "", "[parameters]\\nminwscnt = 1", "[parameters]\\nminwscnt = 22":
            with open(settings.config_path(), "w") as file:
                file.write(text)
            print(settings.table("parameters"))
    """
    lines = output(INSTALLED.python, "-c", script).splitlines()
    assert lines == ["{}", "{'MINWSCNT': 1}", "{'MINWSCNT': 22}"]


def test_the_quick_reader_agrees_with_tomllib_or_declines():
    sample = SAMPLE + "[a.'b $']  # note\non = true\n\"x y\" = 'z'\n[a.c]\n"
    assert plain_toml.loads(sample) == tomllib.loads(sample)
    pieces = [*"[]'\"=#.,_-+0 \t\n\\{\0\xe9", "", '"""', "[a]\n", "[quotas]\n", "\n[rights.x]\n"]
    choose = random.Random(1)
    for _ in range(10000):
        text = sample
        for _ in range(choose.randint(1, 3)):
            at = choose.randrange(len(text))
            text = text[:at] + choose.choice(pieces) + text[at + choose.randrange(3) :]
        found = plain_toml.loads(text)
        assert found is None or repr(found) == repr(tomllib.loads(text)), text


def test_the_system_wide_file_is_the_last_resort(tmp_path):
    (tmp_path / "etc.toml").write_text(SAMPLE)
    script = (
        "from pagelet import settings as s; s.SYSTEM_WIDE_FILE = 'etc.toml'; print(s.page_size())"
    )
    command = ("env", "-i", f"HOME={tmp_path}", INSTALLED.python, "-c", script)
    assert output(*command, cwd=tmp_path) == "16384\n"


@pytest.mark.parametrize("has_file", [False, True])
def test_nothing_heavy_and_no_shim_is_imported(config, has_file):
    if has_file:
        config.write_text(SAMPLE)
    script = f"""if True:
        import sys
        sys.path.append({str(Path(jpi.__file__).parents[3])!r})
        import pagelet.processes.information.process_items
        print(*sys.modules)
    """
    variables = {"PAGELET_QUOTAS": "WSQUOTA=1", "PAGELET_PRIVILEGES": "OPER"}
    loaded = output(INSTALLED.python, "-I", "-S", "-c", script, env=variables).split()
    assert not {"tomllib", "difflib", "re", "os", "typing", "pagelet.host.shim.bridge"} & set(
        loaded
    )


@pytest.mark.parametrize(
    ("case", "privileges"),
    [
        ("only_authorised_privileges_are_enabled", "TMPMBX,CMEXEC"),
        ("setprv_authorises_any_privilege", "SETPRV"),
    ],
)
def test_setprv(case, privileges):
    check(build("information.c"), case, env={"PAGELET_PRIVILEGES": privileges})


def test_identity_of_an_ordinary_user():
    uid, install = ordinary_user()
    gid = os.getgid() if os.getuid() else uid
    name = run("id", "-un", uid).stdout.strip() or str(uid)
    program = install.build("information.c")
    names = "USERNAME GRP MEM UIC IMAGNAME PRCNAM NODENAME MODE"
    assert show(names, install, uid=uid, start_new_session=True) == [
        name.upper().ljust(12),
        str(gid),
        str(uid),
        "[{:o},{:o}]".format(*(each if each < 65536 else 65534 for each in (gid, uid))),
        str(program.resolve()),
        program.name[:15],
        socket.gethostname().split(".")[0].upper()[:15],
        "OTHER",
    ]


def test_times_are_local():
    boot = int(re.search(r"btime (\d+)", Path("/proc/stat").read_text())[1])
    expected = time.strftime("%e-%b-%Y %H:%M:%S.00", time.gmtime(boot + 3 * 3600)).upper()
    assert show("BOOTTIME", env={"TZ": "EAST-3"}) == [expected]


def test_ids_that_are_too_large_for_a_uic():
    if os.getuid():
        pytest.skip("only root can act as other users")
    assert show("UIC MEM", ordinary_user()[1], uid=70000) == ["[177776,177776]", "70000"]


@pytest.mark.parametrize(("letter", "names"), [("j", jpi), ("s", syi)])
def test_each_item_answers_and_is_documented_and_no_end_marker_answers(letter, names):
    every = {
        name: code
        for name, code in vars(names).items()
        if re.match("(?![CKMSV]_)[A-Z]", name) and code > 0
    }
    done = check(build("information.c"), "show", *(f"{letter}{code}" for code in every.values()))
    lines = done.stdout.split("\n")
    answered = {name for name, line in zip(every, lines, strict=False) if line != REFUSED}
    assert answered == {name for name in every if not re.match("LAST[A-Z]", name)}
    assert "status" not in done.stdout.replace(REFUSED, "")
    page = (ROOT / "docs/topics/processes/information.md").read_text()
    assert answered <= set(re.findall(r"\w+", page))


@pytest.mark.parametrize("case", [*cases("item_lists.c"), "ile3"])
def test_layouts_under_a_plain_compiler(case):
    check(build("item_lists.c", plain=True), case)
