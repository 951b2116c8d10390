"""The functions and variables that one unit shares with others, as that unit sees them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from pagelet.porting.calls import missing
from pagelet.porting.calls.analysis import Analysis
from pagelet.porting.check.program import dec_c
from pagelet.porting.check.rules import nodes
from pagelet.porting.check.rules.conversions import views_of
from pagelet.porting.check.rules.own_text import own_text
from pagelet.porting.check.rules.values import values_of
from pagelet.porting.check.rules.vms_layout import View
from pagelet.porting.data_model import c_library
from pagelet.porting.source.lexer import Token
from pagelet.porting.source.syntax import CASTS, WRAPPERS, Cursor, CursorKind, TypeKind, kind_of
from pagelet.porting.source.unit import Place, Unit

WHOLE = -1
"""In place of a parameter's index: a variable itself."""
_MOST_USES = 16


class Sight(NamedTuple):
    """How one place sees what a parameter points at, or a variable."""

    name: str
    position: int
    view: View
    place: Place


class Interface:
    """It holds no part of a tree."""

    def __init__(self) -> None:
        self.defined: set[str] = set()
        self.needed: dict[str, list[Place]] = {}
        """Where each function is used that the unit does not define."""
        self.variables: set[str] = set()
        self.offered: list[Sight] = []
        self.assumed: list[Sight] = []


def of(unit: Unit, analysis: Analysis, is_alone: bool) -> Interface:
    """Return a unit's interface. If it is the only one, only what DEC C has is of interest."""
    found = _Reader(unit, analysis).read(is_alone)
    if unit.is_vms_model:  # where no width has changed, and the C library has more functions
        found.offered, found.assumed = [], []
        found.needed = {n: at for n, at in found.needed.items() if n not in c_library.adapted()}
    return found


class _Reader:
    def __init__(self, unit: Unit, analysis: Analysis) -> None:
        self._unit = unit
        self._own = own_text(unit)
        self._values = values_of(analysis)
        self._tree = self._values.tree
        self._views = views_of(self._values)
        self._told = {token.text for token in analysis.missing}
        self._parameters: dict[int, list[tuple[int, View | None]]] = {}
        self._found = Interface()

    def read(self, is_alone: bool) -> Interface:
        for name, offsets in self._own.calls.items():
            if "$" in name and self._is_routine(name, offsets[0]):
                self._routine(name, offsets)
            elif dec_c.has(name) or not (is_alone or name in self._own.system_functions):
                self._function(name, offsets)
        if not is_alone:
            self._variables()
        return self._found

    def _is_routine(self, name: str, offset: int) -> bool:
        return missing.is_routine(self._unit.text, Token("name", name, offset, offset + len(name)))

    def _routine(self, name: str, offsets: list[int]) -> None:
        """Note a VMS routine that is never called, but whose address is taken."""
        node = self._tree.at(offsets[0])
        if (
            name not in self._told
            and node.spelling == name
            and name not in self._own.system_functions
        ):
            self._function(name, offsets)

    def _function(self, name: str, offsets: list[int]) -> None:
        named = (self._tree.at(offset).referenced for offset in offsets[:_MOST_USES])
        functions = (n for n in named if n is not None and kind_of(n) == CursorKind.FUNCTION_DECL)
        function = next(functions, None)
        if function is None or function.linkage.name != "EXTERNAL":
            return
        if (definition := function.get_definition()) is not None:
            self._found.defined.add(name)
            self._found.offered += self._offers(name, definition)
            return
        mentions = self._values.mentions
        if not any(kind_of(self._tree.at(at)) == CursorKind.DECL_REF_EXPR for at in offsets[:2]):
            offsets = mentions.everywhere(name)
        uses = [at for at in offsets if kind_of(self._tree.at(at)) == CursorKind.DECL_REF_EXPR]
        if uses and function.mangled_name == name:
            self._found.needed[name] = list(map(self._unit.place, uses))
            self._found.assumed += self._assumptions(name, function, uses)

    def _pointers(self, function: Cursor) -> list[tuple[int, View | None]]:
        """Return the index and view of each parameter that is a pointer."""
        if (key := function.type.data[0]) not in self._parameters:
            types = enumerate(parameter.type for parameter in function.get_arguments())
            pointers = [(i, ctype) for i, ctype in types if nodes.pointee(ctype) is not None]
            found = [(index, self._views.through(ctype)) for index, ctype in pointers]
            if kind_of(function.type) != TypeKind.FUNCTIONPROTO:
                return found
            self._parameters[key] = found
        return self._parameters[key]

    def _offers(self, name: str, function: Cursor) -> Iterator[Sight]:
        for index, view in self._pointers(function):
            if view := view or self._by_use(list(function.get_arguments())[index]):
                yield Sight(name, index, view, self._unit.place(function.location.offset))

    def _by_use(self, parameter: Cursor) -> View | None:
        """Return the one view to which a function converts its `void *` or `char *`."""
        views = set()
        for offset in self._values.mentions.of(parameter)[:_MOST_USES]:
            for branch in reversed(self._tree.branches(offset)[:-1]):
                if branch.kind not in WRAPPERS and branch.kind not in CASTS:
                    break
                views.add(self._views.through(branch.node.type))
        views.discard(None)
        return views.pop() if len(views) == 1 else None

    def _assumptions(self, name: str, function: Cursor, uses: list[int]) -> Iterator[Sight]:
        """Yield what the declaration says, and what is passed where it says nothing."""
        declared = dict(self._pointers(function))
        place = self._unit.place(function.location.offset)
        yield from (Sight(name, index, view, place) for index, view in declared.items() if view)
        has_prototype = kind_of(function.type.get_canonical()) == TypeKind.FUNCTIONPROTO
        if has_prototype and all(declared.values()):
            return
        for offset in uses:
            call = self._tree.at(max(self._tree.text.find("(", offset), offset))
            if kind_of(call) != CursorKind.CALL_EXPR or call.spelling != name:
                continue
            for index, given in enumerate(call.get_arguments()):
                if has_prototype and declared.get(index, True):
                    continue
                if nodes.pointee(given.type) is not None and (view := self._views.behind(given)):
                    yield Sight(name, index, view, self._unit.place(offset))

    def _variables(self) -> None:
        for node in self._tree.root.cursor.get_children():
            if kind_of(node) != CursorKind.VAR_DECL or node.linkage.name != "EXTERNAL":
                continue
            self._found.variables.add(node.spelling)
            if view := self._views.of(node.type):
                is_extern = node.storage_class.name == "EXTERN" and not node.is_definition()
                sights = self._found.assumed if is_extern else self._found.offered
                sights.append(
                    Sight(node.spelling, WHOLE, view, self._unit.place(node.location.offset))
                )
