"""The DEC C and VAX C dialect, as the pipeline uses it. docs/reference/dialect.md describes it."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from pagelet.porting.calls.analysis import Analysis
from pagelet.porting.dialect import (
    alignment,
    c_library,
    constant_addresses,
    file_attributes,
    global_values,
    main_function,
    page_size,
    pragmas,
    storage,
    variants,
)
from pagelet.porting.dialect.macros import preprocessor_options
from pagelet.porting.dialect.page_size import LINUX_PAGES
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.unit import Unit

__all__ = ["LINUX_PAGES", "TOKEN_PASSES", "TREE_PASSES", "preprocessor_options"]

TOKEN_PASSES: tuple[Callable[[Unit], Iterable[Edit]], ...] = (
    variants.edits_for,  # makes the structures that `pragmas` packs
    alignment.edits_for,
    pragmas.edits_for,  # makes global values of the declarations under that extern_model
    storage.modifiers,
    global_values.edits_for,
    storage.classes,
    constant_addresses.edits_for,
    file_attributes.edits_for,
    c_library.error_numbers,
    c_library.status_texts,
    c_library.undeclared_calls,
    page_size.edits_for,
    main_function.edits_for,
)
TREE_PASSES: tuple[Callable[[Unit, Analysis], Iterable[Edit]], ...] = ()
