"""Have the program note the layout of each object whose address it puts in a list.

list[0].buffer = &pid;
list[0].buffer = ({ __auto_type p = &pid; pagelet$note(p, 0x2); p; });
"""

from __future__ import annotations

from collections.abc import Iterator

from pagelet.porting.calls.analysis import Note
from pagelet.porting.calls.lists.expressions import spelling
from pagelet.porting.source import lexer
from pagelet.porting.source.command_line import CXX
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.syntax import Cursor, CursorKind, kind_of
from pagelet.porting.source.unit import Unit

_WORD = "unsigned long long"
_DECLARATION = f"void pagelet$note({_WORD} address, {_WORD} layout);"
_CXX_DECLARATIONS = (
    f'extern "C" {_DECLARATION} template <class T> inline T pagelet$noted({_WORD} layout, T at)'
    f" {{ pagelet$note(({_WORD})at, layout); return at; }}"
)
_CLASSES = (CursorKind.CLASS_DECL, CursorKind.STRUCT_DECL, CursorKind.CLASS_TEMPLATE)
_OUTERMOST = (CursorKind.TRANSLATION_UNIT, CursorKind.NAMESPACE, CursorKind.LINKAGE_SPEC)


def edits_for(unit: Unit, notes: list[Note]) -> Iterator[Edit]:
    """Yield the edits that make the notes."""
    is_cxx = unit.language == CXX
    yield unit.prologue(_CXX_DECLARATIONS if is_cxx else _DECLARATION)
    static: dict[int, tuple[Cursor, list[str]]] = {}
    closers = []
    for start, end, word, variable in sorted(notes, key=lambda note: (note.start, -note.end)):
        if variable is not None and kind_of(variable.semantic_parent) not in _CLASSES:
            call = f"pagelet$note(({_WORD})({spelling(unit.text, start, end)}), {word:#x}ULL)"
            static.setdefault(variable.extent.end.offset, (variable, []))[1].append(call)
        elif is_cxx:
            yield Edit(start, start, f" pagelet$noted({word:#x}ULL, ")
            closers.append(Edit(end, end, ")"))
        else:
            name = f"pagelet$at{start}"
            yield Edit(start, start, f" __extension__({{ __auto_type {name} = ((void)0, ")
            call = f"pagelet$note(({_WORD}){name}, {word:#x}ULL)"
            closers.append(Edit(end, end, f"); {call}; {name}; }})"))
    yield from reversed(closers)  # of two that end together, the inner one first
    for offset, (variable, calls) in static.items():
        yield _after(unit, offset, variable, calls)


def _is_global(variable: Cursor) -> bool:
    return kind_of(variable.semantic_parent) in _OUTERMOST


def _after(unit: Unit, offset: int, variable: Cursor, calls: list[str]) -> Edit:
    """A static initialiser can call nothing, so another declaration follows it and does."""
    end = next((t.end for t in lexer.code(unit.text, offset) if t.text == ";"), offset)
    name = f"pagelet$notes{offset}"
    if _is_global(variable):  # before the program's own constructors
        code = (
            f"__attribute__((constructor(101))) static void {name}(void) {{ {'; '.join(calls)}; }}"
        )
    else:
        storage = "static" if unit.language == CXX else ""  # which a jump may pass
        code = f"__attribute__((unused)) {storage} char {name} = ({', '.join(calls)}, 0);"
    return Edit(end, end, f" {code}")
