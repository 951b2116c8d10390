"""A whole module."""

from __future__ import annotations

import re

from pagelet.porting.data_model import TARGET, c_library, linux_headers, marks
from pagelet.porting.data_model.ir import checks, constants
from pagelet.porting.data_model.ir.calls import Callees
from pagelet.porting.data_model.ir.data import Data
from pagelet.porting.data_model.ir.functions import Function, Rules
from pagelet.porting.data_model.ir.tokens import LONG, NAME, SHORT, Unknown
from pagelet.porting.source.unit import Unit

_FUNCTION = re.compile(r"^(define .*) \{\n((?:.*\n)*?)\}$", re.MULTILINE)
_SYMBOL = re.compile(
    rf"^(?:(define|declare) ([^@\n]*))?(@{NAME})(?:\(| = ((?:[a-z_]+ )*))", re.MULTILINE
)
_TAKEN = re.compile(rf"ptr (?:noundef )?(@{NAME})")
_PASSED_OVER = ("!", ";", "attributes ", "source_filename ", "module asm ", "$")


def retargeted(text: str, unit: Unit, checks_sizes: bool) -> str:
    """Return a unit's IR as it is for x86-64. Raise Unknown for what cannot be carried over."""
    defined, outward = _symbols(text)
    # A library's constructors run before the stack is moved.
    taken = set(_TAKEN.findall(re.sub(r"(?m)^@llvm\..*", "", text)))
    callees = Callees(defined, unit.linux_functions)
    rules = Rules(callees, taken, unit.has_long_pointers, unit.has_long_argv, checks_sizes)
    data = Data(defined, is_shareable='!"PIC Level"' in text)
    done: list[str] = []
    pieces = _FUNCTION.split(text)
    for index in range(0, len(pieces), 3):
        done += (_outside_functions(line, callees, data) for line in pieces[index].split("\n"))
        if index + 1 < len(pieces):
            done.append(Function(pieces[index + 1], pieces[index + 2], rules).text())
    done.append(data.constructors())
    for line in marks.assembly(outward & linux_headers.symbols(unit)):
        done.append('module asm "' + line.replace('"', "\\22") + '"')
    code = _with_adaptors("\n".join(done), outward)
    return f"{code}\n{checks.definitions(code, is_optimised=' optnone ' not in text)}"


def _symbols(text: str) -> tuple[set[str], set[str]]:
    """Return those whose definitions here are sure to be used, and those that other units see."""
    defined, outward = set(), set()
    for verb, before, name, after in _SYMBOL.findall(text):
        words = {verb, *before.split(), *after.split()}
        if words.isdisjoint(("declare", "external", "extern_weak", "available_externally")):
            defined.add(name)
        if words.isdisjoint(("internal", "private")):
            outward.add(name[1:])
    return defined, outward


def _outside_functions(line: str, callees: Callees, data: Data) -> str:
    if not line or line.startswith(_PASSED_OVER):
        return line
    if line.startswith("target datalayout "):
        return ""
    if line.startswith("target triple "):
        return f'target triple = "{TARGET}"'
    if line.startswith("@"):
        return data.variable(line)
    if line.startswith("%"):
        return constants.rewritten(line).replace(LONG, SHORT)
    if line.startswith("declare "):
        return callees.declaration(constants.rewritten(line)).replace(LONG, SHORT)
    raise Unknown(f"the line {line[:40]}")


def _with_adaptors(code: str, outward: set[str]) -> str:
    """Rename what has an adaptor. The program's own definition is renamed too, and so wins."""
    if not (adapted := outward & c_library.adapted()):
        return code
    pattern = re.compile(rf'"[^"]*"|@({"|".join(adapted)})(?![-\w$.])')
    return pattern.sub(lambda m: f'@"{c_library.ADAPTOR}{m[1]}"' if m[1] else m[0], code)
