"""The RMS attributes, such as "rfm=var", that DEC C lets `fopen` and its kin take."""

from __future__ import annotations

from collections.abc import Iterator

from pagelet.porting.dialect import reading
from pagelet.porting.source import lexer
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.lexer import Token
from pagelet.porting.source.unit import Unit

_OWN_ARGUMENTS = {"fopen": 2, "freopen": 3, "creat": 2, "open": 3}
# These tune RMS or describe what a Linux file is already, so nothing is lost without them.
_HARMLESS_KEYS = (
    "alq",
    "deq",
    "mbc",
    "mbf",
    "bls",
    "rtv",
    "gbc",
    "shr",
    "ctx",
    "rat",
    "mrs",
    "tmo",
)
_HARMLESS = (
    *("rfm=stmlf", "rfm=udf", "rop=rah", "rop=wbh", "rop=asy"),
    *("fop=ctg", "fop=cbt", "fop=dfw", "fop=sqo", "fop=tef", "fop=sup", "fop=mxv"),
)
_OTHER_KEYS = ("rfm", "fop", "rop", "dna", "fsz", "acc", "err", "fna")


def edits_for(unit: Unit) -> Iterator[Edit]:
    """Remove them, and report those that would have changed what the program sees."""
    text = unit.text
    for name in lexer.search(text, *_OWN_ARGUMENTS):
        opener = reading.after(text, name)
        if opener.text != "(" or reading.before(text, name).text in (".", "->"):
            continue
        inside = reading.group(text, opener)[1:-1]
        arguments = reading.split(inside, ",")
        own, extra = arguments[: _OWN_ARGUMENTS[name.text]], arguments[_OWN_ARGUMENTS[name.text] :]
        if not all(arguments) or not any(_key(a) in _HARMLESS_KEYS + _OTHER_KEYS for a in extra):
            continue
        yield from (reading.replace(token) for token in inside if token.start > own[-1][-1].start)
        if name.text in ("creat", "open") and reading.spell(own[-1]) == "0":
            yield reading.replace(own[-1][0], "0666")  # on VMS, 0 is the default protection
        if lost := [reading.spell(argument) for argument in extra if not _is_harmless(argument)]:
            message = (
                f"{name.text} ignores {', '.join(lost)}: the file is a plain stream of bytes; "
                "remove that, and do in the program whatever depends on it"
            )
            unit.report(name.start, "file-attribute", message)


def _setting(argument: list[Token]) -> str:
    literal = len(argument) == 1 and argument[0].kind == "string"
    return "".join(argument[0].text.strip('"').lower().split()) if literal else ""


def _key(argument: list[Token]) -> str:
    return _setting(argument).partition("=")[0]


def _is_harmless(argument: list[Token]) -> bool:
    key, _, values = _setting(argument).partition("=")
    return key in _HARMLESS_KEYS or all(
        f"{key}={value}" in _HARMLESS for value in values.split(",")
    )
