"""Where the value of a variable or parameter can come from, within one unit.

The order of statements is ignored: every value that is ever given to a variable counts.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import cached_property

from pagelet.porting.source import lexer
from pagelet.porting.source.syntax import Cursor, CursorKind, Tree, kind_of, peel

VARIABLES = (CursorKind.VAR_DECL, CursorKind.PARM_DECL)
FUNCTIONS = (CursorKind.FUNCTION_DECL, CursorKind.CXX_METHOD)
_REFERENCES = (CursorKind.DECL_REF_EXPR, CursorKind.MEMBER_REF_EXPR)
_STEPS = ("++", "--", "+=", "-=", "|=", "&=")
_SEARCHES_BEFORE_INDEX = 64


class Flow:
    """What the unit does with one variable."""

    def __init__(self) -> None:
        self.values: list[Cursor] = []
        """Its initialiser and what is assigned to it, or what callers pass."""
        self.unseen = ""
        """Why it may have other values too. Empty if it cannot."""
        self.dereferenced = False
        self.foreign = False
        """Code that the unit does not hold can give it a value."""


def variable_of(node: Cursor) -> Cursor | None:
    """Return the declaration of the variable that an expression names."""
    if kind_of(node) != CursorKind.DECL_REF_EXPR:
        return None
    declaration = node.referenced
    return declaration if kind_of(declaration) in VARIABLES else None


def uncovered(tree: Tree, node: Cursor) -> list[Cursor]:
    """Return what `peel` does, but stop at `va_arg`, which libclang shows as a conversion."""
    *casts, core = peel(node)
    start = node.extent.start.offset
    at = tree.text.find("__builtin_va_arg", start, core.extent.start.offset)
    if at < 0:
        return [*casts, core]
    while node.extent.start.offset < at:
        node = list(node.get_children())[-1]
    return [*(cast for cast in casts if cast.extent.start.offset < at), node]


class Origins:
    """The flows of a tree, each worked out when first asked for."""

    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._flows: dict[int, Flow] = {}
        self._searched = 0

    def of(self, variable: Cursor) -> Flow:
        """Return the flow of a variable or parameter."""
        key = variable.canonical.location.offset
        if key not in self._flows:
            flow = self._flows[key] = Flow()
            if kind_of(variable) == CursorKind.PARM_DECL:
                self._add_arguments(variable, flow)
            else:
                self._add_initialiser(variable, flow)
            self._add_changes(variable, flow)
        return self._flows[key]

    def uses(self, variable: Cursor) -> Iterator[int]:
        """Yield the offset of each expression that names a variable."""
        return (at for at in self._namesakes(variable) if self._names(at, variable))

    def words(self, name: str) -> list[int]:
        """Return each offset at which a word stands."""
        return self._find(name, 0, len(self._tree.text))

    def _names(self, offset: int, variable: Cursor) -> bool:
        node = self._tree.at(offset)
        named = variable_of(node)
        if named is None or node.location.offset != offset:
            return False
        return bool(named.canonical == variable.canonical)

    def _namesakes(self, variable: Cursor) -> list[int]:
        scope = variable.semantic_parent
        if variable.linkage.name != "NO_LINKAGE" or kind_of(scope) not in FUNCTIONS:
            return self._find(variable.spelling, 0, len(self._tree.text))
        return self._find(variable.spelling, variable.location.offset, scope.extent.end.offset)

    def _add_initialiser(self, variable: Cursor, flow: Flow) -> None:
        definition = variable.get_definition() or variable
        if (value := self._tree.initialiser(definition)) is not None:
            flow.values.append(value)
        if self._is_shared(variable) or definition.storage_class.name == "EXTERN":
            flow.unseen = f"other files can set '{variable.spelling}'"
            flow.foreign = definition.storage_class.name == "EXTERN"

    def _add_arguments(self, parameter: Cursor, flow: Flow) -> None:
        function = parameter.semantic_parent
        name = function.spelling
        parameters = list(function.get_arguments()) if kind_of(function) in FUNCTIONS else []
        if parameter not in parameters or not name.replace("$", "_").isidentifier():
            flow.unseen = f"the callers of '{name}' cannot be followed"
            return
        if self._is_shared(function) or function.is_virtual_method():
            flow.unseen, flow.foreign = f"other files can call '{name}'", True
        index = parameters.index(parameter)
        for offset in self._find(name, 0, len(self._tree.text)):
            node = self._tree.at(offset)
            if kind_of(node) not in _REFERENCES or not self._calls(node, function):
                continue
            call = self._tree.at(self._after(offset + len(name)).start)
            if kind_of(call) == CursorKind.CALL_EXPR and call.spelling == name:
                flow.values += list(call.get_arguments())[index : index + 1]
            else:
                flow.unseen = f"'{name}' is called through a pointer"

    def _calls(self, reference: Cursor, function: Cursor) -> bool:
        named = reference.referenced
        if named is None or kind_of(named) not in FUNCTIONS:
            return False
        return self._tree.is_c or bool(named.canonical == function.canonical)

    def _add_changes(self, variable: Cursor, flow: Flow) -> None:
        name, text = variable.spelling, self._tree.text
        for offset in self._namesakes(variable):
            after = self._after(offset + len(name))
            before = text[max(offset - 40, 0) : offset].rstrip("( \t\n")
            if after.text in ("[", "->") or before.endswith("*"):
                flow.dereferenced = flow.dereferenced or self._names(offset, variable)
            elif after.text == "=" and self._names(offset, variable):
                sides = list(self._tree.at(after.start).get_children())
                if len(sides) == 2 and variable_of(peel(sides[0])[-1]) is not None:
                    flow.values.append(sides[1])
            elif before.endswith("&") and not before.endswith("&&"):
                if self._names(offset, variable):
                    flow.unseen = f"the address of '{name}' is taken"
            elif (after.text in _STEPS or before.endswith(_STEPS[:2])) and self._names(
                offset, variable
            ):
                flow.values, flow.unseen = [], f"'{name}' is moved by arithmetic"
                return

    def _is_shared(self, declaration: Cursor) -> bool:
        """Whether other units are to be reckoned with. They seldom reach into the main one."""
        return declaration.linkage.name == "EXTERNAL" and not self._defines_main

    @cached_property
    def _defines_main(self) -> bool:
        nodes = map(self._tree.at, self._find("main", 0, len(self._tree.text)))
        return any(
            kind_of(n) == CursorKind.FUNCTION_DECL and n.spelling == "main" and n.is_definition()
            for n in nodes
        )

    def _after(self, offset: int) -> lexer.Token:
        """Return the next token that is not a closing parenthesis."""
        found = (token for token in lexer.code(self._tree.text, offset) if token.text != ")")
        return next(found, lexer.Token("end", "", offset, offset))

    def _find(self, name: str, start: int, end: int) -> list[int]:
        """Return where a word stands. Searching is quicker for a few, and an index for many."""
        text = self._tree.text
        self._searched += end - start
        if self._searched > _SEARCHES_BEFORE_INDEX * len(text):
            offsets = self._index.get(name, [])
            return offsets[bisect_left(offsets, start) : bisect_left(offsets, end)]
        found = []
        while name and (start := text.find(name, start, end)) >= 0:
            stop = start + len(name)
            if not any(c.isalnum() or c in "_$" for c in text[start - 1] + text[stop : stop + 1]):
                found.append(start)
            start = stop
        return found

    @cached_property
    def _index(self) -> dict[str, list[int]]:
        index: dict[str, list[int]] = {}
        for word in re.finditer(r"[\w$]+", self._tree.text):
            index.setdefault(word[0], []).append(word.start())
        return index
