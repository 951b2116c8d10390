"""Random programs print the same in the `vms` model as under `gcc -m32`.

For a long run, give this file a count of programs and a first seed.
"""

import os
import sys
import tempfile
from itertools import zip_longest
from pathlib import Path

import pytest
import random_programs

from harness import INSTALLED, output, run

# Alpha aligns members of 8 bytes, as -malign-double does.
ILP32 = ("gcc", "-m32", "-malign-double", "-fno-strict-aliasing", "-fno-pie", "-no-pie")
VMS = ("--data-model=vms", "--posix-exit")
BATCH = 50


@pytest.fixture(autouse=True)
def gcc_m32(tmp_path):
    (source := tmp_path / "probe.c").write_text("#include <errno.h>\nint main(void) { return 0; }")
    done = run("sh", "-c", '"$@" -o "$0" && "$0"', tmp_path / "probe", *ILP32, source)
    if done.returncode:
        assert not os.environ.get("TEST_NEEDS_GCC_M32"), done.stderr
        pytest.skip("gcc -m32 does not work here; install gcc-multilib")


def differing(folder, seeds, ways, driver=(INSTALLED.cc,)):
    """Return the seeds of the programs that print something else, each with its options.

    After a program that crashes, those that follow differ too.
    """
    sources = [folder / "first.c", folder / "second.c"]
    for path, text in zip(sources, random_programs.units(seeds), strict=True):
        path.write_text(text)

    def lines(*command):
        output(*command, "-w", *sources, "-o", folder / "program", timeout=600)
        done = run(folder / "program")
        return [*done.stdout.splitlines(), f"{seeds[-1]}: exit code {done.returncode}"]

    right = lines(*ILP32)
    assert right[-1].endswith("exit code 0")
    assert {line.partition(":")[0] for line in right} == set(map(str, seeds))
    return {
        (way, (wanted or printed).partition(":")[0])
        for way in ways
        for wanted, printed in zip_longest(right, lines(*driver, *VMS, *way.split()))
        if wanted != printed
    }


@pytest.mark.parametrize(("way", "first"), [("-O0", 100), ("-O2", 200), ("-Os -g -fPIC", 300)])
def test_random_programs_print_what_a_true_ilp32_build_prints(tmp_path, way, first):
    assert not differing(tmp_path, range(first, first + 30), [way])


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        pytest.param("sext i32 %vms.", "zext i32 %vms.", id="a loaded pointer has no sign"),
        pytest.param("i32, ptr null", "ptr, ptr null", id="a step over pointers is 8 bytes"),
    ],
)
def test_a_planted_fault_is_found(tmp_path, right, wrong):
    faulty = f"""
from pagelet.cli import compilers
from pagelet.porting.data_model.ir import module

retargeted = module.retargeted
module.retargeted = lambda *given: retargeted(*given).replace({right!r}, {wrong!r})
raise SystemExit(compilers.cc())
"""
    assert differing(tmp_path, range(1, 21), ["-O0"], driver=(INSTALLED.python, "-c", faulty))


if __name__ == "__main__":
    count, start = map(int, sys.argv[1:])
    failed = False
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["PAGELET_SYSTEM"] = f"{scratch}/system"
        for low in range(start, start + count, BATCH):
            batch = range(low, min(low + BATCH, start + count))
            found = differing(Path(scratch), batch, ["-O0", "-O2"])
            print(f"seeds {batch[0]} to {batch[-1]}:", sorted(found) or "alike", flush=True)
            failed |= bool(found)
    sys.exit(failed)
