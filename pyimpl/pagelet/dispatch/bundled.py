"""Imports the package from modules.bundle (tools/bundle.py), without searching any folder.

shim/interpreter/embed.c reads this module from there too, for an interpreter that it started.
"""

from __future__ import annotations

import _frozen_importlib as bootstrap
import _frozen_importlib_external as external
import _imp
import marshal
import posix
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _Importer:
    """A finder and a loader. The index has each module's path and offset, or 0 if compiled."""

    def __init__(self, site: str, index: dict[str, tuple[str, int]], data: memoryview) -> None:
        self._site, self._index, self._data = site, index, data

    def find_spec(self, name: str, _path: object, _target: object = None) -> Any:
        if name not in self._index:
            return None
        path, offset = self._index[name]
        path = f"{self._site}/{path}"
        loader: Any = self if offset else external.ExtensionFileLoader(name, path)
        spec = bootstrap.ModuleSpec(name, loader, origin=path)
        if path.endswith("/__init__.py"):
            spec.submodule_search_locations = [path.rpartition("/")[0]]
        return spec

    def create_module(self, _spec: object) -> None:
        return None

    def exec_module(self, module: Any) -> None:
        module.__file__ = module.__spec__.origin
        code = marshal.loads(self._data[-self._index[module.__name__][1] :])
        _imp._fix_co_filename(code, module.__file__)  # type: ignore[attr-defined]
        exec(code, module.__dict__)


def start(site: str, index: dict[str, tuple[str, int]], data: memoryview) -> None:
    """Install the importer, and import the dispatcher."""
    if data[-len(external.MAGIC_NUMBER) :] != external.MAGIC_NUMBER:
        raise ImportError("modules.bundle is cut short, or is for another Python")
    backend = f"_cffi_backend{external.EXTENSION_SUFFIXES[0]}"
    if posix.access(f"{site}/{backend}", posix.R_OK):
        index["_cffi_backend"] = backend, 0
    importer: Any = _Importer(site, index, data)
    sys.meta_path.insert(0, importer)
    # mypyc's runtime asks `importlib` for a few classes, once. The interpreter has them already,
    # and the real package would bring in `warnings`.
    stand_in: Any = type(sys)("importlib")
    stand_in.ModuleSpec = bootstrap.ModuleSpec
    stand_in.ExtensionFileLoader = external.ExtensionFileLoader
    lent = {"importlib": stand_in, "importlib.machinery": stand_in}
    lent["importlib._bootstrap"] = bootstrap
    sys.modules.update(lent)
    try:
        __import__("pagelet.dispatch.entry")
    finally:
        for name in lent:
            del sys.modules[name]
