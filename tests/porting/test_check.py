"""`pagelet check` as a command, by docs/guides/check.md. test_check_rules.py has the hazards."""

import json
import os
import pty
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from harness import INSTALLED, ROOT, ordinary_user, run

CLEAN = """\
#include <starlet.h>
int grow(void) { unsigned range[2]; return sys$expreg(16, range, 0, 0); }
"""
MISSING = "int ask(void) { return sys$qiow(0); }\n"


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(files):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)


def check(*words, **options):
    return run(INSTALLED.pagelet, "check", *words, **options)


def findings(*words, **options):
    done = check("--format", "json", *words, **options)
    found = json.loads(done.stdout)
    assert done.stderr == ""
    assert done.returncode == any(each["severity"] != "note" for each in found)
    return found


def faults(*words, **options):
    found = findings(*words, **options)
    return [(f["file"], f["line"], f["rule"]) for f in found if f["severity"] != "note"]


def compiler_that(action):
    """Return the variables for a compiler that first runs a line of shell."""
    write({"wrapped": f'#!/bin/sh\n{action}\nexec cc "$@"\n'})
    os.chmod("wrapped", 0o755)
    return {"PAGELET_CC": os.path.abspath("wrapped")}


def test_inventory_gives_each_name_its_support_level():
    write(
        {
            "a.c": "#include <rms.h>\n#include fab\n#include <stdio.h>\n#include <iodef.h>\n"
            "int f(struct FAB *fab) { return SYS$CREATE(fab); }\n"
            "int g(void) { return sys$setef(1); }\n"
            "int h(void) { return SYS$SETEF(2) & sys$qiow(IO$_READVBLK); }\n"
        }
    )
    found = findings("a.c")
    assert all(list(f) == ["file", "line", "rule", "severity", "message"] for f in found)
    notes = [(f["line"], f["message"].partition(":")[0]) for f in found if f["severity"] == "note"]
    assert notes == [
        (1, "rms.h has partial support"),
        (2, "fab.h has full support"),
        (4, "iodef.h is missing"),
        (5, "sys$create has partial support"),
        (6, "sys$setef has full support (used on 2 lines)"),
        (7, "sys$qiow is missing"),
    ]
    text = check("a.c").stdout
    assert re.search(r"^sys\$setef +full +2  a\.c:6$", text, re.MULTILINE)
    assert re.search(r"^a\.c:7: error: .*sys\$qiow.*\[pagelet:missing-service]$", text, re.M)
    assert text.endswith("1 source checked: 2 errors, 0 warnings\n")


def test_a_header_of_the_programs_own_is_not_listed_as_pagelets():
    write({"a.c": '#include "types.h"\n', "types.h": "typedef int word;\n"})
    assert findings("a.c") == []


def test_findings_of_the_drivers_passes_are_reported_under_listed_rules():
    many = ", ".join("0" * 256)
    write(
        {
            "a.c": "int f(void *range) { return sys$deltva(range, 0, 0); }\n"
            f"int g(void) {{ return sys$fao({many}); }}\n"
        }
    )
    assert faults("a.c") == [("a.c", 1, "unknown-layout"), ("a.c", 2, "too-many-arguments")]
    listed = {rule["rule"] for rule in json.loads(check("--list-rules", "--format=json").stdout)}
    sources = "".join(p.read_text() for p in (ROOT / "pyimpl/pagelet/porting").rglob("*.py"))
    reported = set(re.findall(r'unit\.report\([\w.\[\]-]+, "([\w-]+)"', sources))
    assert "pragma" in reported
    assert reported <= listed


def test_a_tree_is_read_by_vms_names_and_latest_versions():
    write({"t/PROG.C;2": "broken(", "t/PROG.C;12": MISSING, "t/.git/x.c": "broken("})
    write({"t/sub/b.cxx": 'extern "C" int sys$qiow(int);\n' + MISSING, "t/notes.txt": "("})
    os.symlink("..", "t/sub/loop")
    latest = ("t/PROG.C;12", 1, "missing-service")
    assert faults("t") == [latest, ("t/sub/b.cxx", 2, "missing-service")]
    assert faults("t/prog.c") == [latest]
    assert faults("t/PROG.C;2")[0] == ("t/PROG.C;2", 1, "parse-error")


def test_a_headers_finding_is_given_once_however_it_is_reached():
    write({"inc/x.h": f"#ifdef ON\nstatic {MISSING}#endif\n", "a.c": "#include <x.h>\n"})
    write({"sub/b.c": '#include "../inc/x.h"\n'})
    assert faults("-Iinc", "a.c", "-D", "ON", "sub") == [("inc/x.h", 2, "missing-service")]
    assert faults(".", "-I", "inc") == []
    assert faults("inc/x.h", "-DON") == [("inc/x.h", 2, "missing-service")]


@pytest.mark.parametrize(
    ("definition", "links"),
    [("int lib$mine", True), ("static int lib$mine", False), ("int LIB$MINE", False)],
)
def test_a_routine_that_another_source_defines_is_not_missing(definition, links):
    write({"a.c": "int main(void) { return lib$mine(); }\n"})
    write({"b.c": definition + "(void) { return 1; }\n"})
    assert faults(".") == ([] if links else [("a.c", 1, "missing-service")])
    assert (run(INSTALLED.cc, "a.c", "b.c").returncode == 0) == links


@pytest.mark.parametrize("compiler", ["gcc", "clang"])
def test_sources_that_do_not_parse_are_reported_and_the_rest_go_on(compiler):
    if not shutil.which(compiler):
        pytest.skip(f"there is no {compiler}")
    write(
        {
            "a.c": CLEAN + "int f(void) { return 1 +; }\n",
            "b.c": "\nint x = ;\n",
            "c.c": "#error not for this machine\n",
            "d.c": "#include <iodef.h>\n#include dvidef\n#include <../x.h>\n" + MISSING,
            "e.c": "#include <stdio.h>\nold(a) char *a; { return sys$setef(a[0]); }\n",
            "part.c": "word count;\n",
            "whole.c": 'typedef int word;\n#include "part.c"\n',
        }
    )
    os.symlink("nowhere", "gone.c")
    os.mkfifo("pipe.c")
    assert faults(".", env={"PAGELET_CC": compiler}) == [
        ("a.c", 3, "parse-error"),
        ("b.c", 2, "parse-error"),
        ("c.c", 1, "parse-error"),
        ("d.c", 1, "missing-header"),
        ("d.c", 2, "missing-header"),
        ("d.c", 3, "missing-header"),
        ("d.c", 4, "missing-service"),
        ("gone.c", 1, "parse-error"),
    ]


def test_sources_that_include_each_other_are_still_reported():
    guarded = '#ifndef {0}\n#define {0}\n#include "{1}.c"\nint {0}_ = ;\n#endif\n'
    write({"a.c": guarded.format("A", "b"), "b.c": guarded.format("B", "a")})
    assert faults(".") == [("a.c", 4, "parse-error"), ("b.c", 4, "parse-error")]


def test_a_worker_that_dies_loses_only_its_own_source():
    write({"fatal.c": CLEAN, "b.c": MISSING})
    env = compiler_that('case "$*" in *fatal.c) kill -9 $PPID; exit;; esac')
    expected = [("b.c", 1, "missing-service"), ("fatal.c", 1, "not-checked")]
    assert faults(".", "-j1", env=env) == expected


def test_a_database_gives_each_source_its_options_and_nothing_is_written(tmp_path):
    source = f'#include "x.h"\n#if LEVEL == 2\n{MISSING}#endif\n'
    write({"src/a.c": source, "src/b.c": source, "my inc/X.H": ""})
    build = str(tmp_path / "build")
    command = "cc '-I../my inc' -DLEVEL=2 -Werror -save-temps -MD -MF a.d -o a.o -c ../src/a.c"
    entries = [
        {"directory": build, "file": "../src/a.c", "command": command},
        {"directory": "..", "file": "src/b.c", "arguments": ["cc", "-I", "my inc", "src/b.c"]},
        {"directory": build, "file": "start.s", "command": "cc -c start.s"},
    ]
    write({"build/compile_commands.json": json.dumps(entries)})
    before = set(tmp_path.rglob("*"))
    expected = [("src/a.c", 3, "missing-service")]
    assert faults("-p", "build") == faults("build/compile_commands.json") == expected
    assert faults("-p", "build", "src/b.c") == []
    assert set(tmp_path.rglob("*")) == before
    write({"compile_commands.json": json.dumps(entries[:1])})
    assert faults(".") == [*expected, ("src/b.c", 1, "missing-header")]


def test_comments_and_options_silence_rules_by_name():
    write(
        {
            "a.c": "int a() { return sys$qiow(); } /* pagelet: ignore missing-service */\n"
            "int b() { return sys$qiow(); }\n"
            "// pagelet: ignore pragma, missing-service -- it is in our library\n"
            "int c() { return sys$qiow(); }\n"
            'int d() { return sys$qiow("/* pagelet: ignore missing-service */"); }\n'
            "int e() { return sys$qiow(); } /* pagelet: ignore mising-service */\n",
            "b.c": MISSING + "/* pagelet: ignore-file missing-service */\n",
        }
    )
    slip = ("a.c", 6, "unknown-rule")
    assert faults(".") == [*(("a.c", line, "missing-service") for line in (2, 5, 6)), slip]
    (only,) = findings(".", "--ignore", "missing-service,service")
    assert "did you mean missing-service?" in only["message"]
    for level, status in (("warning", 1), ("error", 0)):
        assert check(".", "--ignore=missing-service", "--fail-on", level).returncode == status


def test_sarif_names_rules_and_places(tmp_path):
    write({"my src/A.C;1": MISSING})
    log = json.loads(check(tmp_path, "--format", "sarif", "--ignore", "service").stdout)
    assert log["version"] == "2.1.0"
    (only,) = log["runs"]
    (result,) = only["results"]
    assert (result["ruleId"], result["level"]) == ("missing-service", "error")
    assert result["ruleId"] in [rule["id"] for rule in only["tool"]["driver"]["rules"]]
    place = result["locations"][0]["physicalLocation"]
    base = only["originalUriBaseIds"][place["artifactLocation"]["uriBaseId"]]["uri"]
    assert base + place["artifactLocation"]["uri"] == (tmp_path / "my src/A.C;1").as_uri()
    assert place["region"] == {"startLine": 1}


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([], "name the files"),
        (["a.c", "absent.c"], "absent.c: no such file"),
        (["empty"], "no C or C++ source in empty"),
        (["empty/notes.txt"], "not named as a C"),
        (["a.c", "--ignore", "parse-eror"], "did you mean parse-error?"),
        (["-p", "empty"], "compile_commands.json: No such file"),
        (["-p", "a.c"], "a.c is not JSON"),
        (["bad.json"], "entry 1 of bad.json"),
    ],
)
def test_bad_input_names_its_cause_and_exits_2(words, cause):
    write({"a.c": CLEAN, "empty/notes.txt": "", "bad.json": '[{"file": "a.c"}]'})
    done = check(*words)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr


def test_text_cannot_act_on_a_terminal():
    write({"a\x1b[2J.c": MISSING})
    text = check(".").stdout
    assert "a\\x1b[2J.c:1: error" in text
    assert "\x1b" not in text


def test_a_long_run_shows_progress_on_a_terminal_only():
    write({"a.c": CLEAN})
    env = compiler_that('case "$*" in *a.c) sleep 1;; esac') | {"TERM": "xterm"}
    ours, theirs = pty.openpty()
    with open(ours, "rb", buffering=0) as terminal, open(theirs, "wb") as errors:
        command = [INSTALLED.pagelet, "check", "a.c", "--format=json"]
        out = subprocess.check_output(command, stderr=errors, env=os.environ | env)
        os.set_blocking(ours, False)
        assert b"0/1" in terminal.read(65536)
    assert json.loads(out) == findings("a.c", env=env)


def test_it_works_without_root():
    uid, install = ordinary_user()
    header = next(install.python.parents[1].rglob("pagelet/include/descrip.h"))
    done = run(install.pagelet, "check", header, uid=uid)
    assert (done.returncode, done.stdout) == (0, "1 source checked: 0 errors, 0 warnings\n")


def test_the_readme_shows_real_output():
    shown = re.search(
        r"\$ cat pool\.c\n(.*?)\$ pagelet check --data-model=vms pool\.c\n(.*?)```",
        (ROOT / "README.md").read_text(),
        re.DOTALL,
    )
    write({"pool.c": shown[1]})
    assert check("--data-model=vms", "pool.c").stdout == shown[2]
