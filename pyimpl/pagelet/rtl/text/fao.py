"""Formatted ASCII output: the control strings of $FAO.

A directive is `!DD`, `!wDD`, `!n(DD)` or `!n(wDD)`. `#` takes a width or count from the
parameters, and `@` before a numeric code takes the number from an address.
"""

from __future__ import annotations

from pagelet.abi.condition import Condition
from pagelet.abi.constants import ss
from pagelet.abi.quoting import quoted
from pagelet.arguments import parameters
from pagelet.arguments.descriptors import LONGEST
from pagelet.host.shim import caller

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.parameters import Parameters

MOST_DIRECTIVES = 1 << 17

_SHOWN = 60  # characters of a bad control string
_CHARACTERS = {"/": "\r\n", "_": "\t", "^": "\f", "!": "!"}
_RADIXES = "OXZUS"
_SIZES = {"B": 1, "W": 2, "L": 4, "Q": 8, "A": 4, "I": 4, "H": 8, "J": 8}
_STRINGS = ("AC", "AD", "AF", "AS", "AZ")
_NAMED = ("%D", "%T", "%U", "%I")
_BRANCHES = ("%C", "%E", "%F")
_NUMBERS = {radix + size for radix in _RADIXES for size in _SIZES}
_CODES = {*_CHARACTERS, *"<>-+", "%S", *_STRINGS, *_NAMED, *_BRANCHES, *_NUMBERS}
_CODES |= {"@" + code for code in _NUMBERS}


def expand(control: str, parameter: Parameters) -> str:
    """Return the output. Whatever no buffer could hold may be missing."""
    return _Expansion(control, parameter).run()


def _number(value: int, radix: str, size: int, width: int | None) -> str:
    if radix in "OX":
        digits = f"{value:0{(8 * size + 2) // 3}o}" if radix == "O" else f"{value:0{2 * size}X}"
        return digits if width is None else digits.rjust(width)[max(len(digits) - width, 0) :]
    digits = str(value)
    if width is None:
        return digits
    return "*" * width if len(digits) > width else digits.rjust(width, "0" if radix == "Z" else " ")


def _fitted(text: str, width: int | None) -> str:
    return text if width is None else text[:width].ljust(width)


class _Expansion:
    """One pass over a control string."""

    def __init__(self, control: str, parameter: Parameters) -> None:
        if len(control) > LONGEST:
            raise Condition(ss.BADPARAM, f"a control string has at most {LONGEST} characters")
        self._control = control
        self._position = 0
        self._parameter = parameter
        self._index = 0
        self._performed = 0
        self._output = ""
        self._last_number = 0
        self._fields: list[tuple[int, int]] = []  # where each open `!n<` starts, and its width
        self._chosen = False  # a branch since the last `!%F` was taken
        self._skipping = False

    def run(self) -> str:
        while self._position < len(self._control) and not self._has_overflowed():
            mark = self._control.find("!", self._position)
            text = self._take((len(self._control) if mark < 0 else mark) - self._position)
            if not self._skipping:
                self._output += text
            if self._take():
                self._directive()
        return self._output

    def _has_overflowed(self) -> bool:
        """Tell whether the output is past any buffer's end, with no open field to cut it back."""
        return len(self._output) > LONGEST and not self._fields

    def _take(self, count: int = 1) -> str:
        self._position += count
        return self._control[self._position - count : self._position]

    def _accept(self, characters: str) -> str:
        """Take the next character if it is one of these."""
        following = self._control[self._position : self._position + 1]
        return self._take() if following and following in characters else ""

    def _invalid(self, why: str) -> Condition:
        start = self._control[: self._position]
        return Condition(ss.BADPARAM, f"{why}, at the end of {quoted(start[-_SHOWN:])}")

    def _next(self) -> int:
        if self._index < 0:
            raise self._invalid("!- goes back past the first parameter")
        self._index += 1
        return self._parameter(self._index - 1)

    def _count(self) -> int | None:
        if self._accept("#"):
            return 0 if self._skipping else self._next() & 0xFFFFFFFF
        count = None
        while digit := self._accept("0123456789"):
            count = 10 * (count or 0) + int(digit)
        return count

    def _code(self) -> str:
        if self._accept("*"):
            if fill := self._take():
                return "*" + fill
            raise self._invalid("!n* lacks its character")
        code = self._accept("@") + self._take()
        if code not in _CODES:
            code += self._take()
        if code not in _CODES:
            raise self._invalid("there is no such directive")
        return code

    def _directive(self) -> None:
        repeats: int | None = 1
        width = self._count()
        if self._accept("("):
            repeats, width = width, self._count()
            code = self._code()
            if not self._accept(")"):
                raise self._invalid("a repeated directive lacks its )")
        else:
            code = self._code()
        if repeats is None or (width is None and (code in ("<", "%C") or code[0] == "*")):
            raise self._invalid("the directive needs a number")
        if code in _BRANCHES:
            self._branch(code, width)
        elif max(repeats, width or 0) > LONGEST:
            raise self._invalid(f"a width or count is negative or above {LONGEST}")
        elif not self._skipping:
            for _ in range(repeats):
                self._performed += 1
                if self._performed > MOST_DIRECTIVES:
                    raise self._invalid(f"there are over {MOST_DIRECTIVES} directives and repeats")
                if self._has_overflowed():
                    return
                text = self._perform(code, width)
                if len(self._output) <= LONGEST:
                    self._output += text

    def _branch(self, code: str, case: int | None) -> None:
        if code == "%F":
            self._chosen = self._skipping = False
        else:
            self._skipping = self._chosen or (code == "%C" and case != self._last_number)
            self._chosen |= not self._skipping

    def _perform(self, code: str, width: int | None) -> str:
        """Act on one directive, and return what it adds to the output."""
        if code in _CHARACTERS:
            return _CHARACTERS[code]
        if code[0] == "*":
            return code[1] * (width or 0)
        if code in _STRINGS:
            return _fitted(self._string(code, width), width)
        if code in _NAMED:
            from pagelet.rtl.text import notation

            return _fitted(notation.DIRECTIVES[code](self._next()), width)
        if code == "%S":
            plural = "S" if self._output[-1:].isupper() else "s"
            return "" if self._last_number == 1 else plural
        if code in "<>-+":
            self._move(code, width or 0)
            return ""
        radix, size = code[-2], _SIZES[code[-1]]
        value = self._next()
        if code[0] == "@":
            value = parameters.quadword(value) if size == 8 else caller.load(value, size)
        value &= (1 << 8 * size) - 1
        if radix == "S" and value >> 8 * size - 1:
            value -= 1 << 8 * size
        self._last_number = value
        return _number(value, radix, size, width)

    def _move(self, code: str, width: int) -> None:
        if code == "<":
            self._fields.append((len(self._output), width))
        elif code != ">":
            self._index += 1 if code == "+" else -1
        elif self._fields:
            start, width = self._fields.pop()
            self._output = self._output[:start] + _fitted(self._output[start:], width)
        else:
            raise self._invalid("!> closes no field")

    def _string(self, code: str, width: int | None) -> str:
        first = self._next()
        if code == "AS":
            data = parameters.described(first)
        elif code == "AZ":
            data = parameters.terminated(first, LONGEST + 1 if width is None else width)
        elif code == "AC":
            data = caller.read(first + 1, caller.load(first, 1))
        else:
            data = caller.read(self._next(), first & LONGEST)
        text = data.decode("latin-1")
        return "".join(c if " " <= c <= "~" else "." for c in text) if code == "AF" else text
