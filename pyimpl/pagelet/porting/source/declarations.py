"""The declarations and type names of preprocessed C, read from its tokens.

This is the part of C's grammar that tells a `*` that makes a pointer from one that is an operator.
It passes over what it does not understand, since the compiler will report that.
"""

from __future__ import annotations

from collections import namedtuple
from collections.abc import Iterator

from pagelet.porting.source.lexer import Token

BASIC_TYPES = frozenset(
    """void char short int long float double signed unsigned __signed __signed__ _Bool _Complex
    __complex__ __int128 __float128 _Float16 __bf16 __builtin_va_list __auto_type""".split()  # noqa: SIM905
)
QUALIFIERS = frozenset(
    """const volatile restrict __const __const__ __volatile __volatile__ __restrict __restrict__
    _Atomic __ptr64 __ptr32 _Nullable _Nonnull""".split()  # noqa: SIM905
)
CLASSES = frozenset(
    """typedef extern static auto register inline __inline __inline__ _Noreturn _Thread_local
    __thread globaldef globalref""".split()  # noqa: SIM905
)
TAGS = frozenset(("struct", "union", "enum"))
_TYPEOF = frozenset(("typeof", "__typeof", "__typeof__", "typeof_unqual", "_BitInt"))
_ATTRIBUTES = frozenset(("__attribute__", "__attribute", "_Alignas", "__declspec"))
_LABELS = frozenset(("asm", "__asm", "__asm__"))
_STARTS = BASIC_TYPES | QUALIFIERS | CLASSES | TAGS | _TYPEOF
KEYWORDS = _STARTS | _ATTRIBUTES | _LABELS | {"__extension__"}
"""The words of a declaration that are not names."""
_END = Token("end", "", 0, 0)


class Pointer(namedtuple("Pointer", "star")):
    """A step from a name towards its basic type."""


class Array(namedtuple("Array", "start end")):
    """Another such step, with the span of its brackets."""


class Function(namedtuple("Function", "parameters is_variadic")):
    """The third kind. Its parameters are declarations."""


class Declarator:
    """One thing that a declaration declares."""

    def __init__(self, name: Token | None, steps: list[Pointer | Array | Function]) -> None:
        self.name = name
        self.steps = steps
        """From the name outwards: `char *f()` is a function, and then a pointer."""
        self.label = ""
        """The symbol that `__asm__` gives it."""

    @property
    def is_function(self) -> bool:
        """Whether it declares one."""
        return bool(self.steps) and isinstance(self.steps[0], Function)


class Declaration:
    """A declaration, a member, a parameter, or the name of a type."""

    def __init__(self, start: int = 0) -> None:
        self.start = start
        """Known for those that `Reader.read` returns."""
        self.words: list[Token] = []
        """Its storage class and type, without tags or attributes."""
        self.tag: Token | None = None
        self.members: list[Declaration] | None = None
        self.declarators: list[Declarator] = []
        self.is_parameter = False
        self.function = ""
        """The function that it declares, or whose K&R parameters it declares."""

    def has(self, word: str) -> bool:
        """Whether a word is among its storage class and type."""
        return any(token.text == word for token in self.words)

    def parts(self) -> Iterator[Declaration]:
        """Yield itself, and the members and parameters within it."""
        yield self
        inner = list(self.members or ())
        for step in (step for declarator in self.declarators for step in declarator.steps):
            inner += step.parameters if isinstance(step, Function) else ()
        for part in inner:
            yield from part.parts()


class Reader:
    """Reads pieces of one unit in their order, and remembers which names are types."""

    def __init__(self) -> None:
        self.types: set[str] = {"__int128_t", "__uint128_t"}
        """The names of types, in the scope that is being read."""
        self._tokens: list[Token] = []
        self._at = 0
        self._found: list[Declaration] = []
        self._changes: list[str] = []

    def read(self, tokens: list[Token]) -> list[Declaration]:
        """Return all the declarations but members and parameters, in the order of their starts."""
        self._tokens, self._at, self._found = [*tokens, _END, _END], 0, []
        while self._at < len(tokens):
            self._code((), is_file=True)
            self._at += 1  # a closing bracket that has no partner
        return self._found

    def _peek(self, ahead: int = 0) -> str:
        return str(self._tokens[self._at + ahead].text)

    def _take(self, text: str) -> bool:
        is_there = self._peek() == text
        self._at += is_there
        return is_there

    def _starts_type(self, ahead: int = 0) -> bool:
        word = self._peek(ahead)
        return word in _STARTS or word in self.types

    def _code(self, ends: tuple[str, ...], is_file: bool = False) -> None:
        """Read statements or an expression, up to one of `ends` or a bracket that closes it."""
        depth, tokens = 0, self._tokens
        while word := tokens[self._at].text:
            if word in _STARTS or word in self.types or self._starts_implicit_int(is_file):
                self._found.append(declaration := Declaration(tokens[self._at].start))
                self._declaration(declaration)
            elif word == "{":
                self._block(())
            elif depth == 0 and (word in ends or word in (")", "]", "}")):
                return
            else:
                depth += (word in ("(", "[")) - (word in (")", "]"))
                is_before_name = word in (".", "->", "goto", *_LABELS)
                self._at += 2 if is_before_name and tokens[self._at + 1].kind == "name" else 1

    def _block(self, parameters: list[Declaration] | tuple[()]) -> None:
        outside = len(self._changes)
        for parameter in parameters:
            self._declare(parameter, parameter.declarators[0])
        self._bracketed("}")
        while len(self._changes) > outside:
            self.types ^= {self._changes.pop()}

    def _bracketed(self, closer: str) -> None:
        self._at += 1
        self._code(())
        self._take(closer)

    def _declare(self, declaration: Declaration, declarator: Declarator) -> None:
        if declarator.name and declaration.has("typedef") != (declarator.name.text in self.types):
            self.types ^= {declarator.name.text}
            self._changes.append(declarator.name.text)

    def _declaration(self, declaration: Declaration, is_member: bool = False) -> None:
        self._specifiers(declaration)
        while True:
            declaration.declarators.append(declarator := self._declarator())
            if not is_member:
                if not declarator.name:
                    return
                self._declare(declaration, declarator)
            if self._take(":" if is_member else "="):
                self._code((",", ";"))
            if not self._take(","):
                break
        step = declarator.steps[0] if declarator.steps else None
        if isinstance(step, Function) and not is_member:
            declaration.function = declarator.name.text if declarator.name else ""
            if self._peek() == "{":
                self._block(step.parameters)
            elif self._starts_type():
                self._old_parameters(declaration.function)

    def _starts_implicit_int(self, is_file: bool) -> bool:
        """Whether a function that is declared without a type starts here."""
        token = self._tokens[self._at]
        if not is_file or token.kind != "name" or self._peek(1) != "(":
            return False
        is_first = self._tokens[self._at - 1].text in ("", ";", "}")
        return is_first and token.text not in KEYWORDS and token.text != "_Static_assert"

    def _old_parameters(self, function: str) -> None:
        """Read K&R's declarations of parameters."""
        while self._starts_type():
            self._found.append(parameter := Declaration(self._tokens[self._at].start))
            self._declaration(parameter)
            parameter.is_parameter, parameter.function = True, function
            self._take(";")

    def _specifiers(self, declaration: Declaration) -> None:
        is_typed = False
        while True:
            self._attributes()
            token = self._tokens[self._at]
            word = token.text
            if word not in _STARTS and (is_typed or word not in self.types):
                return
            declaration.words.append(token)
            is_typed |= word not in QUALIFIERS and word not in CLASSES
            self._at += 1
            if word in TAGS:
                self._tagged(declaration, word)
            elif (word in _TYPEOF or word == "_Atomic") and self._peek() == "(":
                self._bracketed(")")
                is_typed = True

    def _tagged(self, declaration: Declaration, keyword: str) -> None:
        self._attributes()
        if self._tokens[self._at].kind == "name":
            declaration.tag = self._tokens[self._at]
            self._at += 1
        if self._peek() != "{":
            return
        if keyword == "enum":
            self._bracketed("}")
            return
        self._at += 1
        declaration.members = []
        while self._peek() and not self._take("}"):
            declaration.members.append(member := Declaration())
            before = self._at
            self._declaration(member, is_member=True)
            self._at += self._at == before or self._peek() == ";"

    def _attributes(self) -> None:
        while self._take("__extension__") or (self._peek() in _ATTRIBUTES and self._peek(1) == "("):
            if self._peek() in _ATTRIBUTES:
                self._at += 1
                self._bracketed(")")

    def _declarator(self) -> Declarator:
        pointers = []
        self._attributes()
        while self._peek() == "*" or self._peek() in QUALIFIERS:
            if self._peek() == "*":
                pointers.append(Pointer(self._tokens[self._at]))
            self._at += 1
            self._attributes()
        token, declarator = self._tokens[self._at], Declarator(None, [])
        if token.kind == "name" and token.text not in KEYWORDS:
            declarator.name = token
            self._at += 1
        elif token.text == "(" and self._peek(1) != ")" and not self._starts_type(1):
            self._at += 1
            declarator = self._declarator()
            self._take(")")
        self._suffixes(declarator)
        declarator.steps += reversed(pointers)
        return declarator

    def _suffixes(self, declarator: Declarator) -> None:
        while True:
            self._attributes()
            if self._peek() == "[":
                start = self._tokens[self._at].start
                self._bracketed("]")
                declarator.steps.append(Array(start, self._tokens[self._at - 1].end))
            elif self._take("("):
                declarator.steps.append(self._parameters())
            elif self._peek() in _LABELS and self._peek(1) == "(":
                start = self._at = self._at + 1
                self._bracketed(")")
                strings = self._tokens[start + 1 : self._at - 1]
                declarator.label = "".join(string.text[1:-1] for string in strings)
            else:
                return

    def _parameters(self) -> Function:
        parameters, is_variadic = [], False
        while self._peek() and not self._take(")"):
            before = self._at
            if self._take("..."):
                is_variadic = True
            else:
                parameters.append(parameter := Declaration())
                parameter.is_parameter = True
                self._specifiers(parameter)
                parameter.declarators.append(self._declarator())
            self._at += self._at == before or self._peek() == ","
        if len(parameters) == 1 and parameters[0].has("void"):
            parameters = parameters if parameters[0].declarators[0].steps else []
        return Function(parameters, is_variadic)
