"""A call's arguments and results, read by their kinds. Reading changes nothing and never fails."""

from __future__ import annotations

from pagelet.abi import kinds, notations
from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib
from pagelet.arguments import cells, descriptors, ranges, times
from pagelet.arguments.answers import ValueOut
from pagelet.dispatch.binding import load
from pagelet.dispatch.trace import blocks, names
from pagelet.host.shim import caller

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pagelet.abi.table import Service
    from pagelet.dispatch.trace.names import Value

_BITS = {"B": 8, "H": 16, "I": 32, "Q": 64}


class Arguments:
    """What a caller has passed."""

    def __init__(self, service: Service, count: int, values: list[int], layouts: list[int]) -> None:
        self._given = {
            name: (kind, value, layout)
            for (name, kind), value, layout in zip(
                list(service.arguments.items())[:count], values, layouts, strict=False
            )
        }
        self._rest = values[len(service.arguments) : count] if service.variadic else []
        self._read: dict[str, Value] = {}

    def inputs(self) -> dict[str, Value]:
        """Return what the service reads. Null pointers that it allows are left out."""
        found = self._read = {
            name: self._attempt(self._input, name)
            for name, (kind, value, _) in self._given.items()
            if (not kind.output or kind.role == kinds.UPDATED)
            and (value or not (kind.optional or kind is kinds.ROUTINE or self._is_unused(name)))
        }
        if self._rest:
            found["rest"] = self._rest, f"[{', '.join(map(names.number, self._rest))}]"
        return found

    def outputs(self) -> dict[str, Value]:
        """Return what a service that has succeeded wrote."""
        return {
            name: self._attempt(self._output, name)
            for name, (kind, value, _) in self._given.items()
            if value and self._is_written(name, kind)
        }

    def part_done(self) -> dict[str, Value]:
        """Return the range that a service changed before it failed."""
        wanted = ("retadr", "return_va_64", "return_length_64")
        return {name: value for name, value in self.outputs().items() if name in wanted}

    def _is_unused(self, name: str) -> bool:
        return self._given[name][0].decoder == "unread.Unread"

    def _is_written(self, name: str, kind: kinds.Kind) -> bool:
        if kind.shape == kinds.ITEMS_SHAPE:
            return not _gives_values(kind)
        if kind.role == kinds.ITEM_VALUE:
            return bool(self._item_size())
        if kind.output:
            return kind.shape != kinds.FIXED_SHAPE or bool(kind.decoder or kind.cell)
        if kind.role == kinds.PERHAPS_WRITTEN:
            return self._attempt(self._contents, name) != self._read.get(name)
        return kind is kinds.FAB

    def _item_size(self) -> int:
        """Return the size of the number that the call's one item code asks for, or 0."""
        for name, (kind, _, _) in self._given.items():
            if kind.item_codes:
                code = self._read[name][0]
                return kind.item_codes.size_of(code, alone=True) if isinstance(code, int) else 0
        return 8 if self._read["code"][0] == 1 else 4  # LIB$STAT_TIMER, whose codes have no names

    def _attempt(self, read: Callable[[str], Value], name: str) -> Value:
        try:
            return read(name)
        except Condition:
            return None, f"<unreadable at {names.address(self._given[name][1])}>"

    def _input(self, name: str) -> Value:
        kind, value, layout = self._given[name]
        if not kind.shape:
            return _named(kind, _cut(value, kind.code))
        if kind.read_if and not self._given[kind.read_if[0]][1] & kind.read_if[1]:
            return value, names.address(value)
        if kind.shape == kinds.ITEMS_SHAPE:
            return blocks.item_list(kind, value, layout, _gives_values(kind))
        if kind.shape == kinds.DESCRIPTOR_SHAPE:
            text = descriptors.read_text(value, layout)
            return text, names.string(text)
        if kind.shape == kinds.FLOAT_SHAPE:
            return self._float(value, layout)
        return blocks.fab(value) if kind is kinds.FAB else self._contents(name)

    def _float(self, address: int, layout: int) -> Value:
        from pagelet.arguments import floats

        place = self._given.get("float_type", (None, 0))[1]
        float_type = caller.load(place, 4) if place else lib.K_VAX_F
        if float_type not in floats.SIZES:
            return address, names.address(address)
        text = f"{floats.Float(address, layout).read(float_type):g}"
        return text, text

    def _output(self, name: str) -> Value:
        kind, value, layout = self._given[name]
        if kind.shape == kinds.ITEMS_SHAPE:
            return blocks.item_list(kind, value, layout, True)
        if kind.shape == kinds.DESCRIPTOR_SHAPE:
            text = descriptors.read_text(value, layout)
            places = [at for of, at, _ in self._given.values() if of.role == kinds.STRING_LENGTH]
            text = text[: caller.load(places[0], 2)] if any(places) else text.rstrip(" \0")
            return text, names.string(text)
        if kind.shape == kinds.FLOAT_SHAPE:
            return self._float(value, layout)
        return blocks.fab_results(value) if kind is kinds.FAB else self._contents(name)

    def _contents(self, name: str) -> Value:
        """Return the numbers at an address, or the address if it is that of something larger."""
        kind, address, layout = self._given[name]
        if kind.shape == kinds.RANGE_SHAPE:
            first, last = ranges.read_range(address, layout)
            return [first, last], f"[{names.address(first)}, {names.address(last)}]"
        if kind.words:
            words = times.Words(address, kind.words)
            if kind.notation is notations.TIME:
                return names.utc_time(words.read())
            return words.get(), str(words.get())
        if kind.cell:
            value = _cut(caller.load(address, _BITS[kind.cell.upper()] // 8), kind.cell)
        elif kind.role == kinds.ITEM_VALUE:
            value = ValueOut(address, layout).buffer(self._item_size()).get()
        elif kind.decoder.startswith("numbers.signed"):
            value = load("arguments", kind.decoder)(address, layout)
        elif kind.shape == kinds.QUADWORD_SHAPE:
            value = caller.load(address, 8)
        elif kind.shape == kinds.PAIR_SHAPE:
            value = cells.read_pair(address, layout)
        elif kind.shape == kinds.ADDRESS_SHAPE:
            value = cells.read_address(address, layout)
        elif kind.shape == kinds.LONGWORD_SHAPE:
            value = cells.read_long(address, layout)
        else:
            return address, names.address(address)
        return _named(kind, value)


def _named(kind: kinds.Kind, value: int) -> Value:
    return value, names.namer(kind.notation)(value)


def _gives_values(kind: kinds.Kind) -> bool:
    return bool(kind.item_codes and kind.item_codes.is_input)


def _cut(value: int, code: str) -> int:
    """Return the part of an argument slot that a `struct` code takes."""
    bits = _BITS[code.upper()]
    value &= (1 << bits) - 1
    return value - (value >> bits - 1 << bits) if code.islower() else value
