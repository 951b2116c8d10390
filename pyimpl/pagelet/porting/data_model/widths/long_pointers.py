"""Keep all 64 bits of a long pointer, where clang for x32 would cut it."""

from __future__ import annotations

from bisect import bisect_right

from pagelet.porting.data_model import c_library
from pagelet.porting.data_model.widths import names, nodes
from pagelet.porting.data_model.widths.changes import Changes
from pagelet.porting.data_model.widths.nodes import CType, Declared, Node
from pagelet.porting.dialect import pointer_sizes
from pagelet.porting.source.syntax import TypeKind
from pagelet.porting.source.unit import Unit

PROLOGUE = (
    "void *pagelet$as_short(const volatile void *__ptr64);"
    " void *pagelet$cast(const volatile void *__ptr64);"
    " void *__ptr64 pagelet$as_long(const volatile void *);"
)
"""The IR pass defines these."""

_STORING = (nodes.VARIABLE, nodes.RETURN, nodes.LIST, nodes.CAST)


class LongPointers:
    """Is shown each node after those within it. `named` has the offsets of `_memcpy64` and kin."""

    def __init__(self, unit: Unit, changes: Changes, named: set[int]) -> None:
        self._unit, self._changes, self._named = unit, changes, named
        self._quiet = pointer_sizes.quiet_bounds(unit.text)
        self._system = unit.system_files()
        self.long_forms: set[str] = set()
        """The adaptors for long pointers that the unit calls."""

    def is_long(self, node: Node) -> bool:
        """Whether an operand is a long pointer, once the edits are made and before conversions."""
        node = node.bare()
        if node.is_long is None:
            node.is_long = self._is_long(node)
        return node.is_long

    def _is_long(self, node: Node) -> bool:
        if node.is_repair:
            return self.is_long(node.children[-1])
        if not node.type.is_pointer:
            return node.type.is_address and self._lies_far(node)
        if node.type.is_long:
            return True
        if node.kind == nodes.CALL:
            return self._has_long_result(node)
        if node.kind == nodes.STATEMENTS:
            return self.is_long(node.children[0].children[-1])
        operator = node.operator
        if operator == "&":
            return self._lies_far(node.children[0].bare())
        if operator in (",", "extension"):
            return self.is_long(node.children[-1])
        return any(map(self.is_long, node.children if operator in ("+", "-") else node.arms))

    def _lies_far(self, node: Node) -> bool:
        """Whether an object is reached by way of a long pointer."""
        if node.kind == nodes.MEMBER and node.children and not node.children[0].type.is_address:
            return self._lies_far(node.children[0].bare())
        is_indirect = node.kind in (nodes.MEMBER, nodes.SUBSCRIPT) or node.operator == "*"
        return is_indirect and any(map(self.is_long, node.children))

    def _has_long_result(self, call: Node) -> bool:
        callee = call.callee()
        if not callee or not _is_library(callee) or call.type.target.is_function:
            return False
        used, arguments = call.outermost(), call.children[1:]
        user = used.parent or used
        if used.type.is_long or (user.kind == nodes.CAST and user.type.is_long):
            return True
        if self._named and call.span[0] in self._named:
            return True
        name = callee.name.removeprefix("__builtin_")
        if name in names.DUAL:  # the result lies in the first argument, or in the array to search
            if any(map(self.is_long, arguments[name == "bsearch" :][:1])) or _has_long_cells(call):
                return True
            arguments = []
        if used.type.is_short and (user.kind in _STORING or user.operator == "="):
            return False  # and so the IR pass stops at one that does not fit
        return self._unit.pointer_size == 64 or any(map(self.is_long, arguments))

    def subscript(self, node: Node) -> None:
        """clang cuts the index of `p[i]`, but not that of `p + i`."""
        index = node.children[-1].bare()
        if index.kind in (nodes.NAME, nodes.NUMBER) and index.type.kind == TypeKind.INT:
            return
        if len(node.children) == 2 and any(map(self.is_long, node.children)):
            end = node.span[1]
            self._changes.replace_next(node.children[0], " + (")
            self._changes.replace(end - 1, end, "))[0]")
            self._changes.wrap(node, "(", "")

    def difference(self, node: Node) -> None:
        """Give `p - q` 64 bits."""
        left, right = node.children
        if not (right.type.is_address and (self.is_long(left) or self.is_long(right))):
            return
        if not _number_in(left) and node.constant() is not None:  # and it must stay a constant
            self._changes.wrap(node, "((long long)(", "))")
            return
        element = left.type.target
        size = 1 if element.is_void or element.is_function else element.real.get_size()
        each = size if size > 0 else f"(long long)sizeof *({self._changes.copy(left)})"
        for operand in node.children:
            self._extend_number(operand)
            self._changes.wrap(operand, "(long long)(", ")")
        self._changes.wrap(node, "((", f") / {each})")

    def comparison(self, node: Node) -> None:
        """clang converts the right side to the width of the left."""
        left, right = node.children
        if left.type.is_address and self.is_long(left) != self.is_long(right):
            short = right if self.is_long(left) else left
            if not self._extend_number(short) and short is left and left.bare().type.is_address:
                for side in node.children:
                    self._changes.wrap(side, "(void *__ptr64)(", ")")

    def choice(self, node: Node) -> None:
        """clang gives `?:` a short result, unless both values have one type."""
        arms = node.arms
        if not (arms and node.type.is_pointer and self.is_long(node)):
            return
        values = [arm.bare() for arm in arms]
        if node.type.is_long and all(value.type is node.type for value in values):
            return
        typed = [v for v in values if v.type.is_address and not v.type.target.is_void] or values
        long = self._long_type(node.type, min(typed, key=lambda v: v.span[1] - v.span[0]))
        for arm in arms:
            self._extend_number(arm)
            self._changes.wrap(arm, f"({long})(", ")")

    def call(self, node: Node) -> None:
        """Let a long pointer through a library's prototype, and warn at any other."""
        callee, arguments = node.callee(), node.children[1:]
        declared = node.declared_arguments()
        is_library = bool(callee and _is_library(callee))
        # Without a prototype, the compiler may still know the function as a built-in one.
        is_open = callee and callee.is_function and not (declared or callee.name.startswith("__"))
        for index, argument in enumerate(arguments):
            if not argument.type.is_address:
                continue
            is_declared = index < declared
            if is_open or (is_library and is_declared):
                if self._needs_passing(argument, is_declared):
                    self._changes.wrap(argument, "pagelet$as_short(", ")")
            elif is_declared:
                self.conversion(argument)
        if is_library and node.type.is_short and self.is_long(node):
            long = self._long_type(node.type, node)
            function = f"(({long} (*)(const volatile void *))pagelet$as_long)"
            self._changes.wrap(node, f"{function}(", ")")  # a cast of the result would be "unused"

    def _needs_passing(self, argument: Node, is_declared: bool) -> bool:
        value = argument.bare().type
        if value.is_address and value.target.is_function:  # whose pointers lie in registers
            parts = [value.target.result, *(value.target.parameters or ())]
            return value.is_long or any(part.is_long for part in parts)
        if is_declared and argument.type.is_long:
            self._extend_number(argument)
            return False
        return argument.bare().is_repair or self.is_long(argument)

    def use_long_form(self, node: Node) -> bool:
        """Send a call that has long pointers in memory to the adaptor for those, if it has one."""
        callee = node.callee()
        if not callee or (form := names.LONG_FORM + callee.name) not in c_library.adapted():
            return False
        if callee.definition or not _has_long_cells(node):
            return False
        self.long_forms.add(form)
        self._changes.wrap(node.children[0], "((__typeof__(&*", f")){form})")
        return True

    def offer_long_form(self, name: str, parameters: list[CType]) -> str:
        """Return what lets the program's own function win over an adaptor for long pointers."""
        form = names.LONG_FORM + name
        if form in c_library.adapted() and any(
            each.target.is_long for each in parameters if each.is_address
        ):
            return f'extern __typeof__({name}) {form} __attribute__((alias("{name}")));'
        return ""

    def conversion(self, node: Node) -> None:
        """See to a value that is assigned, passed or returned."""
        if not node.type.is_short:
            self._widening(node, node.type)
        elif self._unit.has_long_pointers and self.is_long(node) and not self._is_linuxs(node):
            start = node.span[0]
            is_quiet = bisect_right(self._quiet, start) % 2
            if not is_quiet and self._unit.place(start).file not in self._system:
                message = (
                    f"a 64-bit pointer is converted to the 32-bit '{node.type}', which can lose "
                    "its upper half (MAYLOSEDATA2); use a 64-bit pointer, or a cast if it fits"
                )
                self._unit.report(start, "may-lose-data", message)

    def _is_linuxs(self, node: Node) -> bool:
        """Whether a value is long only because one of Linux's headers declares it."""
        node = node.bare()
        declared = node.callee() if node.kind == nodes.CALL else node.declared
        if declared and declared.is_linuxs:
            return declared.name not in names.DUAL | pointer_sizes.ALLOCATORS
        if node.kind in (nodes.CALL, nodes.CAST) or (declared and node.type.is_long):
            return False
        sources = [part for part in node.arms or node.children if self.is_long(part)]
        return bool(sources) and all(map(self._is_linuxs, sources))

    def cast(self, node: Node) -> None:
        """As in DEC C, --check-pointer-size passes over a cast."""
        value = node.children[-1]
        if node.type.is_longword and self.is_long(value) and node.is_static_data():
            self._changes.wrap(value, "(void *)(", ")")  # or it would be no constant
        elif node.type.is_longword and self.is_long(value) and self._is_linuxs(value):
            self._changes.wrap(value, "pagelet$cast(", ")")  # which never cuts one of Linux's
        elif not node.type.is_short:
            self._widening(value, node.type)
        elif self.is_long(value) and not node.is_static_data():
            self._changes.wrap(value, "pagelet$cast(", ")")

    def _widening(self, value: Node, goal: CType) -> None:
        if not (goal.is_long or goal.is_quadword) or self._extend_number(value):
            return
        source = value.bare().type
        if goal.is_quadword and source.is_address and not source.is_long and value.is_static_data():
            self._changes.wrap(value, "(long long)(void *__ptr64)(", ")")

    def _extend_number(self, value: Node) -> bool:
        """Sign-extend a short pointer that is made from a number. clang's folding would not."""
        node = value.bare()
        if not node.type.is_short or self.is_long(node):
            return False
        if not (number := _number_in(node)) or not number.constant():
            return False
        goal = "long long" if value.type.is_quadword else "void *__ptr64"
        self._changes.wrap(value, f"({goal})(int)(", ")")
        return True

    def _long_type(self, pointer: CType, example: Node) -> str:
        """Return the name of a pointer type's long form. `example` has that type."""
        target = str(pointer.target.written.spelling).replace("__ptr64 ", "")
        if pointer.target.is_address or "(" in target:  # C would not read its spelling back
            target = f"*({self._changes.copy(example)})"
        return f"__typeof__({target}) *__ptr64"


def _is_library(callee: Declared) -> bool:
    """Whether a function takes and gives whole registers, whatever its prototype says."""
    is_known = callee.is_linuxs or callee.name.startswith("__builtin_")
    return is_known and not callee.definition


def _number_in(pointer: Node) -> Node | None:
    """Return the number that a pointer is made from, by casts and sums."""
    node = pointer.bare()
    while node.type.is_pointer and (node.kind == nodes.CAST or node.operator in ("+", "-")):
        is_last = node.kind == nodes.CAST or not node.children[0].type.is_address
        node = node.children[-1 if is_last else 0].bare()
    return None if node.type.is_address else node


def _has_long_cells(call: Node) -> bool:
    """Whether a call gives the addresses of pointers, and only of long ones."""
    cells = []
    for argument in call.children[1:]:
        while (argument := argument.bare()).kind == nodes.CAST:
            argument = argument.children[-1]
        if argument.type.is_address and argument.type.target.is_pointer:
            cells.append(argument.type.target)
    return bool(cells) and all(cell.is_long for cell in cells)
