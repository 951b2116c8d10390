"""The C library's page size. On VMS it is SYI$_PAGE_SIZE, and Linux's is smaller."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pagelet.porting.dialect import reading
from pagelet.porting.source import lexer
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.lexer import Token
from pagelet.porting.source.unit import Unit

# shim/rtl/page_size.c defines each, with `pagelet$` in front.
_FUNCTIONS = (
    *("getpagesize", "__getpagesize", "sysconf", "get_phys_pages", "get_avphys_pages"),
    *("valloc", "pvalloc"),
)
LINUX_PAGES = "-D__PAGELET_LINUX_PAGES"
"""The option of a unit that is not VMS code."""

_DECLARATION = re.compile(r"extern [\w *]+")
_AFTER_A_DECLARATOR = ("__attribute__", "__asm__", "noexcept", "throw")


def edits_for(unit: Unit) -> Iterator[Edit]:
    """Have a unit's uses of these functions, declared or not, link to the shim's."""
    if LINUX_PAGES in unit.options:
        return
    text = unit.text
    names = lexer.search(text, *_FUNCTIONS)
    functions = [name for name in names if reading.after(text, name).text == "("]
    used = {name.text for name in names if not _is_declaration(text, name)}
    defined = {name.text for name in functions if _is_definition(text, name)}
    renamed = sorted({name.text for name in functions} & used - defined)
    if renamed and not _is_an_allocator(text):
        yield unit.prologue("\n".join(f"#pragma redefine_extname {n} pagelet${n}" for n in renamed))


def _is_an_allocator(text: str) -> bool:
    """Whether it replaces malloc. Reading the settings would then call it in mid-allocation."""
    return any(_is_definition(text, name) for name in lexer.search(text, "malloc"))


def _is_declaration(text: str, name: Token) -> bool:
    """Whether it is laid out as in glibc's headers. Taking another for a use does no harm."""
    return bool(_DECLARATION.fullmatch(text, text.rfind("\n", 0, name.start) + 1, name.start))


def _is_definition(text: str, name: Token) -> bool:
    opener = reading.after(text, name)
    parameters = reading.group(text, opener) if opener.text == "(" else []
    following = reading.after(text, parameters[-1]) if parameters else reading.NOTHING
    is_old_style = following.kind == "name" and following.text not in _AFTER_A_DECLARATOR
    return following.text == "{" or is_old_style
