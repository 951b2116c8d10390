"""Find the calls of services in a unit, and the layouts of their arguments.

The lexer finds each mention of a service, and libclang is asked about just those offsets. It sees
every mention under a name of its own, so that no declaration, right or wrong, can spoil a call.
"""

from __future__ import annotations

from itertools import pairwise

from pagelet.abi.table import Service
from pagelet.porting.calls import arguments, cells, missing
from pagelet.porting.calls.analysis import Analysis, Call
from pagelet.porting.calls.layouts import Layouts
from pagelet.porting.source import lexer, syntax
from pagelet.porting.source.command_line import C
from pagelet.porting.source.edits import Edit
from pagelet.porting.source.lexer import Token
from pagelet.porting.source.syntax import Cursor, CursorKind, kind_of
from pagelet.porting.source.unit import Unit

_BEFORE_EXPRESSION = ("return", "else", "do", "throw", "co_return", "__extension__")
_OBJECTS = (CursorKind.VAR_DECL, CursorKind.PARM_DECL, CursorKind.CXX_METHOD)


def find(
    unit: Unit, mentions: list[Token], others: list[Token], services: dict[str, Service]
) -> Analysis:
    """Sort the mentions of services, and of other VMS routines, by what each does."""
    aliases = {token: f"${index:0{len(token.text) - 1}x}" for index, token in enumerate(mentions)}
    tree = _parse(unit, aliases)
    analysis = Analysis(tree)
    hidden = set()
    for name in mentions:
        node = tree.at(name.start)
        if (kind := _declared(node, name)) is not None:
            if kind in _OBJECTS:
                hidden.add(name.text)
            elif kind == CursorKind.FUNCTION_DECL and node.is_definition():
                analysis.own[name.text.lower()] = name.text
                if node.linkage.name == "EXTERNAL" and node.mangled_name == aliases[name]:
                    analysis.exported.append(name.text)
            elif kind == CursorKind.FUNCTION_DECL:
                analysis.declarations[name] = _scope(unit, node)
        elif call := _call(unit, tree, name, aliases[name], services[name.text.lower()]):
            call.start = _qualified_start(unit, name)
            analysis.calls.append(call)
        elif _is_member(unit, name):
            continue
        elif _after(unit, name).text == "(":  # a declaration that libclang dropped
            analysis.declarations[name] = range(0)
        else:
            analysis.addresses.append(name)
    analysis.calls = [call for call in analysis.calls if call.name.text not in hidden]
    analysis.addresses = [name for name in analysis.addresses if name.text not in hidden]
    _find_missing(unit, tree, others, analysis)
    layouts = Layouts(tree)
    if addresses := [name for name in analysis.addresses if name.text.lower() not in analysis.own]:
        targets = {name: services[name.text.lower()] for name in addresses}
        analysis.calls += _through_pointers(unit, tree, layouts, targets)
    calls = [call for call in analysis.calls if call.service.name not in analysis.own]
    for call in calls:
        arguments.describe(unit, layouts, call)
    if not unit.is_vms_model and (lists := list(arguments.lists(calls))):
        from pagelet.porting.calls.lists import finding

        analysis.notes = finding.notes(unit, tree, layouts.origins, lists)
    return analysis


def _declared(node: Cursor, name: Token) -> object:
    """Return the kind of declaration that a name is the subject of, or None."""
    kind = kind_of(node)
    declares = kind is not None and kind.is_declaration() and node.location.offset == name.start
    return kind if declares else None


def _scope(unit: Unit, declaration: Cursor) -> range:
    parent = declaration.lexical_parent
    local = parent is not None and kind_of(parent) != CursorKind.LINKAGE_SPEC
    local = local and kind_of(parent) != CursorKind.TRANSLATION_UNIT
    return range(declaration.location.offset, parent.extent.end.offset if local else len(unit.text))


def _is_member(unit: Unit, name: Token) -> bool:
    before = lexer.previous(unit.text, name.start)
    return before is not None and before.text in (".", "->")


def _find_missing(unit: Unit, tree: syntax.Tree, names: list[Token], analysis: Analysis) -> None:
    called = []
    for name in names:
        node = tree.at(name.start)
        if _declared(node, name) is None:
            named = node.referenced if kind_of(node) == CursorKind.DECL_REF_EXPR else None
            if not _is_member(unit, name) and (named is None or kind_of(named) not in _OBJECTS):
                called.append(name)
        elif node.is_definition():
            analysis.own[name.text.lower()] = name.text
    analysis.own_routines = [name for name in names if name.text.lower() in analysis.own]
    analysis.missing = [name for name in called if name.text.lower() not in analysis.own]
    for name in analysis.missing:
        unit.report(name.start, "missing-service", missing.message(name.text))


def _through_pointers(
    unit: Unit, tree: syntax.Tree, layouts: Layouts, targets: dict[Token, Service]
) -> list[Call]:
    from pagelet.porting.calls.pointers import Pointers

    pointers = Pointers(tree, layouts.origins, {n.start: service for n, service in targets.items()})
    for name, service in targets.items():
        varies = any(kind.shape in cells.LONGWORDS for kind in service.arguments.values())
        varies &= not unit.is_vms_model
        if not pointers.follow(name.start) and (varies or service.tail or service.variadic):
            message = (
                f"calls through this pointer to {name.text} cannot be followed, so they need every"
                " argument, and 32-bit longwords in each; point to a function that calls it"
            )
            unit.report(name.start, "service-pointer", message)
    calls = []
    for end, (node, services) in pointers.calls.items():
        start = node.extent.start.offset
        callee = Token("expression", unit.text[start:end], start, end)
        marks = lexer.argument_list(unit.text, _after(unit, callee).start)
        if call := _matched(node, callee, marks, services[0]):
            call.through_pointer = services
            calls.append(call)
    return calls


def _parse(unit: Unit, aliases: dict[Token, str]) -> syntax.Tree:
    if unit.language == C:  # a call declares its own name
        prelude = [f"int {a}();" for t, a in aliases.items() if _after(unit, t).text != "("]
    else:
        prelude = [f"int {alias}(...);" for alias in aliases.values()]
    disguises = []
    for token, alias in aliases.items():
        start = _qualified_start(unit, token)
        disguises.append(Edit(start, token.end, alias.rjust(token.end - start)))
    return syntax.Tree(unit, disguises, "".join(prelude))


def _qualified_start(unit: Unit, name: Token) -> int:
    """Return where `outer::inner::name` begins. A service is the same in every namespace."""
    start: int = name.start
    while unit.text.endswith("::", 0, start):
        space = lexer.previous(unit.text, start - 2)
        if space is None or space.kind != "name" or space.end != start - 2:
            break
        start = space.start
    return start


def _after(unit: Unit, token: Token) -> Token:
    return next(lexer.code(unit.text, token.end), Token("end", "", token.end, token.end))


def _call(unit: Unit, tree: syntax.Tree, name: Token, alias: str, service: Service) -> Call | None:
    opening = bare = _after(unit, name)
    while opening.text == ")":
        opening = _after(unit, opening)
    if opening.text != "(" or not (marks := lexer.argument_list(unit.text, opening.start)):
        return None
    node = tree.at(opening.start)
    direct = kind_of(node) == CursorKind.CALL_EXPR and _callee(node) == (name.start, alias)
    if direct and (call := _matched(node, name, marks, service)):
        return call
    # libclang dropped the statement, as it does a nested function. The tokens must decide.
    before = lexer.previous(unit.text, name.start)
    if opening != bare or before is None or before.text in (".", "->"):
        return None
    if before.kind == "name" and before.text not in _BEFORE_EXPRESSION:
        return None
    empty = _after(unit, opening) == marks[-1]
    return Call(service, name, marks, [] if empty else [None for _ in pairwise(marks)], None)


def _matched(node: Cursor, name: Token, marks: list[Token], service: Service) -> Call | None:
    """Return a call, if the tokens and the tree agree on its arguments."""
    given = list(node.get_arguments())
    if len(marks) > len(given) + 1:  # commas between template arguments
        spans = [(a.extent.start.offset, a.extent.end.offset) for a in given]
        marks = [m for m in marks if not any(start <= m.start < end for start, end in spans)]
    return Call(service, name, marks, given, node) if len(marks) == max(len(given), 1) + 1 else None


def _callee(call: Cursor) -> tuple[int, str] | None:
    """Return the offset and name of the function called, looking through `(*name)`."""
    node = next(call.get_children(), None)
    through = (CursorKind.UNEXPOSED_EXPR, CursorKind.PAREN_EXPR, CursorKind.UNARY_OPERATOR)
    while node is not None and kind_of(node) in through:
        node = next(node.get_children(), None)
    if node is None or kind_of(node) != CursorKind.DECL_REF_EXPR:
        return None
    return node.location.offset, node.spelling or next(node.get_children(), node).spelling
