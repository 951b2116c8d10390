"""The last pass over a unit of the `vms` model, for the places where two widths meet.

It reads the text that the compiler will get. It needs libclang, so `triggers` first looks for a
sign that the unit has such a place.
"""

from __future__ import annotations

from pagelet.porting.data_model.widths import triggers
from pagelet.porting.source.unit import Unit


def reconcile(unit: Unit) -> None:
    """Keep long pointers whole, and report memory that one side would read with the wrong width."""
    if not unit.is_vms_model:
        return
    program = triggers.Program(unit)
    unit.has_long_pointers |= program.uses_long_pointers()
    if unit.has_long_pointers or program.meets_linux_memory() or program.widens_a_constant():
        from pagelet.porting.data_model.widths import walk  # loads libclang

        walk.run(unit)
