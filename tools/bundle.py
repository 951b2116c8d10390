"""Put the bytecode of the modules that services use into one file, for dispatch/bundled.py."""

import ast
import marshal
import sysconfig
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from types import CodeType

from checkout import ROOT

_SOURCES = ROOT / "pyimpl"
_LEFT_OUT = ("api", "cli", "porting")
_FIRST = (
    "dispatch.entry",
    "abi.table.memory.address_space",
    "services.memory.address_space",
    "settings.values",
)
"""These and what they import lie together, so that few pages of the file are read at the start."""


def write(folder: Path) -> None:
    """Write the bundle into `folder`/pagelet, which holds the extension modules already.

    It starts with the marshalled importer and index, and ends with the version of the bytecode.
    An offset counts back from the file's end.
    """
    suffix = sysconfig.get_config_var("EXT_SUFFIX")
    paths = _paths()
    index = {"pagelet.host._native": (f"pagelet/host/_native{suffix}", 0)}
    for path in (folder / "pagelet").glob(f"*{suffix}"):
        index[f"pagelet.{path.name.removesuffix(suffix)}"] = f"pagelet/{path.name}", 0
    first = _with_imports([f"pagelet.{name}" for name in _FIRST], paths)
    modules = MAGIC_NUMBER
    for name in sorted(paths, key=first.__contains__):
        if (folder / (compiled := paths[name].with_suffix(suffix))).exists():
            index[name] = str(compiled), 0
        else:
            modules = marshal.dumps(_code(paths[name])) + modules
            index[name] = str(paths[name]), len(modules)
    head = marshal.dumps((_code(paths["pagelet.dispatch.bundled"]), index))
    (folder / "pagelet" / "modules.bundle").write_bytes(head + modules)


def _paths() -> dict[str, Path]:
    """Return the path of each module's source, from the folder that holds the package."""
    paths = sorted(path.relative_to(_SOURCES) for path in _SOURCES.glob("pagelet/**/*.py"))
    return {
        ".".join(path.with_suffix("").parts).removesuffix(".__init__"): path
        for path in paths
        if path.parts[1] not in _LEFT_OUT
    }


def _with_imports(wanted: list[str], paths: dict[str, Path]) -> set[str]:
    found = set()
    while wanted:
        name = wanted.pop()
        if name in paths and name not in found:
            found.add(name)
            wanted.append(name.rpartition(".")[0])
            for node in ast.parse((_SOURCES / paths[name]).read_bytes()).body:
                if isinstance(node, ast.ImportFrom) and node.module:
                    wanted += [node.module, *(f"{node.module}.{each.name}" for each in node.names)]
    return found


def _code(path: Path) -> CodeType:
    return compile((_SOURCES / path).read_bytes(), str(path), "exec", dont_inherit=True)
