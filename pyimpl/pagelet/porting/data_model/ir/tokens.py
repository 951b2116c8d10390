"""The tokens of a line of LLVM IR, nested by their brackets."""

from __future__ import annotations

import re

SHORT, LONG = "ptr", "ptr addrspace(272)"
NAME = r'(?:[-\w$.]+|"[^"]*")'
"""What follows `%` or `@`."""

_TOKEN = re.compile(
    r'([ ]*)(ptr\ addrspace\(272\) | [c%@!$]?"[^"]*" | <\{ | \}> | [][(){}<>,] | [^][(){}<>,"\ ]+)',
    re.VERBOSE,
)
_MARK = re.compile(r"[][(){}<>,]")
_NESTED = re.compile(r"[({<[]")
_STRING = re.compile(r'"[^"\n]*"')
_ESCAPES = {ord(sign): f"\\{ord(sign):02X}" for sign in " ,()[]{}<>@%!#"}
_CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">", "<{": "}>"}


class Unknown(Exception):
    """The IR has something whose meaning the pass does not know. The text says what."""

    def __init__(self, what: str) -> None:
        super().__init__(what)
        self.lines: list[str] = []
        """The line of IR, and then the heading of its function."""


class Group:
    """Brackets, and the items that commas divide within them."""

    def __init__(self, opener: str, space: str) -> None:
        self.opener = opener
        self.space = space
        self.items: list[Item] = [[]]


Item = list[str | Group]


def with_inert_strings(code: str) -> str:
    """Escape spaces and signs within quotes, so that no pattern can take a string for code."""
    return _STRING.sub(lambda string: string[0].translate(_ESCAPES), code)


def parse(line: str) -> Group:
    """Return a line as a group without brackets."""
    stack = [Group("", "")]
    for space, token in _TOKEN.findall(line):
        group = stack[-1]
        if token in _CLOSERS:
            stack.append(inner := Group(token, space))
            group.items[-1].append(inner)
        elif token == ",":
            group.items.append([])
        elif token == _CLOSERS.get(group.opener):
            stack.pop()
        else:
            group.items[-1].append(token)
    if len(stack) > 1:
        raise Unknown("brackets that do not match")
    return stack[0]


def spell(item: Item) -> str:
    """Return the text of an item."""
    return "".join(f" {n}" if isinstance(n, str) else spell_group(n) for n in item).lstrip()


def spell_group(group: Group) -> str:
    """Return the text of a group."""
    inside = ", ".join(map(spell, group.items))
    return f"{group.space}{group.opener}{inside}{_CLOSERS.get(group.opener, '')}"


def split(text: str) -> list[str]:
    """Divide text at the commas that are outside brackets."""
    if not _NESTED.search(text):
        return text.split(", ") if text else []
    parts, start, depth = [], 0, 0
    for mark in _MARK.finditer(text):
        if mark[0] == "," and not depth:
            parts.append(text[start : mark.start()].strip())
            start = mark.end()
        depth += (mark[0] in "([{<") - (mark[0] in ")]}>")
    return [*parts, text[start:].strip()]


def enclosed(text: str) -> list[str]:
    """Divide what lies within the parentheses with which text starts."""
    end = text.index(")")
    while text.count("(", 0, end) > text.count(")", 0, end + 1):
        end = text.index(")", end + 1)
    return split(text[1:end])
