"""The layout of a by-reference argument, from the expression that the caller wrote."""

from __future__ import annotations

from pagelet.abi import kinds
from pagelet.porting.calls import cells, targets
from pagelet.porting.calls.origins import Flow, Origins, uncovered, variable_of
from pagelet.porting.calls.targets import IMPOSSIBLE, UNKNOWN, Verdict
from pagelet.porting.source.syntax import (
    CONSTANTS,
    Cursor,
    CursorKind,
    Tree,
    Type,
    TypeKind,
    kind_of,
)

_BYTES = Verdict(0, "", "an array of bytes, which the program lays out itself")
_DEEPEST = 100  # variables followed, one from another


class Layouts:
    """Judges the arguments of one tree."""

    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self.origins = Origins(tree)
        self._measured: dict[object, Verdict] = {}
        self._followed: dict[object, Verdict | None] = {}
        self._depth = 0

    def of(self, argument: Cursor, shape: str) -> Verdict:
        """Return the layout of what an argument points at."""
        quadword = shape == kinds.QUADWORD_SHAPE
        plain = quadword and kind_of(argument) == CursorKind.UNARY_OPERATOR
        if plain and _is_one_quadword(argument.type.get_pointee(), argument):
            return Verdict(0)
        verdict = self._judge(argument, shape)
        same_for_all = quadword or shape == kinds.FIXED_SHAPE
        if verdict is None or verdict == _BYTES or (same_for_all and verdict.rule == UNKNOWN):
            return Verdict(0)
        return verdict

    def _judge(self, argument: Cursor, shape: str) -> Verdict | None:
        """Return None for a constant, such as a null pointer, which suits any layout."""
        *casts, core = uncovered(self.tree, argument)
        kind = kind_of(core)
        if kind in CONSTANTS or kind == CursorKind.STRING_LITERAL:
            return None
        if kind == CursorKind.CONDITIONAL_OPERATOR:
            branches = list(core.get_children())[1:]
            verdicts = {self._judge(branch, shape) for branch in branches} - {None}
            if len({v and targets.essence(v.word, shape) for v in verdicts}) > 1:
                return Verdict(0, UNKNOWN, "the arms of ?: differ; give both one type")
            verdict = max(verdicts, key=lambda v: v.rule if v else "", default=None)
            if not (verdict and verdict.rule == UNKNOWN and casts):
                return verdict
        own = self._by_type([core, *reversed(casts)], shape)
        is_array = kind_of(cells.unwrap(core.type)[0]) in cells.ARRAYS
        variable = variable_of(core)
        if variable is not None and (not is_array or kind_of(variable) == CursorKind.PARM_DECL):
            return self._follow(variable, own, shape)
        if own or is_array:
            return own or _BYTES
        return _untyped(core)

    def _by_type(self, nodes: list[Cursor], shape: str) -> Verdict | None:
        for node in nodes:
            if target := targets.target_of(self.tree, node, shape):
                key = (target.ctype.data[0], target.start, target.whole, shape)
                if key not in self._measured:
                    self._measured[key] = targets.measure(target, shape)
                return self._measured[key]
        return None

    def _follow(self, variable: Cursor, own: Verdict | None, shape: str) -> Verdict | None:
        """Judge a variable by the values that reach it. `own` is what its type or a cast says."""
        key = (variable.location.offset, own, shape)
        if key not in self._followed:
            if self._depth >= _DEEPEST:
                return own or _untyped(variable)
            self._followed[key] = None  # a value that comes round again adds nothing
            self._depth += 1
            flow = self.origins.of(variable)
            judged = ((self._judge(value, shape), value) for value in flow.values)
            reaching = [
                (verdict, value.extent.start.offset) for verdict, value in judged if verdict
            ]
            self._followed[key] = _reconcile(variable, flow, own, reaching, shape)
            self._depth -= 1
        return self._followed[key]


def _is_one_quadword(pointee: Type, address: Cursor) -> bool:
    """Tell the usual argument quickly. A `long` in an array or a struct may be half of one."""
    if pointee.get_size() != 8:
        return False
    is_long = kind_of(pointee.get_canonical()) in (TypeKind.LONG, TypeKind.ULONG)
    return not is_long or kind_of(next(address.get_children())) == CursorKind.DECL_REF_EXPR


def _untyped(node: Cursor) -> Verdict:
    return targets.unknown(f"its type, '{node.type.spelling}', does not say what it points at")


def _reconcile(
    variable: Cursor,
    flow: Flow,
    own: Verdict | None,
    reaching: list[tuple[Verdict, int]],
    shape: str,
) -> Verdict | None:
    """Return one verdict from a variable's type and the values that reach it, at their offsets."""
    if faults := [(v, at) for v, at in reaching if v.rule and (v.rule != UNKNOWN or v.places)]:
        places = {place for verdict, at in faults for place in verdict.places or (at,)}
        return faults[0][0]._replace(places=tuple(sorted(places)))
    told = [(v.word, at) for v, at in reaching if not v.rule and not (own and v == _BYTES)]
    if not told:
        only_null = flow.values and not reaching and not flow.unseen
        return own or (None if only_null else _untyped(variable))
    name, word = variable.spelling, told[0][0]
    one_layout = len({targets.essence(w, shape) for w, _ in told}) == 1
    expected = targets.essence(own.word if own and not own.rule else word, shape)
    strays = tuple(at for w, at in told if targets.essence(w, shape) != expected)
    if own and not own.rule:
        if not strays:
            return own
        is_range = shape == kinds.RANGE_SHAPE
        is_parameter = kind_of(variable) == CursorKind.PARM_DECL
        if flow.dereferenced and not is_range and not is_parameter:
            return own  # it is built through this pointer, in storage of another type
        typed = targets.tells_pointee(variable.type)
        if not one_layout or (typed and (flow.dereferenced or (is_range and is_parameter))):
            reason = (
                f"what is given here to '{name}', of type '{variable.type.spelling}', has members"
                " of another width; declare both with the same member type"
            )
            return Verdict(word if one_layout else own.word, IMPOSSIBLE, reason, strays)
        if flow.unseen or len(told) < len(reaching):
            reason = f"the type of '{name}' is not that of what it is given; use one member type"
            return Verdict(word, UNKNOWN, reason, strays)
        return Verdict(word)
    if not one_layout:
        reason = f"'{name}' is given objects of different layouts; declare them with one type"
        return Verdict(0, UNKNOWN, reason, strays)
    if flow.unseen or len(told) < len(reaching):
        why = flow.unseen or f"not every value of '{name}' can be followed"
        return targets.unknown(why)._replace(word=word)
    return _BYTES if all(verdict == _BYTES for verdict, _ in reaching) else Verdict(word)
