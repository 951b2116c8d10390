"""An address space as plain data, in the shape that `pagelet show process --json` prints.

It needs no model, so that a command can describe another process's.
"""

from __future__ import annotations

from pagelet.abi.constants import prt, va

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    Plain = dict[str, Any]
    RegionFacts = tuple[int, int, int, int, int, int, int, int]
    """Id, start, end, base, edge, flags, create mode and owner mode."""
    SectionFacts = tuple[int, bytes, int, int, bytes, int]
    """Kind, global name, group, version, file, and an address's offset less that address."""
    RangeFacts = tuple[int, int, int, int, int, bool, int, int, int, str, SectionFacts | None]
    """Start, end, region, owner, protection, executable, charged, locks, pins, origin, section."""

MODES = ("kernel", "executive", "supervisor", "user")
_LOCKS = ("working-set", "memory", "image", "swap-mode")  # by bit of Extent.page_locks
KINDS = ("page-file", "memory-resident", "file", "pfn")  # as section_record numbers them
_PROTECTIONS = {code: name[2:] for name, code in vars(prt).items() if name.startswith("C_")}
_FLAGS = ("DESCEND", "P0_SPACE", "P1_SPACE", "PERMANENT", "EXPAND_ON_ACCVIO", "SHARED_PTS")


def region(facts: RegionFacts) -> Plain:
    number, start, end, base, edge, flags, create_mode, owner_mode = facts
    return {
        "id": number,
        "name": f"P{number}" if flags & va.M_PERMANENT else f"{number:#x}",
        "start": start,
        "end": end,
        "base": base,
        "edge": edge,
        "flags": [name for name in _FLAGS if flags & getattr(va, f"M_{name}")],
        "create_mode": MODES[create_mode],
        "owner_mode": MODES[owner_mode],
    }


def page_range(facts: RangeFacts) -> Plain:
    start, end, number, owner, protection, executable, _, locks, pins, origin, section = facts
    return {
        "start": start,
        "end": end,
        "region": number if number >= 0 else None,
        "origin": origin,
        "owner_mode": MODES[owner],
        "protection": _PROTECTIONS[protection],
        "executable": executable,
        "locks": [name for bit, name in enumerate(_LOCKS) if locks >> bit & 1],
        "buffer_objects": pins,
        "section": _section(section, start) if section else None,
    }


def _section(facts: SectionFacts, address: int) -> Plain:
    kind, name, group, version, file, displacement = facts
    return {
        "kind": KINDS[kind],
        "name": name.decode("latin-1") or None,
        "scope": "private" if not name else "system" if group < 0 else "group",
        "group": group if name and group >= 0 else None,
        "ident": version if name else None,
        "file": file.replace(b"/./", b"/").decode("utf-8", "surrogateescape") or None,
        "offset": address + displacement,
    }


def quotas(page_file: int, working_set: int, limits: list[int | None]) -> Plain:
    """Describe PGFLQUOTA and WSQUOTA in pagelets, given bytes."""
    return {"PGFLQUOTA": _quota(page_file, limits[0]), "WSQUOTA": _quota(working_set, limits[1])}


def _quota(used: int, limit: int | None) -> Plain:
    pagelet = va.C_PAGELET_SIZE
    return {"used": used // pagelet, "limit": None if limit is None else limit // pagelet}
