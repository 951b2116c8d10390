"""Views of page frames: the pages of a PFN section, private or global."""

from __future__ import annotations

from pagelet.host.memory import device_mapping, mapping
from pagelet.memory.space.pages import PAGE
from pagelet.memory.views import views
from pagelet.system import physical_memory
from pagelet.system.sections import record as section_record

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.memory.space.plain import SectionFacts
    from pagelet.system.sections.store import OpenSection


class PfnView(views.View):
    """The frames from a physical address on. `held` is their global section, if they have one."""

    def __init__(self, address: int, length: int, writable: bool, held: OpenSection | None) -> None:
        super().__init__(length, writable)
        self.address = address
        self.windows = physical_memory.covering(address, address + self.length)
        self.held = held
        self.token = 0
        """A page of the section's own file, by which Linux knows that this process maps it."""
        self.shared = True
        self.resident = True

    def describe(self) -> str:
        return f"a page of the PFN section that starts at frame {self.address // PAGE}"

    def facts(self) -> SectionFacts:
        return self.facts_of(section_record.PFN, self.held, b"", self.address)

    def map(self, replace: bool) -> None:
        aside: list[tuple[int, int, int]] = []
        try:
            for window in self.windows:
                aside.append(self._map_aside(window))
            if self.held:
                self.token = mapping.map_anywhere(self.held.fd, 0, mapping.HOST_PAGE, mapping.NONE)
            device_mapping.map_void(self.start, self.start + self.length, self.access, replace)
            while aside:
                device_mapping.move(*aside[-1])
                aside.pop()
        except BaseException:
            for source, length, _ in aside:
                mapping.unmap(source, source + length)
            self.close()
            raise

    def _map_aside(self, window: physical_memory.Window) -> tuple[int, int, int]:
        """Map a window's share of the frames. Return where it is, its length and its true place."""
        first = max(window.start, self.address)
        length = min(window.end, self.address + self.length) - first
        try:
            source = device_mapping.map_aside(
                window.path, window.uio_map, first - window.start, length, self.access
            )
        except OSError as error:
            raise window.failure(error) from None
        return source, length, self.start + first - self.address

    def close(self) -> None:
        if self.token:
            mapping.unmap(self.token, self.token + mapping.HOST_PAGE)
            self.token = 0
