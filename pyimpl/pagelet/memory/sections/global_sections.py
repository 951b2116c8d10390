"""Finding a global section, making it if need be, and mapping it.

A program that only maps page-file sections imports nothing of files, frames or the registry.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import sec, ss
from pagelet.memory.sections.options import Options, shares_tables, usable_part
from pagelet.memory.space import charges
from pagelet.memory.space.pages import round_down, round_up
from pagelet.memory.views import views
from pagelet.memory.views.section_views import SectionView
from pagelet.system.sections import record as section_record
from pagelet.system.sections import store

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.system.sections.names import Name
    from pagelet.system.sections.record import Record
    from pagelet.system.sections.store import OpenSection


def map_existing(name: Name, options: Options) -> None:
    held = _attach(name, options.write)
    if held is None:
        raise Condition(ss.NOSUCHSEC, f"no {name} has a version that matches")
    _map(held, options, False)


def create_or_map(name: Name, options: Options) -> int:
    """Map a section, first making it if there is none. Return the status that says which."""
    while True:
        held = _attach(name, options.maps and options.write)
        if held:
            _map(held, options, False)
            return ss.NORMAL
        from pagelet.memory.sections import creation

        record = creation.describe(name, options)
        if options.maps:
            _require_room(options, record)
        held = creation.add(record, name.match, options)
        if held:  # or else another process was first
            _map(held, options, True)
            return _created(record)


def create(name: Name, options: Options) -> int:
    """Make a permanent section, and leave it unmapped. `options.size` gets its true size."""
    from pagelet.memory.sections import creation

    record = creation.describe(name, options)
    held = creation.add(record, sec.K_MATEQU, options)
    if not held:
        raise Condition(ss.DUPLNAM, f"{name} exists")
    held.close()
    options.size = record.length
    return _created(record)


def _created(record: Record) -> int:
    return ss.CREATED_SHPT if record.shared_tables else ss.CREATED


def _attach(name: Name, write: bool) -> OpenSection | None:
    """Open a section. Whether a file section may be written is for its file to say."""
    try:
        return store.attach(name.text, name.group, name.match, name.version, write)
    except Condition as failure:
        if not write or failure.status != ss.PROTVIO:
            raise
        from pagelet.memory.views import portions

        held = _attach(name, False)
        if held and (held.record.kind != section_record.FILE or portions.writes_store(held.record)):
            _leave_unmapped(held)
            raise
        return held


def _leave_unmapped(held: OpenSection) -> None:
    held.close()
    store.release(held)


def _require_room(options: Options, record: Record) -> None:
    """Raise what would stop a new section from being mapped, before it is made."""
    offset, end = usable_part(options, record)
    charged = 0 if shares_tables(options, record) else charges.PAGE_TABLES
    if record.kind == section_record.FILE:
        from pagelet.memory.views import file_views, portions

        charged = file_views.charges_for(portions.decode(record.details))
    views.require_room(options.target, round_up(end) - round_down(offset), charged)


def _map(held: OpenSection, options: Options, is_new: bool) -> None:
    """Map an open section if that is wanted, and close it. A new one does not outlast a failure."""
    if not options.maps:
        _leave_unmapped(held)
        return
    record = held.record
    try:
        offset, end = usable_part(options, record)
        first = round_down(offset)
        if record.kind == section_record.FILE:
            from pagelet.memory.sections import files

            start = files.map_global(held, first, end - first, options, is_new)
        elif record.kind == section_record.PFN:
            from pagelet.memory.sections import pfn

            start = pfn.map_global(held, first, end - first, options)
        else:
            view = SectionView(held, first, end - first, options.write)
            if shares_tables(options, record):
                from pagelet.host.memory import huge_pages

                view.charged = 0
                huge_pages.collapse(held.fd, view.offset, view.length)
            views.install(view, options.target)
            start = view.start
    except BaseException:
        held.close()
        if is_new:
            store.discard(held)
        else:
            store.release(held)
        raise
    held.close()
    options.mapped = start + offset - first, start + end - first
