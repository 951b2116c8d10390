"""Views of the global sections whose bytes the system's store holds."""

from __future__ import annotations

from pagelet.abi.constants import ss
from pagelet.abi.quoting import quoted
from pagelet.host.memory import mapping, mlock
from pagelet.host.shim import lifecycle
from pagelet.memory.views import views
from pagelet.system import folder
from pagelet.system.sections import record as section_record
from pagelet.system.sections import store as sections

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

    from pagelet.memory.space.plain import SectionFacts
    from pagelet.system.sections.store import OpenSection

_temporary: Final[set[OpenSection]] = set()
_rundown_wanted = False


class SectionView(views.View):
    """Pages of a global section, from `offset` on. The mapping itself keeps the section held."""

    def __init__(self, held: OpenSection, offset: int, length: int, writable: bool) -> None:
        super().__init__(length, writable)
        self.held = held
        self.offset = held.offset + offset
        self.shared = True
        self.resident = held.record.kind == section_record.RESIDENT
        if offset + self.length > held.record.stored:  # touching the rest would be a bus error
            raise folder.StateError(
                ss.GBLSEC_MISMATCH,
                f"{self.describe()} is incomplete: run with the page size that made the section, "
                f"PAGELET_PAGE_SIZE={held.record.page_size}",
            )

    def describe(self) -> str:
        return f"a page of global section {quoted(self.held.record.name)}"

    def facts(self) -> SectionFacts:
        return self.facts_of(self.held.record.kind, self.held, b"", self.offset - self.held.offset)

    def map(self, replace: bool) -> None:
        end = self.start + self.length
        mapping.map_file(self.start, end, self.access, self.held.fd, self.offset, True, replace)
        if self.resident:
            mlock.reserve_new(self.start, end, self.access)
        note_mapped(self.held)

    def close(self) -> None:
        let_go(self.held)


def want_rundown() -> None:
    global _rundown_wanted
    if not _rundown_wanted:
        _rundown_wanted = True
        lifecycle.at_rundown(_run_down)


def note_mapped(held: OpenSection) -> None:
    """Have a temporary section let go of when the program ends."""
    if not held.record.permanent:
        _temporary.add(held)
        want_rundown()


def let_go(held: OpenSection) -> None:
    _temporary.discard(held)
    sections.release(held)


def _run_down() -> None:
    """End the temporary sections that only this process maps, so that their memory returns now.

    Their pages stay, for threads that are still running.
    """
    global _rundown_wanted
    _rundown_wanted = False
    ending = list(_temporary)
    if ending:
        from pagelet.host.memory import remapping

        remapping.map_afresh({held.path for held in ending})
    for held in ending:
        let_go(held)
