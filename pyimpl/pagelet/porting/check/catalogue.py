"""Every rule by name: those of `rules`, the driver's, and those of the command itself."""

from __future__ import annotations

from difflib import get_close_matches
from functools import cache

from pagelet.porting.check.rules import Rule, discover

PARSE_ERROR = Rule("parse-error", "error", "A file cannot be read, preprocessed or compiled")
NOT_CHECKED = Rule("not-checked", "error", "The check of a file broke down")
MISSING_HEADER = Rule("missing-header", "error", "Neither Pagelet nor the program has a header")
MISSING_SERVICE = Rule("missing-service", "error", "Neither Pagelet nor the program has a routine")
UNKNOWN_RULE = Rule("unknown-rule", "warning", "A comment silences a rule that does not exist")
SERVICE = Rule("service", "note", "A VMS routine that a file uses, and its support level")
HEADER = Rule("header", "note", "A VMS header that a file includes, and its support level")

_OWN = (PARSE_ERROR, NOT_CHECKED, MISSING_HEADER, MISSING_SERVICE, UNKNOWN_RULE, SERVICE, HEADER)
_DRIVER = (
    Rule("unknown-layout", "warning", "The layout of an argument cannot be told"),
    Rule("impossible-layout", "warning", "The layout of an argument cannot be right"),
    Rule("short-quadword", "warning", "A quadword argument points at fewer than 8 bytes"),
    Rule("long-result", "warning", "A result cannot be divided among the longs that receive it"),
    Rule("unknown-buffer", "warning", "The type of a buffer that a list leads to cannot be told"),
    Rule("service-pointer", "warning", "Calls through a pointer to a service cannot be followed"),
    Rule("too-many-arguments", "error", "A call has more arguments than VMS can count"),
    Rule("pragma", "warning", "A DEC C pragma cannot be obeyed"),
    Rule("pointer-size", "warning", "A pointer that is declared to have 32 bits has 64"),
    Rule("may-lose-data", "warning", "A 64-bit pointer becomes a 32-bit one without a cast"),
    Rule("pointer-width", "error", "A pointer in memory is taken to have the other width"),
    Rule("linux-memory", "error", "The program and a Linux library differ on a width in memory"),
    Rule("file-attribute", "warning", "An RMS attribute of a C library call has no effect"),
    Rule("globalvalue", "error", "A globalvalue declaration cannot be translated"),
    Rule("variant", "error", "A variant_struct or variant_union cannot be translated"),
    Rule("align", "error", "An _align cannot be translated"),
)


@cache
def all_rules() -> dict[str, Rule]:
    """Return the rules, in the order of their names."""
    rules = {rule.name: rule for rule in (*discover(), *_DRIVER, *_OWN)}
    return dict(sorted(rules.items()))


def no_such_rule(name: str) -> str:
    """Return what to tell a user who names a rule that does not exist."""
    nearest = get_close_matches(name.lower(), all_rules(), 1, 0.5)
    advice = f"did you mean {nearest[0]}?" if nearest else "see `pagelet check --list-rules`"
    return f"there is no rule '{name}'; {advice}"
