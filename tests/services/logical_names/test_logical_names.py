"""Logical names between processes and users, from the settings, and in sections' names."""

import os
import sys
from pathlib import Path

import pytest

from harness import build, check, ordinary_user, output
from pagelet.abi.constants import ss

NORMAL, NOLOGNAM, NOPRIV = str(ss.NORMAL), str(ss.NOLOGNAM), str(ss.NOPRIV)

RESOLVE = """
import sys
from pagelet.abi.condition import Condition
from pagelet.system.sections.names import resolve
try:
    print(resolve(sys.argv[1].encode()).decode())
except Condition as failure:
    print(failure.status)
"""


def do(commands, program=None, **options):
    """Return the answers to some commands, and what was printed on standard error."""
    done = check(program or build("logical_names.c"), "commands", *commands.split(), **options)
    return done.stdout.splitlines()[:-1], done.stderr


def configure(text):
    Path(os.environ["PAGELET_CONFIG"]).write_text(text)


def test_each_table_has_its_own_reach_and_lifetime(system):
    do("set LNM$PROCESS P p set LNM$JOB J j set LNM$GROUP G g set LNM$SYSTEM S s")
    everything = "show P show J show G show S"
    assert do(everything)[0] == [NOLOGNAM, "j", "g", "s"]
    assert do(everything, start_new_session=True)[0] == [NOLOGNAM, NOLOGNAM, "g", "s"]
    assert do(everything, env={"PAGELET_SYSTEM": f"{system}2"})[0] == [NOLOGNAM] * 4
    assert not Path(f"{system}2").exists()


def test_only_ended_jobs_are_swept(system):
    do("set LNM$JOB LIVE x")
    for _ in range(3):
        do("set LNM$JOB J j", start_new_session=True)
    assert len(list(system.glob("names/job.*"))) == 2
    assert do("show LIVE")[0] == ["x"]


def test_variables_are_process_names_over_the_file():
    configure('[logical_names.process]\nA = "file"\nB = "file"\nC = "file"\n')
    env = {"B": "variable", "C": "variable", "E": "", "PAGELET_LOGICAL_NAMES": "C=1, C=2,GBL$D=d"}
    answers, _ = do("show A show B show C show GBL$D show E", env=env)
    assert answers == ["file", "variable", "1", "d", NOLOGNAM]


def test_the_files_shared_names_can_be_hidden_but_stay():
    configure('[logical_names]\n"A$B" = ["one", "two"]\n[logical_names.group]\nG = "g"\n')
    answers, _ = do("show G set LNM$SYSTEM A$B new show A$B unset LNM$SYSTEM A$B show A$B")
    assert answers == ["g", NORMAL, "new", NORMAL, "one"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("A = 3", "use a string"),
        ("A = []", "0 values"),
        ("A = {terminal = true}", "no value"),
        ('A = {value = "x", termnal = true}', "nearest is terminal"),
        ('A = "x"\nsystem = {A = "y"}', "twice"),
    ],
)
def test_a_bad_definition_names_its_cause(line, cause):
    configure(f"[logical_names]\n{line}\n")
    answers, errors = do("show A")
    assert answers == [str(ss.BADPARAM)]
    assert cause in errors


@pytest.mark.parametrize(
    ("variable", "cause"),
    [("PAGELET_LOGICAL_NAMES", "NAME=VALUE"), ("PAGELET_LOGICALS", "PAGELET_LOGICAL_NAMES")],
)
def test_a_bad_variable_names_its_cause(variable, cause):
    answers, errors = do("show A", env={variable: "A"})
    assert answers == [str(ss.BADPARAM)]
    assert cause in errors


@pytest.mark.parametrize(
    ("spoil", "status"),
    [
        (lambda data: b"", ss.BADFILEHDR),
        (lambda data: data[:-1] + b"?", ss.BADFILEHDR),
        (lambda data: data[:8] + b"\2" + data[9:], ss.BADFILEVER),
    ],
)
def test_damaged_or_newer_state_is_refused_and_kept(system, spoil, status):
    do("set LNM$SYSTEM S s")
    (file,) = system.glob("names/*")
    file.write_bytes(spoilt := spoil(file.read_bytes()))
    answers, errors = do("show S set LNM$SYSTEM S t unset LNM$SYSTEM S set LNM$SYSTEM T t")
    assert answers == [str(status)] * 3 + [NORMAL]
    assert str(file) in errors
    assert file.read_bytes() == spoilt


@pytest.mark.skipif(os.getuid() != 0, reason="only root can be several users")
def test_users_of_a_shared_system(system):
    uid, install = ordinary_user()
    program = install.build("logical_names.c")
    output(sys.executable, "-c", "from pagelet.system import folder; folder.share()")

    def as_user(user, group, commands):
        return do(commands, program, user=user, group=group, extra_groups=[], cwd="/")[0]

    do("set LNM$SYSTEM S s")
    answers = as_user(uid, uid, "show S set LNM$SYSTEM X x set LNM$GROUP G g set LNM$JOB J j")
    assert answers == ["s", NOPRIV, NORMAL, NORMAL]
    answers = as_user(uid + 1, uid, "show G show J set LNM$GROUP G h unset LNM$GROUP G show G")
    assert answers == ["g", NOLOGNAM, NOPRIV, NOPRIV, "g"]
    assert as_user(uid + 2, uid + 2, "show G show S") == [NOLOGNAM, "s"]
    os.chown(next(system.glob("names/system.*")), uid + 2, uid + 2)
    assert as_user(uid, uid, "show S") == [NOPRIV]


def chain(length):
    return "".join(f'"GBL$N{step}" = "N{step + 1}"\n' for step in range(length))


@pytest.mark.parametrize(
    ("names", "given", "final"),
    [
        ("", "x" * 43, "x" * 43),  # 1 to 43 characters, with no colon
        ("", "x" * 44, ss.IVLOGNAM),
        ("", "", ss.IVLOGNAM),
        ("", "_", ss.IVLOGNAM),
        ("", "A:B", ss.IVLOGNAM),
        (f'"GBL$A" = "{"x" * 44}"', "A", ss.IVLOGNAM),
        ('"GBL$A" = "B"\nB = "C"', "A", "B"),  # only GBL$ names count
        ('"GBL$A" = "B"', "a", "a"),  # case counts
        ('"GBL$A" = "B"', "_A", "A"),  # an underscore stops translation
        ('"GBL$A" = "_B"\n"GBL$B" = "C"', "A", "B"),
        ('"GBL$A" = {value = "B", terminal = true}\n"GBL$B" = "C"', "A", "B"),
        ('"GBL$A" = "B"', "A_001", "B_001"),  # the suffix is put back
        (chain(10), "N0", "N10"),  # ten translations, and no more
        (chain(11), "N0", ss.TOOMANYLNAM),
    ],
)
def test_section_names(names, given, final):
    configure(f"[logical_names]\n{names}\n")
    assert output(sys.executable, "-c", RESOLVE, given) == f"{final}\n"


def test_a_section_name_follows_another_process_definition():
    do("set LNM$GROUP GBL$A B")
    assert output(sys.executable, "-c", RESOLVE, "A") == "B\n"
