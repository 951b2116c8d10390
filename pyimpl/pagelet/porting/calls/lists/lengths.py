"""What an entry's length and code say about the use of its buffer."""

from __future__ import annotations

from pagelet.abi.item_codes import ItemCodes
from pagelet.porting.calls.lists.expressions import number, spelt
from pagelet.porting.calls.lists.stores import Store
from pagelet.porting.calls.origins import Origins, variable_of
from pagelet.porting.source.syntax import Cursor, CursorKind, Tree, kind_of, peel

ONE_LONG = -8
"""The length `sizeof(long)`, which is 4 on VMS. A plain 8 covers two `long`s."""


class Entries:
    """Reads the constants of entries."""

    def __init__(self, tree: Tree, origins: Origins) -> None:
        self._tree = tree
        self._origins = origins
        self.item_codes: set[ItemCodes | None] = set()
        """Those of the services that get the lists. An exit-handler block has none."""

    def lengths(self, store: Store) -> set[int] | None:
        """Return the lengths that an entry may have, if they are all known."""
        if store.head is None:
            return self._constants(store.length, is_length=True)
        found = self._constants(store.head)
        by_size = "sizeof" in spelt(self._tree.text, store.head)
        return found and {ONE_LONG if by_size and n & 0xFFFF == 8 else n & 0xFFFF for n in found}

    def codes(self, store: Store) -> set[int] | None:
        """Return the codes that an entry may have, if they are all known."""
        found = self._constants(store.code if store.head is None else store.head)
        return found and {(n if store.head is None else n >> 16) & 0xFFFF for n in found}

    def may_hold(self, store: Store, least: int) -> bool:
        """Whether a buffer may be for a number of at least some bytes that `long`s would spoil."""
        lengths, codes = self.lengths(store), self.codes(store)
        if not store.is_buffer or (lengths is not None and not lengths & {4, 8, ONE_LONG}):
            return False
        for known in self.item_codes:
            if known is None:
                return least == 4
            if codes is None and not known.is_input:
                return True
            given = filter(known.has, codes or ())
            sizes = (8 if known.is_array(code) else known.size_of(code) for code in given)
            if any(size >= (8 if known.is_input else least) for size in sizes):
                return True
        return False

    def is_for_array(self, store: Store) -> bool:
        """Whether a buffer is for more than a quadword of numbers, such as a rights list."""
        lengths = self.lengths(store)
        if not store.is_buffer or (lengths is not None and max(lengths, default=0) <= 8):
            return False
        if (codes := self.codes(store)) is None:
            return lengths is not None and max(lengths) > 16
        return any(known.is_array(code) for known in self.item_codes if known for code in codes)

    def at_caller(self, store: Store, parameter: Cursor, index: int) -> Store:
        """Return an entry as one of a helper's calls makes it. `parameter` has the buffer."""
        values = self._origins.of(parameter).values

        def given(node: Cursor | None) -> Cursor | None:
            other = None if node is None else variable_of(peel(node)[-1])
            if other is None or kind_of(other) != CursorKind.PARM_DECL:
                return node
            theirs = self._origins.of(other).values
            together = other.semantic_parent == parameter.semantic_parent
            return theirs[index] if together and len(theirs) == len(values) else node

        return store._replace(length=given(store.length), code=given(store.code))

    def _constants(
        self, node: Cursor | None, is_length: bool = False, depth: int = 0
    ) -> set[int] | None:
        if node is None or depth > 4:
            return None
        core = peel(node)[-1]
        variable = variable_of(core)
        if variable is not None:
            flow = self._origins.of(variable)
            if flow.unseen or not 0 < len(flow.values) <= 64:
                return None
            parts = [self._constants(value, is_length, depth + 1) for value in flow.values]
            return None if None in parts else {n for part in parts for n in part or ()}
        value = number(core)
        if is_length and value == 8 and kind_of(core) == CursorKind.CXX_UNARY_EXPR:
            return {8 if "long long" in spelt(self._tree.text, core) else ONE_LONG}
        return None if value is None else {value}
