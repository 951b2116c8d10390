"""The syntax of one file specification: device:[root.][directory]name.type;version.

Fields keep their ODS-5 escapes, so that `^%` stays apart from a wildcard, until `unescape`.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import rms
from pagelet.abi.quoting import quoted
from pagelet.system.logical_names.spelling import TOP

HIGHEST_VERSION = 32767
ELLIPSIS = "..."

_HEX = frozenset("0123456789abcdefABCDEF")
_CLOSERS = {"[": "]", "<": ">"}


class Fields:
    """What a specification says. A field that it leaves out is None."""

    def __init__(self) -> None:
        self.device: str | None = None
        self.root: list[str] = []
        self.has_root = False  # even if that is [000000.]
        self.root_brackets = self.brackets = "[]"
        self.from_top = False  # the directory starts with 000000
        self.directory: list[str] | None = None
        self.relative = False
        self.by_uic = False
        self.name: str | None = None
        self.type: str | None = None
        self.version: str | None = None


def split(text: str) -> Fields:
    """Take a VMS specification apart."""
    fields = Fields()
    text = text.strip(" \t")
    mask = _masked(text)
    if "::" in mask:
        raise Condition(rms.NOD, f"{quoted(text)} names a network node")
    if (colon := mask.find(":")) >= 0:
        fields.device = text[:colon]
        if not is_word(fields.device):
            raise Condition(rms.DEV, f"{quoted(text)} has no valid device or logical name")
        text, mask = text[colon + 1 :], mask[colon + 1 :]
    while mask[:1] in _CLOSERS:
        end = mask.find(_CLOSERS[mask[0]])
        if end < 0:
            raise Condition(rms.DIR, f"a bracket of {quoted(text)} is not closed")
        if fields.directory is not None:
            raise Condition(rms.SYN, f"{quoted(text)} comes after a directory")
        _read_directory(fields, text[1:end], mask[1:end])
        if fields.directory is None:
            fields.root_brackets = mask[0] + mask[end]
        else:
            fields.brackets = mask[0] + mask[end]
        text, mask = text[end + 1 :], mask[end + 1 :]
    _read_file(fields, text, mask)
    return fields


def is_word(text: str) -> bool:
    """Tell whether a text can be a device or a logical name."""
    return bool(text) and all(c.isalnum() or c in "$_-" for c in text)


def is_number(text: str) -> bool:
    return text.isascii() and text.isdigit()


def is_wild(field: str) -> bool:
    return field == ELLIPSIS or any(c in "*%?" for c in _masked(field))


def _masked(text: str) -> str:
    """Hide escaped characters, so that the punctuation which is left counts."""
    at = text.find("^")
    while 0 <= at < len(text) - 1:
        text = f"{text[:at]}__{text[at + 2 :]}"
        at = text.find("^", at)
    return text


def _read_directory(fields: Fields, text: str, mask: str) -> None:
    group, comma, member = text.partition(",")
    if comma and all(
        n == "*" or (0 < len(n) <= 3 and not n.strip("01234567")) for n in (group, member)
    ):
        fields.directory = ["".join(n if n == "*" else n.zfill(3) for n in (group, member))]
        fields.by_uic = True
        return
    steps: list[str] = []
    rooted = mask.endswith(".") and not mask.endswith(ELLIPSIS)
    relative = not mask.partition(".")[0].strip("-")
    at = int(mask.startswith(".") and not mask.startswith(ELLIPSIS))
    while at < len(mask):
        if mask.startswith(ELLIPSIS, at):
            steps.append(ELLIPSIS)
            at += len(ELLIPSIS)
            continue
        end = (mask + ".").index(".", at)
        step = text[at:end]
        if _checked(step, rms.DIR) in ("", ".", ".."):
            raise Condition(rms.SYN if rooted else rms.DIR, f"[{text}] has a level with no name")
        steps += [step] if step.strip("-") else list(step)
        at = end if mask.startswith(ELLIPSIS, end) else end + 1
    from_top = not relative and steps[:1] == [TOP]
    while not relative and steps[:1] == [TOP]:
        del steps[0]
    if not rooted:
        fields.directory, fields.relative, fields.from_top = steps, relative, from_top
    elif fields.has_root:
        raise Condition(rms.SYN, f"[{text}] is a second root")
    elif "-" in steps or any(map(is_wild, steps)):
        raise Condition(rms.DIR, f"[{text}] is not a valid root")
    else:
        # A root is never relative: a first dot is a level with no name, which no disk has.
        fields.root, fields.has_root = [""] * relative + steps, True


def _read_file(fields: Fields, text: str, mask: str) -> None:
    end = mask.find(";")
    if end < 0 and mask.count(".") > 1:
        last = mask.rpartition(".")[2]
        if last in ("", "*") or is_number(last.removeprefix("-")):
            end = mask.rindex(".")
    if end >= 0:
        fields.version = _version(text[end + 1 :])
        text, mask = text[:end], mask[:end]
    if (dot := mask.rfind(".")) >= 0:
        text, fields.type = text[:dot], text[dot + 1 :]
        _checked(fields.type, rms.TYP)
    _checked(text, rms.FNM)
    fields.name = text or None


def is_version(text: str) -> bool:
    digits = text.removeprefix("-")
    return is_number(digits) and len(digits) <= 5 and int(digits) <= HIGHEST_VERSION


def _version(text: str) -> str:
    if text in ("", "*") or is_version(text):
        return text
    raise Condition(rms.VER, f"version {quoted(text)} is not a number up to {HIGHEST_VERSION}")


def _checked(field: str, status: int) -> str:
    """Return what a field stands for, or raise `status` for a character that it may not have."""
    if any(c in '[]<>:"\\|' for c in _masked(field)):
        raise Condition(rms.SYN, f"{quoted(field)} has punctuation out of place")
    try:
        plain = unescape(field)
    except ValueError:
        raise Condition(status, f"{quoted(field)} has an incomplete escape") from None
    if any(c < " " or c == "/" for c in plain):
        raise Condition(status, f"{quoted(field)} has a control character or a slash")
    return plain


def unescape(field: str) -> str:
    """Return the characters that a field stands for. ValueError for a broken escape."""
    plain = ""
    while "^" in field:
        before, _, field = field.partition("^")
        if field[:1] == "U" and len(field) >= 5 and _HEX.issuperset(field[1:5]):
            character, used = chr(int(field[1:5], 16)), 5
            character.encode()  # half of a surrogate pair is no character
        elif len(field) >= 2 and _HEX.issuperset(field[:2]):
            character, used = chr(int(field[:2], 16)), 2
        elif field and not field[0].isalnum():
            character, used = " " if field[0] == "_" else field[0], 1
        else:
            raise ValueError(field)
        plain += before + character
        field = field[used:]
    return plain + field


def split_version(leaf: str) -> tuple[str, int]:
    """Take `;n` off the name of a Linux file. The number is 0 if there is none."""
    plain, _, digits = leaf.rpartition(";")
    valid = plain and is_version(digits) and digits[0] not in "-0"
    return (plain, int(digits)) if valid else (leaf, 0)


def split_type(leaf: str) -> tuple[str, str | None]:
    name, dot, kind = leaf.rpartition(".")
    return (name, kind) if dot else (leaf, None)
