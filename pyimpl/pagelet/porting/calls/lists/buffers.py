"""Follow each address in a list back to where it is taken, and find the layout of what is there.

The program notes that layout as it runs (see `noting`), so one helper can serve `int`s and `long`s.
"""

from __future__ import annotations

from pagelet.abi import kinds
from pagelet.abi.layout import ALONE, NOTED, SIGNED, WIDE, Layout
from pagelet.porting.calls import cells, targets
from pagelet.porting.calls.analysis import Call, Note
from pagelet.porting.calls.lists import stores
from pagelet.porting.calls.lists.expressions import (
    has_literal,
    is_address,
    is_integer,
    is_static,
    number,
    pointee,
    points_at_bytes,
)
from pagelet.porting.calls.lists.holders import Holders
from pagelet.porting.calls.lists.lengths import ONE_LONG, Entries
from pagelet.porting.calls.lists.stores import Store
from pagelet.porting.calls.origins import Origins, variable_of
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

RULE = "unknown-buffer"
_CHAIN = 0xFFFF
_DEEPEST = 100  # variables followed, one from another
_NO_OBJECT = (*CONSTANTS, CursorKind.STRING_LITERAL)

_List = tuple[Call, int, kinds.Kind]


def find(unit: Unit, tree: Tree, origins: Origins, lists: list[_List]) -> list[Note]:
    """Return the notes that a unit must make, and mark the lists for which they hold."""
    notes: dict[int, Note] = {}
    seen: list[_List] = []
    for is_exit_block in (False, True):
        if group := [each for each in lists if (each[2].item_codes is None) == is_exit_block]:
            holders = Holders(tree, origins, is_exit_block)
            seen += _Buffers(unit, tree, origins, holders, notes).follow(group)
    if not any(note.word for note in notes.values()):
        return []
    for call, index, _ in seen:
        call.layouts[index] |= NOTED
    return list(notes.values())


class _Buffers:
    def __init__(
        self, unit: Unit, tree: Tree, origins: Origins, holders: Holders, notes: dict[int, Note]
    ) -> None:
        self._unit, self._tree, self._origins = unit, tree, origins
        self._holders, self._notes = holders, notes
        self._entries = Entries(tree, origins)
        self._visited: set[object] = set()
        self._warned: set[int] = set()

    def follow(self, lists: list[_List]) -> list[_List]:
        """Note the buffers of some lists. Return those lists that this unit makes."""
        own = []
        for call, index, kind in lists:
            if foreign := self._holders.add(call.arguments[index]):
                self._warn_of_list(call, foreign)
            else:
                own.append((call, index, kind))
                self._entries.item_codes.add(kind.item_codes)
        found: list[Store] = []
        known = -1
        while own and known < len(self._holders.variables):  # a chain leads to more lists
            known = len(self._holders.variables)
            found = list(stores.find(self._tree, self._origins, self._holders))
            for store in found:
                if store.is_buffer and self._entries.codes(store) == {_CHAIN}:
                    self._holders.add(store.value)
        found += self._given_to_helpers()
        if own and self._holders.has_members and not any(store.is_buffer for store in found):
            self._warn_of_list(own[0][0], "this file gives it none")
        for store in found:
            self._trace(store, store.value, None, 0)
        return own

    def _warn_of_list(self, call: Call, why: str) -> None:
        what = f"the buffers of this list cannot be seen, as {why}"
        self._warn(call.name.start, f"{what}; make the list in this file, or use no long")

    def _given_to_helpers(self) -> list[Store]:
        """A function of another unit that gets a list is taken to put in the addresses it gets."""
        found = []
        for offset, (call, given) in self._holders.helpers.items():
            others = [node for node in call.get_arguments() if node.extent != given.extent]
            addresses = [node for node in others if is_address(peel(node)[-1])]
            sizes = [node for node in others if number(node) in (4, 8, 16)]
            length = sizes[0] if len(sizes) == 1 else None
            found += [Store(node, True, length) for node in addresses]
            if not addresses:
                what = f"'{call.spelling}', in another file, may put buffers in this list"
                self._warn(offset, f"{what}; fill the list in this file, or use no long")
        return found

    def _trace(self, store: Store, node: Cursor, said: targets.Target | None, depth: int) -> None:
        """Note the origins of a value. `said` is what the types on the way say that it leads to."""
        *casts, core = peel(node)
        kind = kind_of(core)
        if kind in _NO_OBJECT or not (is_address(core) or is_integer(core)):
            return
        if is_integer(core) and variable_of(core) is None and number(core) is not None:
            return
        typed = (targets.target_of(self._tree, n, kinds.VALUE_SHAPE) for n in (core, *casts[::-1]))
        target = next(filter(None, typed), None)
        is_bytes = any(points_at_bytes(each) for each in (core, *casts))
        variable = variable_of(core)
        is_array = kind_of(core.type.get_canonical()) in cells.ARRAYS
        if variable is not None and kind_of(variable) == CursorKind.PARM_DECL:
            is_array = False
        if is_array or self._tree.text[core.extent.start.offset] == "&":
            own = targets.target_of(self._tree, core, kinds.VALUE_SHAPE)
            self._note(store, core, own)
            return
        target = target or (None if is_bytes else said)
        store = store._replace(is_buffer=store.is_buffer and (bool(target) or not is_bytes))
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
        if not target and self._entries.may_hold(store, 4):
            what = f"this buffer's type, '{core.type.spelling}', does not say what it points at"
            self._warn(core.extent.start.offset, f"{what}; cast it to a pointer to its real type")
            return
        is_wide = bool(target and targets.measure(target, kinds.LONGWORD_SHAPE).word)
        for value in self._origins.of(variable).values if variable is not None else ():
            given = targets.target_of(self._tree, peel(value)[-1], kinds.VALUE_SHAPE)
            differs = given and bool(targets.measure(given, kinds.LONGWORD_SHAPE).word) != is_wide
            if differs and self._entries.may_hold(store, 4):
                what = f"this buffer goes into a list as a '{core.type.spelling}'"
                self._warn(value.extent.start.offset, f"{what}; declare both with one type")

    def _note(self, store: Store, core: Cursor, target: targets.Target | None) -> None:
        start, end = core.extent.start.offset, core.extent.end.offset
        word = self._word(store, core, target) if target else 0
        path = self._tree.path(start)
        around = [node for node in path if kind_of(node) == CursorKind.VAR_DECL]
        static = next((node for node in around[-1:] if is_static(node)), None)
        if (static is not None and not word) or has_literal(core):
            return  # no other object ever had a static one's address, and a note would end a literal
        if start not in self._notes or store.is_buffer:
            self._notes[start] = Note(start, end, word, static)

    def _word(self, store: Store, core: Cursor, target: targets.Target) -> int:
        verdict = targets.measure(target, kinds.VALUE_SHAPE)
        at = core.extent.start.offset
        if verdict.rule and self._entries.may_hold(store, 4):
            self._warn(at, f"this buffer's layout is in doubt: {verdict.reason}")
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
            self._warn(at, f"{what}; give the length as a constant, or use __int64")
        return alone

    def _warn(self, offset: int, reason: str) -> None:
        if offset not in self._warned:
            self._warned.add(offset)
            self._unit.report(offset, RULE, f"a long may be left half written: {reason}")
