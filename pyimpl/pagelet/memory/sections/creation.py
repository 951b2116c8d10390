"""Making a global section of any kind: describing it, and then adding it to the store."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.memory.sections import records
from pagelet.system.sections import store
from pagelet.system.sections.record import FILE, PFN, RESIDENT

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.memory.sections.options import Options
    from pagelet.system.sections.names import Name
    from pagelet.system.sections.record import Record
    from pagelet.system.sections.store import OpenSection


def describe(name: Name, options: Options) -> Record:
    """Return a new section's record, or raise what forbids the section. Nothing changes."""
    if options.kind == FILE:
        from pagelet.memory.sections import files

        return files.describe(name, options)
    if options.kind == PFN:
        from pagelet.memory.sections import pfn

        return pfn.describe(name, options)
    if options.kind == RESIDENT:
        from pagelet.memory.sections import resident

        return resident.describe(name, options)
    if not options.size:
        raise Condition(ss.ENDOFFILE, "a page-file section needs a count of pagelets")
    return records.new(name, options)


def add(record: Record, match: int, options: Options) -> OpenSection | None:
    """Make the section, unless one matches by now."""
    return store.create(record, match, lambda held: _prepare(held, options))


def _prepare(held: OpenSection, options: Options) -> None:
    """Make a section's pages ready, before any other process can see it."""
    if held.record.kind == FILE:
        from pagelet.memory.sections import files

        files.prepare(held, options)
    elif held.record.allocated:
        from pagelet.host.memory import huge_pages

        huge_pages.collapse(held.fd, held.offset, held.record.length)
