"""Follow the address of a service to the calls that are made through it."""

from __future__ import annotations

from pagelet.abi.table import Service
from pagelet.porting.calls.origins import Origins, variable_of
from pagelet.porting.source.syntax import (
    CASTS,
    CONSTANTS,
    WRAPPERS,
    Cursor,
    CursorKind,
    Tree,
    kind_of,
    peel,
)

_PASSED_ON = (*WRAPPERS, *CASTS, CursorKind.UNARY_OPERATOR, CursorKind.CONDITIONAL_OPERATOR)
_TESTS = (CursorKind.IF_STMT, CursorKind.WHILE_STMT, CursorKind.COMPOUND_STMT)


class Pointers:
    """The calls through variables that hold only services."""

    def __init__(self, tree: Tree, origins: Origins, addresses: dict[int, Service]) -> None:
        self._tree = tree
        self._origins = origins
        self._addresses = addresses
        self._followed: dict[int, bool] = {}
        self.calls: dict[int, tuple[Cursor, list[Service]]] = {}
        """Each call and the services that it may reach, by the offset at which its callee ends."""

    def follow(self, offset: int) -> bool:
        """Note the calls through the value named at an offset. Return whether they are all."""
        path = self._tree.path(offset)
        while len(path) > 1 and kind_of(path[-2]) in _PASSED_ON:
            path.pop()
        if len(path) < 2:
            return False
        parent, kind = path[-2], kind_of(path[-2])
        if kind == CursorKind.VAR_DECL:
            return self._follow_variable(parent)
        if kind == CursorKind.CALL_EXPR:
            return self._follow_call(parent, offset)
        if kind == CursorKind.BINARY_OPERATOR:
            left, right = parent.get_children()
            operator = self._tree.text[left.extent.end.offset : right.extent.start.offset]
            if operator.strip() in ("==", "!=", "&&", "||") or offset < left.extent.end.offset:
                return True
            return self._follow_variable(variable_of(peel(left)[-1]))
        return kind in _TESTS

    def _follow_variable(self, variable: Cursor | None) -> bool:
        if variable is None:
            return False
        key = variable.canonical.location.offset
        if key not in self._followed:
            self._followed[key] = True
            results = [self.follow(use) for use in self._origins.uses(variable)]
            self._followed[key] = all(results) and not self._origins.of(variable).unseen
        return self._followed[key]

    def _follow_call(self, call: Cursor, offset: int) -> bool:
        callee = next(call.get_children())
        if offset < callee.extent.end.offset:
            services = sorted(self._services(callee, set()), key=lambda s: s.name if s else "")
            known = [service for service in services if service]
            shapes = [[kind.shape for kind in service.arguments.values()] for service in known]
            alike = all(len(set(column)) == 1 for column in zip(*shapes, strict=False))
            if not known or len(known) < len(services) or not alike:
                return False
            known.sort(key=lambda service: -len(service.arguments))
            self.calls[callee.extent.end.offset] = call, known
            return True
        function = call.referenced and call.referenced.get_definition()
        parameters = function.get_arguments() if function else ()
        for argument, parameter in zip(call.get_arguments(), parameters, strict=False):
            if offset < argument.extent.end.offset:
                return self._follow_variable(parameter)
        return False

    def _services(self, node: Cursor, seen: set[int]) -> set[Service | None]:
        """Return what an expression may point at, with None for anything but a service."""
        node = peel(node)[-1]
        kind, offset = kind_of(node), node.location.offset
        if kind in CONSTANTS or offset in seen:
            return set()
        if kind == CursorKind.DECL_REF_EXPR and offset in self._addresses:
            return {self._addresses[offset]}
        if kind in (CursorKind.UNARY_OPERATOR, CursorKind.CONDITIONAL_OPERATOR):
            values = list(node.get_children())[-2:]
        elif (variable := variable_of(node)) and not self._origins.of(variable).unseen:
            seen.add(offset)
            values = self._origins.of(variable).values
        else:
            return {None}
        return {service for value in values for service in self._services(value, seen)}
