"""`pagelet explain`: what a status means, and which services return it."""

from __future__ import annotations

import argparse
import re
import textwrap
from dataclasses import asdict, dataclass

from pagelet.abi import table
from pagelet.abi.constants import sts
from pagelet.abi.message_texts import TEXTS
from pagelet.cli import output
from pagelet.cli.shell import CommandError
from pagelet.rtl.text import messages
from pagelet.settings import words

_SEVERITIES = ("warning", "success", "error", "informational", "severe", *["reserved"] * 3)
_NUMBERS = (  # VMS prints a status as eight hexadecimal digits
    (r"(?:%X|0X)([0-9A-F]+)", 16),
    (r"%O([0-7]+)", 8),
    (r"(0[0-9A-F]{7}|(?=.*[A-F])[0-9][0-9A-F]{7})", 16),
    (r"(?:%D)?(-?[0-9]{1,40})", 10),
)
_MESSAGE = re.compile(r"[%-]?(\w+)-[WSEIF]-(\w+)(?:,.*)?", re.DOTALL)
_LIKENESS = 0.6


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
            return [_explain(value & 0xFFFFFFFF, messages.symbol(value & 0xFFFFFFFF))]
    known = messages.statuses()
    if match := _MESSAGE.fullmatch(word):
        word = f"{'SS' if match[1] == 'SYSTEM' else match[1]}$_{match[2]}"
    if names := [name for name in known if word in _spellings(name)]:
        return [_explain(known[name], name, by_name=True) for name in names]
    if any(name.startswith(f"{word}$") for name in known):
        raise CommandError(f"{given} is cut short; quote the $, as in '{word}$_NORMAL'")
    spellings = {each: name for name in reversed(known) for each in _spellings(name)}
    near = words.nearest(word, spellings, _LIKENESS)
    advice = f"the nearest is {spellings[near]}" if near else "try 12, %X0000000C or ACCVIO"
    raise CommandError(f"no status is named {words.shown(given)}; {advice}")


def _spellings(name: str) -> tuple[str, ...]:
    return name, name.replace("$", ""), name.partition("$_")[2]


def _explain(value: int, name: str | None, by_name: bool = False) -> Explanation:
    """Successes that share a value, as SS$_NORMAL and SS$_WASCLR do, differ in meaning."""
    known = messages.statuses()
    usual = known[name] if name else value
    others = [other for other in known if known[other] == usual and other != name]
    facility, letter, ident, text = messages.parts(value)
    if name:
        ident, text = name.partition("$_")[2], TEXTS.get(name, f"condition {name}")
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
        facility=messages.facility_number(value),
        number=(value & sts.M_CODE) >> sts.V_CODE,
        notes=_notes(value, name, usual),
        services=sorted(services),
    )


def _notes(value: int, name: str | None, usual: int) -> list[str]:
    notes = []
    if not name:
        notes.append("Pagelet has no name for this value")
    elif name not in TEXTS:
        notes.append("Pagelet has no text for this condition; see HELP/MESSAGE on VMS")
    if (value ^ usual) & sts.M_SEVERITY:
        notes.append(f"the severity is not that of {name} itself, which is {usual}")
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
