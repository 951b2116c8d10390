"""A light copy of libclang's tree. cindex takes several times as long to visit every node."""

from __future__ import annotations

import ctypes
from collections.abc import Iterator
from functools import cache, cached_property
from typing import Any

from pagelet.porting.data_model import c_library
from pagelet.porting.data_model.other_libraries import TWIN
from pagelet.porting.data_model.watching import SAME_EVERYWHERE
from pagelet.porting.source.syntax import Cursor, CursorKind, Tree, Type, TypeKind, cindex, kind_of

IMPLICIT, PAREN = CursorKind.UNEXPOSED_EXPR.value, CursorKind.PAREN_EXPR.value
NAME, MEMBER = CursorKind.DECL_REF_EXPR.value, CursorKind.MEMBER_REF_EXPR.value
UNARY, BINARY = CursorKind.UNARY_OPERATOR.value, CursorKind.BINARY_OPERATOR.value
CALL, CAST = CursorKind.CALL_EXPR.value, CursorKind.CSTYLE_CAST_EXPR.value
SUBSCRIPT, CHOICE = CursorKind.ARRAY_SUBSCRIPT_EXPR.value, CursorKind.CONDITIONAL_OPERATOR.value
LIST, RETURN = CursorKind.INIT_LIST_EXPR.value, CursorKind.RETURN_STMT.value
VARIABLE, FUNCTION = CursorKind.VAR_DECL.value, CursorKind.FUNCTION_DECL.value
STATEMENTS, NUMBER = CursorKind.StmtExpr.value, CursorKind.INTEGER_LITERAL.value
EXPRESSIONS = range(IMPLICIT, CursorKind.UNEXPOSED_STMT.value)

ANY = "pagelet$any"
"""The type of a cast that lets libclang read a conversion between two widths of memory."""

# By CXBinaryOperatorKind and CXUnaryOperatorKind.
_BINARY = {6: "+", 7: "-", **dict.fromkeys(range(11, 17), "compare"), 22: "=", 33: ","}
_UNARY = {5: "&", 6: "*", 13: "extension"}
_RECURSE = 2
_EVALUATION = (("getKind", ctypes.c_int), ("getAsLongLong", ctypes.c_longlong), ("dispose", None))
_ARRAYS = (TypeKind.CONSTANTARRAY, TypeKind.INCOMPLETEARRAY, TypeKind.VARIABLEARRAY)
_FUNCTIONS = (TypeKind.FUNCTIONPROTO, TypeKind.FUNCTIONNOPROTO)
_LONGS = (TypeKind.LONG, TypeKind.ULONG)
_LONGWORDS = (*_LONGS, TypeKind.INT, TypeKind.UINT)
_QUADWORDS = (TypeKind.LONGLONG, TypeKind.ULONGLONG)


class _Cursor(ctypes.Structure):
    _fields_ = (
        *(("kind", ctypes.c_int), ("extra", ctypes.c_int)),
        *((name, ctypes.c_size_t) for name in ("declaration", "statement", "unit")),
    )


class _Type(ctypes.Structure):
    _fields_ = (("kind", ctypes.c_int), ("identity", ctypes.c_size_t), ("unit", ctypes.c_size_t))


class _Range(ctypes.Structure):
    _fields_ = (("owners", ctypes.c_size_t * 2), ("start", ctypes.c_uint), ("end", ctypes.c_uint))


_Visitor = ctypes.CFUNCTYPE(ctypes.c_int, _Cursor, _Cursor, ctypes.c_void_p)


@cache
def _bound(name: str, result: Any, *others: Any) -> Any:
    return ctypes.CFUNCTYPE(result, _Cursor, *others)((name, cindex.conf.lib))


class Reading:
    """One parse of a unit. `linux` has the names of Linux's headers."""

    def __init__(self, tree: Tree, linux: set[str], file_at: Any) -> None:
        self.tree, self._linux, self._file_at = tree, linux, file_at
        self._types: dict[int, CType] = {}
        self._declared: dict[int, Declared] = {}
        self._visit = _bound("clang_visitChildren", ctypes.c_uint, _Visitor, ctypes.c_void_p)
        self._type_of = _bound("clang_getCursorType", _Type)
        self._extent = _bound("clang_getCursorExtent", _Range)
        self._origin = self._extent(_Cursor.from_buffer_copy(tree.root.cursor)).start
        self._referenced = _bound("clang_getCursorReferenced", _Cursor)
        self.binary_operator = _bound("clang_getCursorBinaryOperatorKind", ctypes.c_int)
        self.unary_operator = _bound("clang_getCursorUnaryOperatorKind", ctypes.c_int)

    def definitions(self) -> Iterator[list[Node]]:
        """Yield the nodes of each function and variable, with every node after those within it."""
        for cursor in self.tree.root.cursor.get_children():
            raw = _Cursor.from_buffer_copy(cursor)
            if raw.kind == VARIABLE or (raw.kind == FUNCTION and cursor.is_definition()):
                yield (found := self._nodes(raw))[::-1]
                for node in found:
                    node.parent = None  # and so they are freed at once

    def _nodes(self, root: _Cursor) -> list[Node]:
        nodes = [Node(self, root, None)]
        open_nodes = nodes[:]

        def enter(raw: _Cursor, outer: _Cursor, _data: None) -> int:
            key = outer.statement if outer.kind >= IMPLICIT else outer.declaration
            while open_nodes[-1].key != key and len(open_nodes) > 1:
                open_nodes.pop()
            node = Node(self, raw, open_nodes[-1])
            open_nodes.append(node)
            nodes.append(node)
            return _RECURSE

        self._visit(root, _Visitor(enter), None)
        return nodes

    def cursor(self, raw: _Cursor) -> Cursor:
        """Return a node as cindex has it."""
        cursor = cindex.Cursor.from_buffer_copy(raw)
        cursor._tu = self.tree.root
        return cursor

    def span(self, raw: _Cursor) -> tuple[int, int]:
        """Return where a node starts and ends. Places in one file differ as their offsets do."""
        extent = self._extent(raw)
        return extent.start - self._origin, extent.end - self._origin

    def type_of(self, raw: _Cursor) -> CType:
        """Return the type of a node."""
        return self._types.get(self._type_of(raw).identity) or self.ctype(self.cursor(raw).type)

    def ctype(self, written: Type) -> CType:
        """Return the one CType for a type of cindex."""
        identity = written.data[0] or 0
        if identity not in self._types:
            self._types[identity] = CType(self, written)
        return self._types[identity]

    def declared(self, raw: _Cursor) -> Declared | None:
        """Return what a name or a member refers to."""
        target = self._referenced(raw)
        if target.declaration and target.declaration not in self._declared:
            self._declared[target.declaration] = Declared(self, self.cursor(target))
        return self._declared.get(target.declaration)

    def is_linuxs(self, declaration: Cursor) -> bool:
        """Whether one of Linux's headers is the first to declare something."""
        place = declaration.canonical.location
        return place.file is not None and self._file_at(place.offset) in self._linux


class Declared:
    """A function, a variable or a member."""

    def __init__(self, reading: Reading, cursor: Cursor) -> None:
        self.name: str = cursor.spelling
        self.is_function = kind_of(cursor) == CursorKind.FUNCTION_DECL
        self.definition = cursor.get_definition() if self.is_function else None
        self.is_linuxs = reading.is_linuxs(cursor)
        self.cursor, self._reading = cursor, reading

    @cached_property
    def parameters(self) -> list[CType]:
        """Those of the function's definition, even in K&R's style. Empty if the unit has none."""
        given = self.definition.get_arguments() if self.definition else ()
        return [self._reading.ctype(each.type) for each in given]

    @cached_property
    def symbol(self) -> str:
        """The name that the linker sees."""
        labels = (c for c in self.cursor.get_children() if kind_of(c) == CursorKind.ASM_LABEL_ATTR)
        return str(next((label.spelling for label in labels), self.name))


class CType:
    """A type, with what the pass asks of it."""

    def __init__(self, reading: Reading, written: Type) -> None:
        self._reading, self.written = reading, written
        self.real = written.get_canonical()
        self.kind = kind_of(self.real)
        self.is_pointer, self.is_array = self.kind == TypeKind.POINTER, self.kind in _ARRAYS
        self.is_function, self.is_void = self.kind in _FUNCTIONS, self.kind == TypeKind.VOID
        self.is_address = self.is_pointer or self.is_array or self.is_function
        self.is_long = self.is_pointer and self.real.get_size() == 8
        self.is_short = self.is_pointer and not self.is_long
        self.is_quadword, self.is_longword = self.kind in _QUADWORDS, self.kind in _LONGWORDS

    @cached_property
    def _layers(self) -> tuple[list[Cursor], Type]:
        """The typedefs that it goes through, and what the last of them stands for."""
        typedefs, layer = [], self.written
        while (kind := kind_of(layer)) in (TypeKind.ELABORATED, TypeKind.TYPEDEF):
            if kind == TypeKind.TYPEDEF:
                typedefs.append(layer.get_declaration())
                layer = typedefs[-1].underlying_typedef_type
            else:
                layer = layer.get_named_type()
        return typedefs, layer if kind == self.kind else self.real

    @cached_property
    def target(self) -> CType:
        """What an address of this type leads to."""
        layer = self._layers[1]
        if self.is_pointer:
            return self._reading.ctype(layer.get_pointee())
        return self._reading.ctype(layer.get_array_element_type()) if self.is_array else self

    @cached_property
    def result(self) -> CType:
        """That of a function."""
        return self._reading.ctype(self._layers[1].get_result())

    @cached_property
    def parameters(self) -> list[CType] | None:
        """Those of a function, if it has a prototype."""
        if self.kind != TypeKind.FUNCTIONPROTO:
            return None
        return [self._reading.ctype(each) for each in self._layers[1].argument_types()]

    @cached_property
    def typedefs(self) -> list[str]:
        """The names that it goes by."""
        return [typedef.spelling for typedef in self._layers[0]]

    @cached_property
    def record(self) -> str:
        """The tag of a structure, or else its first typedef. Empty for any other type."""
        return str(self.real.get_declaration().spelling) if self.kind == TypeKind.RECORD else ""

    @cached_property
    def is_linuxs(self) -> bool:
        """Whether Linux's headers give it a layout that it would not have on VMS."""
        if self.kind == TypeKind.RECORD:
            is_narrow = self.record in c_library.NARROW_STRUCTS
            return not is_narrow and self._reading.is_linuxs(self.real.get_declaration())
        return not self.is_same_everywhere and any(map(self._reading.is_linuxs, self._layers[0]))

    @cached_property
    def is_same_everywhere(self) -> bool:
        """Whether its name says that it has 64 bits."""
        return any(SAME_EVERYWHERE.search(name) for name in self.typedefs[:1])

    @cached_property
    def is_wide(self) -> bool:
        """Whether it is Linux's form of something that the program may have in a narrow one."""
        return self.is_long or self.is_quadword or self.record.endswith(TWIN)

    @cached_property
    def is_narrow(self) -> bool:
        """Whether it would be larger in a program for Linux."""
        if self.kind == TypeKind.RECORD:
            return self.record in c_library.NARROW_STRUCTS
        is_named = self.is_longword and not c_library.NARROW_TYPES.keys().isdisjoint(self.typedefs)
        return self.is_short or self.kind in _LONGS or is_named

    def __str__(self) -> str:
        text = str(self.written.spelling)
        return text.replace(TWIN, "").replace("__ptr64 ", "").replace(" __ptr64", "")


class Node:
    """`children` has only its expressions and statements."""

    __slots__ = ("_raw", "_reading", "_type", "children", "is_long", "key", "kind", "parent")

    def __init__(self, reading: Reading, raw: _Cursor, parent: Node | None) -> None:
        self._reading, self._raw, self.parent = reading, raw, parent
        self.kind: int = raw.kind
        self.children: list[Node] = []
        self._type: CType | None = None
        self.is_long: bool | None = None
        """Kept by `long_pointers`."""
        if self.kind >= IMPLICIT:
            self.key: int = raw.statement
            if parent and self.kind < 400:  # attributes start there
                parent.children.append(self)
        else:
            self.key = raw.declaration

    @property
    def type(self) -> CType:
        """Its type, which for an operand is the one that it is converted to."""
        self._type = self._type or self._reading.type_of(self._raw)
        return self._type

    @property
    def cursor(self) -> Cursor:
        """The node as cindex has it."""
        return self._reading.cursor(self._raw)

    @property
    def span(self) -> tuple[int, int]:
        """Where it starts and ends."""
        return self._reading.span(self._raw)

    @property
    def operator(self) -> str:
        """That of a unary or binary operation, if it matters to the pass."""
        if self.kind == BINARY:
            return _BINARY.get(self._reading.binary_operator(self._raw), "")
        return _UNARY.get(self._reading.unary_operator(self._raw), "") if self.kind == UNARY else ""

    @property
    def declared(self) -> Declared | None:
        """What it names."""
        return self._reading.declared(self._raw) if self.kind in (NAME, MEMBER, FUNCTION) else None

    @property
    def arms(self) -> list[Node]:
        """The two values of `a ? b : c` or `a ?: c`. Empty for any other node."""
        if self.kind == CHOICE:
            return self.children[1:]
        is_short_form = self.kind == IMPLICIT and len(self.children) == 4 and self.type.is_pointer
        is_short_form = is_short_form and self.children[0].span == self.children[1].span
        return self.children[::3] if is_short_form else []

    @property
    def is_repair(self) -> bool:
        """Whether it is a cast to ANY. libclang hides the typedef of a long pointer."""
        is_like = self.kind == CAST and self.type.is_long
        return is_like and self._reading.tree.text.startswith(f"({ANY})", self.span[0])

    def bare(self) -> Node:
        """Return the expression within any parentheses and implicit conversions."""
        node = self
        while len(node.children) == 1 and node.kind in (PAREN, IMPLICIT):
            inner = node.children[0]
            if node.kind == IMPLICIT and inner.type.is_address and node._is_va_arg():
                break
            node = inner
        return node

    def _is_va_arg(self) -> bool:
        return self.children[0].type.target.record == "__va_list_tag" != self.type.target.record

    def outermost(self) -> Node:
        """Return the expression with any parentheses and implicit conversions around it."""
        node = self
        while (up := node.parent) and up.kind in (PAREN, IMPLICIT) and len(up.children) == 1:
            if up.type.is_void:  # a designator and its value
                break
            node = up
        return node

    def callee(self) -> Declared | None:
        """Return the function, or the pointer to one, that a call names."""
        node = self.children[0].bare()
        while node.operator in ("*", "&"):
            node = node.children[0].bare()
        return node.declared

    def declared_arguments(self) -> int:
        """Return how many arguments of a call have parameters. clang uses K&R's too."""
        parameters = self.children[0].type.target.parameters
        if parameters is None and (callee := self.callee()):
            parameters = callee.parameters
        return len(parameters or ())

    def constant(self) -> int | None:
        """Return the value of an integer constant expression, as a signed quadword."""
        evaluate, pointer = _bound("clang_Cursor_Evaluate", ctypes.c_void_p), ctypes.c_void_p
        if not (result := evaluate(self._raw)):
            return None
        kind, value, _ = (
            ctypes.CFUNCTYPE(returned, pointer)((f"clang_EvalResult_{name}", cindex.conf.lib))(
                result
            )
            for name, returned in _EVALUATION
        )
        return int(value) if kind == 1 else None

    def is_static_data(self) -> bool:
        """Whether it lies in the initialiser of a static variable."""
        node: Node | None = self
        while node and node.kind in EXPRESSIONS:
            node = node.parent
        if not node or node.kind != VARIABLE:
            return False
        return not node.parent or node.cursor.storage_class == cindex.StorageClass.STATIC
