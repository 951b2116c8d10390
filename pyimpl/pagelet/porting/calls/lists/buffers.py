"""Follow each address in a list back to where it is taken, and find the layout of what is there.

The program notes that layout as it runs (see `noting`), so one helper can serve `int`s and `long`s.
"""

from __future__ import annotations

from pagelet.abi import kinds
from pagelet.abi.layout import ALONE, SIGNED, WIDE, Layout
from pagelet.porting.calls import cells, targets
from pagelet.porting.calls.analysis import Note
from pagelet.porting.calls.lists.expressions import (
    has_literal,
    is_address,
    is_integer,
    is_static,
    number,
    operator,
    pointee,
)
from pagelet.porting.calls.lists.lengths import ONE_LONG, Entries
from pagelet.porting.calls.lists.stores import Store
from pagelet.porting.calls.origins import Flow, Origins, uncovered, variable_of
from pagelet.porting.source.syntax import (
    CONSTANTS,
    Cursor,
    CursorKind,
    Tree,
    TypeKind,
    kind_of,
    peel,
)
from pagelet.porting.source.unit import Unit

_DEEPEST = 100  # variables followed, one from another
_NO_OBJECT = (*CONSTANTS, CursorKind.STRING_LITERAL)


class Buffers:
    """Gathers the notes of one unit's stores."""

    def __init__(self, unit: Unit, tree: Tree, origins: Origins, entries: Entries) -> None:
        self._unit, self._tree, self._origins, self._entries = unit, tree, origins, entries
        self.notes: dict[int, Note] = {}
        self._visited: set[object] = set()
        self._warned: set[int] = set()

    def follow(self, store: Store) -> None:
        """Note each place at which the address of a store is taken."""
        self._trace(store, store.value, None, 0)

    def _trace(self, store: Store, node: Cursor, said: targets.Target | None, depth: int) -> None:
        """Note the origins of a value. `said` is what the types on the way say that it leads to."""
        *casts, core = uncovered(self._tree, node)
        kind = kind_of(core)
        if kind in _NO_OBJECT or not (is_address(core) or is_integer(core)):
            return
        if is_integer(core) and variable_of(core) is None and number(core) is not None:
            return
        if kind == CursorKind.BINARY_OPERATOR and operator(self._tree.text, core) in ("=", ","):
            self._trace(store, list(core.get_children())[1], said, depth)
            return
        variable = variable_of(core)
        is_array = kind_of(core.type.get_canonical()) in cells.ARRAYS
        if variable is not None and kind_of(variable) == CursorKind.PARM_DECL:
            is_array = False
        if is_array or self._tree.text[core.extent.start.offset] == "&":
            own = targets.target_of(self._tree, core, kinds.VALUE_SHAPE)
            self._note(store, core, own)
            return
        target = _pointed_at(self._tree, [core, *reversed(casts)]) or said
        if kind == CursorKind.CONDITIONAL_OPERATOR:
            for arm in list(core.get_children())[1:]:
                self._trace(store, arm, target, depth)
        elif variable is not None and self._is_followed(variable) and depth < _DEEPEST:
            self._trace_variable(store, variable, target, depth + 1)
        elif store.is_buffer or target or is_address(core):
            self._note(store, core, target)
            self._doubt(store, core, variable, target)

    def _is_followed(self, variable: Cursor) -> bool:
        is_reference = kind_of(variable.type.get_canonical()) == TypeKind.LVALUEREFERENCE
        flow = self._origins.of(variable)
        return not (is_reference or flow.unseen or any(map(has_literal, flow.values)))

    def _trace_variable(
        self, store: Store, variable: Cursor, said: targets.Target | None, depth: int
    ) -> None:
        lengths, codes = self._entries.lengths(store), self._entries.codes(store)
        key = (variable.location.offset, store.is_buffer, str(lengths), str(codes), bool(said))
        if key not in self._visited:
            self._visited.add(key)
            is_parameter = kind_of(variable) == CursorKind.PARM_DECL
            for index, value in enumerate(self._origins.of(variable).values):
                entry = self._entries.at_caller(store, variable, index) if is_parameter else store
                self._trace(entry, value, said, depth)

    def _doubt(
        self, store: Store, core: Cursor, variable: Cursor | None, target: targets.Target | None
    ) -> None:
        """Warn of a pointer that has no type, or that is seen to be given another."""
        spelling, at = core.type.spelling, core.extent.start.offset
        flow = Flow() if variable is None else self._origins.of(variable)
        if not self._entries.may_hold(store, 4):
            return
        if not target:
            what = f"this buffer's type, '{spelling}', does not say what it points at"
            self.warn(at, f"{what}; cast it to a pointer to its real type")
        elif flow.foreign and target.ctype.get_size() == 1:
            what = f"this buffer is a '{spelling}', and {flow.unseen}"
            self.warn(at, f"{what}; make that static, or give the entry a constant code")
        is_wide = bool(target and targets.measure(target, kinds.LONGWORD_SHAPE).word)
        for value in flow.values if target else ():
            given = targets.target_of(self._tree, peel(value)[-1], kinds.VALUE_SHAPE)
            if given and bool(targets.measure(given, kinds.LONGWORD_SHAPE).word) != is_wide:
                what = f"this buffer goes into a list as a '{spelling}'"
                self.warn(value.extent.start.offset, f"{what}; declare both with one type")

    def _note(self, store: Store, core: Cursor, target: targets.Target | None) -> None:
        start, end = core.extent.start.offset, core.extent.end.offset
        word = self._word(store, core, target) if target else 0
        path = self._tree.path(start)
        around = [node for node in path if kind_of(node) == CursorKind.VAR_DECL]
        static = next((node for node in around[-1:] if is_static(node)), None)
        if (static is not None and not word) or has_literal(core):
            return  # a static object never takes the place of another
        if start not in self.notes or store.is_buffer:
            self.notes[start] = Note(start, end, word, static)

    def _word(self, store: Store, core: Cursor, target: targets.Target) -> int:
        verdict = targets.measure(target, kinds.VALUE_SHAPE)
        at = core.extent.start.offset
        if verdict.rule and self._entries.may_hold(store, 4):
            self.warn(at, f"this buffer's layout is in doubt: {verdict.reason}")
        if self._entries.is_for_array(store):
            bytewise = targets.measure(target, kinds.FIXED_SHAPE)
            if bytewise.rule:
                self._unit.report(
                    at, bytewise.rule, f"this array may be misread: {bytewise.reason}"
                )
        word: int = verdict.word
        if word & ALONE or Layout(word).place(0)[1] != 8:
            return word
        alone = WIDE | ALONE | word & SIGNED
        lengths = self._entries.lengths(store)
        if lengths is not None and not {8, ONE_LONG} <= lengths:
            return alone if ONE_LONG in lengths else word
        element = pointee(core.type)
        is_array = kind_of(core.type.get_canonical()) in cells.ARRAYS
        if is_array or (element is not None and element.get_size() > 8):
            return word
        if self._entries.may_hold(store, 8):
            what = "a length of 8 may mean this long alone, or the next one too"
            self.warn(at, f"{what}; give the length as a constant, or use __int64")
        return alone

    def warn(self, offset: int, reason: str) -> None:
        """Report a buffer that may be a `long`, once."""
        if offset not in self._warned:
            self._warned.add(offset)
            self._unit.report(
                offset, "unknown-buffer", f"a long may be left half written: {reason}"
            )


def _pointed_at(tree: Tree, nodes: list[Cursor]) -> targets.Target | None:
    """Return what the first expression that has a telling type points at. Bytes tell the least."""
    told = (targets.target_of(tree, node, kinds.VALUE_SHAPE) for node in nodes)
    elements = (element for node in nodes if (element := pointee(node.type)) is not None)
    of_bytes = (targets.Target(each, 0, False) for each in elements if each.get_size() == 1)
    return next(filter(None, told), None) or next(of_bytes, None)
