"""The zones of the run-time library's heap."""

from __future__ import annotations

from pagelet.abi import kinds as k
from pagelet.abi.constants import lib
from pagelet.abi.table.rtl.heap import FORMS, Form

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.abi.table import Service

_NAME = k.Kind(k.TEXT.text, k.TEXT.ctype, shape=k.TEXT.shape, decoder="library.read_text")


def _rows(form: Form) -> list[Service]:
    number, name, zone = k.optional(form.number), k.optional(_NAME), form.unsigned
    return [
        form.row(
            "create_vm_zone",
            "Create a zone.",
            dict(
                zone_id=form.result,
                algorithm=k.code(number, "LIB$K_VM_"),
                algorithm_argument=number,
                flags=k.flags(number, "LIB$M_VM_", 4 * lib.M_VM_TAIL_LARGE - 1),
                extend_size=number,
                initial_size=number,
                block_size=number,
                alignment=number,
                page_limit=number,
                smallest_block_size=number,
                zone_name=name,
                get_page=k.ROUTINE,
                free_page=k.ROUTINE,
            ),
            "INSVIRMEM INVARG INVSTRDES PAGLIMEXC WRONUMARG",
            tail=12,
            fewest=1,
        ),
        form.row(
            "create_user_vm_zone",
            "Create a zone whose work the program's routines do.",
            dict(
                zone_id=form.result,
                user_argument=k.optional(form.address),
                user_allocation_procedure=k.ROUTINE,
                user_deallocation_procedure=k.ROUTINE,
                user_reset_procedure=k.ROUTINE,
                user_delete_procedure=k.ROUTINE,
                zone_name=name,
            ),
            "INVSTRDES",
            tail=6,
        ),
        form.row(
            "reset_vm_zone",
            "Free all of a zone's blocks, and keep its pages.",
            dict(zone_id=zone),
            "BADBLOADR INVOPEZON",
        ),
        form.row(
            "delete_vm_zone",
            "Delete a zone, and give its pages back.",
            dict(zone_id=zone),
            "BADBLOADR INVOPEZON",
        ),
        form.row(
            "find_vm_zone",
            "Return the id of the next zone. The context starts as 0.",
            dict(context=form.result, zone_id=form.result),
            "NOTFOU WRONUMARG",
            fewest=2,
        ),
        form.row(
            "verify_vm_zone",
            "Check that a zone's pages exist and its free fill is whole.",
            dict(zone_id=k.optional(zone)),
            "BADZONE INVARG WRONUMARG",
            fewest=1,
        ),
        form.row(
            "show_vm_zone",
            "Print a description of a zone, or pass its lines to a routine.",
            dict(
                zone_id=k.optional(zone),
                detail_level=number,
                user_action_procedure=k.ROUTINE,
                user_arg=k.QUAD,
            ),
            "BADZONE INVARG WRONUMARG",
            tail=3,
            fewest=1,
            seldom_tested=True,
        ),
    ]


SERVICES = tuple(row for form in FORMS for row in _rows(form))
