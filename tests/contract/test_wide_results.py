"""Every result of every service in the table, given to `long`s.

On VMS a `long` is a longword. So a longword result fills all of one, or else the driver warns.
A word or a byte leaves the rest of a longword alone, on VMS as here.
"""

import os
import re
from pathlib import Path

import pytest

import argument_data as d
from argument_scenes import FRAMES, PAGE, SERVICES, Scene
from harness import INSTALLED, build, cases, check, run
from pagelet.abi import kinds as k
from pagelet.abi.layout import CELLS, SIGNED, WIDE
from pagelet.porting.calls import analyser
from pagelet.porting.source.unit import Unit

pytestmark = pytest.mark.one_model("its subject is a long of 64 bits")
NUMBERS = {
    k.LONGWORD_SHAPE: "long x",
    k.ADDRESS_SHAPE: "long x",
    k.PAIR_SHAPE: "long x[2]",
    k.RANGE_SHAPE: "long x[2]",
}
"""The shapes that are written by their cells, and a variable for each."""
CASES = set(cases("wide_results.c"))


def is_written(kind):
    leads_on = kind.item_codes and kind.shape == k.ITEMS_SHAPE and not kind.item_codes.is_input
    return kind.output or "written" in kind.text or leads_on or kind.role == k.HOLDS_STATUS_ADDRESS


def sort_of(kind):
    """Return the name of the case in wide_results.c that tries a kind of result."""
    if kind.item_codes:
        return f"{kind.item_codes.prefix[:-2].lower()}_items"
    words = kind.role if kind.role in (k.ITEM_VALUE, k.HOLDS_STATUS_ADDRESS) else kind.text
    return re.sub(r"\W+", "_", re.split("[,;]", words)[0].replace("64-bit", "wide"))


RESULTS = [
    (name, index, key, kind)
    for name, service in SERVICES.items()
    for index, (key, kind) in enumerate(service.arguments.items())
    if is_written(kind)
]


def test_every_kind_of_result_has_a_trial():
    untried = {f"{name} {key}: {sort_of(kind)}" for name, _, key, kind in RESULTS}
    assert not sorted(each for each in untried if each.rpartition(" ")[2] not in CASES)


@pytest.mark.parametrize("case", sorted(CASES))
def test_under_a_plain_compiler(case):
    """test_cases.py runs them under the driver."""
    check(build("wide_results.c", plain=True), case)


def test_the_driver_tells_each_service_of_its_longs_or_warns():
    tried, lines = [], []
    for name, index, key, kind in RESULTS:
        is_block = kind.shape == k.FIXED_SHAPE and kind.output and not kind.cell
        if kind.shape in NUMBERS or kind.shape == k.QUADWORD_SHAPE or is_block:
            variable = "long x" if kind.role == k.ITEM_VALUE else NUMBERS.get(kind.shape)
            lines.append(f"{{ {variable or 'long x[2]'}; {name}({'0, ' * index}&x); }}")
            tried.append((f"{name} {key}", index, kind, bool(variable)))
    unit = Unit("a.c", "c", [], "main() {" + "\n".join(lines) + "}")
    calls = analyser.analyse(unit).calls
    warned = {finding.line for finding in unit.findings if finding.rule == "long-result"}
    for line, (call, (where, index, kind, by_cells)) in enumerate(
        zip(calls, tried, strict=True), 1
    ):
        assert (line in warned) != by_cells, where
        assert call.layouts[index] & CELLS == WIDE * by_cells, where
        if kind.output and kind.shape in (k.LONGWORD_SHAPE, k.PAIR_SHAPE):
            assert call.layouts[index] & SIGNED, where


WRITING_NUMBERS = sorted({name for name, *_, kind in RESULTS if kind.shape in NUMBERS})


@pytest.mark.parametrize("name", WRITING_NUMBERS)
def test_a_service_that_writes_a_long_writes_all_of_it(name, system):
    folder = system.parent
    (folder / "device").write_bytes(bytes(4 * PAGE))
    settings = f'[physical_memory.board]\npath = "device"\naddress = {FRAMES}\n'
    Path(os.environ["PAGELET_CONFIG"]).write_text(settings)
    scene = Scene(name, d.DRIVER)
    longs = {}
    for key, kind in SERVICES[name].arguments.items():
        if kind.shape in NUMBERS and is_written(kind) and (datum := scene.arguments[key]):
            for offset in range(0, len(datum.data), 8):
                longs[scene.addresses[datum] + offset] = key
    spoiled = [f"put {address + 4:x} a5a5a5a5" for address in longs]
    text = "\n".join([*scene.lines, *spoiled, scene.line("try", name, scene.arguments), "here\n"])
    done = run(build("scripted.c"), "script", input=text, cwd=folder)
    _, *changed = [int(word, 16) for word in done.stdout.split(";")[0].split()]
    for address, key in longs.items():
        upper = [at in changed for at in range(address + 4, address + 8)]
        assert all(upper) or not any(at in changed for at in range(address, address + 8)), key


def test_no_header_declares_a_long():
    """A FAB, NAM, XAB or other block of the headers then has every number at its VMS size."""
    include = Path(INSTALLED.config("--cflags")[0].removeprefix("-I"))
    for header in include.glob("*def.h"):
        code = re.sub(r"(?s)/\*.*?\*/|\blong long\b", "", header.read_text())
        assert not re.search(r"\blong\b", code), header.name
