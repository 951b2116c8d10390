"""Information about the process and the system. A request that fails returns no item."""

from __future__ import annotations

from pagelet import settings
from pagelet.abi.condition import SHORTAGES, Condition
from pagelet.abi.constants import ss
from pagelet.abi.quoting import cause_of
from pagelet.arguments.items import unchained
from pagelet.host.processes import figures
from pagelet.processes.information import forms, subjects
from pagelet.services.processes import answers

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pagelet.arguments.answers import Identifier, ValueOut
    from pagelet.arguments.cells import PairOut
    from pagelet.arguments.descriptors import StringOut
    from pagelet.arguments.items import Item
    from pagelet.services.processes.answers import Answer
    from pagelet.system.processes.table import Process

settings.check()


def getjpi(
    efn: int,
    pid: Identifier | None,
    name: str | None,
    items: list[Item],
    iosb: PairOut | None,
    astadr: int,
    astprm: int,
) -> int:
    try:
        items = _unchained(items)
        subject, values = _ask_process(pid, name, [item.code for item in items])
    except Condition as failure:
        _report(failure, efn, iosb)
        raise
    return answers.to_list(subject, pid, items, values, iosb, (efn, astadr, astprm))


def getsyi(
    efn: int,
    csid: Identifier | None,
    name: str | None,
    items: list[Item] | None,
    iosb: PairOut | None,
    astadr: int,
    astprm: int,
) -> int:
    if items is None:
        raise Condition(ss.BADPARAM, "no item list was given")
    try:
        subject = subjects.node(csid.value if csid else 0, name)
        values = [_look_up(subject, item.code) for item in items]
    except Condition as failure:
        _report(failure, efn, iosb)
        raise
    return answers.to_list(subject, csid, items, values, iosb, (efn, astadr, astprm))


getjpiw = getjpi
getsyiw = getsyi


def lib_getjpi(
    code: int,
    pid: Identifier | None,
    name: str | None,
    number: ValueOut | None,
    string: StringOut | None,
    length: int | None,
) -> int:
    subject, values = _ask_process(pid, name, [code] if code else [])
    answer = values[0] if code else (forms.LONGWORD, 0)  # 0 ends the list that VMS makes
    return answers.to_one(subject, pid, code, answer, number, string, length)


def lib_getsyi(
    code: int,
    number: ValueOut | None,
    string: StringOut | None,
    length: int | None,
    csid: Identifier | None,
    name: str | None,
) -> int:
    subject = subjects.node(csid.value if csid else 0, name)
    return answers.to_one(subject, csid, code, _look_up(subject, code), number, string, length)


def process_scan(context: Identifier | None, items: list[Item] | None) -> int:
    from pagelet.processes.information import criteria, searches
    from pagelet.system.processes import table as processes

    if context is None:
        raise Condition(ss.IVSSRQ, "pidctx is omitted")
    result = context.result()
    groups = criteria.read(items or [])
    processes.own()
    result.put(searches.begin(groups, replacing=context.value))
    return ss.NORMAL


def _report(failure: Condition, efn: int, iosb: PairOut | None) -> None:
    """End a request that has failed, so that neither a $SYNCH nor a loop on the block goes on."""
    from pagelet.events.requests import Request

    if iosb:
        iosb.put_quad(failure.status)
    try:
        Request(efn).complete()
    except Condition:
        return  # the first fault is the one to report


def _ask_process(
    pid: Identifier | None, name: str | None, codes: list[int]
) -> tuple[subjects.Subject, list[Answer]]:
    """Find a process by id, wildcard, context or name, and look up its items."""
    given = pid.value if pid else 0
    if given == figures.process_id() or (not given and name is None):
        subject = subjects.caller(wants_id=pid is not None and not given)
        return subject, [_look_up(subject, code) for code in codes]

    from pagelet.processes.information import searches
    from pagelet.services.processes import targets
    from pagelet.system.processes import table as processes

    search = searches.of(given)
    if pid and search:
        result = pid.result()
        processes.own()
        while True:
            process = search.next(targets.may_reach)
            try:
                if not targets.may_reach(process):
                    raise Condition(ss.NOPRIV, f"process {process.pid:#x} needs GROUP or WORLD")
                subject = subjects.process(process, None)
                values = _while_alive(process, subject, codes)
            except Condition:  # so that a loop ends; a call that is to be run again stays put
                result.put(search.passed(process))
                raise
            result.put(search.passed(process))
            if values is not None:
                return subject, values
    if given:
        processes.admit(given)
    process = targets.select(given, name)
    subject = subjects.process(process, None if given else process.pid)
    if (values := _while_alive(process, subject, codes)) is None:
        raise Condition(ss.NONEXPR, f"process {process.pid:#x} has ended")
    return subject, values


def _while_alive(
    process: Process, subject: subjects.Subject, codes: list[int]
) -> list[Answer] | None:
    """Look up items. Return None if the process has ended, for they may then be a stranger's."""
    try:
        values = [_look_up(subject, code) for code in codes]
    except Condition:
        if process.is_alive():
            raise
        return None
    return values if process.is_alive() else None


def _unchained(items: list[Item]) -> list[Item]:
    """Follow JPI$_CHAIN. Drop the control flags, since no request disturbs its target."""
    from pagelet.processes.information.process_items import CONTROL_FLAGS

    return [item for item in unchained(items) if item.code != CONTROL_FLAGS]


def _look_up(subject: subjects.Subject, code: int) -> Answer:
    if code not in subject.items:
        raise Condition(ss.BADPARAM, f"{subject.service} has no item code {code}")
    form, value_of = subject.items[code]
    try:
        return form, value_of()
    except PermissionError:
        return form, None
    except OSError as error:
        status = SHORTAGES.get(error.errno, ss.BADPARAM)
        raise Condition(status, f"item {code} needs {cause_of(error)}") from None
