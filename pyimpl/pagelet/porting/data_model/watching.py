"""Note the names in Linux's headers by which a program may meet memory of Linux's widths.

A unit that has none of them is spared the search for such meetings.
"""

from __future__ import annotations

import re

from pagelet.porting.data_model import c_library
from pagelet.porting.source.declarations import Declaration, Declarator, Function, Pointer
from pagelet.porting.source.unit import Unit

SAME_EVERYWHERE = re.compile(r"64|intmax_t|quad_t")
"""Matches the name of one of Linux's typedefs that would have 64 bits on VMS too."""

_LISTS = ("__builtin_va_list", "__gnuc_va_list", "va_list")
_PLAIN_VARIADIC = re.compile(r"(?:open|openat|fcntl)(?:64)?|execl[ep]?")
"""These take only numbers and strings after their `...`, or structures of Linux's."""


class Watcher:
    """Is shown the declarations of one unit: those of types first, and in order."""

    def __init__(self, unit: Unit) -> None:
        self._memory, self._cells = unit.linux_memory, unit.linux_cells
        self._wide = {"size_t", "ptrdiff_t", *c_library.NARROW_STRUCTS}
        """The types whose objects are wider in Linux's memory than the program may think."""
        self._leading = set(_LISTS)
        """The types whose values lead to such objects."""
        self._holders: set[str] = set()
        """The structures with such values, which an initialiser can set without naming them."""

    def add_type(self, declaration: Declaration, is_narrow: bool) -> None:
        """Note a typedef or a structure. The program sees a narrow one with VMS's size."""
        is_holder = not is_narrow and self._add_members(declaration)
        for declarator in (each for each in declaration.declarators if each.name):
            name = declarator.name.text if declarator.name else ""
            if self._leads(declaration, declarator):
                self._leading.add(name)
            if is_narrow or self._is_cell(declaration, declarator):
                self._wide.add(name)
            is_watched = is_holder or name in self._leading or name in self._wide
            if is_watched and not is_narrow and not SAME_EVERYWHERE.search(name):
                self._memory.add(name)

    def add_object(self, declaration: Declaration) -> bool:
        """Note variables or members. Return whether any leads to something wide."""
        leads = self._add_members(declaration)
        for declarator in declaration.declarators:
            name = declarator.name.text if declarator.name else "_"
            if self._leads(declaration, declarator):
                self._memory.add(name)
                leads |= not name.startswith("_")
            elif self._is_cell(declaration, declarator):
                self._cells.add(name)
        return leads

    def add_function(self, declaration: Declaration, declarator: Declarator) -> None:
        """Note a function that has no adaptor."""
        function, name = declarator.steps[0], declarator.name.text if declarator.name else ""
        is_open = isinstance(function, Function) and function.is_variadic
        if self._leads(declaration, declarator) or (
            is_open and not _PLAIN_VARIADIC.fullmatch(name)
        ):
            self._memory.add(name)

    def _add_members(self, declaration: Declaration) -> bool:
        tag = declaration.tag.text if declaration.tag else ""
        if sum(map(self.add_object, declaration.members or ())):
            self._holders.add(tag)
            self._memory.add(tag)
            return True
        return bool(tag) and tag in self._holders

    def _is_cell(self, declaration: Declaration, declarator: Declarator) -> bool:
        if declarator.steps:
            return isinstance(declarator.steps[0], Pointer)
        return self._has_wide_base(declaration)

    def _has_wide_base(self, declaration: Declaration) -> bool:
        words = [token.text for token in (*declaration.words, declaration.tag) if token]
        return ("long" in words and "double" not in words) or not self._wide.isdisjoint(words)

    def _leads(self, declaration: Declaration, declarator: Declarator) -> bool:
        steps = declarator.steps
        if any(word.text in self._leading for word in declaration.words):
            return True
        if steps and self._has_wide_base(declaration):
            is_callback = len(steps) > 1 or declaration.has("typedef") or declaration.is_parameter
            if is_callback or not isinstance(steps[-1], Function):
                return True
        for step, following in zip(steps, [*steps[1:], None], strict=False):
            if isinstance(step, Function):
                if any(self._leads(each, each.declarators[0]) for each in step.parameters):
                    return True
            elif isinstance(following, Pointer):
                return True
        return False
