"""Runs the scripts of tests/runtime/system_store.c, and looks at the files that they leave."""

import harness

SOURCE = "system_store.c"


def attempt(*words, install=harness.INSTALLED, through=(), **options):
    """Run a script. Return the numbers that it printed, and its standard error."""
    done = harness.run(*through, install.build(SOURCE), "script", *words, **options)
    lines = done.stdout.split()
    assert "die" in words or lines.pop() == "passed", f"{done.returncode}: {done.stderr}"
    return [int(line) for line in lines], done.stderr


def script(*words, **options):
    """Run a script that has nothing to complain of."""
    results, errors = attempt(*words, **options)
    assert not errors
    return results


def section_files(system):
    return sorted(system.glob("sections/*/*/*"))


def contents(folder):
    """Return all that a folder holds, to show that it was left untouched."""
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}
