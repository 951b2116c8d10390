"""The records of the log in which a process mirrors its model. Each starts with its tag.

A change here needs a new FORMAT in shim/memory/mirror.c and host/probes/mirrors.py.
"""

from __future__ import annotations

from _struct import Struct

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Final

PROCESS_TAG: Final = 1
PROCESS: Final = Struct("<B4q?")
"""Page size, start of the heap or 0, PGFLQUOTA and WSQUOTA in bytes or -1, locked as a whole."""

REGION_TAG: Final = 2
REGION: Final = Struct("<B6q2B")
"""plain.RegionFacts."""

EDGE_TAG: Final = 3
PAIR: Final = Struct("<3q")
"""EDGE: a region and its edge. NO_REGION: a region and 0. NO_PAGES: a start and an end."""
NO_REGION_TAG: Final = 4
NO_PAGES_TAG: Final = 5

PAGES_TAG: Final = 6
PAGES: Final = Struct("<3B?3B?5q")
"""Owner, protection, executable, charged, locks, an index of ORIGINS, whether a SECTION follows;
start, end, pins, region, and the region's edge."""
PAGES_AS_WORDS: Final = Struct("<6q")
SECTION: Final = Struct("<qBIqIIq")
"""A number for the view, and plain.SectionFacts with lengths for the two names, which follow."""

ORIGINS: Final = ("service", "image", "heap", "stack", "borrowed")
