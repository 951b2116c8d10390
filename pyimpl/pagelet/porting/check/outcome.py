"""What the check of one source found."""

from __future__ import annotations

from collections.abc import Callable

from pagelet.porting.check.inventory import Use
from pagelet.porting.check.program import interface
from pagelet.porting.check.rules.file_layouts import Overlays
from pagelet.porting.check.rules.section_kinds import Section
from pagelet.porting.source.problems import Finding
from pagelet.porting.source.unit import Place


class Outcome:
    """What one job found. Its paths are as the job's compiler gives them."""

    def __init__(self, *findings: Finding) -> None:
        self.findings = list(findings)
        self.uses: list[Use] = []
        self.defined: list[str] = []
        """The VMS routines that other sources can call."""
        self.included: set[str] = set()
        self.is_linux_c = False
        """Whether it is C in the `linux` model, and so could change its model."""
        self.interface = interface.Interface()
        self.overlays = Overlays([], [], {})

    def rename(self, named: Callable[[str], str]) -> None:
        """Change its paths to those of the report."""

        def moved(place: Place) -> Place:
            return Place(named(place.file), place.line)

        def of_section(section: Section) -> Section:
            if section.is_renamed:  # it came from another job
                return section
            return section._replace(place=moved(section.place), is_renamed=True)

        self.findings = [f._replace(file=named(f.file)) for f in self.findings]
        self.uses = [use._replace(file=named(use.file)) for use in self.uses]
        self.included = set(map(named, self.included))
        for places in self.interface.needed.values():
            places[:] = map(moved, places)
        for sights in (self.interface.offered, self.interface.assumed):
            sights[:] = (sight._replace(place=moved(sight.place)) for sight in sights)
        found, created, carriers = self.overlays
        self.overlays = Overlays(
            [o._replace(place=moved(o.place), section=of_section(o.section)) for o in found],
            created,
            {carrier: of_section(section) for carrier, section in carriers.items()},
        )
