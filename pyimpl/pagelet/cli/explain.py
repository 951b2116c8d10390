"""`pagelet explain`: what a status means, and which services return it."""

from __future__ import annotations

import argparse
import re
import textwrap
from dataclasses import asdict, dataclass

from pagelet.abi import table
from pagelet.abi.constants import sts
from pagelet.cli import output
from pagelet.cli.shell import CommandError
from pagelet.rtl.text import catalogue, messages
from pagelet.settings import words

_SEVERITIES = ("warning", "success", "error", "informational", "severe", *["reserved"] * 3)
_NUMBERS = (  # VMS prints a status as eight hexadecimal digits
    (r"(?:%X|0X)([0-9A-F]+)", 16),
    (r"%O([0-7]+)", 8),
    (r"(0[0-9A-F]{7}|(?=.*[A-F])[0-9][0-9A-F]{7})", 16),
    (r"(?:%D)?(-?[0-9]{1,40})", 10),
)
_MESSAGE = re.compile(r"[%-]?(\w+)-([WSEIF])-(\w+)(?:,.*)?", re.DOTALL)
_LIKENESS = 0.6
_PREFIXES = {"SYSTEM": ("SS", "SHR"), "DCL": ("CLI",), "LIBRAR": ("LIB",)}
"""The prefixes of a facility's names, where they are not the name that its messages show."""


@dataclass(frozen=True)
class Explanation:
    """One status. The fields are those of the JSON."""

    value: int
    name: str | None
    other_names: list[str]
    message: str
    success: bool
    severity: str
    facility: int
    number: int
    notes: list[str]
    services: list[str]


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="pagelet explain",
        description="Say what a VMS status means, and which services return it.",
        epilog="examples: pagelet explain 12 %X0000000C ACCVIO 'RMS$_FNF' %SYSTEM-F-ACCVIO",
    )
    parser.add_argument("status", nargs="+", metavar="STATUS", help="a number, name or message")
    parser.add_argument("--json", action="store_true", help="print a list of objects")
    given = parser.parse_args(arguments)
    found = [each for word in given.status for each in _look_up(word)]
    if given.json:
        output.print_json([asdict(each) for each in found])
    else:
        print("\n\n".join(map(_text, found)))
    return 0 if all(each.name for each in found) else 1


def _look_up(given: str) -> list[Explanation]:
    word = given.strip().upper()
    for pattern, base in _NUMBERS:
        if match := re.fullmatch(pattern, word):
            value = int(match[1], base)
            if not -(1 << 31) <= value < 1 << 32:
                raise CommandError(f"{words.shown(given)} does not fit in a status's 32 bits")
            return [_explain(value & 0xFFFFFFFF, catalogue.named(value & 0xFFFFFFFF))]
    known = _everything()
    if match := _MESSAGE.fullmatch(word):
        facility, letter, ident = match.groups()
        if found := _from_message(facility, messages.SEVERITY_LETTERS.index(letter), ident):
            return [found]
        word = f"{_PREFIXES.get(facility, [facility])[0]}$_{ident}"
    if named := [each for name, each in known.items() if word in _spellings(name)]:
        return [_explain(each.value, each, by_name=True) for each in named]
    if any(name.startswith(f"{word}$") for name in known):
        raise CommandError(f"{given} is cut short; quote the $, as in '{word}$_NORMAL'")
    spellings = {each: name for name in reversed(known) for each in _spellings(name)}
    near = words.nearest(word, spellings, _LIKENESS)
    advice = f"the nearest is {spellings[near]}" if near else "try 12, %X0000000C or ACCVIO"
    raise CommandError(f"no status is named {words.shown(given)}; {advice}")


def _everything() -> dict[str, catalogue.Entry]:
    tables = map(catalogue.entries, catalogue.PREFIXES)
    return {name: entry for entries in tables for name, entry in entries.items()}


def _from_message(facility: str, severity: int, ident: str) -> Explanation | None:
    """Any facility may show a shared message, and at any severity."""
    known = _everything()
    for prefix in (*_PREFIXES.get(facility, [facility]), "SHR"):
        if entry := known.get(f"{prefix}$_{ident}"):
            return _explain(entry.value & ~sts.M_SEVERITY | severity, entry)
    return None


def _spellings(name: str) -> tuple[str, ...]:
    return name, name.replace("$", ""), name.partition("$_")[2]


def _explain(value: int, entry: catalogue.Entry | None, by_name: bool = False) -> Explanation:
    """Successes that share a value, as SS$_NORMAL and SS$_WASCLR do, differ in meaning."""
    name = entry.name if entry else None
    usual = entry.value if entry else value
    others = [each.name for each in _everything().values() if each.value == usual]
    others = [other for other in others if other != name]
    facility, letter, ident, text = messages.parts(value)
    if entry and by_name:
        ident, text = entry.ident, entry.text or text
    wanted = {name} if by_name and value & sts.M_SUCCESS else {name, *others}
    services = [
        service.name.upper().removeprefix("SYS")
        for service in table.all_services().values()
        if wanted.intersection(messages.names(service.conditions))
    ]
    return Explanation(
        value=value,
        name=name,
        other_names=others,
        message=f"%{facility}-{letter}-{ident}, {text}",
        success=bool(value & sts.M_SUCCESS),
        severity=_SEVERITIES[value & sts.M_SEVERITY],
        facility=catalogue.facility_number(value),
        number=(value & sts.M_CODE) >> sts.V_CODE,
        notes=_notes(value, entry, by_name),
        services=sorted(services),
    )


def _notes(value: int, entry: catalogue.Entry | None, by_name: bool) -> list[str]:
    if not entry:
        return ["Pagelet has no name for this value", *_notes_on_bits(value)]
    notes = []
    shown = catalogue.message(value) or entry
    if not shown.text:
        notes.append("see HELP/MESSAGE on VMS")
    if entry.is_second_name and by_name:
        notes.append(f"$GETMSG gives this value the message of {shown.name}")
    elif entry.is_second_name:
        notes.append(f"as {entry.name}, it means that {entry.text}")
    if catalogue.facility_number(value ^ entry.value):
        notes.append(f"the facility uses the shared message {entry.name}")
    elif not entry.has_severity:
        notes += [f"Pagelet does not know the severity of {entry.name}"] * by_name
    elif (value ^ entry.value) & sts.M_SEVERITY and not entry.name.startswith("SHR$"):
        notes.append(f"the severity is not that of {entry.name} itself, which is {entry.value}")
    return notes + _notes_on_bits(value)


def _notes_on_bits(value: int) -> list[str]:
    notes = []
    if value & sts.M_CUST_DEF:
        notes.append("STS$M_CUST_DEF is set: the facility is an application's own")
    if value & sts.M_INHIB_MSG:
        notes.append("STS$M_INHIB_MSG is set: no message is printed for it at exit")
    if value & sts.M_CONTROL & ~sts.M_INHIB_MSG:
        notes.append("reserved control bits are set, so this may not be a status")
    return notes


def _text(status: Explanation) -> str:
    outcome = "a success" if status.success else "a failure"
    rows = [
        ("Value", f"{status.value}, %X{status.value:08X}"),
        ("Name", ", ".join([status.name or "none", *status.other_names])),
        ("Severity", f"{status.severity}, which tests as {outcome}"),
        ("Facility", f"{status.facility}, message {status.number}"),
        *(("Note", note) for note in status.notes),
        ("Returned by", ", ".join(status.services) or "no service of Pagelet"),
    ]
    lines = (
        textwrap.fill(text, 100, initial_indent=f"  {label:13}", subsequent_indent=" " * 15)
        for label, text in rows
    )
    return "\n".join([status.message, *lines])
