"""A unit as libclang sees it. Importing this module is slow, so do it only at need."""

from __future__ import annotations

from typing import Any

from pagelet.porting.source import edits, lexer
from pagelet.porting.source.branches import Branch as Branch
from pagelet.porting.source.branches import kind_of as kind_of
from pagelet.porting.source.command_line import C
from pagelet.porting.source.problems import BuildError
from pagelet.porting.source.unit import X32, Unit

_NO_LIBCLANG = "libclang cannot be loaded; run: pip install --force-reinstall 'libclang>=18.1,<19'"
try:
    from clang import cindex as cindex
except ImportError:
    raise BuildError(_NO_LIBCLANG) from None

Cursor = Any
Type = Any
CursorKind = cindex.CursorKind
TypeKind = cindex.TypeKind

WRAPPERS = (CursorKind.PAREN_EXPR, CursorKind.UNEXPOSED_EXPR)  # the second: implicit casts
CASTS = (
    CursorKind.CSTYLE_CAST_EXPR,
    CursorKind.CXX_STATIC_CAST_EXPR,
    CursorKind.CXX_REINTERPRET_CAST_EXPR,
    CursorKind.CXX_CONST_CAST_EXPR,
    CursorKind.CXX_FUNCTIONAL_CAST_EXPR,
)
CONSTANTS = (
    CursorKind.INTEGER_LITERAL,
    CursorKind.GNU_NULL_EXPR,
    CursorKind.CXX_NULL_PTR_LITERAL_EXPR,
)

_HOLDING_CODE = (
    CursorKind.FUNCTION_DECL,
    CursorKind.CXX_METHOD,
    CursorKind.CONSTRUCTOR,
    CursorKind.DESTRUCTOR,
    CursorKind.VAR_DECL,
)
_LARGE_FUNCTION = 50_000  # bytes
_SCOPES = (CursorKind.NAMESPACE, CursorKind.LINKAGE_SPEC)
_LARGE_SCOPE = 200_000
_LOOKUPS_BETWEEN_CHECKS = 64
_MAIN, _PRELUDE = "/pagelet/unit", "/pagelet/prelude.h"
_KEEP_GOING = 0x200  # CXTranslationUnit_KeepGoing, which cindex does not name
# Instances of a template would stand in the tree where the template does, so make none.
_PARSE_OPTIONS = _KEEP_GOING | cindex.TranslationUnit.PARSE_INCOMPLETE
_OPTIONS = ("-undef", "-nostdinc", "-ferror-limit=0", "-fno-spell-checking", "-fno-builtin")
_CUT = "cast from pointer to smaller type"
_MISMATCH = "-Wincompatible-pointer-types"
# The first covers the warnings that are errors by default, as -w does not.
_OLD_C = ("-Wno-everything", _MISMATCH, f"-Wno-error={_MISMATCH[2:]}")
_LAYOUT_OPTIONS = ("-fpack-struct", "-fshort-enums", "-fshort-wchar", "-fms-extensions")
# Built into gcc. Under clang the system headers declare them, and then these do no harm.
_GCC_TYPES = {
    "_Float32": "float",
    "_Float64": "double",
    "_Float32x": "double",
    "_Float64x": "long double",
    "_Float128": "__float128",
    "__float80": "long double",
}
_NEWER_THAN_LIBCLANG = {"23": "2b", "26": "2c"}


class Tree:
    """The syntax tree. Errors in the source do not stop the parse: the compiler reports them."""

    def __init__(self, unit: Unit, disguises: list[edits.Edit], prelude: str) -> None:
        """Parse `prelude`, then the unit with `disguises`, edits that keep every offset."""
        macros = [  # which -g3 leaves in, and which must not be expanded twice
            edits.Edit(token.start, token.end, " " * len(token.text))
            for token in unit.landmarks
            if token.text.startswith(("#define", "#undef"))
        ]
        self.source = unit.text
        """The text without its disguises."""
        self.text = edits.apply(unit.text, disguises + macros)
        prelude += "".join(f"typedef {real} {name};" for name, real in _GCC_TYPES.items())
        arguments = ["-x", unit.language, _standard(unit), "-include", _PRELUDE, *_OPTIONS, *_OLD_C]
        arguments += [option for option in unit.options if option.startswith(_LAYOUT_OPTIONS)]
        arguments += (*X32, "-ffreestanding") if unit.is_vms_model else ()
        files = [(_MAIN, self.text.encode("latin-1")), (_PRELUDE, prelude.encode())]
        self.root = self._strict = _parse(unit, arguments, files)
        if unit.language != C and any(_CUT in d.spelling for d in self.root.diagnostics):
            self.root = _parse(unit, [*arguments, "-fms-extensions"], files)  # keeps such casts
        self._file = self.root.get_file(_MAIN)
        self.is_c = unit.language == C
        self._lookups = 0
        self._large: Branch | None = None
        self._latest: Branch | None = None
        self._declarations: dict[int, Branch] = {}

    def at(self, offset: int) -> Cursor:
        """Return the innermost node at an offset, without walking the tree."""
        # libclang steps through a function from its top each time, so a large one gets an index.
        if self._large and self._large.start <= offset < self._large.end:
            return self._large.path(offset)[-1].node
        node = self._ask(offset)
        self._lookups += 1
        if self._lookups % _LOOKUPS_BETWEEN_CHECKS == 0:
            branch = self._declaration_around(node)
            if branch and branch.end - branch.start > _LARGE_FUNCTION:
                self._large = branch
            elif branch and not self.is_c:
                self._large = self._large_scope(branch.node) or self._large
        return node

    def path(self, offset: int) -> list[Cursor]:
        """Return the nodes around an offset, from a function or global variable inwards."""
        return [branch.node for branch in self.branches(offset)]

    def branches(self, offset: int) -> list[Branch]:
        """Return the same path as branches, which know their extents and children."""
        branch = self.declaration(offset)
        return branch.path(offset) if branch else []

    def declaration(self, offset: int) -> Branch | None:
        """Return the function or global variable around an offset."""
        if not (self._latest and self._latest.start <= offset < self._latest.end):
            self._latest = self._declaration_around(self.at(offset))
        return self._latest

    def initialiser(self, variable: Cursor) -> Cursor | None:
        """Return the expression that a variable's declaration gives it."""
        last = [None, *variable.get_children()][-1]
        if last is None or (kind := kind_of(last)) is None or not kind.is_expression():
            return None
        before = lexer.previous(self.text, last.extent.start.offset)
        if kind == CursorKind.INIT_LIST_EXPR and len(values := list(last.get_children())) == 1:
            return values[0]
        return None if before and before.text == "[" else last

    def errors(self) -> list[int]:
        """Return the offsets at which libclang found errors."""
        errors = (d for d in self._strict.diagnostics if d.severity >= cindex.Diagnostic.Error)
        return [at.offset for at in (d.location for d in errors) if str(at.file) == _MAIN]

    def pointer_mismatches(self) -> list[int]:
        """Return where each pointer starts that C converts to another type without a cast."""
        found = (d for d in self.root.diagnostics if d.option == _MISMATCH)
        return [span.start.offset for d in found for span in d.ranges]

    def _ask(self, offset: int) -> Cursor:
        location = cindex.SourceLocation.from_offset(self.root, self._file, offset)
        return cindex.Cursor.from_location(self.root, location)

    def _large_scope(self, node: Cursor) -> Branch | None:
        """Return a large namespace or `extern "C"` block around a node, as slow to step through."""
        while (node := node.lexical_parent) is not None and kind_of(node) in _SCOPES:
            scope = Branch(node)
            if scope.end - scope.start > _LARGE_SCOPE:
                return self._declarations.setdefault(scope.start, scope)
        return None

    def _declaration_around(self, node: Cursor) -> Branch | None:
        found = None
        while node is not None and (kind := kind_of(node)) and not kind.is_invalid():
            if kind in _HOLDING_CODE:
                found = node
            node = node.semantic_parent
        if found is None:
            return None
        return self._declarations.setdefault(found.location.offset, Branch(found))


def _parse(unit: Unit, arguments: list[str], files: list[tuple[str, bytes]]) -> Any:
    try:
        return cindex.Index.create().parse(_MAIN, arguments, files, _PARSE_OPTIONS)
    except cindex.LibclangError:
        raise BuildError(_NO_LIBCLANG) from None
    except cindex.TranslationUnitLoadError:
        raise BuildError(
            f"libclang cannot read {unit.path}; check its syntax and the -std option"
        ) from None


def peel(node: Cursor) -> list[Cursor]:
    """Return the written casts, outermost first, and then the expression within them."""
    casts = []
    while (kind := kind_of(node)) in WRAPPERS or kind in CASTS:
        children = list(node.get_children())
        if not children or (kind in WRAPPERS and len(children) > 1):
            break
        if kind in CASTS:
            casts.append(node)
        node = children[-1]
    return [*casts, node]


def in_template_instance(node: Cursor) -> bool:
    """Whether an expression is of one instance, made early as for an `auto` result, of many."""
    function = node.semantic_parent
    if function is None:
        return False
    template = cindex.conf.lib.clang_getSpecializedCursorTemplate(function)
    return template is not None and bool(template.location.offset == function.location.offset)


def _standard(unit: Unit) -> str:
    family = "gnu" if unit.language == C else "gnu++"
    chosen = [option[5:] for option in unit.options if option.startswith("-std=")]
    chosen = [name for name in chosen if ("++" in name) == ("++" in family)]
    if not chosen or unit.language == C:  # only before C23 can a call be undeclared
        return f"-std={family}17"
    year = chosen[-1][-2:]
    return f"-std={family}{_NEWER_THAN_LIBCLANG.get(year, year)}"
