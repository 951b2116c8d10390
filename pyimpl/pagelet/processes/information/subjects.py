"""Which process or node a request is about."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.abi.quoting import quoted
from pagelet.host.processes import figures

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.processes.information.forms import Items
    from pagelet.system.processes.table import Process

WILDCARD = 0xFFFFFFFF
_AFTER_FIRST = 0xFFFF0001
"""What a wildcard id becomes, so that the next call goes on from there."""


class Subject:
    """The items that can be asked for, and the id to return to the caller, if any."""

    def __init__(self, service: str, items: Items, returned_id: int | None) -> None:
        self.service = service
        self.items = items
        self.returned_id = returned_id


def caller(wants_id: bool) -> Subject:
    from pagelet.processes.information import process_items

    return Subject("$GETJPI", process_items.ITEMS, process_items.own_id() if wants_id else None)


def process(found: Process, returned_id: int | None) -> Subject:
    from pagelet.processes.information import process_items

    if found.pid == figures.process_id():
        return Subject("$GETJPI", process_items.ITEMS, returned_id)
    return Subject("$GETJPI of another process", process_items.items_of(found), returned_id)


def node(csid: int, name: str | None) -> Subject:
    """Find a node. There is no cluster, so only this one can be found."""
    from pagelet.processes.information import system_items

    if csid == _AFTER_FIRST:
        raise Condition(ss.NOMORENODE, "the search has passed the last node")
    if csid not in (0, WILDCARD):
        raise Condition(ss.NOSUCHNODE, f"there is no cluster, and so no node {csid:#x}")
    if not csid and name is not None and name != system_items.node_name():
        raise Condition(ss.NOSUCHNODE, f"{quoted(name)} is not the name of this node")
    return Subject("$GETSYI", system_items.ITEMS, _AFTER_FIRST if csid else None)
