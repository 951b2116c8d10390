"""Every argument of every service in the table, spoiled in each way that a program can spoil it.

The rule is that of each service's page: an argument that cannot be read, or a result that cannot be
written, is SS$_ACCVIO. A service reads and writes no more than its arguments describe.
"""

import os
from fnmatch import fnmatch
from pathlib import Path

import pytest

import argument_data as d
from argument_scenes import FRAMES, PAGE, SERVICES, UNIQUE, Scene
from argument_trials import FAILED, REFUSED, SERVED, SURVIVED, Trial, trials
from harness import build, run
from pagelet.abi.constants import lib, rms, ss

NEVER_RETURN = ("sys$exit", "lib$stop")  # they take one longword; test_ending.py has them
GOOD_STATUS = {
    **dict.fromkeys(("lib$ast_in_prog", "lib$establish", "vaxc$establish", "lib$revert"), 0),
    **dict.fromkeys(("sys$unwind", "lib$sig_to_ret"), ss.NOSIGNAL),
    "lib$sig_to_stop": lib.INVARG,
    "sys$adjstk": ss.NOPRIV,
}
"""What a good call returns outside a handler and in user mode, if that is not a success."""
EXCEPTIONS = {
    # These would rightly wait for ever, or end the caller.
    None: (
        *(f"sys${name} prcnam: null" for name in ("delprc", "forcex", "suspnd")),
        *("sys$wfl* mask: *", "sys$w* efn: *", "lib$signal *"),
    ),
    SERVED: (
        # Omitted.
        *("sys$creprc itmlst: null", "sys$cm*_64 arglst_64: null", "sys$crmpsc ident: null"),
        # A node id is written only in a wildcard search.
        "*$getsyi* c*id*: *read-only",
        # The operation has no use for the field.
        *("sys$close fab.l_[fd]na: *", "sys$close fab.l_nam*: *", "sys$parse fab.l_nam.l_rsa: *"),
        *("sys$erase fab.l_xab*: *", "sys$parse fab.l_xab*: *"),
        # Handlers are only stored, and an exit handler's status is checked at the exit.
        *("sys$setexv addres: *", "*$establish *", "lib$sig_to_*", "sys$???exh desblk.status: *"),
    ),
    SURVIVED: (
        "sys$purge_ws length_64: *",  # it passes over what does not exist
        "sys$canexh desblk: *",  # a copy is not the block that was declared
        "sys$close fab.l_xab*",  # the file is closed all the same
        *("lib$adawi sum: all ones", "lib$adawi sum: across *", "lib$adawi sum: last *"),  # odd
    ),
}
"""What to expect in place of the rule, for patterns of "service argument: trial"."""
LASTING = ("sys$dclexh desblk.status: *", "lib$get_ef *")
"""Trials that show at the exit, or would upset the next. They get a process each."""
RMS_REFUSALS = (rms.FAB, rms.NAM, rms.XAB, rms.FNA, rms.DNA, rms.ESA, rms.RST)


def label(scene, trial):
    return f"{scene.name} {trial.path}: {trial.how}"


def planned(scene, plain):
    yield Trial("", "the good call", SERVED)
    for trial in trials(scene, plain):
        for expected, patterns in EXCEPTIONS.items():
            if any(fnmatch(label(scene, trial), pattern) for pattern in patterns):
                trial.expected = expected
        if trial.expected:
            yield trial


def script(scene, trial, serial):
    """A refusal must have changed nothing, so the good call follows it."""
    lines = [*scene.lines]
    spoiled = scene.line("try", scene.name, scene.arguments | trial.arguments)
    lines += [*trial.lines, spoiled]
    if trial.expected == REFUSED and trial.how in ("unmapped", "last byte read-only"):
        lines += [*trial.undoing, scene.line("try", scene.name, scene.arguments)]
    apart = any(fnmatch(label(scene, trial), each) for each in LASTING)
    return "\n".join([*lines, "apart\n" if apart else "here\n"]).replace(
        UNIQUE.hex(), f"Q{serial:04X}Q".encode().hex()
    )


def writable(scene, trial):
    roots = [value for value in scene.arguments.values() if isinstance(value, d.Datum)]
    data = roots + [found[-1] for root in roots for found in root.tree("")]
    for datum in data:
        if datum.written:
            start = trial.moved.get(datum, scene.addresses[datum])
            yield range(start, start + trial.resized.get(datum, len(datum.data)))


def fault(scene, trial, line, good):
    """Return what is wrong with the outcome of a trial, if anything."""
    *calls, ending = [[int(word, 16) for word in part.split()] for part in line.split(";")]
    if ending != [0] or not calls:
        return f"the process ended with wait status {ending[0]:#x}"
    status, *changed = calls[0]
    allowed = list(writable(scene, trial))
    if stray := [at for at in changed if not any(at in span for span in allowed)]:
        return f"{len(stray)} stray bytes were written, from {stray[0]:#x}"
    refusals = RMS_REFUSALS if "fab" in trial.path else (ss.ACCVIO,)
    expected = {
        SERVED: status == good,
        REFUSED: status in refusals,
        FAILED: not status & 1,
        SURVIVED: True,
    }
    if status == ss.BUGCHECK or not expected[trial.expected]:
        return f"should be {trial.expected}, and the status is {status:#x}"
    if calls[1:] and calls[1][0] != good:
        return f"the good call then gave {calls[1][0]:#x}, not {good:#x}"
    return None


def spoil(name, folder, env=None):
    """Run all the trials of a service, and fail with a line for each that goes wrong."""
    (folder / "device").write_bytes(bytes(4 * PAGE))
    settings = f'[physical_memory.board]\npath = "device"\naddress = {FRAMES}\n'
    Path(os.environ["PAGELET_CONFIG"]).write_text(settings)
    scenes = [Scene(name, form) for form in d.FORMS]
    plan = [(scene, trial) for scene in scenes for trial in planned(scene, scenes[0])]
    text = "".join(script(*each, serial) for serial, each in enumerate(plan))
    done = run(build("scripted.c"), "script", input=text, cwd=folder, env=env, timeout=300)
    *lines, _ = done.stdout.split("\n")
    faults = {}
    for (scene, trial), line in zip(plan, lines, strict=False):
        if not trial.path:
            good = int(line.replace(";", " ").split()[0], 16)
            assert good & 1 or good == GOOD_STATUS.get(name), f"mend the good call: {good:#x}"
        faults[f"{label(scene, trial)} ({scene.form})"] = fault(scene, trial, line, good)
    if len(lines) < len(plan):
        faults[label(*plan[len(lines)])] = f"exit code {done.returncode}, {done.stderr[-300:]}"
    if wrong := [f"{where}: {what}" for where, what in faults.items() if what]:
        pytest.fail("\n".join(wrong), pytrace=False)
    assert lines[len(plan) :] == ["passed"]
    assert not [line for line in done.stderr.splitlines() if "internal error" in line]
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize("name", [name for name in SERVICES if name not in NEVER_RETURN])
def test_spoiled_arguments(name, system):
    spoil(name, system.parent)


@pytest.mark.parametrize("name", ["sys$crmpsc", "sys$trnlnm", "sys$putmsg", "lib$get_vm"])
def test_the_trace_reads_spoiled_arguments_safely(name, system):
    trace = system.with_name("trace.txt")
    spoil(name, system.parent, {"PAGELET_TRACE": trace})
    assert name.upper() in trace.read_text().upper()
