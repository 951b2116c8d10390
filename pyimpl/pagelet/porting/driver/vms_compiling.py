"""Compile a translated unit in the `vms` model: to IR for x32, and from that for x86-64."""

from __future__ import annotations

import sys
from pathlib import Path

from pagelet.porting.data_model import TARGET, debugging
from pagelet.porting.data_model.ir import module, places
from pagelet.porting.data_model.ir.tokens import Unknown
from pagelet.porting.driver import vms_flags
from pagelet.porting.driver.toolchain import Compiler, VmsCompiler
from pagelet.porting.source.problems import BuildError
from pagelet.porting.source.unit import Unit

# The IR pass knows some of clang's own conversions by their names.
_TO_IR = ("-S", "-emit-llvm", "-Xclang", "-disable-llvm-passes", "-fno-discard-value-names")
# Linux puts thread-local data above 2 GB, and the emulation puts it in the heap.
_FROM_IR = ("-femulated-tls", "-fno-addrsig", "-Wno-override-module", *vms_flags.QUIET)


def front_goal(folder: Path) -> list[str]:
    """Return the options that have the unit's IR written into a folder."""
    return [*_TO_IR, "-o", str(folder / "x32.ll")]


def retargeted(unit: Unit, folder: Path, checks: bool) -> str:
    """Return the IR in the folder as it is for x86-64. `checks` is --check-pointer-size."""
    try:
        return module.retargeted((folder / "x32.ll").read_text("latin-1"), unit, checks)
    except Unknown as error:
        place = _place_of_refusal(unit, folder, checks)
        raise BuildError(
            f"{place}: the vms data model cannot translate {error}; do without that construct"
        ) from None


def _place_of_refusal(unit: Unit, folder: Path, checks: bool) -> str:
    """Have the same thing refused in IR that has the source's lines."""
    (source := folder / "refused.i").write_text(unit.text, "latin-1")
    options = [*vms_flags.for_parsing(unit.options), "-g", "-fdebug-compilation-dir=."]
    VmsCompiler().capture([*options, *front_goal(folder), str(source)])
    code = (folder / "x32.ll").read_text("latin-1")
    try:
        module.retargeted(code, unit, checks)
    except Unknown as error:
        for line in error.lines:
            if place := places.find(line, code):
                return f"{place.file}:{place.line}"
    return unit.path


def finish(unit: Unit, compiler: Compiler, goal: list[str], folder: Path, checks: bool) -> None:
    """Make the goal from the IR in the folder."""
    code = retargeted(unit, folder, checks)
    path = folder / "x86_64.ll"
    path.write_text(debugging.with_pointer_sizes(code), "latin-1")
    options = [option for option in unit.options if not option.startswith("-W") or "," in option]
    stop, *_, output = goal
    made = str(folder / "output") if output == "-" else output
    words = [*debugging.options(options), f"--target={TARGET}", *_FROM_IR, stop, "-o", made]
    compiler.run([*words, "-x", "ir", str(path)])
    if debugging.has_pointers(code):
        debugging.finish(made)
    if output == "-":
        sys.stdout.buffer.write(Path(made).read_bytes())
