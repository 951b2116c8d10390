"""Parse a unit, and show each node to the parts of the pass."""

from __future__ import annotations

import re

from pagelet.porting.data_model import linux_headers
from pagelet.porting.data_model.widths import long_pointers, names, nodes
from pagelet.porting.data_model.widths.changes import Changes
from pagelet.porting.data_model.widths.crossings import Crossings
from pagelet.porting.data_model.widths.long_pointers import LongPointers
from pagelet.porting.data_model.widths.nodes import CType, Node, Reading
from pagelet.porting.dialect import pointer_sizes
from pagelet.porting.source import lexer
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.syntax import Tree, cindex
from pagelet.porting.source.unit import Unit

_DUAL_NAME = re.compile(rf"_({'|'.join(names.DUAL)})(?:32|64)\b")
_TWO_WIDTHS = "changes address space of nested pointer"
_CAST = f"({nodes.ANY})("


def run(unit: Unit) -> None:
    """Edit the unit, and add to its findings."""
    tree, duals = _parsed(unit)
    changes = Changes(tree.text)
    for edit in _plain_names(duals):
        changes.replace(*edit)
    named = {name.start + 1 for name in duals if name.text.endswith("64")}
    linux = linux_headers.linux_files(unit)
    parse = Reading(tree, linux, lambda offset: unit.place(offset).file)
    pointers, crossings = LongPointers(unit, changes, named), Crossings(unit, changes)
    walker = _Walker(unit, changes, pointers, crossings)
    known = len(unit.findings)
    for definition in parse.definitions():
        walker.walk(definition)
    crossings.report()
    if unit.has_long_pointers:  # clang would warn of each offset that needs more than 32 bits
        unit.options = [*unit.options, "-Wno-array-bounds"]
    unit.findings[known:] = sorted(unit.findings[known:], key=lambda finding: finding[:2])
    aliases = [unit.epilogue(walker.aliases)] if walker.aliases else []
    if edits := changes.edits() + aliases:
        forms = "".join(f" void {form}(void);" for form in sorted(pointers.long_forms))
        unit.edit([unit.prologue(long_pointers.PROLOGUE + forms), *edits])


def _parsed(unit: Unit) -> tuple[Tree, list[lexer.Token]]:
    """Return the tree, and the mentions of `_memcpy64` and its kin.

    clang drops a conversion between pointers to pointers of two widths, so each gets a cast.
    """
    declaration = [unit.prologue(f"typedef void *__ptr64 {nodes.ANY};")]
    while True:
        spellings = {found[0] for found in _DUAL_NAME.finditer(unit.text)}
        duals = lexer.search(unit.text, *spellings)
        tree, changes = Tree(unit, _plain_names(duals), ""), Changes(unit.text)
        refused = (d for d in tree.root.diagnostics if _TWO_WIDTHS in d.spelling)
        spans = {
            (span.start.offset, span.end.offset) for d in refused for span in list(d.ranges)[-1:]
        }
        spans = {span for span in spans if not unit.text.startswith(_CAST, span[0])}
        if not spans:
            return tree, duals
        for start, end in sorted(spans, key=lambda span: span[1] - span[0]):
            changes.wrap_span(start, end, _CAST, ")")
        unit.edit([*declaration, *changes.edits()])
        declaration = []


def _plain_names(duals: list[lexer.Token]) -> list[Edit]:
    ends = [Edit(name.end - 2, name.end, "  ") for name in duals]
    return [*(Edit(name.start, name.start + 1, " ") for name in duals), *ends]


class _Walker:
    def __init__(
        self,
        unit: Unit,
        changes: Changes,
        pointers: LongPointers,
        crossings: Crossings,
    ) -> None:
        self._unit, self._changes = unit, changes
        self._pointers, self._crossings = pointers, crossings
        self._nodes: list[Node] = []
        self.aliases = ""
        self._handlers = {
            nodes.SUBSCRIPT: pointers.subscript,
            nodes.CHOICE: pointers.choice,
            nodes.BINARY: self._binary,
            nodes.CALL: self._call,
            nodes.CAST: self._cast,
            nodes.LIST: self._list,
            nodes.RETURN: self._stored,
            nodes.VARIABLE: self._stored,
            nodes.FUNCTION: self._function,
        }

    def walk(self, definition: list[Node]) -> None:
        self._nodes = definition
        seen = set()  # libclang shows the first value of `a ?: b` three times
        for node in definition:
            handler = self._handlers.get(node.kind)
            if node.kind == nodes.IMPLICIT and len(node.children) == 4:
                handler = self._pointers.choice
            if handler and node.children and node.key not in seen:
                seen.add(node.key)
                handler(node)

    def _binary(self, node: Node) -> None:
        operator = node.operator
        if operator == "=":
            self._conversion(node.children[1], "the value assigned", node.children[0])
        elif operator == "compare":
            self._pointers.comparison(node)
            self._crossings.comparison(node)
        elif operator == "-":
            self._pointers.difference(node)
        if operator in ("+", "-") and node.type.is_pointer:
            self._pointers.is_long(node)  # now, so that a long sum needs no deep recursion

    def _call(self, node: Node) -> None:
        self._crossings.call(node, self._pointers.use_long_form(node))
        self._pointers.call(node)

    def _cast(self, node: Node) -> None:
        self._crossings.conversion(node, "the value that is cast")
        self._pointers.cast(node)

    def _list(self, node: Node) -> None:
        owner = node
        while owner.type.is_array and owner.parent and owner.parent.kind == nodes.LIST:
            owner = owner.parent
        for value in node.children:
            is_designated = value.kind == nodes.IMPLICIT and value.type.is_void
            self._conversion(
                value.children[-1] if is_designated else value, "an initialiser", owner
            )

    def _stored(self, node: Node) -> None:
        subject = "the result" if node.kind == nodes.RETURN else "the initialiser"
        if node.children[-1].kind in nodes.EXPRESSIONS:
            self._conversion(node.children[-1], subject)

    def _conversion(self, value: Node, subject: str, receiver: Node | None = None) -> None:
        if value.kind != nodes.LIST and (value.type.is_pointer or value.type.is_quadword):
            self._crossings.conversion(value, subject, receiver)
            self._pointers.conversion(value)

    def _function(self, node: Node) -> None:
        function = node.declared
        assert function
        name, parameters = function.name, function.parameters
        if function.cursor.linkage == cindex.LinkageKind.EXTERNAL:
            self.aliases += self._pointers.offer_long_form(name, parameters)
        if name != "main":
            return
        if self._unit.place(node.span[0]).file == "<pagelet>":  # it calls the `main_program`
            entry = next(d for each in self._nodes[:-1] if (d := each.declared) and d.definition)
            self._unit.has_long_argv = _takes_long_vectors(entry.parameters)
        elif _takes_long_vectors(parameters):
            self._unit.has_long_argv = True
            if pointer_sizes.allow_any_main(self._unit):
                end = node.span[1]
                self._changes.replace(end - 1, end, "return 0; }")


def _takes_long_vectors(parameters: list[CType]) -> bool:
    return any(each.is_address and each.target.is_long for each in parameters)
