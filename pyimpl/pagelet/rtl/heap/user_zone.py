"""A zone whose work the program's routines do."""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import lib
from pagelet.rtl.heap import routines

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.host.shim.steps import Steps


class UserZone:
    """The routines are "get", "free", "reset" and "delete"."""

    def __init__(self, name: str, argument: int, operations: dict[str, int]) -> None:
        self.name = name
        self.argument = argument
        self._operations = operations

    def call(self, operation: str, *values: int) -> Steps[int]:
        """Call a routine with the values and the zone's argument, and return the second value."""
        if not self._operations[operation]:
            raise Condition(lib.INVOPEZON, f"the zone has no {operation} routine")
        return routines.call_with_cells(self._operations[operation], *values, self.argument)
