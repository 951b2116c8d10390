"""The `vms` data model, against the same clang with Linux's sizes."""

import os
import shlex
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from measure import HERE, Ratio, seconds

from pagelet.porting.driver.toolchain import VmsCompiler

_DRIVER = str(Path(sys.executable).with_name("pagelet-cc"))
_WORK = {
    "tree": "a binary tree",
    "list": "a merge sort of a list",
    "library": "malloc, qsort and strings",
    "arrays": "loops over arrays",
    "arithmetic": "a matrix product and a sieve",
}
_ALLOWANCE = 0.3  # seconds
_HEADERS = """\
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct entry { struct entry *next; char *name; long uses; int marks[4]; };
extern struct entry *table[64];

"""
_FUNCTION = """\
struct entry *enter_NUMBER(const char *name, long weight)
{
    unsigned long hash = NUMBER;
    const char *letter;
    struct entry **link, *entry;

    for (letter = name; *letter; letter++)
        hash = hash * 31 + *letter;
    for (link = &table[hash % 64]; *link; link = &(*link)->next)
        if (strcmp((*link)->name, name) == 0)
            break;
    if ((entry = *link) == NULL) {
        entry = *link = calloc(1, sizeof *entry);
        if (entry == NULL) {
            fprintf(stderr, "no room for %s after %ld\\n", name, weight);
            exit(EXIT_FAILURE);
        }
        entry->name = strcpy(malloc(letter - name + 1), name);
    }
    entry->uses += weight;
    entry->marks[hash & 3] |= 1 << (weight & 15);
    return entry;
}

"""


def ratios(folder: Path) -> Iterator[Ratio]:
    """The time of running, and then of compiling."""
    clang = VmsCompiler().command
    programs = [_build(folder, model, clang) for model in ("vms", "linux")]
    for kind, name in _WORK.items():
        yield Ratio(f"running {name}", *_best_times(programs, kind), 1.1)
    for level in "-O0", "-O2":
        costs = {}
        for lines, rounds in (100, 7), (3000, 5), (30_000, 3):
            costs[lines], plain = _compile_times(folder, clang, level, lines, rounds)
            name = f"compiling {lines:,} lines at {level}, against 2x + 0.3 s"
            yield Ratio(name, costs[lines], 2 * plain + _ALLOWANCE, 1)
        long, medium = ((costs[lines] - costs[100]) / (lines - 100) for lines in (30_000, 3000))
        yield Ratio(f"each line at 30,000, against 3,000, at {level}", long, medium, 1.25)


def _build(folder: Path, model: str, clang: list[str]) -> Path:
    program, driver = folder / model, [_DRIVER, f"--data-model={model}"]
    source = HERE / "topics" / "model_work.c"
    subprocess.run(
        [*driver, "-O2", f"-I{HERE}", "-c", source, "-o", f"{program}.o"],
        env=os.environ | {"PAGELET_CC": shlex.join(clang)},
        check=True,
    )
    subprocess.run([*driver, f"{program}.o", "-o", program], check=True)
    return program


def _best_times(programs: list[Path], kind: str) -> tuple[float, float]:
    runs = [subprocess.check_output([p, kind]).split() for _ in range(25) for p in programs]
    if len({checksum for _, checksum in runs}) != 1:
        raise RuntimeError(f"the two models did different work for {kind}")
    times = [float(time) for time, _ in runs]
    return min(times[::2]), min(times[1::2])


def _compile_times(
    folder: Path, clang: list[str], level: str, lines: int, rounds: int
) -> tuple[float, float]:
    source = folder / "long.c"
    numbers = range(lines // _FUNCTION.count("\n"))
    source.write_text(_HEADERS + "".join(_FUNCTION.replace("NUMBER", str(n)) for n in numbers))
    words = [level, "-c", str(source), "-o", str(folder / "long.o")]
    driver, plain = [_DRIVER, "--data-model=vms", *words], [*clang, "-fno-pie", *words]
    times = [(seconds(driver), seconds(plain)) for _ in range(rounds)]
    return min(time for time, _ in times), min(time for _, time in times)
