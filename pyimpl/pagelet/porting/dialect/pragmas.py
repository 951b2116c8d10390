"""The DEC C pragmas. Each may be spelled with two underscores in front, as may its arguments."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator

from pagelet.porting.dialect import alignment, packing, pointer_sizes, reading
from pagelet.porting.source import lexer
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.lexer import Token
from pagelet.porting.source.unit import Unit

_CHOICES = {
    "pointer_size": {"32": 32, "short": 32, "64": 64, "long": 64, "system_default": 0},
    "extern_model": {"common_block": 0, "relaxed_refdef": 0, "strict_refdef": 0, "globalvalue": 1},
    "member_alignment": {"": 0},
}
_ALIASES = {"required_pointer_size": "pointer_size", "nomember_alignment": "member_alignment"}
_WITHOUT_EFFECT = (
    *("module", "builtins", "nobuiltins", "standard", "nostandard", "inline", "noinline"),
    *("intrinsic", "function", "optimize", "assert", "define_template", "names"),
)
_MESSAGE_CONTROLS = (
    *("save", "restore", "disable", "enable", "error", "fatal", "informational", "warning"),
    *("emit_once", "emit_always"),
)
_LOSS_MESSAGES = frozenset(("maylosedata2", "all"))
_UNSUPPORTED = {
    "extern_prefix": "external names get no prefix; write it in the names",
    "linkage": "every function has the standard linkage; remove the pragma",
    "use_linkage": "every function has the standard linkage; remove the pragma",
    "dictionary": "there is no data dictionary; declare the record in C",
}
_QUIET_PACKING = '#pragma GCC diagnostic ignored "-Waddress-of-packed-member"'


class _Setting:
    """The value of one pragma through the unit."""

    def __init__(self, first: int) -> None:
        self.starts, self.values = [0], [first]
        self.saved: list[int] = []

    def change(self, offset: int, value: int) -> None:
        self.starts.append(offset)
        self.values.append(value)

    def span_of(self, offset: int) -> int:
        return bisect_right(self.starts, offset) - 1

    def at(self, offset: int) -> int:
        return self.values[self.span_of(offset)]

    def spans(self, value: int, end: int) -> list[tuple[int, int]]:
        spans = zip(self.starts, [*self.starts[1:], end], self.values, strict=True)
        return [(start, stop) for start, stop, held in spans if held == value]


def edits_for(unit: Unit) -> Iterator[Edit]:
    """Remove the pragmas, and do what they ask."""
    text = unit.text
    settings = {name: _Setting(0) for name in _CHOICES}
    size = settings["pointer_size"] = _Setting(unit.pointer_size)
    quiet = settings["message"] = _Setting(0)
    for pragma in lexer.search(text, "#pragma"):
        words = [
            t.text.lower().removeprefix("__") for t in lexer.code(pragma.text[len("#pragma") :])
        ]
        name, argument, *_ = *words, "", ""
        if name == "message" and argument in _MESSAGE_CONTROLS:
            if argument in ("save", "restore") or not _LOSS_MESSAGES.isdisjoint(words):
                _apply(unit, pragma, settings, name, argument)
        elif name == "environment" or _ALIASES.get(name, name) in _CHOICES:
            _apply(unit, pragma, settings, name, argument)
        elif name in _UNSUPPORTED:
            if argument not in ("save", "restore", '""'):
                message = f"#pragma {name} is ignored: {_UNSUPPORTED[name]}"
                unit.report(pragma.start, "pragma", message)
        elif name not in _WITHOUT_EFFECT:
            continue
        yield Edit(pragma.start, pragma.end, _QUIET_PACKING if name == "nomember_alignment" else "")
    if any(settings["member_alignment"].values):
        yield from packing.edits_for(unit, settings["member_alignment"].at)
    for start, end in settings["extern_model"].spans(1, len(text)):
        yield from _as_global_values(text, start, end)
    if unit.is_vms_model:
        yield from pointer_sizes.mark_quiet(quiet.spans(1, len(text)))
    if unit.is_vms_model and 64 in size.values:
        yield from pointer_sizes.long_pointers(unit, size.at)
    elif not unit.is_vms_model and 32 in size.values:
        pointer_sizes.report_short_pointers(unit, size.at, size.span_of)


def _apply(unit: Unit, pragma: Token, settings: dict[str, _Setting], name: str, word: str) -> None:
    for key in settings if name == "environment" else [_ALIASES.get(name, name)]:
        setting = settings[key]
        value: int | None
        if word == "save":
            setting.saved.append(setting.values[-1])
            continue
        if word == "restore":
            value = setting.saved.pop() if setting.saved else setting.values[0]
        elif name == "environment":
            value = {"header_defaults": 0, "command_line": setting.values[0]}.get(word)
        elif name == "nomember_alignment":
            value = alignment.boundary(word or "byte")
        elif name == "message":
            value = int(word == "disable")
        else:
            value = _CHOICES[key].get(word)
        if value is None:
            message = f"#pragma {name} does not take '{word}', and is ignored; correct it"
            unit.report(pragma.start, "pragma", message)
            return
        setting.change(pragma.end, value)


def _as_global_values(text: str, start: int, end: int) -> Iterator[Edit]:
    """Mark the external data that a span declares or defines."""
    for declaration in reading.split(lexer.code(text, start, end), ";"):
        left, *initializer = reading.split(declaration, "=")
        words = {token.text for token in left}
        if not left or words & {"{", "(", "static", "typedef", "globalvalue"}:
            continue
        if "extern" in words or initializer:
            yield reading.insert(left[0].start, "globalvalue ")
