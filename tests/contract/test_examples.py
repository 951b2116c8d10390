"""Each example prints what its arithmetic says that it must, in each model and page size."""

import re
import subprocess

import pytest

from harness import INSTALLED, ROOT, build, output, run

EXAMPLES = ROOT / "examples"


@pytest.fixture(params=["vms", "linux"])
def example(request):
    """Builds an example, in each data model."""
    return lambda name: build(EXAMPLES / f"{name}.c", f"--data-model={request.param}")


def lines_of(program):
    return output(program).splitlines()


def test_arena(example, page_size):
    reserved, filled, freed = lines_of(example("arena"))
    assert int(reserved.removeprefix("Reserved 1024 MB at "), 16) >= 2**31
    assert (
        filled == f"100000 squares fill 1562 KB and add up to {sum(n * n for n in range(100001))}"
    )
    assert freed == "Gave back 1792 KB in one call"  # seven steps of 256 KB


def test_sparse_table(example, page_size):
    assert lines_of(example("sparse_table")) == [
        "Key 7: count 1",
        "Key 137438953471: count 1",
        "Key 7: count 2",
        "Key 4000000000: count 1",
        "Key 8: count 1",
        "Key 137438953471: count 2",
        "Key 7: count 3",
        "A table of 1024 GB has 192 KB of pages",
    ]


def test_guarded_stack(example, page_size):
    placed, stopped = lines_of(example("guarded_stack"))
    high, low, guard = (int(word, 16) for word in re.findall(r"[0-9A-F]{8}", placed))
    assert (high + 1 - low, low - guard, high >> 30) == (512 * 512, page_size, 1)
    assert stopped == "The guard stopped the stack after 65536 longwords"


def test_scoreboard(example, page_size):
    assert lines_of(example("scoreboard")) == [
        "The referee created the board",
        *["A player found the board"] * 3,
        *[f"Player {player} scored {5050 * (player + 1)}" for player in range(3)],
    ]


def test_stock(example, page_size, tmp_path):
    keeper, clerk = (example(f"stock_{name}") for name in ("keeper", "clerk"))
    pipes = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    left = "70 bolts, 250 nuts, 500 washers\n"
    with subprocess.Popen(keeper, cwd=tmp_path, **pipes) as keeping:
        assert keeping.stdout.readline() == "100 bolts, 250 nuts, 500 washers\n"
        assert output(clerk, "bolts", 30) == "Took 30 bolts\n"
        assert run(clerk, "bolts", 71).stdout == "There are not 71 bolts\n"
        assert keeping.communicate("\n")[0] == left
    assert keeping.returncode == 0
    assert "NOSUCHSEC" in run(clerk, "bolts", 1).stderr
    assert output(keeper, cwd=tmp_path, input="") == left


def test_supervisor(example, page_size, tmp_path):
    (tmp_path / "worker.exe").symlink_to(example("supervisor_worker"))
    assert output(example("supervisor"), cwd=tmp_path).splitlines() == [
        *[f"Started WORKER_{worker}" for worker in range(3)],
        "There are 9592 primes below 100000",
        *[f"WORKER_{worker} left with status 1" for worker in range(3)],
    ]


def test_watch_survey():
    lines = output(INSTALLED.python, EXAMPLES / "watch_survey.py").splitlines()
    assert [line.partition(":")[0] for line in lines] == [
        "9592 primes up to 100000",
        "17984 primes up to 200000",
        "25997 primes up to 300000",
    ]
    assert lines[0].endswith("2387 end in 1, 2402 end in 3, 2411 end in 7, 2390 end in 9")
