"""An index of the nodes in one declaration, which is built as it is searched."""

from __future__ import annotations

from bisect import bisect_right
from functools import cached_property
from typing import Any


def kind_of(node: Any) -> Any:
    """Return the kind of a node or type, or None for one that cindex has no name for."""
    try:
        return node.kind
    except ValueError:
        return None


class Branch:
    """A node whose children are listed once, and then found by bisection."""

    def __init__(self, node: Any) -> None:
        self.node = node
        extent = node.extent
        self.start: int = extent.start.offset
        self.end: int = extent.end.offset

    @cached_property
    def kind(self) -> Any:
        return kind_of(self.node)

    @cached_property
    def children(self) -> list[Branch]:
        """In the order of the text."""
        return sorted(map(Branch, self.node.get_children()), key=lambda child: child.end)

    def path(self, offset: int) -> list[Branch]:
        """Return this branch and those within it that hold an offset."""
        found = [self]
        while True:
            children = found[-1].children
            index = bisect_right(children, offset, key=lambda child: child.end)
            if index == len(children) or children[index].start > offset:
                return found
            found.append(children[index])
