"""Calls that only give something back, and whose failure a program could do nothing about."""

from __future__ import annotations

import re
from bisect import bisect_right
from functools import cached_property

from pagelet.abi.constants import fab
from pagelet.porting.calls.analysis import Analysis, Call
from pagelet.porting.check.rules import nodes
from pagelet.porting.check.rules.bits import bits_set
from pagelet.porting.check.rules.values import Values

_RELEASES = re.compile(
    r"sys\$(?:dassgn|close|dacefc|canexh|ulwset|ulkpag|delete_bufobj)|lib\$(?:free_|unlock_)"
)
"""What comes after these does not depend on them."""
_DELETIONS = re.compile(
    r"sys\$(?:deltva|cntreg|delete_|dgblsc|dellnm|dlcefc|erase|delprc|forcex)|lib\$(?:delete|reset)_"
)
"""What comes after these may count on the old thing's being gone."""
_BYSTANDERS = re.compile(
    r"sys\$(?:setprv|get(?:jpi|syi|dvi|tim)|trnlnm|cancel|cantim|canwak|deq|disconnect|flush|updsec)"
    r"|lib\$(?:get(?:jpi|syi)|put_output|s?free)|str\$|ots\$"
)
_WRITING = fab.M_PUT | fab.M_UPD | fab.M_DEL | fab.M_TRN
_ACCESS = re.compile(r"fab\$(?:b_fac|v_(put|upd|del|trn))\s*\|?=(?!=)")
_MOST_FOLLOWERS = 8


class CleanUp:
    """Tells the clean-up calls of one unit from the others."""

    def __init__(self, values: Values, analysis: Analysis) -> None:
        self._values = values
        self._analysis = analysis

    def covers(self, call: Call) -> bool:
        """Whether nothing is lost with a call's status."""
        name = call.service.name
        if name == "sys$close":
            return not self._may_be_written(call)
        if name == "sys$setprv":  # which takes privileges away if its first argument is 0
            return bool(call.arguments) and nodes.number(call.arguments[0]) == 0
        if _RELEASES.match(name):
            return True
        return bool(_DELETIONS.match(name)) and not self._work_follows(call)

    def _work_follows(self, call: Call) -> bool:
        """Whether control can go on, in the same function, to a VMS routine that does new work."""
        index = bisect_right(self._work, call.start)
        later = self._work[index : index + _MOST_FOLLOWERS]
        if not later or not (function := self._values.tree.declaration(call.start)):
            return False
        control = self._values.control
        return any(at < function.end and control.reaches(call.start, at) for at in later)

    @cached_property
    def _work(self) -> list[int]:
        named = [
            (c.start, c.service.name) for c in self._analysis.calls if not c.service.seldom_tested
        ]
        named += [(token.start, token.text.lower()) for token in self._analysis.missing]
        idle = (_RELEASES, _DELETIONS, _BYSTANDERS)
        return sorted(at for at, name in named if not any(kind.match(name) for kind in idle))

    def _may_be_written(self, call: Call) -> bool:
        """Whether a FAB is opened for writing. One of unknown origin is, if any in the unit is."""
        written, opened = self._files
        keys = self._keys(call)
        return bool(keys & written or (written and not keys & opened))

    @cached_property
    def _files(self) -> tuple[set[object], set[object]]:
        """The FABs that are seen to ask for write access, and those given to $OPEN."""
        values = self._values
        written: set[object] = set()
        opened: set[object] = set()
        for call in nodes.calls(self._analysis):
            if call.service.name == "sys$create":
                written |= self._keys(call) or {None}
            elif call.service.name == "sys$open":
                opened |= self._keys(call)
        for match in _ACCESS.finditer(values.tree.text):
            sign, sides = values.operation(values.tree.at(match.end() - 1))
            if not sign.endswith("="):
                continue
            is_known = bool(values.constants(sides[1]))
            if not is_known or bits_set(values, sides[1]) & (1 if match[1] else _WRITING):
                found = values.named(nodes.bare(sides[0]))
                block = found and values.tree.at(found.offset)
                written.add(found and (found.key[0], found.path[:-1]))
                written.update(each.key for each in (values.objects(block) if block else ()))
        return written, opened

    def _keys(self, call: Call) -> set[object]:
        block = nodes.argument(call, "fab")
        return set() if block is None else {found.key for found in self._values.objects(block)}
