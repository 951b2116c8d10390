"""Refuse an address by which the program and a Linux library would see two widths of memory."""

from __future__ import annotations

import re
from collections.abc import Iterator

from pagelet.porting.data_model import c_library
from pagelet.porting.data_model.other_libraries import TWIN
from pagelet.porting.data_model.widths import nodes
from pagelet.porting.data_model.widths.changes import Changes
from pagelet.porting.data_model.widths.nodes import CType, Node
from pagelet.porting.source.syntax import TypeKind
from pagelet.porting.source.unit import Unit

_LONG_POINTERS = "declare the pointers under #pragma required_pointer_size 64"
_OTHER_SIZE = "declare it under the other #pragma pointer_size"
_COPIERS = frozenset(("memcpy", "memmove", "memcmp", "bcopy", "bcmp"))
_CONVERSION = re.compile(r"%(\*?)\d*m?([hlLqjzt]*)(.)")
_TAKES_AN_INT = frozenset(("ioctl",))
"""Old programs give it the address of a `long` where it wants that of an `int`."""


class Crossings:
    """Is shown each node after those within it."""

    def __init__(self, unit: Unit, changes: Changes) -> None:
        self._unit, self._changes = unit, changes
        self._found: dict[int, tuple[str, str]] = {}
        """By the offset of the value. An error in an argument replaces one in a cast within it."""

    def report(self) -> None:
        """Add the errors to the unit's findings."""
        system = self._unit.system_files()
        for offset, (rule, message) in sorted(self._found.items()):
            if self._unit.place(offset).file not in system:
                self._unit.report(offset, rule, message, "error")

    def conversion(self, node: Node, subject: str, receiver: Node | None = None) -> None:
        """Check a value that is assigned to `receiver`, cast, or returned."""
        if not node.type.is_pointer or not _may_differ(node.type.target):
            return
        is_linuxs = bool(receiver and _is_linuxs(receiver))
        for source in _sources(node):
            self._compare(source, node, subject, is_linuxs)

    def call(self, node: Node, has_long_form: bool) -> None:
        """Check the arguments of a call."""
        callee, function = node.callee(), node.children[0].type.target
        name = callee.name if callee else "a function"
        is_linuxs = _is_linuxs(node.children[0])
        is_adapted = bool(callee and is_linuxs and callee.symbol in c_library.adapted())
        declared = node.declared_arguments()
        known = len(self._found)
        for index, argument in enumerate(node.children[1:]):
            if is_linuxs and index >= declared and not is_adapted:
                self._undeclared(argument, name, index)
            elif argument.type.is_address and not has_long_form:
                subject = f"argument {index + 1} of {name}"
                if index < declared:
                    self._argument(argument, subject, is_linuxs, is_adapted)
                elif is_adapted and ("scanf" in name or name == "execle"):
                    self._scanned(argument, subject, node)
                if not is_linuxs and function.parameters is None:
                    own = callee.parameters[index : index + 1] if callee else []
                    self._unprototyped(argument, subject, own[0] if own else None)
        if is_linuxs and name in _COPIERS:
            self._copy(node, name)
        if callee and is_linuxs and callee.symbol in c_library.REFUSED:
            for offset, (rule, message) in list(self._found.items())[known:]:
                problem = message.partition(";")[0]
                self._found[offset] = (rule, f"{problem}; the vms data model lacks that function")

    def comparison(self, node: Node) -> None:
        """Let a library's `~0UL`, which has 64 bits, equal an `unsigned long` that has 32."""
        if not (self._unit.has_other_libraries and node.children[0].type.is_quadword):
            return
        for one, other in (node.children, reversed(node.children)):
            ctype = one.bare().type
            is_cut = ctype.is_narrow and ctype.kind in (TypeKind.ULONG, TypeKind.UINT)
            if (
                is_cut
                and other.type.kind == TypeKind.ULONGLONG
                and -(1 << 31) <= (other.constant() or 0) < 0
            ):
                self._changes.wrap(other, "(unsigned long)(", ")")

    def _unprototyped(self, node: Node, subject: str, parameter: CType | None) -> None:
        """Check an argument of the program's own function. `parameter` is from its definition."""
        held = node.type.target
        if held.is_wide and _is_linuxs(node):
            problem = f"{subject} points to Linux's {_described(held)}"
            if parameter is None:
                self._refuse(node, f"{problem}; declare the function's parameters")
            elif parameter.is_address and _clash(held, parameter.target):
                self._refuse(node, f"{problem}, but is taken as '{parameter}'; {_cure(held)}")

    def _argument(self, node: Node, subject: str, is_linuxs: bool, is_adapted: bool) -> None:
        wanted = node.type.target
        if is_linuxs and not is_adapted and wanted.record == "__va_list_tag":
            message = (
                f"{subject} is a va_list, which Linux lays out differently; call the form that "
                "takes `...`, or format the text first"
            )
            self._found[node.span[0]] = ("linux-memory", message)
        elif _may_differ(wanted):
            for source in _sources(node):
                if self._found and wanted.real.is_const_qualified():
                    self._found.pop(source.span[0], None)  # a cast need not say `const` too
                self._compare(source, node, subject, is_linuxs)
                if is_linuxs and not is_adapted and _is_untold(source, wanted):
                    problem = f"is a 'void *', but Linux's {_described(wanted)} is wanted there"
                    cure = f"if that is what it points to, cast it to '{node.type}'"
                    self._refuse(source, f"{subject} {problem}; {cure}")

    def _undeclared(self, node: Node, name: str, index: int) -> None:
        """Check an argument that no parameter describes."""
        if node.type.kind == TypeKind.ULONG or "size_t" in node.type.typedefs:
            self._changes.wrap(node, "(unsigned long long)(", ")")  # it would be sign-extended
        for source in _sources(node) if node.type.is_address else ():
            held = source.type.target
            is_meant = held.is_longword and (name in _TAKES_AN_INT or _says_int(node))
            if source.type.is_address and held.is_narrow and not is_meant:
                problem = f"points to a {_described(held)}, which Linux's code takes to be wider"
                self._refuse(source, f"argument {index + 1} of {name} {problem}; {_cure(held)}")

    def _scanned(self, node: Node, subject: str, call: Node) -> None:
        """Refuse one of Linux's numbers as an output of scanf, unless the format fills it."""
        held = node.type.target
        if held.is_long:
            problem = f"{subject} points to a 64-bit pointer, where a 32-bit pointer is wanted"
            self._found[node.span[0]] = ("pointer-width", f"{problem}; {_OTHER_SIZE}")
        if not held.is_quadword or not (held.is_linuxs or _is_linuxs(node)):
            return
        function = call.children[0].type.target
        position = len(function.parameters or ())
        sizes = _conversions(self._changes.copy(call.children[position]))
        index = call.children.index(node) - position - 1
        if index >= len(sizes) or sizes[index] not in ("ll", "L", "q", "j"):
            self._refuse(node, f"{subject} points to Linux's {_described(held)}; read it with %lld")

    def _copy(self, call: Node, name: str) -> None:
        """Refuse a copy of bytes between the two forms of one thing."""
        ends = [next(_sources(argument)) for argument in call.children[1:3]]
        for index, (wide, narrow) in enumerate(zip(ends, reversed(ends), strict=True)):
            held, other = wide.type.target, narrow.type.target
            is_whole = held.record or not (_is_one_object(wide) and index)
            if _clash(held, other) and is_whole and (held.is_linuxs or _is_linuxs(wide)):
                message = (
                    f"argument {index + 1} of {name} points to Linux's {_described(held)}, and the "
                    f"other to a {_described(other)}; assign the values one by one"
                )
                self._refuse(wide, message)

    def _compare(self, source: Node, goal: Node, subject: str, is_for_linux: bool) -> None:
        """Refuse a conversion of `source` to the type of `goal`, if that changes a width."""
        if not source.type.is_address:
            return
        held, wanted = source.type.target, goal.type.target
        if held.is_function and wanted.is_function:
            if is_for_linux or goal.type.is_linuxs or wanted.is_linuxs or _is_linuxs(source):
                self._callback(source, wanted, subject)
            return
        while held.is_array and wanted.is_array:
            held, wanted = held.target, wanted.target
        while held.is_pointer and wanted.is_pointer and held.is_long == wanted.is_long:
            held, wanted = held.target, wanted.target
        if _clash(wanted, held):
            if is_for_linux or _has_linuxs_width(wanted) or _is_linuxs(source):
                problem = f"points to a {_described(held)}, where Linux has a {_described(wanted)}"
                self._refuse(source, f"{subject} {problem}; {_cure(wanted)}")
                return
        elif not _clash(held, wanted) or (_says_int(goal) and not is_for_linux):
            return
        elif held.is_quadword and wanted.real.is_const_qualified() and _is_one_object(source):
            return  # its low half comes first
        elif _has_linuxs_width(held) or _is_linuxs(source):
            problem = f"points to Linux's {_described(held)}, but is taken as '{goal.type}'"
            cure = "copy the value through a variable" if not held.is_long else _LONG_POINTERS
            self._refuse(source, f"{subject} {problem}; {cure}")
            return
        if held.is_pointer and (is_for_linux or _is_repaired(source)):
            problem = f"points to a {_described(held)}, where a {_described(wanted)} is wanted"
            self._found[source.span[0]] = ("pointer-width", f"{subject} {problem}; {_OTHER_SIZE}")

    def _callback(self, source: Node, wanted: CType, subject: str) -> None:
        given, declared = source.type.target, source.declared
        own = declared.parameters if declared and declared.definition else given.parameters
        is_programs = not _is_linuxs(source)
        if is_programs and wanted.result.kind == TypeKind.LONG and given.result.is_longword:
            problem = "is a function that returns 32 bits, where Linux reads a signed 64-bit long"
            self._refuse(source, f"{subject} {problem}; make it return __int64")
        for index, theirs in enumerate(wanted.parameters or ()):
            if not theirs.is_address:
                continue
            if own is None and theirs.target.is_wide:
                problem = (
                    f"is a function that will be given a pointer to a {_described(theirs.target)}"
                )
                self._refuse(source, f"{subject} {problem}; declare its parameters")
            elif own and index < len(own) and own[index].is_address:
                one, other = own[index].target, theirs.target
                is_list = is_programs and other.record == "__va_list_tag"
                if is_list or _clash(one, other) or _clash(other, one):
                    problem = f"is a function whose parameter {index + 1} points to a"
                    problem += f" {_described(one)}, where its caller has a {_described(other)}"
                    cure = "write that function for the linux model" if is_list else _cure(other)
                    self._refuse(source, f"{subject} {problem}; {cure}")

    def _refuse(self, node: Node, message: str) -> None:
        self._found[node.span[0]] = ("linux-memory", message)


def _may_differ(ctype: CType) -> bool:
    return ctype.is_wide or ctype.is_narrow or ctype.is_longword or ctype.is_address


def _clash(wide: CType, narrow: CType) -> bool:
    """Whether two types are the wide and the narrow form of one thing."""
    if wide.record or narrow.record:
        return wide.record == narrow.record + TWIN
    return wide.is_wide and (narrow.is_short or narrow.is_longword)


def _has_linuxs_width(ctype: CType) -> bool:
    return ctype.is_linuxs and (ctype.is_long or ctype.is_wide)


def _sources(node: Node) -> Iterator[Node]:
    """Yield each value that an expression may have, from before casts hid its type."""
    pending = [(node, node.bare())]
    while pending:
        node, best = pending.pop()
        node = node.bare()
        if node.type.is_address and _tells(node.type.target):
            best = node
        if node.kind == nodes.CAST and node.children[-1].bare().type.is_address:
            pending.append((node.children[-1], best))
        elif node.arms:
            pending += ((arm, arm.bare()) for arm in node.arms)
        else:
            yield best


def _tells(target: CType) -> bool:
    """Whether a pointer's type says what lies there, as `void *` and `char *` do not."""
    return not target.is_void and (target.is_function or target.real.get_size() != 1)


def _is_untold(source: Node, wanted: CType) -> bool:
    """Whether an address may be that of the narrow form, with nothing to show it."""
    is_void = source.type.is_pointer and source.type.target.is_void and source.kind != nodes.CAST
    return is_void and wanted.is_wide and not wanted.is_same_everywhere


def _says_int(node: Node) -> bool:
    """Whether a cast asks for 32 bits in words that mean the same on Linux."""
    node = node.bare()
    target = node.type.target
    return node.kind == nodes.CAST and target.is_longword and not target.is_narrow


def _is_repaired(source: Node) -> bool:
    """Whether the compiler itself would have refused the conversion of a value."""
    node = source.outermost().parent
    while node and node.kind == nodes.CAST and not node.is_repair:
        node = node.outermost().parent
    return bool(node and node.kind == nodes.CAST)


def _is_one_object(node: Node) -> bool:
    return node.operator == "&" and node.children[0].bare().kind in (nodes.NAME, nodes.MEMBER)


def _is_linuxs(node: Node) -> bool:
    """Whether an expression comes from a function, variable or member of Linux's."""
    while True:
        node = node.bare()
        if node.kind == nodes.LIST:
            return node.type.is_linuxs
        if declared := node.callee() if node.kind == nodes.CALL else node.declared:
            return declared.is_linuxs
        if node.kind != nodes.SUBSCRIPT and node.operator not in ("&", "*", "+", "-"):
            return False
        node = next((part for part in node.children if part.type.is_address), node.children[0])


def _conversions(text: str) -> list[str]:
    """Return the size letters of each conversion that stores, in a format of scanf."""
    return [size for skip, size, kind in _CONVERSION.findall(text) if not skip and kind != "%"]


def _described(ctype: CType) -> str:
    if ctype.record:
        size = ctype.real.get_size()
        return f"'{ctype}' of {size} bytes" if size > 0 else str(ctype)
    if ctype.is_pointer:
        return f"{ctype.real.get_size() * 8}-bit pointer"
    name = "long" if str(ctype).endswith("long long") else str(ctype)
    return f"{ctype.real.get_size() * 8}-bit '{name}'"


def _cure(ctype: CType) -> str:
    """Return how to declare an object with Linux's width."""
    if ctype.is_pointer:
        return _LONG_POINTERS
    if ctype.record:
        return f"declare the object as 'struct {ctype.record.removesuffix(TWIN)}{TWIN}'"
    is_named = ctype.is_quadword and ctype.typedefs and not ctype.typedefs[0].endswith(TWIN)
    return f"declare the object as '{ctype.typedefs[0] if is_named else '__int64'}'"
