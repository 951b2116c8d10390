"""What a call shows of the section that it creates or maps."""

from __future__ import annotations

from typing import NamedTuple

from pagelet.abi.constants import sec
from pagelet.porting.calls.analysis import Call
from pagelet.porting.check.rules import nodes
from pagelet.porting.check.rules.bits import bits_of
from pagelet.porting.check.rules.values import Values
from pagelet.porting.source import lexer
from pagelet.porting.source.unit import Place, Unit

FILE, MEMORY, EITHER = "file", "memory", "either"
_KINDS = {
    **dict.fromkeys(("sys$crmpsc_file_64", "sys$crmpsc_gfile_64", "sys$create_gfile"), FILE),
    **dict.fromkeys(("sys$crmpsc_gpfile_64", "sys$create_gpfile", "sys$crmpsc"), MEMORY),
    **dict.fromkeys(("sys$crmpsc_gdzro_64", "sys$create_gdzro"), MEMORY),
    **dict.fromkeys(("sys$mgblsc", "sys$mgblsc_64"), EITHER),
}


class Section(NamedTuple):
    """It holds no part of a tree, so it can go to another process."""

    title: str
    place: Place
    kind: str
    name: str | None
    """Empty if it cannot be seen, and None for a private section."""
    is_renamed: bool = False
    """Whether its file has the report's name, and no longer the one that its compiler gave."""


def section_of(unit: Unit, values: Values, call: Call) -> Section | None:
    """Return the section of a call, if it has one."""
    if (kind := _KINDS.get(call.service.name)) is None:
        return None
    if call.service.name == "sys$crmpsc" and _has_file(values, call):
        kind = FILE
    return Section(nodes.title(call), unit.place(call.start), kind, _name(values, call))


def _has_file(values: Values, call: Call) -> bool:
    flags, channel = nodes.argument(call, "flags"), nodes.argument(call, "chan")
    if flags is None or channel is None or nodes.number(channel) == 0:
        return False
    return not bits_of(values, flags).always & (sec.M_PAGFIL | sec.M_PFNMAP)


def _name(values: Values, call: Call) -> str | None:
    descriptor = nodes.argument(call, "gsdnam", "gs_name_64", "gs_nam_64")
    if descriptor is None or nodes.number(nodes.bare(descriptor)) == 0:
        return None
    names: set[str] = set()
    for found in values.objects(descriptor):
        if not values.history(found.variable).is_pointer:
            braces = None if found.path else values.braces(found.variable)
            if braces is None or any(
                values.history(found.variable).changes((), 0, len(values.tree.text))
            ):
                return ""
            extent = braces.extent
            tokens = lexer.code(values.tree.text, extent.start.offset, extent.end.offset)
            names.update(token.text for token in tokens if token.kind == "string")
    return names.pop() if len(names) == 1 else ""
