"""Give a function that establishes a condition handler a frame, and find the handler's types.

An unwind makes a function return a value that the compiler never saw it compute. So the
establisher, and each function that it calls, is hidden from its callers' optimisation.
"""

from __future__ import annotations

from collections.abc import Iterator

from pagelet.abi.table.events.conditions import HANDLER
from pagelet.porting.calls.analysis import Analysis
from pagelet.porting.source.command_line import CXX
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.unit import Unit

_DECLARATIONS = "extern volatile int pagelet$never; void *pagelet$replaced(void);"
_CXX_DECLARATIONS = (
    f'extern "C" {{ {_DECLARATIONS} }} struct pagelet$any'
    " { template <class T> operator T() const { return *(T volatile *)pagelet$replaced(); } };"
)


def edits_for(unit: Unit, analysis: Analysis) -> Iterator[Edit]:
    """Yield the edits to establishers, and set the layout word of each handler."""
    calls = [
        call
        for call in analysis.calls
        if call.service.name not in analysis.own
        and (call.service.sets_frame_handler or HANDLER in call.service.arguments.values())
    ]
    if not calls or analysis.tree is None:
        return
    from pagelet.porting.calls import (
        handler_types,  # these need libclang
        no_inline,  # these need libclang
    )

    for call in calls:
        for index, kind in enumerate(call.service.arguments.values()):
            if kind is HANDLER and index < len(call.arguments):
                call.layouts[index] = handler_types.layout(unit, call, call.arguments[index])
    calls = [call for call in calls if call.service.sets_frame_handler]
    yield unit.prologue(_CXX_DECLARATIONS if unit.language == CXX else _DECLARATIONS)
    yield from no_inline.opaque(unit, analysis.tree, [call.name.start for call in calls])
    for call in calls:
        if not call.through_pointer:
            start = min(call.start, call.node.extent.start.offset) if call.node else call.start
            closer = call.marks[-1].end
            yield Edit(start, start, f"(__extension__({{ {no_inline.OWN_FRAME} ")
            yield Edit(closer, closer, "; pagelet$replaced(); }))")
