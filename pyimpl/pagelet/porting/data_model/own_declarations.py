"""The functions that a program declares itself, and that pass nothing whose width could differ.

A Linux library can supply such a function though its header was not included. The test reads only
the declaration's own words, so any structure or typedef that it does not know fails it.
"""

from __future__ import annotations

import re

_MENTION = re.compile(r"(?<![\w$])([\w$]++)\s*+\(")
_PARAMETERS = re.compile(r"([^()]*)\)")
_DIRECTIVE = re.compile(r"^#.*", re.MULTILINE)
_WORD = re.compile(r"[\w$]+|\S")
_ALIKE = re.compile(
    r"extern|const|volatile|register|restrict|void|char|short|int|float|double|signed|unsigned"
    r"|u?int(8|16|32|64)(_t)?|FILE"
)
_ALIKE_BY_VALUE = ("long", "size_t", "ssize_t")
# In the IR, a call with variable arguments or no prototype, and an address that is no literal's.
_ADDRESS_GIVEN = re.compile(r"\.\.\.\) @([\w.]+)\(.*\bptr (?!noundef (?:@\.str|null))")
_IMPLICIT = re.compile(r"\ndeclare [a-z_ ]*i32 @([\w.]+)\(\.\.\.\)")
_LONGEST_HEADING = 200


def passing_values(text: str, code: str, names: set[str]) -> set[str]:
    """Return those of some functions. `text` is a unit's, and `code` is its IR."""
    found, unseen = set(), set(names)
    given_addresses, implicit = set(_ADDRESS_GIVEN.findall(code)), set(_IMPLICIT.findall(code))
    for mention in _MENTION.finditer(text):
        if not unseen:
            break
        if (name := mention[1]) not in unseen:
            continue
        unseen.remove(name)
        before = text[max(mention.start() - _LONGEST_HEADING, 0) : mention.start()]
        result = _WORD.findall(re.split(r"[;{}]", _DIRECTIVE.sub("", before))[-1])
        inside = _PARAMETERS.match(text, mention.end())
        parameters = [_WORD.findall(each) for each in inside[1].split(",")] if inside else [["("]]
        is_declared = bool(result) and _is_alike(result)
        if is_declared and parameters != [[]]:
            is_safe = all(map(_is_alike_parameter, parameters))
        else:
            is_safe = is_declared or name in implicit
        if is_safe and name not in given_addresses:
            found.add(name)
    return found


def _is_alike_parameter(words: list[str]) -> bool:
    """The last word may be its name."""
    words = ["*", *words[: words.index("[")]] if "[" in words else words
    is_named = len(words) > 1 and words[-1].isidentifier() and words[-1] not in _ALIKE_BY_VALUE
    return words == ["."] * 3 or _is_alike(words) or (is_named and _is_alike(words[:-1]))


def _is_alike(words: list[str]) -> bool:
    """Whether the words of a type name a number, or a pointer to numbers of one width in both."""
    stars = words.count("*")
    rest = [word for word in words if word != "*" and not _ALIKE.fullmatch(word)]
    if len(words) == stars or stars > 1:
        return False
    return rest in ([], ["long", "long"]) or (not stars and rest in [[w] for w in _ALIKE_BY_VALUE])
