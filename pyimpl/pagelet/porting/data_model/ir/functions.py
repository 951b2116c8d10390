"""The instructions of one function."""

from __future__ import annotations

import re
from collections import namedtuple
from itertools import takewhile

from pagelet.porting.data_model.ir import calls, checks, constants, tokens
from pagelet.porting.data_model.ir.tokens import LONG, NAME, SHORT, Unknown

_UNCHANGED = frozenset(
    """add sub mul udiv sdiv urem srem shl lshr ashr and or xor fneg fadd fsub fmul fdiv frem icmp
    fcmp trunc zext sext fptrunc fpext fptoui fptosi uitofp sitofp phi select freeze ret br switch
    indirectbr unreachable fence extractelement insertelement shufflevector callbr""".split()  # noqa: SIM905
)
_INSTRUCTION = re.compile(rf"  (?:(%{NAME}) = )?(?:(?:must|no)?tail )?([a-z_]+)")
_HEADING = re.compile(rf"(define .*?)(@{NAME})\((.*)\)([^()]*(?:\(.*\))?[^()]*)")
_OPENING = re.compile(
    rf"  %{NAME} = alloca |    #dbg_declare\(|  store [^,]*, ptr %(?:retval|{NAME}(?<=\.addr)),"
)
_VARIABLE = re.compile(rf"^  (%{NAME}) = alloca ptr, align", re.MULTILINE)
# Each use of an address: as that of a whole short pointer, or in the second group as any other.
_USE = re.compile(
    rf"(?:load (?:volatile )?ptr, |(?:\.(?:start|end)\.p0|#dbg_declare)\()ptr %{NAME}"
    rf"|store (?:volatile )?ptr (%{NAME}|[^%\n]*), ptr %{NAME}, align"
    rf"|(?<!  )(%{NAME})"
)
_ACCESS = re.compile(r"(\w+(?: atomic)?(?: volatile)?) ptr(,| (?!addrspace))(.*)")
_CAST = re.compile(rf"\w+ ({re.escape(LONG)}|\S+) (.*) to ({re.escape(LONG)}|[^,]+)(.*)")
# clang passes a long pointer as an `i64`, but makes that by way of x32's `intptr_t`.
_CUT_ON_THE_WAY = (
    (
        re.compile(r"%coerce\.val\.pi\d* = (ptrtoint ptr add.*) to i32.*\n  (\S+) = zext .*64"),
        r"\2 = \1 to i64",
    ),
    (
        re.compile(
            r"%coerce\.val\.ii\d* = trunc (i64 .*) to i32.*\n"
            r"  (\S+) = inttoptr i32 \S+ (?=to ptr addrspace)"
        ),
        r"\2 = inttoptr \1 ",
    ),
)


class Rules(namedtuple("Rules", "callees taken has_long_pointers has_long_argv checks_sizes")):
    """What holds for a whole module. `taken` has the functions whose addresses it takes."""


class Function:
    """Rewrites one definition."""

    def __init__(self, heading: str, body: str, rules: Rules) -> None:
        if "%coerce.val." in body:
            for pattern, whole in _CUT_ON_THE_WAY:
                body = pattern.sub(whole, body)
        self._heading, self._body, self._rules = heading, body, rules
        self._count = 0
        self._registers = set(_VARIABLE.findall(body))
        """The pointer variables whose addresses are not taken. Nothing sees that they are wider."""
        if self._registers:
            self._registers -= {name for use in _USE.findall(body) for name in use}
        self._incoming: dict[str, str] = {}
        """How each pointer that a caller outside the unit may give is checked or converted."""

    def text(self) -> str:
        """Return the definition for x86-64."""
        label, *lines = self._body.split("\n")
        # The checks branch, so they follow the variables, which would not be of a fixed frame, and
        # a first store of each parameter, without which a debugger would not find it on entry.
        opening = list(takewhile(_OPENING.match, lines))
        done = [constants.rewritten(self._heading) + " {", label, *self._lines(opening)]
        done += self._entry()
        again = []  # after the last check, or a debugger would lose all but the last
        for line in opening:
            value, _, rest = line.removeprefix("  store ptr ").partition(",")
            if check := self._incoming.pop(value, ""):
                done.append(f"  {(checked := self._fresh())} = call ptr {check.format(value)}")
                again.append(f"  store ptr {checked},{rest}")
        done += self._lines([*again, *lines[len(opening) :]])
        return "\n".join([*done, "}"]).replace(" addrspace(272)", "")

    def _lines(self, lines: list[str]) -> list[str]:
        done = []
        concerned, instruction, handlers = constants.CONCERNED.search, _INSTRUCTION.match, _HANDLERS
        for line in lines:
            parts = instruction(line)
            if not parts:  # a label, a case, or a record for the debugger
                done.append(line)
                continue
            handler, text = handlers.get(parts[2]), line
            if not handler and parts[2] not in _UNCHANGED:
                raise Unknown(f"the instruction {parts[2]}")
            if "ptr" in line and parts[2] != "extractvalue" and concerned(line):
                text = "  " + constants.rewritten(line)
            if handler:
                start = parts.end(1) + 3 if parts[1] else 2
                text = handler(self, parts[1] or "", text[start:]) or text
            done.append(text)
        return done

    def _entry(self) -> list[str]:
        parts = _HEADING.match(self._heading)
        if not parts:
            raise Unknown("the heading of a function")
        name, is_taken = parts[2], parts[2] in self._rules.taken
        if is_taken or " internal " not in parts[1]:
            for index, parameter in enumerate(tokens.split(parts[3])):
                check = f"{checks.FROM_OUTSIDE}(ptr {{}})"
                if name == "@main" and index and not self._rules.has_long_argv:
                    check = f"{checks.SHORT_VECTOR}(ptr {{}}, i32 {index})"
                if parameter.startswith("ptr "):
                    self._incoming[parameter.rpartition(" ")[2]] = check
        lines = [f"  {calls.LINUX_LIST} = alloca [3 x i64]"] if "va_start" in self._body else []
        return [*lines, f"  call void {checks.LOW_STACK}()"] if is_taken else lines

    def _fresh(self) -> str:
        self._count += 1
        return f"%vms.{self._count}"

    def _extended(self, result: str, longword: str, place: str) -> str:
        wide = self._fresh()
        return (
            f"  {wide} = sext i32 {longword} to i64{place}\n"
            f"  {result} = inttoptr i64 {wide} to ptr{place}"
        )

    def _alloca(self, result: str, text: str) -> str:
        if text.startswith("alloca ptr,") and result not in self._registers:
            return f"  {result} = alloca i32{text[10:]}"
        return ""

    def _load(self, result: str, text: str) -> str:
        parts = _ACCESS.match(text)
        if not parts or parts[3][5:].partition(",")[0] in self._registers:
            return ""
        longword = self._fresh()
        extended = self._extended(result, longword, calls.place_of(text))
        return f"  {longword} = {parts[1]} i32,{parts[3]}\n{extended}"

    def _store(self, _result: str, text: str) -> str:
        parts = _ACCESS.match(text)
        if not parts:
            return ""
        value, address, *rest = tokens.split(parts[3])
        lines, kind, place = [], SHORT, calls.place_of(text)
        if check := self._incoming.pop(value, ""):
            lines.append(f"  {(checked := self._fresh())} = call ptr {check.format(value)}")
            value = checked
        if address[4:] not in self._registers:
            lines.append(f"  {(longword := self._fresh())} = ptrtoint ptr {value} to i32{place}")
            kind, value = "i32", longword
        return "\n".join([*lines, f"  {parts[1]} {kind} {', '.join([value, address, *rest])}"])

    def _element(self, result: str, text: str) -> str:
        # An unsigned index of 32 bits wraps, and may thus go backwards.
        text = text.replace(" nuw ", " ", 1)
        lead, _, rest = text.partition(",")
        return f"  {result} = {lead[:-3] + 'i32' if lead.endswith(' ptr') else lead},{rest}"

    def _cast(self, result: str, text: str) -> str:
        parts = _CAST.fullmatch(text)
        if not parts:
            return ""  # of a vector
        source, value, goal, place = parts.groups()
        if source == "i32" and goal.startswith(SHORT):
            return self._extended(result, value, place)
        if source == LONG and goal == SHORT:
            is_checked = int(self._rules.checks_sizes)
            return f"  {result} = call ptr {checks.NARROWED}(ptr {value}, i32 {is_checked}){place}"
        if source == LONG and goal == "i32":
            if result.startswith("%coerce.val."):
                raise Unknown("a way of passing a long pointer")
            if not self._rules.has_long_pointers and not result.startswith("%sub.ptr."):
                checked = self._fresh()  # it can only be Linux's
                check = f"  {checked} = call ptr {checks.NARROWED}(ptr {value}, i32 1){place}"
                return f"{check}\n  {result} = ptrtoint ptr {checked} to i32{place}"
        if source.startswith(SHORT) and goal.startswith(SHORT):
            return f"  {result} = bitcast ptr {value} to ptr{place}"
        return ""

    def _extract(self, result: str, text: str) -> str:
        whole, index, *_ = tokens.parse(text).items
        kind, text = whole[1], constants.rewritten(text)
        if isinstance(kind, str) or kind.items[int(str(index[0]))] != [SHORT]:
            return f"  {result} = {text}"
        longword = self._fresh()
        return f"  {longword} = {text}\n{self._extended(result, longword, calls.place_of(text))}"

    def _without_short_values(self, _result: str, text: str) -> str:
        """Refuse what clang does not make for a short pointer, and would be wrong as it stands."""
        if any(re.match(r"ptr (?!addrspace)", operand) for operand in tokens.split(text)[1:]):
            raise Unknown(f"{text.partition(' ')[0]} of a short pointer")
        return ""

    def _call(self, result: str, text: str) -> str:
        return self._rules.callees.call(result, text, self._fresh, self._body) or " "


_HANDLERS = {
    "alloca": Function._alloca,
    "load": Function._load,
    "store": Function._store,
    "getelementptr": Function._element,
    "call": Function._call,
    "extractvalue": Function._extract,
    **dict.fromkeys(("inttoptr", "ptrtoint", "bitcast", "addrspacecast"), Function._cast),
    **dict.fromkeys(("insertvalue", "atomicrmw", "cmpxchg"), Function._without_short_values),
}
"""Each is given the result's name and the rest. It returns new lines, or nothing for no change."""
