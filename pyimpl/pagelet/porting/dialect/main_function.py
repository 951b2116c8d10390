"""`main_program`, and a main function that ends without a value, which is a success."""

from __future__ import annotations

from collections.abc import Iterator

from pagelet.porting.dialect import reading
from pagelet.porting.dialect.reading import after, before, insert, replace
from pagelet.porting.source import lexer
from pagelet.porting.source.command_line import CXX
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.lexer import Token
from pagelet.porting.source.unit import Unit

# With these, the compiler does not return 0 from the end of main.
_NO_IMPLICIT_RETURN = (
    *("-ansi", "-std=c89", "-std=c90", "-std=gnu89", "-std=gnu90"),
    *("-std=iso9899:1990", "-std=iso9899:199409", "-ffreestanding"),
)


def edits_for(unit: Unit) -> Iterator[Edit]:
    """Make the main function return an `int` on every path."""
    text, entry = unit.text, "main"
    for option in lexer.search(text, "main_program", "MAIN_PROGRAM"):
        closer, following = before(text, option), after(text, option)
        if closer.text == ")" and (following.text == "{" or following.kind == "name"):
            entry = before(text, reading.opener_of(text, closer)).text
            yield replace(option)
    if entry != "main":
        yield unit.epilogue(
            "int main(int count, char **words, char **environment) {"
            " int (*volatile entry)(int, char **, char **) ="
            f" (int (*)(int, char **, char **))(void (*)(void)){entry};"
            " return entry(count, words, environment); }"
        )
    scopes = None
    for name in lexer.search(text, entry):
        if edits := list(_repairs(unit, name)):
            scopes = scopes or reading.Scopes(text)
            if scopes.at(name.start) == scopes.FILE:
                yield from edits


def _repairs(unit: Unit, name: Token) -> Iterator[Edit]:
    text = unit.text
    opener = after(text, name)
    if opener.text != "(" or before(text, name).text in ("::", "*"):
        return
    words = [word for word in reading.words_before(text, name) if word.text != "extern"]
    types = [word for word in words if word.text in reading.TYPE_WORDS]
    is_int = [word.text for word in words] in ([], ["int"])
    if types and not is_int:
        yield replace(types[0], "int")
        yield from map(replace, types[1:])
    if body := _body(text, opener):
        yield from (insert(word.end, " 0") for word in _bare_returns(unit, body))
        is_c89 = any(option in _NO_IMPLICIT_RETURN for option in unit.options)
        if is_c89 or not is_int or name.text != "main":
            yield insert(body[-1].start, " return 0; ")


def _body(text: str, opener: Token) -> list[Token]:
    """Return the body after a parameter list and any K&R declarations. Empty for a prototype."""
    parameters = reading.group(text, opener)
    rest = lexer.code(text, parameters[-1].end) if parameters else ()
    old_style = False
    for depth, token in reading.nested(rest):
        if depth == 0 and token.text == "{":
            return reading.group(text, token)
        if depth == 0 and token.text in (";", ",") and not old_style:
            break
        old_style |= depth == 0 and any(token.text == name.text for name in parameters[1:-1])
    return []


def _bare_returns(unit: Unit, body: list[Token]) -> Iterator[Token]:
    """Yield each `return;` of the function itself, passing over lambdas and local classes."""
    skip_to, inner = 0, False
    for previous, token, following in zip(body, body[1:], body[2:], strict=False):
        if token.start < skip_to:
            continue
        if token.text == "return" and following.text == ";":
            yield token
        elif token.text == "{" and inner:
            skip_to, inner = reading.group(unit.text, token)[-1].end, False
        elif token.text == ";":
            inner = False
        elif unit.language == CXX:
            is_lambda = token.text == "[" and previous.kind == "punctuator"
            inner |= is_lambda and previous.text not in (")", "]")
            inner |= token.text in reading.TAG_WORDS and previous.text in (";", "{", "}")
