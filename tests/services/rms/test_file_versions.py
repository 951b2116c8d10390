"""File versions on disk. The rule over all: no version is lost unless a program asks for that."""

import itertools
import os
import random
import signal
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from harness import ordinary_user, run
from naming import contents, do, outcomes, plant
from pagelet.abi.constants import nam, rms

KILLED_AT_A_STEP = """
import os, sys
from pagelet.rms.names import specs
from pagelet.host.files import folders

left = int(sys.argv[1])

def dying(step):
    def take(*arguments, **options):
        global left
        if (left := left - 1) < 0:
            os.kill(os.getpid(), 9)
        return step(*arguments, **options)
    return take

def make(folder):
    fd = os.open(folder, os.O_TMPFILE | os.O_RDWR)
    os.write(fd, b"new")
    return fd

for name in ("move", "give_name", "symlink", "unlink"):
    setattr(folders, name, dying(getattr(folders, name)))
spec = specs.parse(sys.argv[3].encode())
specs.create(spec, make) if sys.argv[2] == "create" else specs.erase(specs.find(spec))
"""


def test_the_plain_name_is_the_newest_and_keeps_its_spelling(tmp_path):
    outcomes(
        tmp_path, ("create=1", "Log.dat"), ("create=2", "LOG.DAT"), ("supersede=3", "./Log.dat")
    )
    assert contents(tmp_path) == {"Log.dat;1": "1", "Log.dat;2": "2", "Log.dat": "3"}
    outcomes(tmp_path, ("erase", "log.dat"), ("erase", "./Log.dat;1"))
    assert contents(tmp_path) == {"Log.dat": "2", "Log.dat;2": "-> Log.dat"}
    outcomes(tmp_path, ("erase", "log.dat;2"))
    assert contents(tmp_path) == {}


def test_files_that_came_from_vms_with_their_versions(tmp_path):
    plant(tmp_path, "A.DAT;3", "A.DAT;12", "B.;2")
    opens = [("open", name) for name in ("a.dat", "a.dat;-1", "./A.DAT;3", "a.dat;4", "b")]
    assert outcomes(tmp_path, *opens) == ["A.DAT;12", "A.DAT;3", "A.DAT;3", rms.FNF, "B.;2"]
    (newest, between), _ = do(tmp_path, ("create=x", "a.dat"), ("create=y", "a.dat;5"))
    both = nam.M_LOWVER | nam.M_HIGHVER
    assert newest.string.endswith("]A.DAT;13")
    assert (newest.fnb & both, between.fnb & both) == (nam.M_LOWVER, both)


def test_what_cannot_be_created_changes_nothing(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    plant(tmp_path, "last;32767")
    commands = [("create=x", name) for name in ("last", "last;32767", "a;-1", "./pipe")]
    statuses = [rms.VER, rms.FEX, rms.VER, rms.CRE]
    assert outcomes(tmp_path, *commands) == statuses
    assert sorted(os.listdir(tmp_path)) == ["last;32767", "pipe"]


def test_a_label_left_by_a_linux_tool_is_no_file(tmp_path):
    outcomes(tmp_path, ("create=old", "a;7"))
    (tmp_path / "a").unlink()
    assert outcomes(tmp_path, ("open", "a"), ("create=new", "a")) == [rms.FNF, "new"]
    assert contents(tmp_path) == {"a": "new"}


@pytest.mark.parametrize("seed", range(4))
def test_versions_behave_as_a_table_of_numbers(tmp_path, seed):
    choose, model, commands, wanted = random.Random(seed), {}, [], []
    for serial in range(300):
        verb = choose.choice(["create", "supersede", "maximize", "open", *["erase"] * 5])
        order = sorted(model, reverse=True)
        number = choose.choice([0, choose.randrange(1, 9), *order[:3]])
        if verb in ("open", "erase"):
            number = choose.choice([number, -1])
            commands.append((verb, f"f.x;{number}"))
            number = number if number > 0 else [*order, None, None][-number]
            if number not in model:
                wanted.append(rms.FNF)
            else:
                wanted.append((number, model[number] if verb == "open" else ""))
                if verb == "erase":
                    del model[number]
            continue
        commands.append((f"{verb}={serial}", f"f.x;{number}"))
        if not number or verb == "maximize":
            number = max(number, max(model, default=0) + 1)
        if number in model and verb != "supersede":
            wanted.append(rms.FEX)
        else:
            model[number] = str(serial)
            wanted.append((number, str(serial)))
    answers, _ = do(tmp_path, *commands)
    got = [(int(a.string.split(";")[1]), a.text) if a.status & 1 else a.status for a in answers]
    assert got == wanted
    files = {name: text for name, text in contents(tmp_path).items() if text != "-> f.x"}
    assert files == {"f.x" if n == max(model) else f"f.x;{n}": text for n, text in model.items()}


def test_creators_that_race_each_get_a_version(tmp_path):
    def create(who):
        return do(tmp_path, *((f"create={who}.{n}", "a.dat") for n in range(25)))[0]

    with ThreadPoolExecutor(4) as pool:
        answers = [answer for some in pool.map(create, range(4)) for answer in some]
    assert len(os.listdir(tmp_path)) == 100
    assert outcomes(tmp_path, *(("open", a.string) for a in answers)) == [a.text for a in answers]


@pytest.mark.parametrize(
    ("verb", "name", "after"),
    [("create", "a;9", ["new", "5", "2"]), ("erase", "a", ["2"]), ("erase", "a;2", ["5"])],
)
def test_a_kill_at_any_step_loses_no_version(tmp_path, verb, name, after):
    for step in itertools.count():
        folder = tmp_path / str(step)
        folder.mkdir()
        outcomes(folder, ("create=2", "a;2"), ("create=5", "a;5"))
        done = run(sys.executable, "-c", KILLED_AT_A_STEP, step, verb, name, cwd=folder)
        left = outcomes(folder, ("open", "a"), ("open", "a;-1"), ("open", "a;-2"))
        left = [text for text in left if text != rms.FNF]
        if done.returncode != -signal.SIGKILL:
            break
        assert left in (["5", "2"], after)
    assert (done.returncode, left, step > 0) == (0, after, True), done.stderr


def test_folders_that_the_user_may_not_change_or_read():
    uid, install = ordinary_user()
    with tempfile.TemporaryDirectory() as name:
        top = Path(name)
        plant(top, "fixed/a", "unread/a", "closed/a")
        modes = {".": 0o755, "fixed": 0o555, "unread": 0o111, "closed": 0}
        for folder, mode in modes.items():
            (top / folder).chmod(mode)
        commands = [("create=x", "[.fixed]a"), ("erase", "[.fixed]a"), ("open", "[.closed]a")]
        commands += [("open", "[.FIXED]A"), ("open", "[.unread]a")]
        got = outcomes(top, *commands, uid=uid, install=install)
        assert got == [*[rms.PRV] * 3, "fixed/a", "unread/a"]
