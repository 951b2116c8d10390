"""Ways of using the C library that were right on VMS, and are not with Linux's."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import takewhile

from pagelet.porting.dialect import reading
from pagelet.porting.source import lexer
from pagelet.porting.source.command_line import C
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.lexer import Token
from pagelet.porting.source.unit import Unit

# Each takes an argument, and returns the address of the library's own data, which is above 2 GB.
_HIGH_RESULTS = (
    *("asctime", "ctime", "gmtime", "localtime", "strerror", "setlocale", "ecvt", "fcvt"),
    *("ctermid", "cuserid", "tmpnam", "ttyname", "getpwnam", "getpwuid", "getgrnam", "getgrgid"),
    *("gethostbyaddr", "gethostbyname", "getservbyname", "inet_ntoa"),
)
_BEFORE_AN_EXPRESSION = ("return", "else", "do")


def error_numbers(unit: Unit) -> Iterator[Edit]:
    """Make the program's own declarations of `errno` and `vaxc$errno` agree with the library's."""
    if unit.language != C:
        return
    text = unit.text
    names = lexer.search(text, "errno", "vaxc$errno", "__errno_location")
    leads = {name: _lead(text, name) for name in names}
    declared = [name for name in names if _is_external(name, leads[name])]
    qualifiers = {token for name in declared for token in leads[name] if token.text == "volatile"}
    yield from map(reading.replace, qualifiers)

    bare = [name for name in names if name.text == "errno" and not _is_member(text, name)]
    is_hidden = any(
        name not in declared and reading.before(text, name).text in reading.TYPE_WORDS
        for name in bare
    )
    if is_hidden or not any(name in declared for name in bare):
        bare = []
    star = "*__ptr64 " if unit.is_vms_model else "*"  # it is each thread's own, and lies high
    for name in bare:
        yield reading.replace(name, f"({star if name in declared else '*'}__errno_location())")
    if unit.is_vms_model:
        linux = unit.system_files()
        for name in declared:
            is_own = name.text == "__errno_location" and unit.place(name.start).file not in linux
            if is_own and reading.before(text, name).text == "*":
                yield reading.insert(name.start, "__ptr64 ")


def status_texts(unit: Unit) -> Iterator[Edit]:
    """Send `strerror(EVMSERR, status)` to the function that takes two arguments."""
    text = unit.text
    for name in lexer.search(text, "strerror"):
        if len(_arguments(text, name)) == 2 and "pagelet$strerror_of" in text:
            yield reading.replace(name, "pagelet$strerror_of")


def undeclared_calls(unit: Unit) -> Iterator[Edit]:
    """Keep the whole address from a function that, with no declaration, would return an `int`."""
    if unit.language != C:
        return
    text = unit.text
    names = lexer.search(text, *_HIGH_RESULTS)
    declared = {n.text for n in names if not _is_member(text, n) and not _arguments(text, n)}
    for name in names:
        if name.text not in declared and not _is_member(text, name):
            whole = f"__extension__({{extern char *{name.text}(); {name.text};}})"
            yield reading.replace(name, whole)


def _lead(text: str, name: Token) -> list[Token]:
    """Return the tokens from the start of a statement to a name in it, the nearest first."""
    earlier = lexer.backward(text, name.start)
    return list(takewhile(lambda token: token.text not in (";", "{", "}"), earlier))


def _is_external(name: Token, lead: list[Token]) -> bool:
    """Whether a name is what an `extern` declares, and not a parameter of that."""
    words = [token.text for token in lead]
    own_brackets = name.text == "__errno_location"  # errno.h made it (*__errno_location())
    return "extern" in words and words.count("(") - words.count(")") == own_brackets


def _is_member(text: str, name: Token) -> bool:
    return reading.before(text, name).text in (".", "->")


def _arguments(text: str, name: Token) -> list[list[Token]]:
    """Return the arguments of a call by this name. Empty if it may be anything but such a call."""
    previous, opener = reading.before(text, name), reading.after(text, name)
    is_typed = previous.kind == "name" and previous.text not in _BEFORE_AN_EXPRESSION
    if is_typed or previous.text == "*" or _is_member(text, name) or opener.text != "(":
        return []
    group = reading.group(text, opener)
    if len(group) < 3:
        return []
    following = reading.after(text, group[-1])
    is_definition = following.text == "{" or following.kind == "name"
    return [] if is_definition else reading.split(group[1:-1], ",")
