"""Making a process: its limits are checked, and it is entered in the table before it runs."""

from __future__ import annotations

import errno

from pagelet import account
from pagelet.abi.condition import Condition
from pagelet.abi.constants import prc, sch, ss
from pagelet.host.memory import mapping
from pagelet.host.processes import launching
from pagelet.host.shim import bridge
from pagelet.processes import inheritance, process_files
from pagelet.rtl.text import messages
from pagelet.system import folder
from pagelet.system.processes import endings, job, lineage, priorities
from pagelet.system.processes import table as processes

_STATUSES = {errno.EAGAIN: ss.NOSLOT, errno.ESRCH: ss.INSFMEM, errno.E2BIG: ss.INSFMEM}
_UNLIMITED = inheritance.UNLIMITED


class Plan:
    """What a new process is to be."""

    def __init__(self) -> None:
        self.image = b""
        self.files: list[bytes] = []
        """Input, output and error; empty if omitted."""
        self.name = b""
        self.flags = 0
        self.detached = False
        self.user: tuple[int, int] | None = None
        """A uid and a gid, if they are not the creator's."""
        self.privileges = 0
        self.quotas: dict[str, int] = {}
        """As they were asked for."""
        self.priority = 0


def create(plan: Plan) -> int:
    """Return the new process's id. A refusal comes before any file is made."""
    own = processes.own()
    with processes.mutex():
        others = processes.everyone()
        mine = [each for each in others if each.creator == own.pid and each.started >= own.started]
        lent = sum(each.quotas.get("CPULM", 0) for each in mine if not each.detached)
        quotas = inheritance.quotas(plan.quotas, plan.detached, lent)
        if plan.detached:
            _require_maxdetach(sum(each.detached for each in mine))
        else:
            _require_prclm(own.master)
        processes.require_room(plan.name, plan.user[1] if plan.user else account.group())
        try:
            with process_files.Streams(plan.detached, plan.user) as streams:
                return _start(plan, own, quotas, streams)
        except OSError as error:
            failure = folder.failure(error, error.filename or "creating a process")
            failure.status = _STATUSES.get(error.errno or 0, failure.status)
            raise failure from None


def _require_maxdetach(count: int) -> None:
    if 0 < account.quota("MAXDETACH") <= count:
        raise Condition(ss.EXPRCLM, f"{count} detached processes are all that MAXDETACH allows")


def _require_prclm(master: int) -> None:
    if account.quota("PRCLM") == _UNLIMITED:
        return
    count = sum(map(bool, lineage.members(master).values()))
    if account.quota("PRCLM") <= count:
        raise Condition(ss.EXQUOTA, f"the job's {count} subprocesses are all that PRCLM allows")


def _prepare(plan: Plan, streams: process_files.Streams) -> tuple[str, str]:
    """Return the image's path, and why the process cannot run it. On VMS that is no refusal."""
    image = ""
    try:
        image = process_files.image(plan.image)
    except Condition as condition:
        if b"LOGINOUT" in plan.image.upper():
            raise Condition(ss.UNSUPPORTED, "there is no LOGINOUT or DCL to run") from None
        failure: Condition | None = condition
    else:
        failure = None
    try:
        streams.open(*plan.files)
    except Condition as condition:
        failure = failure or condition
    if not failure:
        return image, ""
    name = plan.image.decode("utf-8", "surrogateescape") or "an image that has no name"
    problem = f"%PAGELET-F-NOSTART, $CREPRC cannot run {name}\n"
    return image, problem + messages.line(failure.status, lead="-") + f"\n {failure.reason}\n"


def _start(
    plan: Plan, own: processes.Process, quotas: dict[str, int], streams: process_files.Streams
) -> int:
    image, problem = _prepare(plan, streams)
    if problem:
        bridge.print_error(problem.rstrip())
    limited = {name: amount for name, amount in quotas.items() if amount != _UNLIMITED}
    settings = inheritance.variables(plan.privileges, quotas)
    variables = [f"{name}={value}" for name, value in settings.items()]
    uid, gid = plan.user or account.uic()[::-1]
    with launching.Launch() as launch:
        pid = launch.start(
            "" if problem else image,
            "" if streams.each[2] == 2 else problem,
            streams.each,
            [*variables, endings.LISTEN_VARIABLE, *process_files.variables(plan.files)],
            detached=plan.detached,
            user=plan.user,
            processor_time=limited.get("CPULM", 0),
        )
        process = processes.enrol(
            pid,
            uid=uid,
            gid=gid,
            name=plan.name,
            creator=own.pid,
            detached=plan.detached,
            owner=0 if plan.detached else own.pid,
            master=pid if plan.detached else own.master,
            job=job.led_by(pid, uid) if plan.detached else job.identity(),
            status_flags=plan.flags,
            priority=plan.priority,
            authorised_priority=plan.priority,
            usual_nice=own.usual_nice,
            privileges=(plan.privileges,) * 3,
            quotas=limited,
            image=image,
        )
        _release(launch, process)
    return pid


def _release(launch: launching.Launch, process: processes.Process) -> None:
    state = sch.C_HIB if process.status_flags & prc.M_HIBER else 0
    priorities.change(process, process.priority)
    process.word("state").write(state)
    process.word("no_resource_wait").write(process.status_flags & prc.M_SSRWAIT)
    words = [
        process.word(name).address % mapping.HOST_PAGE
        for name in ("wake", "wakeup", "state", "exit_request")
    ]
    launch.release([*words, state, *endings.KEEPER_ORDERS], process.path)
