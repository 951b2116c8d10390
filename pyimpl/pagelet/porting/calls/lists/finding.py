"""Find what a unit's lists lead to, and mark the lists that the unit makes itself."""

from __future__ import annotations

from collections.abc import Iterator

from pagelet.abi.kinds import Kind
from pagelet.abi.layout import NOTED
from pagelet.porting.calls.analysis import Call, Note
from pagelet.porting.calls.lists import stores
from pagelet.porting.calls.lists.buffers import Buffers
from pagelet.porting.calls.lists.expressions import is_address, number
from pagelet.porting.calls.lists.holders import Holders
from pagelet.porting.calls.lists.lengths import Entries
from pagelet.porting.calls.lists.stores import Store
from pagelet.porting.calls.origins import Origins
from pagelet.porting.source.syntax import Tree, peel
from pagelet.porting.source.unit import Unit

_CHAIN = 0xFFFF

_List = tuple[Call, int, Kind]


def notes(unit: Unit, tree: Tree, origins: Origins, lists: list[_List]) -> list[Note]:
    """Return the notes that a unit must make, and mark the lists for which they hold."""
    entries = Entries(tree, origins)
    buffers = Buffers(unit, tree, origins, entries)
    own: list[_List] = []
    for is_exit_block in (False, True):
        holders = Holders(tree, origins, is_exit_block)
        group = []
        for call, index, kind in lists:
            if (kind.item_codes is None) != is_exit_block:
                continue
            if foreign := holders.add(call.arguments[index]):
                _warn_of_list(buffers, call, foreign)
            else:
                group.append((call, index, kind))
        if group:
            entries.item_codes = {kind.item_codes for _, _, kind in group}
            found = [*_stores(tree, origins, holders, entries), *_given_away(holders, buffers)]
            if holders.has_members and not any(store.is_buffer for store in found):
                _warn_of_list(buffers, group[0][0], "this file gives it none")
            for store in found:
                buffers.follow(store)
            own += group
    if not any(note.word for note in buffers.notes.values()):
        return []
    for call, index, _ in own:
        call.layouts[index] |= NOTED
    return list(buffers.notes.values())


def _warn_of_list(buffers: Buffers, call: Call, why: str) -> None:
    what = f"the buffers of this list cannot be seen, as {why}"
    buffers.warn(call.name.start, f"{what}; make the list in this file")


def _stores(tree: Tree, origins: Origins, holders: Holders, entries: Entries) -> list[Store]:
    """Return the stores to the lists, and to those that they chain to."""
    while True:
        known = len(holders.variables)
        found = list(stores.find(tree, origins, holders))
        for store in found:
            if store.is_buffer and entries.codes(store) == {_CHAIN}:
                holders.add(store.value)
        if known == len(holders.variables):
            return found


def _given_away(holders: Holders, buffers: Buffers) -> Iterator[Store]:
    """A function of another unit that gets a list is taken to put in the addresses that it gets."""
    for offset, (call, given) in holders.helpers.items():
        others = [node for node in call.get_arguments() if node.extent != given.extent]
        addresses = [node for node in others if is_address(peel(node)[-1])]
        sizes = [node for node in others if number(node) in (4, 8, 16)]
        yield from (Store(node, True, sizes[0] if len(sizes) == 1 else None) for node in addresses)
        if not addresses:
            what = f"'{call.spelling}', in another file, may put buffers in this list"
            buffers.warn(offset, f"{what}; fill the list in this file")
