"""`pagelet check` follows control flow: an error is certain, a warning possible."""

import json
from pathlib import Path

import pytest

from harness import INSTALLED, run

# $MGBLSC_64 refuses SEC$M_CRF, and $GETJPI has no item 9999.
PRELUDE = """\
#include <descrip.h>
#include <iledef.h>
#include <jpidef.h>
#include <secdef.h>
#include <starlet.h>
#define BAD SEC$M_CRF
#define GOOD SEC$M_EXPREG
#define MAP(flags) sys$mgblsc_64(&name, 0, &region, 0, 0, 0, flags, &at, &length)
#define ASK(list) sys$getjpiw(0, 0, 0, list, 0, 0, 0)
#define CODE(index) list[index].ile3$w_code
$DESCRIPTOR(name, "NAME"); void *at; unsigned __int64 region, length; int shared;
"""
ERROR, WARNING, NOTHING = ["error"], ["warning"], []
FLAGS = {
    "straight": ("f |= BAD; if (a) f |= SEC$M_WRT; return MAP(f);", ERROR),
    "both_arms": ("if (a) f = BAD; else f |= BAD; return MAP(f);", ERROR),
    "same_test": ("if (a) f |= BAD; if (a) return MAP(f);", ERROR),
    "only_way_on": ("if (a) f |= BAD; else return 0; return MAP(f);", ERROR),
    "one_arm": ("if (a) f |= BAD; return MAP(f);", WARNING),
    "first_of_two_arms": ("if (a) f = BAD; else f = GOOD; return MAP(f);", WARNING),
    "chosen": ("return MAP(a ? BAD : GOOD);", WARNING),
    "sometimes_cleared": ("f |= BAD; if (a) f &= ~BAD; return MAP(f);", WARNING),
    "flag_is_tested": ("f |= BAD; if (f & BAD) return 0; return MAP(f);", WARNING),
    "test_changes": ("if (a) f |= BAD; a = b; if (a) return 0; return MAP(f);", WARNING),
    "next_time_round": ("while (a--) { if (!MAP(f)) break; f |= BAD; }", WARNING),
    "jumped_over": ("if (a) goto on; f |= BAD; on: return MAP(f);", WARNING),
    "falls_through": ("switch (a) { case 1: f |= BAD; case 2: return MAP(f); }", WARNING),
    "alias": ("int *p = &f; f = BAD; *p = GOOD; return MAP(f);", WARNING),
    "global": ("shared = BAD; settle(); return MAP(shared);", WARNING),
    "guard": ("if (a) f |= BAD; f |= SEC$M_WRT; if (a != 0) return 0; return MAP(f);", NOTHING),
    "opposite_test": ("if (a == 2 && b) f |= BAD; if (a != 2) return MAP(f);", NOTHING),
    "opposite_choice": ("f = a ? BAD : GOOD; if (!a) return MAP(f);", NOTHING),
    "other_arm": ("if (a) f |= BAD; else return MAP(f);", NOTHING),
    "returns": ("if (a) { f |= BAD; return f; } return MAP(f);", NOTHING),
    "exits": ("if (a) { f |= BAD; sys$exit(f); } return MAP(f);", NOTHING),
    "goes_past": ("if (a) { f |= BAD; goto end; } b = MAP(f); end: return b;", NOTHING),
    "other_case": ("switch (a) { case 1: f |= BAD; break; case 2: return MAP(f); }", NOTHING),
    "replaced": ("f = BAD; if (a) f = GOOD; else { f = 0; } return MAP(f);", NOTHING),
    "cleared_for_it": ("f |= BAD; if (a) f &= ~BAD; if (a) return MAP(f);", NOTHING),
    "reset_each_time": ("while (a--) { f = GOOD; if (!MAP(f)) break; f |= BAD; }", NOTHING),
    "never_set": ("if (0) f |= BAD; return MAP(f);", NOTHING),
    "never_called": ("if (0) return MAP(BAD);", NOTHING),
}
ITEMS = {
    "item_straight": ("CODE(0) = 9999; CODE(1) = 0; return ASK(list);", ERROR),
    "item_one_arm": ("if (a) CODE(0) = 9999; return ASK(list);", WARNING),
    "item_chosen": ("CODE(0) = a ? 9999 : JPI$_PID; return ASK(list);", WARNING),
    "item_after_the_end": ("CODE(0) = 0; CODE(1) = 9999; return ASK(list);", WARNING),
    "item_patched": ("ILE3 l[2] = {{4, 9999}}; l[0].ile3$w_code = a; return ASK(l);", WARNING),
    "item_replaced": ("CODE(0) = 9999; CODE(0) = JPI$_PID; return ASK(list);", NOTHING),
    "item_other_arm": ("if (a) CODE(0) = 9999; else return ASK(list);", NOTHING),
    "code_one_arm": ("f = JPI$_PID; if (a) f = 9999; return lib$getjpi(&f, 0, 0, &b);", WARNING),
}
CASES = FLAGS | ITEMS


@pytest.fixture(scope="module")
def severities(tmp_path_factory):
    """Check all the cases as one source, with a line for each."""
    path = Path(tmp_path_factory.mktemp("flow"), "flow.c")
    start = "(int a, int b) { int f = GOOD; ILE3 list[3] = {0};"
    path.write_text(PRELUDE + "".join(f"int {n}{start} {c} }}\n" for n, (c, _) in CASES.items()))
    found = json.loads(run(INSTALLED.pagelet, "check", path, "--format=json", timeout=300).stdout)
    faults = [each for each in found if each["severity"] != "note"]
    assert all(each["rule"].startswith("unsupported-") for each in faults), faults
    lines = enumerate(CASES, PRELUDE.count("\n") + 1)
    return {name: [f["severity"] for f in faults if f["line"] == line] for line, name in lines}


@pytest.mark.parametrize("case", CASES)
def test_severity_follows_the_paths_to_the_call(severities, case):
    assert severities[case] == CASES[case][1]
