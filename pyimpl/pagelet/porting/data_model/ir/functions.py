"""The instructions of one function."""

from __future__ import annotations

import re
from collections import namedtuple

from pagelet.porting.data_model.ir import calls, checks, constants, places, tokens, variables
from pagelet.porting.data_model.ir.tokens import LONG, NAME, SHORT, Unknown

_UNCHANGED = """br zext add sub and sext ret trunc mul or shl lshr ashr xor phi select switch
    udiv sdiv urem srem fneg fadd fsub fmul fdiv frem fcmp fptrunc fpext fptoui fptosi uitofp sitofp
    freeze indirectbr unreachable fence extractelement insertelement shufflevector
""".split()  # noqa: SIM905
# Most instructions need nothing, and a pattern passes over them faster than Python could.
_NOTHING_TO_DO = rf"""
    (?: (?:load|store|alloca) \ (?! ptr | volatile | atomic | \[ )
      | icmp \ \w+ \ (?: i | ptr \ %\S+ \ null )
      | getelementptr \ inbounds \ nuw \ %\S+ \ ptr \ \S+ \ i32\ 0,
      | (?:{"|".join(_UNCHANGED)}) \b
    ) [^\n({{<]*+ $"""
_INSTRUCTION = re.compile(
    rf"""\n\ \ (?: (%\S++) \ =\ )?+ (?! {_NOTHING_TO_DO} )
    (?= (?: load \ ptr, | store \ ptr \ (?:%\d+|null), ) \ ptr \ ([^,]+) | )
    ( (?:\w*tail\ )?+ ([a-z_]++) .* )""",
    re.VERBOSE | re.MULTILINE,
)
_HEADING = re.compile(rf"(define [^@]*)(@{NAME})(\(.*)")
_OPENING = re.compile(
    r".*(?:\n  (?:\S+ = alloca |  #dbg_declare\(|store i32 0, ptr %retval,"
    r"|store [^,]* (%[^\s,]+), ptr \1\.addr,).*)*"
)
_PARAMETER_STORE = re.compile(r"store ptr (%[^,]+), (.*)")
_PARAMETER = re.compile(r"ptr (?!addrspace).* (%\S+)")
_ACCESS = re.compile(r"(\w+(?: atomic)?(?: volatile)?) ptr(?:,|(?! addrspace)) (.*)")
_OPERAND = re.compile(r"(ptr (?!addrspace)(?:.*\)|\S+))(.*)")
_THROUGH_LONG = re.compile(r"(?<!ptr) addrspace\(272\)")
_COMPARISON = re.compile(r"(icmp \w+) ptr (?!addrspace)(.*)")
_ELEMENT = re.compile(r"getelementptr (inbounds |nusw )?(?:nuw )?(.*)")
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
# It also multiplies a long pointer's index by the 32-bit length of a variable array.
_ROW_LENGTH = re.compile(r"(%vla\.index\d*) = (mul (?:nsw )?i64 \S+,) (i32 [^,\n]+)")


class Rules(namedtuple("Rules", "callees taken has_long_pointers has_long_argv checks_sizes")):
    """What holds for a whole module. `taken` has the functions whose addresses it takes."""


class Function:
    """Rewrites one definition."""

    def __init__(self, heading: str, body: str, rules: Rules) -> None:
        if "%coerce.val." in body:
            for pattern, whole in _CUT_ON_THE_WAY:
                body = pattern.sub(whole, body)
        if "%vla.index" in body:
            body = _ROW_LENGTH.sub(r"\1.row = zext \3 to i64\n  \1 = \2 \1.row", body)
        self._heading, self._body, self._rules = heading, body, rules
        self._count = 0
        self._registers = variables.in_registers(body)
        self._taken_whole = checks.taken_whole(body)
        self._incoming: dict[str, str] = {}
        """How each pointer that a caller outside the unit may give is checked or converted."""

    def text(self) -> str:
        """Return the definition for x86-64."""
        found = _OPENING.match(self._body)
        assert found
        opening, rest = found[0], self._body[found.end() :]
        try:
            # The checks branch, so they follow the variables, which would not be of a fixed frame,
            # and a first store of each parameter, without which a debugger would not find it.
            done = [constants.rewritten(self._heading), " {\n", self._lines(opening), self._entry()]
            again = ""  # after the last check, or a debugger would lose all but the last
            for value, variable in _PARAMETER_STORE.findall(opening) if self._incoming else ():
                if check := self._incoming.pop(value, ""):
                    done.append(
                        f"\n  {(checked := self._fresh())} = call ptr {check.format(value)}"
                    )
                    again += f"\n  store ptr {checked}, {variable}"
            return "".join([*done, self._lines(again + rest), "\n}"])
        except Unknown as error:
            error.lines.append(self._heading)
            raise

    def _lines(self, text: str) -> str:
        return _INSTRUCTION.sub(self._instruction, text)

    def _entry(self) -> str:
        """Note the parameters that need a check, and return the first instructions."""
        parts = _HEADING.match(self._heading)
        if not parts:
            raise Unknown("the heading of a function")
        name, is_taken = parts[2], parts[2] in self._rules.taken
        if is_taken or " internal " not in parts[1]:
            for index, parameter in enumerate(tokens.enclosed(parts[3])):
                check = f"{checks.FROM_OUTSIDE}(ptr {{}})"
                if name == "@main" and index and not self._rules.has_long_argv:
                    check = f"{checks.SHORT_VECTOR}(ptr {{}}, i32 {index})"
                if pointer := _PARAMETER.fullmatch(parameter):
                    self._incoming[pointer[1]] = check
        lines = f"\n  {calls.LINUX_LIST} = alloca [3 x i64]" if "va_start" in self._body else ""
        return f"{lines}\n  call void {checks.LOW_STACK}()" if is_taken else lines

    def _instruction(self, found: re.Match[str]) -> str:
        result, variable, text, operator = found.groups("")
        if variable in self._registers:  # by far the commonest
            return found[0]
        try:
            handler = _HANDLERS.get(operator)
            if not handler and operator not in _UNCHANGED:
                raise Unknown(_MEANINGS.get(operator, f"the instruction {operator}"))
            if " asm " in text:
                calls.check_assembly(text)
            if operator != "extractvalue":
                text = constants.rewritten(text)
            lines = handler(self, result, text) if handler else None
        except Unknown as error:
            error.lines.append(text)
            raise
        if lines is None:
            return f"\n  {result} = {text}" if result else f"\n  {text}"
        return f"\n{lines}"

    def _fresh(self) -> str:
        self._count += 1
        return f"%vms.{self._count}"

    def _extended(self, result: str, longword: str, place: str) -> str:
        wide = self._fresh()
        return (
            f"  {wide} = sext i32 {longword} to i64{place}\n"
            f"  {result} = inttoptr i64 {wide} to ptr{place}"
        )

    def _alloca(self, result: str, text: str) -> str | None:
        if text.startswith("alloca ptr,") and result not in self._registers:
            return f"  {result} = alloca i32{text[10:]}"
        return None

    def _load(self, result: str, text: str) -> str | None:
        parts = _ACCESS.match(text)
        if not parts or parts[2][4:].partition(",")[0] in self._registers:
            return None
        longword = self._fresh()
        extended = self._extended(result, longword, places.ending(text))
        return f"  {longword} = {parts[1]} i32, {parts[2]}\n{extended}"

    def _store(self, _result: str, text: str) -> str | None:
        parts = _ACCESS.match(text)
        if not parts:
            return None
        value, address, *rest = tokens.split(parts[2])
        lines, kind = "", SHORT
        if check := self._incoming.pop(value, ""):
            lines = f"  {(checked := self._fresh())} = call ptr {check.format(value)}\n"
            value = checked
        if address[4:] not in self._registers:
            longword = self._fresh()
            lines += f"  {longword} = ptrtoint ptr {value} to i32{places.ending(text)}\n"
            kind, value = "i32", longword
        return f"{lines}  {parts[1]} {kind} {value}, {address}, {', '.join(rest)}"

    def _element(self, result: str, text: str) -> str:
        """Compute an address. `nuw` goes, since an unsigned index wraps and may go backwards."""
        parts = _ELEMENT.match(text)
        assert parts
        flag, place = parts[1] or "", places.ending(text)
        kind, base, *indexes = tokens.split(parts[2])
        kind, rest = "i32" if kind == SHORT else kind, ", ".join(indexes)
        is_short = not base.startswith(LONG)
        if is_short and not flag:  # as under -fwrapv-pointer, the address itself wraps
            address, longword = self._fresh(), self._fresh()
            return (
                f"  {address} = getelementptr {kind}, {base}, {rest}\n"
                f"  {longword} = ptrtoint ptr {address} to i32{place}\n"
                + self._extended(result, longword, place)
            )
        if is_short and result.startswith("%add.ptr") and kind != "i8" and "%" in rest:
            # `p + bytes / sizeof *p` goes backwards only if the product wraps.
            product, offset = self._fresh(), self._fresh()
            return (
                f"  {product} = getelementptr {kind}, ptr null, {rest}\n"
                f"  {offset} = ptrtoint ptr {product} to i32{place}\n"
                f"  {result} = getelementptr {flag}i8, {base}, i32 {offset}{place}"
            )
        return f"  {result} = getelementptr {flag}{kind}, {base}, {rest}"

    def _cast(self, result: str, text: str) -> str | None:
        parts = _CAST.fullmatch(text)
        if not parts:
            raise Unknown("a conversion")
        source, value, goal, place = parts.groups()
        if source == "i32" and goal.startswith(SHORT):
            return self._extended(result, value, place)
        if source == SHORT and goal in (LONG, "i64", "i128"):  # it may have stepped across 2 GB
            cut = f"  {(longword := self._fresh())} = ptrtoint ptr {value} to i32{place}\n"
            if goal == LONG:
                return cut + self._extended(result, longword, place)
            return f"{cut}  {result} = sext i32 {longword} to {goal}{place}"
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
        return None

    def _extract(self, result: str, text: str) -> str:
        whole, index, *_ = tokens.parse(text).items
        kind, text = whole[1], constants.rewritten(text)
        if isinstance(kind, str) or kind.items[int(str(index[0]))] != [SHORT]:
            return f"  {result} = {text}"
        longword = self._fresh()
        return f"  {longword} = {text}\n{self._extended(result, longword, places.ending(text))}"

    def _update(self, result: str, text: str) -> str | None:
        """Cut each short pointer that goes into memory, or into a structure in a register."""
        first, *operands = tokens.split(text)
        lines, place = "", places.ending(text)
        for index, operand in enumerate(operands):
            if pointer := _OPERAND.fullmatch(operand):
                lines += f"  {(cut := self._fresh())} = ptrtoint {pointer[1]} to i32{place}\n"
                operands[index] = f"i32 {cut}{pointer[2]}"
        if not lines:
            return None
        text = ", ".join([first, *operands])
        if not text.startswith("atomicrmw"):
            return f"{lines}  {result} = {text}"
        longword = self._fresh()
        return f"{lines}  {longword} = {text}\n{self._extended(result, longword, place)}"

    def _compare(self, result: str, text: str) -> str | None:
        """Compare short pointers by their 32 bits, since one may have stepped across 2 GB."""
        parts = _COMPARISON.match(text)
        if not parts:
            return None
        (left, right, *_), place = tokens.split(parts[2]), places.ending(text)
        if "null" in (left, right):
            return None
        first, second = self._fresh(), self._fresh()
        return (
            f"  {first} = ptrtoint ptr {left} to i32{place}\n"
            f"  {second} = ptrtoint ptr {right} to i32{place}\n"
            f"  {result} = {parts[1]} i32 {first}, {second}{place}"
        )

    def _call(self, result: str, text: str) -> str | None:
        if "addrspace" in text:
            text = _THROUGH_LONG.sub("", text)
        callees: calls.Callees = self._rules.callees
        return callees.call(result, text, self._fresh, result in self._taken_whole)


_HANDLERS = {
    "alloca": Function._alloca,
    "load": Function._load,
    "store": Function._store,
    "getelementptr": Function._element,
    "icmp": Function._compare,
    "extractvalue": Function._extract,
    **dict.fromkeys(("call", "callbr"), Function._call),
    **dict.fromkeys(("inttoptr", "ptrtoint", "bitcast", "addrspacecast"), Function._cast),
    **dict.fromkeys(("insertvalue", "atomicrmw", "cmpxchg"), Function._update),
}
"""Each is given the result's name and the rest. It returns new lines, or None for no change."""

_MEANINGS = {"invoke": "a cleanup under -fexceptions"}
