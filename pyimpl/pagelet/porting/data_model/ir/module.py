"""A whole module."""

from __future__ import annotations

import re

from pagelet.porting.data_model import TARGET, c_library, linux_headers, marks, own_declarations
from pagelet.porting.data_model.ir import checks, constants, tokens
from pagelet.porting.data_model.ir.calls import Callees
from pagelet.porting.data_model.ir.data import Data
from pagelet.porting.data_model.ir.functions import Function, Rules
from pagelet.porting.data_model.ir.tokens import LONG, NAME, SHORT, Unknown
from pagelet.porting.source.unit import Unit

_SYMBOL = re.compile(rf"\n(?:(define|declare) ([^@\n]*))?(@{NAME})(?:\(| = ((?:[a-z_]+ )*))")
_MENTION = re.compile(r"@[^\s,()\]]++(?!\()")
_NOTES = re.compile(r"\n(?:attributes |!)")
"""Where the attributes and the metadata start, which need no change."""
_OTHER_SPACE = re.compile(r"addrspace\((?!272)")
_ALLOCATOR = re.compile(
    r"^((?:weak )?+)(?:dso_local )?+(?!internal|hidden|protected|available)"
    r"(?=[^@]*@(?:malloc|calloc|realloc|free|memalign|aligned_alloc)\()"
)
_PASSED_OVER = (";", "source_filename ", "module asm ", "$")


def retargeted(text: str, unit: Unit, checks_sizes: bool) -> str:
    """Return a unit's IR as it is for x86-64. Raise Unknown for what cannot be carried over."""
    end = found.start() if (found := _NOTES.search(text)) else len(text)
    code, notes = tokens.with_inert_strings(text[:end]), text[end:]
    if _OTHER_SPACE.search(code):
        error = Unknown("a pointer to another address space")
        error.lines += filter(_OTHER_SPACE.search, code.split("\n"))
        raise error
    defined, outward = _symbols(code)
    taken = set(_MENTION.findall(code))
    callees = Callees(defined, unit.linux_functions)
    rules = Rules(callees, taken, unit.has_long_pointers, unit.has_long_argv, checks_sizes)
    data = Data(defined, is_shareable='!"PIC Level"' in notes)
    first, *definitions = code.split("\ndefine ")
    done = _outside_functions(first, callees, data)
    for definition in definitions:
        function, _, after = definition.partition("\n}")
        heading, _, body = function.partition(" {\n")
        heading = _with_allocator_hidden(heading)
        done.append(Function(f"define {heading}", body, rules).text())
        done += _outside_functions(after, callees, data)
    done.append(data.constructors())
    done += _marks(unit, code, outward, {name[1:] for name in defined})
    code = _with_adaptors("\n".join(done).replace(LONG, SHORT), outward)
    return f"{code}\n{checks.definitions(code, is_optimised=' optnone ' not in notes)}{notes}"


def _marks(unit: Unit, code: str, outward: set[str], defined: set[str]) -> list[str]:
    from_linux = outward & linux_headers.symbols(unit)
    others = {name for name in outward - defined - from_linux if name.isidentifier()}
    lines = marks.assembly(from_linux, own_declarations.passing_values(unit.text, code, others))
    return ['module asm "' + line.replace('"', "\\22") + '"' for line in lines]


def _with_allocator_hidden(heading: str) -> str:
    """As on VMS, the program's own `malloc` serves only the program.

    Linux's libraries would call it on stacks above 2 GB.
    """
    return _ALLOCATOR.sub(r"\1hidden ", heading)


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


def _outside_functions(text: str, callees: Callees, data: Data) -> list[str]:
    done = []
    for line in text.split("\n"):
        try:
            done.append(_line(line, callees, data))
        except Unknown as error:
            error.lines.append(line)
            raise
    return done


def _line(line: str, callees: Callees, data: Data) -> str:
    if not line or line.startswith(_PASSED_OVER):
        return line
    if line.startswith("target datalayout "):
        return ""
    if line.startswith("target triple "):
        return f'target triple = "{TARGET}"'
    if line.startswith("@"):
        return data.variable(line)
    if line.startswith("%"):
        return constants.rewritten(line)
    if line.startswith("declare "):
        return callees.declaration(constants.rewritten(line))
    raise Unknown(f"the line {line[:40]}")


def _with_adaptors(code: str, outward: set[str]) -> str:
    """Rename what has an adaptor. The program's own definition is renamed too, and so wins."""
    names = c_library.renamed()
    if not (adapted := outward & names.keys()):
        return code
    pattern = re.compile(rf"@({'|'.join(adapted)})(?![-\w$.])")
    return pattern.sub(lambda m: f'@"{names[m[1]]}"', code)
