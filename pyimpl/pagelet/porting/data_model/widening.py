"""Rewrite a declaration of a Linux header so that what lies in memory keeps its 64 bits.

A function's own parameters and result lie in registers. They are left as a VMS program would
declare them, and the IR pass extends them by the function's `Signature`.
"""

from __future__ import annotations

from collections.abc import Iterator

from pagelet.porting.data_model import c_library, other_libraries
from pagelet.porting.data_model.other_libraries import TWIN
from pagelet.porting.data_model.watching import Watcher
from pagelet.porting.dialect.pointer_sizes import ALLOCATORS
from pagelet.porting.source import declarations, edits, lexer
from pagelet.porting.source.declarations import Declaration, Declarator, Function, Pointer
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.lexer import Token
from pagelet.porting.source.unit import SAME, SIGNED, SIZE, UNSIGNED, Signature, Unit

_NOT_THE_TYPE = declarations.CLASSES | declarations.QUALIFIERS


class Widener:
    """Widens the declarations of one unit. Those of types must come first, and in order."""

    def __init__(self, unit: Unit, has_signed_time: bool) -> None:
        self._unit = unit
        self._reader = declarations.Reader()
        self._on_vms = c_library.NARROW_TYPES | (
            {c_library.TIME_T: "int"} if has_signed_time else {}
        )
        self._narrow: dict[str, str] = {}
        """Each narrow typedef, and how a value of it is extended."""
        self._records: set[str] = set()
        self._watcher = Watcher(unit)

    @property
    def types(self) -> set[str]:
        """The typedefs so far."""
        return self._reader.types

    def edits_for(self, start: int, end: int) -> list[Edit]:
        """Return the edits to the declaration in a span."""
        tokens = list(lexer.code(self._unit.text, start, end))
        first, *inner = self._reader.read(tokens) or [Declaration()]
        common = [edit for declaration in inner for edit in self._whole(declaration)]
        common += other_libraries.long_words(tokens)
        declarator = first.declarators[0] if first.declarators else Declarator(None, [])
        name = declarator.name.text if declarator.name else ""
        if first.has("typedef") or not name:
            return self._type(tokens, first, common)
        if declarator.is_function:
            if tokens[-1].text == "}" or first.has("static") or name in c_library.HIGH_RESULTS:
                if name not in c_library.HIGH_RESULTS:
                    self._watcher.add_function(first, declarator)
                return [*common, *self._whole(first)]
            if self._unit.pointer_size == 64 and name in ALLOCATORS:
                steps = (s for part in first.parts() for s in part.declarators[0].steps)
                common += (_long_pointer(s.star) for s in steps if isinstance(s, Pointer))
            if (declarator.label or name) in c_library.adapted():
                return common
            functions = (each for each in first.declarators if each.is_function)
            common += (edit for each in functions for edit in self._prototype(first, each))
            return [*common, *self._in_memory(first)]
        if name in c_library.NARROW_VARIABLES or name in c_library.adapted():
            return []
        self._watcher.add_object(first)
        return [*common, *self._in_memory(first)]

    def _type(
        self, tokens: list[Token], declaration: Declaration, common: list[Edit]
    ) -> list[Edit]:
        """Widen a typedef or a structure, or else add a wide twin to it."""
        names = [each.name for each in declaration.declarators if each.name]
        base = _base(declaration)
        for each in declaration.declarators:
            if each.name and not each.steps and self._is_record(base):
                self._records.add(each.name.text)
        tag = declaration.tag if declaration.members is not None else None
        is_narrow_tag = tag is not None and tag.text in c_library.NARROW_STRUCTS
        is_narrow = is_narrow_tag or any(self._is_narrow(name.text, base) for name in names)
        self._watcher.add_type(declaration, is_narrow)
        wide = [*common, *self._in_memory(declaration)]
        if not is_narrow:
            return wide
        wide += (Edit(name.end, name.end, TWIN) for name in [*names, *([tag] if tag else [])])
        changes = [Edit(tokens[-1].end, tokens[-1].end, _spelled(self._unit.text, tokens, wide))]
        if tag and tag.text == c_library.LARGE_STAT and c_library.FILE_OFFSET in self._narrow:
            changes += (Edit(t.end, t.end, TWIN) for t in tokens if t.text == c_library.FILE_OFFSET)
        on_vms = self._on_vms.get(names[0].text, "") if names else ""
        if on_vms:
            changes += (Edit(t.start, t.end, on_vms if t is base[0] else "") for t in base)
        for each in declaration.declarators:
            if each.name:
                extension = SAME if each.steps else self._extension(base)
                if on_vms:
                    extension = UNSIGNED if "unsigned" in on_vms else SIGNED
                self._narrow[each.name.text] = SIZE if each.name.text == "size_t" else extension
        return changes

    def _is_narrow(self, name: str, base: list[Token]) -> bool:
        if name in c_library.NARROW_ALIASES:
            return base[0].text in self._narrow
        return name in self._on_vms or name in c_library.NARROW_STRUCTS

    def _is_record(self, base: list[Token]) -> bool:
        return any(word.text in ("struct", "union") or word.text in self._records for word in base)

    def _extension(self, base: list[Token]) -> str:
        """Return how a value of a type reaches Linux's width."""
        words = [word.text for word in base]
        if words.count("long") == 1 and "double" not in words:
            return UNSIGNED if "unsigned" in words else SIGNED
        return self._narrow.get(words[0], SAME) if words else SAME

    def _prototype(self, declaration: Declaration, own: Declarator) -> list[Edit]:
        """Note a function's signature, and widen any parameters that it cannot describe."""
        function = own.steps[0]
        assert isinstance(function, Function) and own.name
        changes: list[Edit] = []
        self._watcher.add_function(declaration, own)
        bare = [_base(p) if not p.declarators[0].steps else [] for p in function.parameters]
        result = _base(declaration) if len(own.steps) == 1 else []
        extensions = [self._extension(base) for base in bare]
        # The IR numbers the arguments otherwise if there is a structure. Another library's macros
        # may need all 64 bits.
        is_another = other_libraries.is_another(self._unit.place(declaration.start).file)
        self._unit.has_other_libraries |= is_another
        if is_another or any(map(self._is_record, [result, *bare])):
            for parameter, extension in zip(function.parameters, extensions, strict=True):
                changes += self._words(parameter) if extension != SAME else ()
            extensions = []
        symbol = own.label or own.name.text
        self._unit.linux_functions[symbol] = Signature(self._extension(result), extensions)
        return changes

    def _in_memory(self, declaration: Declaration, is_parameter: bool = False) -> Iterator[Edit]:
        """Widen all but what lies in registers."""
        for member in declaration.members or ():
            yield from self._in_memory(member)
        is_base_in_memory = False
        for declarator in declaration.declarators:
            is_in_register = is_parameter
            for step in declarator.steps:
                if isinstance(step, Pointer) and not is_in_register:
                    yield _long_pointer(step.star)
                elif isinstance(step, Function):
                    for parameter in step.parameters:
                        yield from self._in_memory(parameter, is_parameter=True)
                is_in_register = isinstance(step, Function)
            is_base_in_memory |= not is_in_register
        if is_base_in_memory:
            yield from self._words(declaration)

    def _whole(self, declaration: Declaration) -> Iterator[Edit]:
        """Widen the header's own code, in which a register too must hold 64 bits."""
        yield from self._words(declaration)
        for member in declaration.members or ():
            yield from self._in_memory(member)
        for step in (step for declarator in declaration.declarators for step in declarator.steps):
            if isinstance(step, Pointer):
                yield _long_pointer(step.star)
            elif isinstance(step, Function):
                yield from (edit for each in step.parameters for edit in self._whole(each))

    def _words(self, declaration: Declaration) -> Iterator[Edit]:
        base, tag = _base(declaration), declaration.tag
        if tag and tag.text in c_library.NARROW_STRUCTS and declaration.members is None:
            yield Edit(tag.end, tag.end, TWIN)
        elif base and base[0].text in self._narrow:
            yield Edit(base[0].end, base[0].end, TWIN)
        elif self._extension(base) != SAME:
            yield next(Edit(word.end, word.end, " long") for word in base if word.text == "long")


def _base(declaration: Declaration) -> list[Token]:
    return [word for word in declaration.words if word.text not in _NOT_THE_TYPE]


def _long_pointer(star: Token) -> Edit:
    return Edit(star.end, star.end, "__ptr64 ")


def _spelled(text: str, tokens: list[Token], changes: list[Edit]) -> str:
    """Return a changed copy of a declaration, on one line."""
    start = tokens[0].start
    moved = (Edit(edit.start - start, edit.end - start, edit.text) for edit in changes)
    copy = edits.apply(text[start : tokens[-1].end], moved)
    return " " + " ".join(token.text for token in lexer.code(copy))
