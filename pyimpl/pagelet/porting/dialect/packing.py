"""Structures under `#pragma nomember_alignment`.

They get attributes, since `#pragma pack` would also change the C library's structures, and would
overrule `_align` on a member.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator

from pagelet.porting.dialect import reading
from pagelet.porting.dialect.reading import TYPE_WORDS
from pagelet.porting.source import lexer
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.lexer import Token
from pagelet.porting.source.unit import Unit


def edits_for(unit: Unit, base_at: Callable[[int], int]) -> Iterator[Edit]:
    """Pack the program's structures. `base_at` an offset is their alignment, or 0 for natural."""
    for keyword, body in structures(unit):
        members = [member for member in reading.split(body[1:-1], ";") if member]
        packed = [member for member in members if base_at(member[0].start)]
        base = base_at(keyword.start)
        if unit.is_vms_model:
            yield from (edit for member in packed for edit in _to_the_next_byte(member))
        if base > 1:
            yield reading.insert(keyword.end, f" __attribute__((__aligned__({base})))")
        if packed and len(packed) == len(members):
            yield reading.insert(keyword.end, " __attribute__((__packed__))")
            continue
        for member in packed:  # the pragma stands among the members
            for declarator in reading.split(member, ","):
                if declarator:
                    yield reading.insert(declarator[-1].end, " __attribute__((__packed__))")


def _to_the_next_byte(member: list[Token]) -> Iterator[Edit]:
    """Make each bit-field of no width a `char`. The compiler aligns by its type, packed or not."""
    declarators = reading.split(member, ",")
    if not any(map(_has_no_width, declarators)):
        return
    first = declarators[0]
    is_named = not _has_no_width(first) and reading.split(first, ":")[0][-1].text not in TYPE_WORDS
    kind = reading.spell(reading.split(first, ":")[0][: -1 if is_named else None])
    parts = [
        "char : 0" if _has_no_width(each) else f"{kind if index else ''} {reading.spell(each)}"
        for index, each in enumerate(declarators)
    ]
    yield from map(reading.replace, member[1:])
    yield reading.replace(member[0], "; ".join(parts))


def _has_no_width(declarator: list[Token]) -> bool:
    return [token.text for token in declarator[-2:]] == [":", "0"]


def structures(unit: Unit) -> Iterator[tuple[Token, list[Token]]]:
    """Yield the keyword and body of each structure that is not from a system header."""
    text = unit.text
    system = unit.system_files()
    for keyword in lexer.search(text, "struct", "union", "class"):
        if unit.place(keyword.start).file in system or reading.before(text, keyword).text == "enum":
            continue
        if opener := _opener(text, keyword):
            yield keyword, reading.group(text, opener)


def _opener(text: str, keyword: Token) -> Token | None:
    token = reading.after(text, keyword)
    while token.text == "__attribute__":
        token = reading.after(
            text, (reading.group(text, reading.after(text, token)) or [token])[-1]
        )
    if token.kind == "name":
        token = reading.after(text, token)
    elif keyword.text == "class":  # in C, a variable
        return None
    if token.text in (":", "final"):
        token = next((t for t in lexer.code(text, token.end) if t.text in ("{", ";")), token)
    return token if token.text == "{" else None
