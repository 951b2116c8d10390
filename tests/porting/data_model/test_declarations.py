"""The reader of declarations, which must tell a `*` that makes a pointer from an operator."""

import pytest

from pagelet.porting.source import declarations, lexer


def read(text):
    found = declarations.Reader().read(list(lexer.code(text)))
    return [part for declaration in found for part in declaration.parts()]


@pytest.mark.parametrize(
    "marked",  # with @ for each star that makes a pointer
    [
        "int a, @b = &a, c = 2 * *b, (@d)[2 * 3], @(@e)(char @, int (@)(void @));",
        "typedef int T; void f(int a) { T @b; a * a; (T @)&a; sizeof(T @) * 2; }",
        "typedef int T; void f(int T) { T * 2; } T @after;",
        "typedef int T; void f(void) { { int T; T * 2; } T @b; s.T * 2; p->T * 2; }",
        "struct s { char @a, b : 2 * 2; union { int @c; } u; } @d = (struct s @)0;",
        "enum { A = 2 * sizeof(char @) }; __typeof__(*p) @q; _Atomic(int @) @r;",
        "old(a, b) char @a; int @@b; { return *a * **b; } implicit(char @a) { for (int @i;;); }",
        'char @__attribute__((aligned(2 * 4))) const @a __asm__("b"); int c = (int[]){1}[0] * 2;',
    ],
)
def test_the_stars_that_make_pointers(marked):
    steps = [
        step
        for part in read(marked.replace("@", "*"))
        for declarator in part.declarators
        for step in declarator.steps
    ]
    found = sorted(step.star.start for step in steps if isinstance(step, declarations.Pointer))
    assert found == [index for index, letter in enumerate(marked) if letter == "@"]


def test_parameters_are_known_in_both_styles():
    parts = read("int f(int a[]); g(b, c) char b[], c; { int d[2]; } int e[2];")
    names = {d.name.text for p in parts if p.is_parameter for d in p.declarators if d.name}
    assert names == {"a", "b", "c"}


@pytest.mark.parametrize(
    "text", ["int (", "struct { int", "int a[", "} ) int", "f(a) int", "int x("]
)
def test_broken_text_is_passed_over(text):
    assert all(not part.has("typedef") for part in read(text))
