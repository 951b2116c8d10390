"""What the analysis makes of each shape of argument. A made-up service takes it."""

import pytest

from pagelet.abi import kinds
from pagelet.abi.layout import NARROW as N
from pagelet.abi.layout import PADDING as P
from pagelet.abi.layout import WIDE as W
from pagelet.abi.layout import encode
from pagelet.abi.table import Service
from pagelet.porting.calls import analyser
from pagelet.porting.source.unit import Unit

ITEM = "struct { short length, code; void *buffer, *written; }"
UNKNOWN, IMPOSSIBLE, SHORT = "unknown-layout", "impossible-layout", "short-quadword"


@pytest.fixture
def analyse(monkeypatch):
    def run(shape, source, language="c"):
        row = Service("sys$try", "", {"x": kinds.Kind("", "void *", shape=shape)}, conditions="")
        monkeypatch.setattr(analyser, "all_services", lambda: {row.name: row})
        unit = Unit("a.c", language, [], source)
        words = [call.layouts[0] for call in analyser.analyse(unit).calls]
        return words, [(finding.line, finding.rule) for finding in unit.findings]

    return run


# A `long` or pointer is one longword on VMS; anything else keeps its size.
@pytest.mark.parametrize("language", ["c", "c++"])
@pytest.mark.parametrize(
    ("shape", "declaration", "argument", "cells", "rule"),
    [
        ("longword", "long x", "&x", [W], ""),
        ("longword", "long long x", "&x", [], ""),
        ("longword", "typedef unsigned long uint64_t; uint64_t x", "&x", [], ""),
        ("address", "char *x", "&x", [W], ""),
        ("address", "unsigned x", "(void **)&x", [], ""),
        ("address", "union { int i; char *p; } x", "&x", [W], ""),
        ("pair", "long x[2]", "x", [W], ""),
        ("pair", "long x", "&x", [], ""),
        ("pair", "struct { short status, count; long more; } x", "&x", [N, P, W], ""),
        ("descriptor", "struct { short n; char t, c; char *p; } x", "&x", [N, P, W], ""),
        ("descriptor", "struct { long n; char *p; } x", "&x", [W], ""),
        ("descriptor", "struct { int n, p; } x", "&x", [], ""),
        ("descriptor", "struct { short a, b; int c; long long n; char *p; } x", "&x", [], ""),
        ("items", f"{ITEM} x[40]", "x", [N, P, W, W], ""),
        ("items", f"struct {{ {ITEM} items[20]; long end; }} x", "&x", [N, P, W, W], ""),
        ("items", f"struct {{ {ITEM} items[9]; int end; }} x", "&x", [N, P, W, W], ""),
        ("items", "struct { short n, code; int buffer, written; } x[3]", "x", [], ""),
        ("block", "struct { void *a; int b, c; long d; } x", "&x", [W, N, N, W], ""),
        ("block", "struct { int count; long a[]; } *x", "x", [N, P] + [W] * 28, ""),
        ("block", "unsigned long x[5]", "x", [W], ""),
        ("quadword", "unsigned x", "(void **)&x", [], SHORT),
        ("quadword", "struct { int a, b; } x", "&x.b", [], SHORT),
        ("quadword", "struct { int a, b; } x", "&x.a", [], ""),
        ("quadword", "void *x", "x", [], ""),
        ("range", "union { int i[2]; char *p[2]; } x", "&x", [W], UNKNOWN),
        ("range", "union { int i[2]; char *p[2]; } x", "x.i", [], ""),
        ("range", "union { long l[2]; char *p[2], b[16]; } x", "&x", [W], ""),
        ("range", "struct { struct { char *a, *z; } in; char *b; } x", "&x.in.z", [W], ""),
        ("range", "struct { struct { int a, z; } in; char *b; } *x", "&x->in.z", [N, W], ""),
        ("range", "struct { struct { char *a; }; int b; } x", "&x.a", [W, N], ""),
        ("range", "struct { struct { char *a, *z; } in; } x", "&x.in.z", [], IMPOSSIBLE),
    ],
)
def test_every_shape(analyse, language, shape, declaration, argument, cells, rule):
    source = f"{declaration}; void f(void) {{ sys$try({argument}); }}"
    assert analyse(shape, source, language) == ([encode(cells)], [(1, rule)] if rule else [])


@pytest.mark.parametrize(
    ("source", "cells", "findings"),
    [
        ("f() { void *p = wide; sys$try(p); }", [W], []),
        ("f() { int *p; p = (int *)wide; sys$try(p); }", [W], []),
        ("f() { unsigned a = (unsigned)wide, b = a; sys$try(b); }", [W], []),
        ("f() { int *p =\n(int *)wide; sys$try(p); return p[1]; }", [W], [(2, IMPOSSIBLE)]),
        ("f() { void *p = wide; g(&p); sys$try(p); }", [W], [(1, UNKNOWN)]),
        ("f() { void *p = wide; p += 8; sys$try(p); }", [], [(1, UNKNOWN)]),
        ("f(__builtin_va_list l) { sys$try(__builtin_va_arg(l, void *)); }", [], [(1, UNKNOWN)]),
        ("f(__builtin_va_list l) { sys$try(__builtin_va_arg(l, long *)); }", [W], []),
        ("f() { long *p = g(); sys$try(p); }", [W], []),
        ("static h(void *p) { sys$try(p); h(p); } f() { h(wide); h(0); }", [W], []),
        ("static h(void *p) { sys$try((long *)p); } f() { h(narrow); }", [], []),
        ("static h(void *p) { sys$try(p); } f() { h(wide);\nh(narrow); }", [], [(2, UNKNOWN)]),
        ("h(void *p) { sys$try(p); } f() { h(wide); }", [W], [(1, UNKNOWN)]),
        ("h(p) { sys$try(p); } g(q) char *q; { h(q); } main() { g(wide); }", [W], []),
        ("h(void *p) { sys$try((long *)p); } f() { h(narrow); }", [], [(1, UNKNOWN)]),
        ("h(int *p) { sys$try(p); } f() { h(narrow); }", [], []),
        ("h(int *p) { sys$try(p); } f() {\nh(wide); }", [W], [(2, IMPOSSIBLE)]),
        ("f() { h(narrow);\nh(wide); } h(p) int p[]; { sys$try(p); }", [], [(2, IMPOSSIBLE)]),
    ],
)
def test_a_range_is_followed_to_its_origin(analyse, source, cells, findings):
    assert analyse("range", f"char *wide[2]; int narrow[2]; {source}") == (
        [encode(cells)],
        findings,
    )


def test_a_helper_may_take_descriptors_that_agree_on_the_address(analyse):
    source = """struct d { short n, t; char *p; } a; struct { long n; char *p; } b;
    h(struct d *p) { sys$try(p); return p->n; } f() { h(&a); h((struct d *)&b); }"""
    assert analyse("descriptor", source) == ([encode([N, P, W])], [])


def test_a_large_function_is_read_as_a_small_one_is(analyse):
    block = "{ long r[2]; int sys$try(), n[2]; void *p = r; if (sys$try(p)) (sys$try)(n); }\n"
    assert analyse("range", f"f() {{ {block * 800} }}") == ([W, 0] * 800, [])


def test_a_pointer_to_a_service_that_cannot_be_followed_draws_a_warning(analyse):
    source = "struct { int (*f)(); } s = {\nsys$try}; int (*p)();\n"
    source += "main() { p = sys$try; p = g(); p(0); }"
    assert analyse("range", source) == ([], [(2, "service-pointer"), (3, "service-pointer")])


def test_routines_that_pagelet_lacks_are_named_where_they_are_called():
    source = """int sys$qiow(), str$own(); str$own() {} struct { int (*lib$f)(); } s;
    f() { STR$OWN(); s.lib$f(); my$own();
    SYS$QIOW(0);
    sys$get(0); }"""
    unit = Unit("a.c", "c", [], source)
    analyser.analyse(unit)
    queue, get = unit.findings
    assert (queue.line, queue.rule, queue.severity) == (3, "missing-service", "warning")
    assert "SYS$QIOW" in queue.message
    assert get.line == 4
    assert "RMS record I/O" in get.message
