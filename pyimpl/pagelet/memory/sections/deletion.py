"""Deleting a global section. Its mappings last."""

from __future__ import annotations

from pagelet import account
from pagelet.abi.constants import sec, ss
from pagelet.system.sections import store
from pagelet.system.sections.record import FILE, PFN, SYSTEM

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.system.sections.names import Name
    from pagelet.system.sections.record import Record
    from pagelet.system.sections.store import OpenSection


def delete(name: Name) -> None:
    """Delete the section that matches, which the caller must have the privileges for."""
    store.delete(name.text, name.group, name.match, name.version, _check_and_write_back)


def delete_listed(record: Record) -> None:
    """Delete a section of the store's listing. Its protection applies, but no privilege."""
    store.delete(record.name, record.group, sec.K_MATEQU, record.version, _write_back)


def _check_and_write_back(held: OpenSection) -> None:
    if held.record.permanent:
        account.require("PRMGBL", ss.NOPRIV)
    if held.record.group == SYSTEM:
        account.require("SYSGBL", ss.NOPRIV)
    if held.record.kind == PFN:
        account.require("PFNMAP", ss.NOPRIV)
    _write_back(held)


def _write_back(held: OpenSection) -> None:
    if held.record.kind == FILE:
        from pagelet.system.copies import leftovers

        leftovers.settle_section(held.record.details, held.fd, held.offset, held.is_alone)
