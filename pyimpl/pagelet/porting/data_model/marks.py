"""What an object of the `vms` model tells the link, in sections that the program does not load."""

from __future__ import annotations

from collections.abc import Iterable

MODEL_SECTION, MODEL = ".pagelet.model", "vms 1"
"""The number is the version of the model's calling rules."""

LINUX_SECTION = ".pagelet.linux"
"""The symbols that the object took from Linux's headers, and so uses with Linux's sizes."""

GUARD = "pagelet$objects_of_the_vms_data_model_must_be_linked_by_pagelet_cc"
"""A symbol that each object needs, and that only the driver's link defines."""


def assembly(linux_symbols: Iterable[str]) -> list[str]:
    """Return the lines of assembler that mark an object."""
    strings = '"MS",@progbits,1'
    return [
        f'.pushsection {MODEL_SECTION},{strings}; .string "{MODEL}"; .popsection',
        f'.pushsection .pagelet.guard,"R",@progbits; .hidden {GUARD}; .quad {GUARD}; .popsection',
        f".pushsection {LINUX_SECTION},{strings}",
        *(f'.string "{name}"' for name in sorted(linux_symbols)),
        ".popsection",
    ]
