"""A pytest plug-in that repeats each test of a C program in the vms data model.

A test is repeated if it comes to `harness.build`, or asks for the `data_model` fixture. The repeat
has one page size, and leaves out plain compilers and C++, which have only the linux model. The
tests in porting/data_model/ choose their own models. `-m vms_model` selects the repeats.

What depends on Linux's sizes says so, and why:

    @pytest.mark.one_model("why")    a test, or as `pytestmark` a module, or one of its parameters
    DEPENDS_ON_SIZES("why");         a case: see check.h
    /* Depends on the sizes: why. */   a C file, on a line of its own
"""

import ast
import functools
import re
from collections import defaultdict

import pytest

import harness
from harness import PAGE_SIZES, TESTS

ONLY_FOR_LINUX = {
    "plain": lambda plain: plain is True,
    "page_size": lambda size: size != PAGE_SIZES[0],
    "compiler": lambda name: name != "clang",
    "name": lambda name: str(name).endswith((".cc", ".cpp", ".cxx")),
    "language": lambda name: name == "c++",
}
"""By the name of a test's parameter, the values that are not repeated."""


@functools.cache
def _uses(path):
    """Return, for each function and class of a file, the names and fixtures that it uses."""
    found = defaultdict(set)
    for definition in ast.parse(path.read_text()).body:
        if isinstance(definition, ast.FunctionDef | ast.ClassDef):
            nodes = list(ast.walk(definition))
            plain = {node.func for node in nodes if _is_plain_call(node)}
            own = {_name(n) for n in nodes if isinstance(getattr(n, "ctx", None), ast.Store)}
            found[definition.name] |= {_name(node) for node in nodes if node not in plain} - own
    return found


def _name(node):
    return getattr(node, "id", None) or getattr(node, "attr", None) or getattr(node, "arg", None)


def _is_plain_call(node):
    return isinstance(node, ast.Call) and "plain=True" in map(ast.unparse, node.keywords)


@functools.cache
def _with_helpers(path):
    """Return a file, and the modules and packages of the tests that it imports."""
    lines = re.findall(r"^(?:from|import) .*", path.read_text(), re.MULTILINE)
    imported = set(re.findall(r"\w+", " ".join(lines))) - {"harness"}
    others = (each for each in TESTS.rglob("*.py") if not each.name.startswith("test_"))
    return [path, *(each for each in others if {each.stem, each.parent.name} & imported)]


def _is_repeated(path, test):
    files, seen, waiting = _with_helpers(path), set(), {test}
    while waiting:
        seen |= waiting
        waiting = {used for file in files for name in waiting for used in _uses(file)[name]} - seen
    return not seen.isdisjoint(("build", "data_model"))


def _has_one_model(test):
    return test.get_closest_marker("one_model") or test.path.parent.name == "data_model"


def pytest_configure(config):
    config.addinivalue_line("markers", "one_model(why): do not repeat it in the vms data model")
    config.addinivalue_line("markers", "vms_model: the repeat of a test in the vms data model")


def pytest_generate_tests(metafunc):
    test = metafunc.definition
    if not _has_one_model(test) and _is_repeated(test.path, test.originalname):
        metafunc.parametrize(
            "data_model", ["linux", pytest.param("vms", marks=pytest.mark.vms_model)], indirect=True
        )


def _is_left_out(item):
    if not item.get_closest_marker("vms_model"):
        return False
    given = item.callspec.params
    return _has_one_model(item) or any(
        is_so(given[name]) for name, is_so in ONLY_FOR_LINUX.items() if name in given
    )


def pytest_collection_modifyitems(items):
    items[:] = [item for item in items if not _is_left_out(item)]


@pytest.fixture(autouse=True)
def data_model(request, system, monkeypatch):
    """The model in which the driver builds, unless an option says otherwise."""
    model = getattr(request, "param", "linux")
    if model == "vms":
        monkeypatch.setenv(harness.MODEL_VARIABLE, model)
    is_settled = hasattr(request, "param") or _has_one_model(request.node)
    monkeypatch.setattr(harness, "may_build", bool(is_settled))
    return model
