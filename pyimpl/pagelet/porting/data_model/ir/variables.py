"""The pointer variables of a function that can stay 64 bits wide, as if in registers.

Nothing can see the width of one that is only ever loaded and stored whole. The optimiser then
follows it as a pointer, which it cannot do once the pointer has been cut to a number.
"""

from __future__ import annotations

import re

_NAME = r"([^\d\s][^\s,)]*+)"
_VARIABLE = re.compile(rf"\n  %{_NAME} = alloca ptr, align")
_NO_USE = r"(?<!  %)(?<!label %)(?<!\.start\.p0\(ptr %)(?<!\.end\.p0\(ptr %)(?<!dbg_declare\(ptr %)"
# Each pattern starts with fixed text, which makes a search several times faster than one for all.
_OTHER_USES = (
    re.compile(rf"%{_NO_USE}{_NAME}(?!, align)"),
    re.compile(rf"= load (?!(?:volatile )?ptr, ).*, ptr %{_NAME}"),
    re.compile(rf"  store (?!(?:volatile )?ptr (?!addrspace)).*, ptr %{_NAME}"),
)


def in_registers(body: str) -> set[str]:
    """Return the names of those variables."""
    if not (names := set(_VARIABLE.findall(body))):
        return names
    return {f"%{name}" for name in names.difference(*(use.findall(body) for use in _OTHER_USES))}
