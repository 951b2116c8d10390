"""Make each call carry its source line, its argument count and its layouts.

sys$expreg(4, range)
pagelet$sys$expreg("a.c:7", 2, 0x0ULL, (unsigned long long)(4), 0x2ULL, (unsigned long long)( range))
"""  # noqa: E501

from __future__ import annotations

from collections.abc import Iterator

from pagelet.porting.calls.analysis import BYTES, SIGN_EXTENDED, TWO_LONGWORDS, Analysis, Call
from pagelet.porting.source.command_line import CXX
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.lexer import Token
from pagelet.porting.source.unit import Unit, string_literal

MOST_ARGUMENTS = 255
_FORWARDED = 32  # arguments that reach a program's own service from another unit
_WORD = "unsigned long long"
_ROUTINE = "void (*)(void)"
_JOINED = {
    BYTES: "pagelet$w[0]",
    TWO_LONGWORDS: f"({_WORD})(unsigned)pagelet$w[0] | pagelet$w[1] << 32",
}
_COPY = (
    f"{_WORD} pagelet$w[2] = {{0, 0}};"
    " __builtin_memcpy(pagelet$w, (const void *)&pagelet$v, sizeof pagelet$v);"
)


def edits_for(unit: Unit, analysis: Analysis) -> Iterator[Edit]:
    """Yield the edits to a unit's calls, and the declarations that they need."""
    called, pointed_at = set(), set()
    direct = [call.name for call in analysis.calls if not call.through_pointer]
    for name in (*direct, *analysis.declarations, *analysis.addresses, *analysis.own_routines):
        own = analysis.own.get(name.text.lower(), name.text)
        if own != name.text:  # the VMS linker ignores case
            yield Edit(name.start, name.end, own)
    for name in analysis.declarations:
        if name.text.lower() not in analysis.own:  # renamed, it can conflict with no other
            yield Edit(name.start, name.end, _renamed(name))
    for name in analysis.addresses:
        if name.text.lower() not in analysis.own:
            pointed_at.add(name.text.lower())
            yield Edit(name.start, name.end, _address(unit, analysis, name))
    for call in analysis.calls:
        if call.service.name in analysis.own:
            continue
        if len(call.arguments) > MOST_ARGUMENTS:
            message = f"{call.name.text} is given more than {MOST_ARGUMENTS} arguments; pass fewer"
            unit.report(call.name.start, "too-many-arguments", message, "error")
        else:
            called.add(call.service.name)
            yield from _call(unit, call)
    if analysis.notes:
        from pagelet.porting.calls.lists import noting

        yield from noting.edits_for(unit, analysis.notes)
    code = [f"{_heading(unit, name)};" for name in sorted(called | pointed_at)]
    code += [f'extern int pagelet$entry${name}() __asm__("{name}");' for name in sorted(pointed_at)]
    if any(call.through_pointer for call in analysis.calls):
        code.append(_selector(sorted(pointed_at)))
    if code:
        yield unit.prologue(" ".join(code))
    if analysis.exported:
        forwarders = (_forwarder(_heading(unit, name.lower()), name) for name in analysis.exported)
        yield unit.epilogue(" ".join(forwarders))


def _renamed(declaration: Token) -> str:
    return f"{declaration.text}${declaration.start}"


def _address(unit: Unit, analysis: Analysis, name: Token) -> str:
    """Return the service's exported function. In C++ it keeps its declared type."""
    entry = f"pagelet$entry${name.text.lower()}"
    if unit.language != CXX:
        return entry
    for declaration, scope in reversed(analysis.declarations.items()):
        if declaration.text == name.text and name.start in scope:
            return f"(*(__typeof__({_renamed(declaration)}) *)({_ROUTINE}){entry})"
    return str(name.text.lower())


def _call(unit: Unit, call: Call) -> Iterator[Edit]:
    name = call.name
    file, line = unit.place(name.start)
    pending = f"({string_literal(f'{file}:{line}')}, {len(call.arguments)}"
    if call.through_pointer:
        yield Edit(name.start, name.start, f"pagelet$select(({_ROUTINE})(")
        pending = f")){pending}"
    else:
        yield Edit(call.start, name.end, f"pagelet${call.service.name}")
    for index, (mark, word) in enumerate(zip(call.marks, call.layouts, strict=False)):
        opening, closing = _conversion(unit, call.conversions.get(index))
        yield Edit(mark.start, mark.end, f"{pending}, {word:#x}ULL, {opening}")
        pending = closing
    last = call.marks[-1]
    yield Edit(last.start, last.end, f"{pending})")
    if not call.arguments:
        yield Edit(call.marks[0].start, call.marks[0].end, "")


def _conversion(unit: Unit, conversion: str | None) -> tuple[str, str]:
    """Return the text before and after an argument that makes 64 bits of it."""
    if conversion is None:
        return f"({_WORD})(", ")"
    if conversion == SIGN_EXTENDED:
        return f"({_WORD})(int)(", ")"
    auto = "auto" if unit.language == CXX else "__auto_type"
    return f"__extension__({{ {auto} pagelet$v = (", f"); {_COPY} {_JOINED[conversion]}; }})"


def _selector(services: list[str]) -> str:
    """Return a function that gives, for a pointer to a service, the entry that takes layouts."""
    parameters = "(const char *site, unsigned count, ...)"
    tests = "".join(
        f" if (given == ({_ROUTINE})pagelet$entry${name}) return pagelet${name};"
        for name in services
    )
    return (  # another unit may have stored a function of its own in the pointer
        "static __thread void (*pagelet$other)(void); "
        + _forwarder(f"static int pagelet$forward{parameters}", "pagelet$other")
        + f" static int (*pagelet$select(void (*volatile given)(void))){parameters} {{{tests}"
        " pagelet$other = given; return pagelet$forward; }"
    )


def _heading(unit: Unit, service: str) -> str:
    linkage = 'extern "C" ' if unit.language == CXX else ""
    return f"{linkage}int pagelet${service}(const char *site, unsigned count, ...)"


def _forwarder(heading: str, spelling: str) -> str:
    """Return a function that leads rewritten calls to a function of the program's own."""
    word = _WORD
    return (
        f"{heading} {{"
        f" {word} given[{_FORWARDED}] = {{0}}; unsigned index; __builtin_va_list list;"
        f" int (*volatile own)({word}, ...) = (int (*)({word}, ...))(void (*)(void)){spelling};"
        " (void)site; __builtin_va_start(list, count);"
        f" for (index = 0; index < count && index < {_FORWARDED}; index++) {{"
        f" (void)__builtin_va_arg(list, {word}); given[index] = __builtin_va_arg(list, {word}); }}"
        " __builtin_va_end(list);"
        f" return own({', '.join(f'given[{index}]' for index in range(_FORWARDED))}); }}"
    )
