"""The passes that a source goes through, in order.

1. `preprocess`, by the user's compiler, of the files as `intake` corrects them.
2. `TOKEN_PASSES`, which make the text something that a compiler can parse.
3. `analyser.analyse`, by libclang.
4. `TREE_PASSES`, which edit the text by what the analysis found.
5. `widths.reconcile`, in the `vms` model.

A report stops after `examine`, which is steps 2 and 3. A build goes on to `translate`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from pathlib import Path

from pagelet.porting import dialect
from pagelet.porting.calls import handlers, rewrite
from pagelet.porting.calls.analyser import analyse
from pagelet.porting.calls.analysis import Analysis
from pagelet.porting.data_model import linux_headers, widths
from pagelet.porting.data_model.wrappers import STABLE_NAME
from pagelet.porting.driver import flags, preprocessor
from pagelet.porting.driver.toolchain import Compiler
from pagelet.porting.source.command_line import PREPROCESSED, CommandLine, Source
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.problems import BuildError
from pagelet.porting.source.unit import Unit

TOKEN_PASSES: tuple[Callable[[Unit], Iterable[Edit]], ...] = (
    *dialect.TOKEN_PASSES,
    linux_headers.edits_for,
)
"""Each sees the edits of those before it."""

TREE_PASSES: tuple[Callable[[Unit, Analysis], Iterable[Edit]], ...] = (
    handlers.edits_for,  # sets layouts that `rewrite` writes out
    rewrite.edits_for,
    *dialect.TREE_PASSES,
)
"""All see the text that was analysed, so their edits must not overlap."""


def preprocess(line: CommandLine, source: Source, compiler: Compiler) -> tuple[Unit | None, bytes]:
    """Return the unit of a C or C++ source, None if that fails, and the compiler's messages."""
    assert source.base_language
    if source.language in PREPROCESSED.values():
        text = Path("/dev/stdin" if source.path == "-" else source.path).read_bytes()
        _refuse_other_model(source.path, text, line.is_vms_model)
        result = preprocessor.Result(0, text, b"", corrected=False)
    else:
        goal = [*flags.for_dependencies(line, source), "-E"]
        result = preprocessor.run(line, source, compiler, goal)
        if result.status:
            return None, result.messages
    options = flags.for_compiling(line, source, compiler)
    unit = Unit(source.path, source.base_language, options, result.text.decode("latin-1"))
    unit.edited = result.corrected
    if line.is_vms_model:
        unit.is_vms_model, unit.pointer_size = True, line.pointer_size
    return unit, result.messages


def _refuse_other_model(path: str, text: bytes, is_vms_model: bool) -> None:
    """Refuse preprocessed text in which Linux's headers would get the wrong sizes."""
    is_for_vms = f'"{STABLE_NAME}/'.encode() in text
    if is_for_vms and not is_vms_model:
        raise BuildError(f"{path} was preprocessed for the vms data model; add --data-model=vms")
    if is_vms_model and not is_for_vms and b"typedef long int __off_t;" in text:
        raise BuildError(
            f"{path} was preprocessed without --data-model=vms, or with -P, so Linux's headers in "
            "it would get the wrong sizes; compile its source instead"
        )


def examine(unit: Unit) -> Analysis:
    """Run the token passes, and analyse the result."""
    for token_pass in TOKEN_PASSES:
        unit.edit(token_pass(unit))
    return analyse(unit)


def translate(unit: Unit) -> Analysis:
    """Make the unit's text ready for the user's compiler."""
    analysis = examine(unit)
    rewrite_unit(unit, analysis)
    return analysis


def rewrite_unit(unit: Unit, analysis: Analysis) -> None:
    """Take the steps that follow `examine`."""
    unit.edit(edit for tree_pass in TREE_PASSES for edit in tree_pass(unit, analysis))
    widths.reconcile(unit)
