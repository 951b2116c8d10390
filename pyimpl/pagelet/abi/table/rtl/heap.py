"""The run-time library's heap. Each routine has a `_64` form, which takes quadwords."""

from __future__ import annotations

from pagelet.abi import kinds as k
from pagelet.abi.notations import DECIMAL, HEX
from pagelet.abi.table import Service


def _kind(text: str, shape: str, decoder: str) -> k.Kind:
    return k.Kind(text, "void *", shape=shape, decoder=decoder, output="written" in text)


class Form:
    """The kinds of argument of the routines with one suffix."""

    def __init__(self, suffix: str) -> None:
        self.suffix = suffix
        if suffix:
            self.number = _kind("signed quadword, read", k.QUADWORD_SHAPE, "numbers.signed_quad")
            self.unsigned = self.address = _kind(
                "quadword, read", k.QUADWORD_SHAPE, "scalars.read_quad"
            )
            self.result = self.address_result = _kind(
                "quadword, written", k.QUADWORD_SHAPE, "numbers.quad_result"
            )
        else:
            self.number = _kind("signed longword, read", k.LONGWORD_SHAPE, "numbers.signed_long")
            self.unsigned = _kind("longword, read", k.LONGWORD_SHAPE, "cells.read_long")
            self.address = k.ADDRESS_IN
            self.result = _kind("longword, written", k.LONGWORD_SHAPE, "numbers.long_result")
            self.address_result = _kind(
                "address, written", k.ADDRESS_SHAPE, "numbers.address_result"
            )

    def row(
        self,
        name: str,
        summary: str,
        arguments: dict[str, k.Kind],
        conditions: str,
        tail: int = 0,
        *,
        fewest: int = 0,
        native: bool = False,
        seldom_tested: bool = False,
    ) -> Service:
        """Return a routine's row. `conditions` are LIB$_ names."""
        return Service(
            f"lib${name}{self.suffix}",
            summary,
            arguments,
            conditions="ACCVIO" + "".join(f" LIB$_{each}" for each in conditions.split()),
            tail=tail,
            fewest=fewest,
            native=native,
            seldom_tested=seldom_tested,
        )


FORMS = Form(""), Form("_64")


def _rows(form: Form) -> list[Service]:
    number, zone = form.number, k.optional(form.unsigned)
    size = k.shown(number, DECIMAL)
    block, new_block = k.shown(form.address, HEX), k.shown(form.address_result, HEX)
    return [
        form.row(
            "get_vm",
            "Allocate a block from a zone.",
            dict(number_of_bytes=size, base_address=new_block, zone_id=zone),
            "BADBLOADR BADBLOSIZ INSVIRMEM INVOPEZON PAGLIMEXC",
            tail=1,
            native=True,
        ),
        form.row(
            "free_vm",
            "Give a block, part of one, or several that touch back to their zone.",
            dict(number_of_bytes=k.optional(size), base_address=block, zone_id=zone),
            "BADBLOADR BADBLOSIZ INVOPEZON",
            tail=1,
            native=True,
        ),
        form.row(
            "get_vm_page",
            "Allocate pagelets from the page pool.",
            dict(number_of_pages=number, base_address=new_block),
            "BADBLOSIZ INSVIRMEM",
        ),
        form.row(
            "free_vm_page",
            "Give any run of allocated pagelets back to the page pool.",
            dict(number_of_pages=number, base_address=block),
            "BADBLOADR BADBLOSIZ",
        ),
        form.row(
            "stat_vm",
            "Return one of the heap's statistics.",
            dict(code=number, value_argument=form.result),
            "INVARG",
        ),
        form.row(
            "show_vm",
            "Print the heap's statistics, or pass the line to a routine.",
            dict(code=k.optional(number), user_action_procedure=k.ROUTINE, user_argument=k.QUAD),
            "INVARG",
            tail=2,
            seldom_tested=True,
        ),
    ]


SERVICES = tuple(row for form in FORMS for row in _rows(form))
