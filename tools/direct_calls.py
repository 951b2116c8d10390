"""Have mypyc turn each call of a function of host/shim/direct.py into one of its twin in C."""

from pathlib import Path

from mypyc.ir.ops import ERR_MAGIC, ERR_NEVER
from mypyc.ir.rtypes import (
    RType,
    bool_rprimitive,
    bytes_rprimitive,
    int_rprimitive,
    none_rprimitive,
    str_rprimitive,
)
from mypyc.primitives.registry import function_op
from setuptools import Extension

from checkout import ROOT

_INT, _BOOL = int_rprimitive, bool_rprimitive
_TWINS: dict[str, tuple[list[RType], RType, int]] = {
    "syscall": ([_INT] * 7, _INT, ERR_NEVER),
    "file_syscall": ([_INT] * 4, _INT, ERR_NEVER),
    "path_syscall": ([_INT, str_rprimitive, _INT], _INT, ERR_MAGIC),
    "probe": ([_INT, _INT, _BOOL], _BOOL, ERR_NEVER),
    "peek": ([_INT] * 2, _INT, ERR_MAGIC),
    "peek_bytes": ([_INT] * 2, bytes_rprimitive, ERR_MAGIC),
    "poke": ([_INT] * 3, none_rprimitive, ERR_NEVER),
    "mirror": ([_INT] * 7, _BOOL, ERR_NEVER),
    "mirror_bytes": ([bytes_rprimitive], _BOOL, ERR_NEVER),
    "scratch": ([], _INT, ERR_NEVER),
}


def declare() -> None:
    """Name the twins, before mypyc writes its C."""
    for name, (arguments, result, failure) in _TWINS.items():
        function_op(
            f"pagelet.host.shim.direct.{name}", arguments, result, f"direct_{name}", failure
        )


def define(compiled: Extension, library: Path) -> None:
    """Give that C the twins, and the library that they call."""
    for header in Path(compiled.sources[0]).parent.glob("__native_internal*.h"):
        header.write_text(f'{header.read_text()}#include "call/direct.h"\n')
    compiled.include_dirs = [*compiled.include_dirs, str(ROOT / "shim")]
    compiled.extra_link_args = [*compiled.extra_link_args, str(library), "-Wl,-rpath,$ORIGIN/lib"]
