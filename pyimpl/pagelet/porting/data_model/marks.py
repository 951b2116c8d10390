"""What an object of the `vms` model tells the link, in sections that the program does not load."""

from __future__ import annotations

from collections.abc import Iterable

MODEL_SECTION, MODEL = ".pagelet.model", "vms 1"
"""The number is the version of the model's calling rules."""

LINUX_SECTION = ".pagelet.linux"
"""The symbols that the object took from Linux's headers, and so uses with Linux's sizes."""

VALUES_SECTION = ".pagelet.values"
"""The functions that the object declared itself, and to which only values and buffers cross."""

GUARD = "pagelet$objects_of_the_vms_data_model_must_be_linked_by_pagelet_cc"
"""A symbol that each object needs, and that only the driver's link defines."""


def assembly(linux_symbols: Iterable[str], passing_values: Iterable[str]) -> list[str]:
    """Return the lines of assembler that mark an object."""
    return [
        *_listing(MODEL_SECTION, [MODEL]),
        f'.pushsection .pagelet.guard,"R",@progbits; .hidden {GUARD}; .quad {GUARD}; .popsection',
        *_listing(LINUX_SECTION, linux_symbols),
        *_listing(VALUES_SECTION, passing_values),
    ]


def _listing(section: str, texts: Iterable[str]) -> list[str]:
    strings = (f'.string "{text}"' for text in sorted(texts))
    return [f'.pushsection {section},"MS",@progbits,1', *strings, ".popsection"]
