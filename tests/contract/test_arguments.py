"""Every argument of every service in the table, spoiled in each way that a program can spoil it.

The rule is that of each service's page: an argument that cannot be read, or a result that cannot be
written, is SS$_ACCVIO. A service reads and writes no more than its arguments describe.
"""

import os
from fnmatch import fnmatch
from pathlib import Path

import pytest

import argument_data as d
from argument_scenes import FRAMES, PAGE, SERVICES, UNIQUE, Scene, sample
from argument_trials import FAILED, REFUSED, SERVED, SURVIVED, Trial, trials
from harness import build, run
from pagelet.abi.constants import rms, ss

TRIED = [name for name in SERVICES if name not in sample(name, "NEVER_RETURN", ())]
RMS_REFUSALS = (rms.FAB, rms.NAM, rms.XAB, rms.FNA, rms.DNA, rms.ESA, rms.RST)


def label(scene, trial):
    return f"{scene.name} {trial.path}: {trial.how}"


def planned(scene, plain):
    yield Trial("", "the good call", SERVED)
    for trial in trials(scene, plain):
        for expected, patterns in sample(scene.name, "EXCEPTIONS", {}).items():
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
    apart = any(fnmatch(label(scene, trial), each) for each in sample(scene.name, "LASTING", ()))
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


def spoil(name, folder, data_model, env=None):
    """Run all the trials of a service, and fail with a line for each that goes wrong.

    A program of the vms model has no arguments in the driver's layouts.
    """
    (folder / "device").write_bytes(bytes(4 * PAGE))
    settings = f'[physical_memory.board]\npath = "device"\naddress = {FRAMES}\n'
    Path(os.environ["PAGELET_CONFIG"]).write_text(settings)
    scenes = [Scene(name, form) for form in d.FORMS if data_model != "vms" or form != d.DRIVER]
    plan = [(scene, trial) for scene in scenes for trial in planned(scene, scenes[0])]
    text = "".join(script(*each, serial) for serial, each in enumerate(plan))
    done = run(build("scripted.c"), "script", input=text, cwd=folder, env=env, timeout=300)
    *lines, _ = done.stdout.split("\n")
    faults = {}
    for (scene, trial), line in zip(plan, lines, strict=False):
        if not trial.path:
            good = int(line.replace(";", " ").split()[0], 16)
            expected = sample(name, "GOOD_STATUS", {}).get(name)
            assert good & 1 or good == expected, f"mend the good call: {good:#x}"
        faults[f"{label(scene, trial)} ({scene.form})"] = fault(scene, trial, line, good)
    if len(lines) < len(plan):
        faults[label(*plan[len(lines)])] = f"exit code {done.returncode}, {done.stderr[-300:]}"
    if wrong := [f"{where}: {what}" for where, what in faults.items() if what]:
        pytest.fail("\n".join(wrong), pytrace=False)
    assert lines[len(plan) :] == ["passed"]
    assert not [line for line in done.stderr.splitlines() if "internal error" in line]
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize("name", TRIED)
def test_spoiled_arguments(name, system, data_model):
    spoil(name, system.parent, data_model)


@pytest.mark.parametrize("name", ["sys$crmpsc", "sys$trnlnm", "sys$putmsg", "lib$get_vm"])
def test_the_trace_reads_spoiled_arguments_safely(name, system, data_model):
    trace = system.with_name("trace.txt")
    spoil(name, system.parent, data_model, {"PAGELET_TRACE": trace})
    assert name.upper() in trace.read_text().upper()
