"""`variant_struct` and `variant_union`, whose members belong to the enclosing structure."""

from __future__ import annotations

from collections.abc import Iterator

from pagelet.porting.dialect.reading import after, group, replace
from pagelet.porting.source import lexer
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.unit import Unit


def edits_for(unit: Unit) -> Iterator[Edit]:
    """Make each an anonymous member."""
    text = unit.text
    for keyword in lexer.search(text, "variant_struct", "variant_union"):
        tag = after(text, keyword)
        opener = after(text, tag) if tag.kind == "name" else tag
        if opener.text != "{" or not (body := group(text, opener)):
            continue
        yield replace(keyword, f"__extension__ {keyword.text.removeprefix('variant_')}")
        if tag != opener:
            yield replace(tag)
        name = after(text, body[-1])
        if name.kind == "name" and after(text, name).text == ";":
            yield replace(name)
        elif name.text != ";":
            message = f"a {keyword.text} takes one plain name; use an ordinary struct or union"
            unit.report(keyword.start, "variant", message, "error")
