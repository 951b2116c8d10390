"""After each step, the process and Linux must show what the model holds."""

from memory_model.sections import RESIDENT
from memory_model.space import BLOCK, round_up

CELLS = (0, 4096 - 8, -8)
"""The quadwords of a page that are written and read: at its ends, and where Linux's page ends."""
_ANCHOR = 4096  # docs/internals/architecture.md: a permanent region may keep one, inaccessible
_HOST_ACCESS = {"W": "rw-", "R": "r--", "-": "---"}


def compare(space, puppet):
    offsets = [cell % space.page for cell in CELLS]
    expected = {
        address + offset: page.store[page.offset + offset : page.offset + offset + 8]
        for address, page in space.pages.items()
        if page.access(space.mode) != "-"
        for offset in offsets
    }
    left, seen = puppet.look(list(expected))  # first: the reply shows that the process is idle
    _compare_mappings(space, puppet)
    assert seen == b"".join(expected.values()), [
        hex(at) for i, at in enumerate(expected) if seen[8 * i : 8 * i + 8] != expected[at]
    ]
    assert left * BLOCK == space.page_file_left(space.pages), "JPI$_PAGFILCNT"
    assert puppet.locked_bytes() == sum(map(_is_held, space.pages.values())) * space.page, "VmLck"


def _is_held(page):
    """docs/topics/memory/working-set.md: Linux locks a page exactly while something holds it."""
    return bool(page.locks or page.pins or (page.section and page.section.kind == RESIDENT))


def _compare_mappings(space, puppet):
    """Linux has exactly the model's pages, with the access of the present mode."""
    expected = {at: _HOST_ACCESS[page.access(space.mode)] for at, page in space.pages.items()}
    found, anchors = {}, 0
    for start, end, access in puppet.mappings(space.permanent[-1].end):
        for region in space.permanent:
            if start < region.end and region.start < end:
                low, high = max(start, region.start), min(end, region.end)
                assert high - low < 1 << 28, f"a stray mapping at {low:#x}"
                whole = range(round_up(low, space.page), high - space.page + 1, space.page)
                found |= dict.fromkeys(whole, access)
                if loose := high - low - len(whole) * space.page:
                    assert access == "---", f"a part of a page at {low:#x} to {high:#x}"
                    anchors += loose
    assert anchors <= len(space.permanent) * _ANCHOR
    assert found == expected, sorted((hex(a), b) for a, b in found.items() ^ expected.items())
