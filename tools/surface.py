"""Keep the list of what users can rely on. Usage: surface.py [--check].

It reads the installed package, and adds what is new to tests/surface/. It removes nothing: a line
that has ceased to be true is a broken promise.
"""

import enum
import inspect
import re
import subprocess
import sys
from collections.abc import Callable, Iterator, Mapping
from importlib import metadata
from pathlib import Path

import pagelet
import surface_headers
from pagelet import installation, pytest_plugin, testing
from pagelet.cli.main import COMMANDS
from pagelet.porting.check import catalogue
from pagelet.settings import defaults, tables, values

STORED = Path(__file__).resolve().parent.parent / "tests" / "surface"
_ONLY_RETURNED = ("pagelet.Pages", "pagelet.Section", "pagelet.testing.System")
"""Classes whose constructors are not for users."""


def _output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def symbols() -> Iterator[str]:
    """The VMS names, and those that the headers or the driver write into a program."""
    writers = [*installation.INCLUDE.rglob("*.h"), *installation.PACKAGE.glob("porting/**/*.py")]
    written = {word for path in writers for word in re.findall(r"\w+", path.read_text())}
    for library in installation.LIBRARY, installation.LOW_LIBRARY, installation.VMS_LIBRARY:
        yield library.name
        for name in _output("nm", "--dynamic", "--defined-only", "-j", library).split():
            if "$" in name or (name in written and "pagelet" in name):
                yield f"{library.name} {name}"


def _command(program: str, *words: str) -> Iterator[str]:
    name = " ".join([program, *words])
    text = _output(Path(sys.executable).with_name(program), *words, "--help")
    yield name
    yield from (f"{name} {flag}" for flag in re.findall(r"\[(--[\w-]+)]", text))
    for entry in re.findall(r"^  (-.*?)(?:  |$)", text, re.MULTILINE):
        flags = re.findall(r"(?:^|, )(--?[\w-]+)", entry)
        yield from (f"{name} {flag}" for flag in flags)
        for choices in re.findall(r"{(.*?)}", entry):
            yield from (f"{name} {flags[-1]} {choice}" for choice in choices.split(","))
    for verbs in re.findall(r"{([^{]*)}\s+\.\.\.", text):
        for verb in verbs.split(","):
            yield from _command(program, *words, verb)


def commands() -> Iterator[str]:
    for script in metadata.distribution("pagelet").entry_points.select(group="console_scripts"):
        yield from _command(script.name)
    for command in COMMANDS:
        yield from _command("pagelet", command)
    yield from (f"pagelet check --ignore {rule}" for rule in catalogue.all_rules())


def setting_names() -> Iterator[str]:
    """The keys within tables are held by the stored sample of the settings file."""
    yield from (f"variable PAGELET_{name.upper()}" for name in values.PARSERS)
    yield from (f"variable {name}" for name in values.OTHER_VARIABLES)
    yield from (f"key {name}" for name in values.PARSERS)
    yield from (f"table {name}" for name in tables.names())
    yield from (f"parameter {name}" for name in defaults.PARAMETERS)


def _parameters(name: str, function: Callable[..., object]) -> Iterator[str]:
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        where = "by keyword" if each.kind is each.KEYWORD_ONLY else f"at {place}"
        yield f"{name}({each.name}) {where}"
        if each.default is not each.empty:
            yield f"{name}({each.name}) optional"


def _python_name(name: str, thing: object) -> Iterator[str]:
    yield name
    if inspect.isroutine(thing):
        yield from _parameters(name, thing)
    elif isinstance(thing, enum.EnumMeta):
        members: Mapping[str, enum.Enum] = thing.__members__
        yield from (f"{name}.{key} {each.value}" for key, each in members.items())
    elif inspect.isclass(thing):
        for owner in (each for each in thing.__mro__ if each.__module__.startswith("pagelet.")):
            source = inspect.getsource(owner)
            yield from (f"{name}.{key}" for key in re.findall(r"self\.([a-z]\w*)(?= =|:)", source))
            for key in re.findall(r"^    (?:def )?([a-z]\w*|__\w+__)(?:[(:]| =)", source, re.M):
                member = getattr(thing, key, None)
                is_hook = key.startswith("__") and (key != "__init__" or name in _ONLY_RETURNED)
                yield from _python_name(f"{name}.{key}", None if is_hook else member)


def python_names() -> Iterator[str]:
    for name in vars(pagelet)["__getattr__"]("__all__"):
        yield from _python_name(f"pagelet.{name}", getattr(pagelet, name))
    for name in {"ProgramError", "System", "private_system"} & set(vars(testing)):
        yield from _python_name(f"pagelet.testing.{name}", getattr(testing, name))
    yield from (f"fixture {name}" for name in {"vms"} & set(vars(pytest_plugin)))


PARTS: dict[str, Callable[[], Iterator[str]]] = {
    "symbols": symbols,
    "constants": surface_headers.constants,
    "layouts": surface_headers.layouts,
    "vms_layouts": surface_headers.vms_layouts,
    "commands": commands,
    "settings": setting_names,
    "python": python_names,
}


def main(check: bool) -> int:
    faults = []
    for part, find in PARTS.items():
        path = STORED / f"{part}.txt"
        stored, present = set(path.read_text().splitlines()), set(find())
        faults += [f"{part}: gone or changed: {line}" for line in sorted(stored - present)]
        if check:
            faults += [f"{part}: not listed yet: {line}" for line in sorted(present - stored)]
        else:
            path.write_text("".join(f"{line}\n" for line in sorted(stored | present)))
    sys.stderr.writelines(f"{fault}\n" for fault in faults)
    if check and faults:
        print("`make surface` lists what is new. What has gone must come back.", file=sys.stderr)
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(check="--check" in sys.argv[1:]))
