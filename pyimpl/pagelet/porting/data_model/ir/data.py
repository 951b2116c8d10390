"""Static data. An address that the linker cannot put in 32 bits is stored as the image starts."""

from __future__ import annotations

import re

from pagelet.porting.data_model.ir import constants, constructors, tokens
from pagelet.porting.data_model.ir.tokens import NAME, Unknown

_SYMBOL = re.compile(rf"@{NAME}")
_LOADERS_LIST = re.compile(r', section "\.(?:(?:pre)?init_array|fini_array|[cd]tors)\b')
_FAR = re.compile(r" (?:-\d{5}|\d{10})")
"""An offset that may take an address out of the range that the linker accepts."""


class Data:
    """The variables of one module."""

    def __init__(self, defined: set[str], is_shareable: bool) -> None:
        self._defined = defined
        self._is_shareable = is_shareable
        self._stores: list[str] = []
        self._constructors = ""

    def variable(self, line: str) -> str:
        """Return a line that defines or declares a variable, as it is for x86-64."""
        if line.startswith(f"{constructors.LIST} "):
            self._constructors = line
            return ""
        if "ptr" not in line or line.startswith("@llvm."):
            return line
        if _LOADERS_LIST.search(line):
            raise Unknown("a short pointer in the loader's list of constructors")
        whole = tokens.parse(line)
        first = whole.items[0]
        name = str(first[0])
        at = next((n for n, word in enumerate(first) if word in ("global", "constant")), None)
        if "ifunc" in first:
            raise Unknown(f"{name[1:]}, which the loader would choose on its own stack")
        if at is None:  # an alias
            return constants.rewritten(line)
        late: list[tuple[tuple[int, ...], str]] = []

        def defer(place: tuple[int, ...], value: str) -> bool:
            symbols = set(_SYMBOL.findall(value))
            # A shared library's address can be written only where the linker may not leave it open.
            is_open = first[at] == "global" and not symbols <= self._defined
            if symbols and (self._is_shareable or is_open or _FAR.search(value)):
                late.append((place, value))
                return True
            return False

        value = constants.initial_value(first[at + 1 :], defer)
        layout = ""
        if late:
            if any(str(word).startswith("thread_local") for word in first[:at]):
                raise Unknown(f"the address that initialises {name[1:]} in each thread")
            first[at] = "global"
            layout = self._store(name, tokens.spell(value[:1]), late)
        first[at + 1 :] = value
        return layout + tokens.spell_group(whole)

    def constructors(self) -> str:
        """Return the list of constructors, with one before all others for the late addresses."""
        return constructors.listed(self._constructors, self._stores, self._is_shareable)

    def _store(self, name: str, kind: str, late: list[tuple[tuple[int, ...], str]]) -> str:
        """Note the stores. Return a line that names the type, which can be as long as the data."""
        layout = f"%pagelet.layout{len(self._stores)}"
        for place, value in late:
            indexes = "".join(f", i32 {index}" for index in place)
            cell = f"getelementptr ({layout}, ptr {name}, i32 0, i32 0{indexes})"
            self._stores.append(f"  store volatile i32 {value}, ptr {cell}, align 1")
        return f"{layout} = type {{ {kind} }}\n"
