"""The section services with a set-up of their own: other users, accounts, parameters, registry."""

import os
from pathlib import Path

import pytest

from harness import build, cases, check, ordinary_user

LIMITS = "section_limits.c"
PAGELETS = 16  # in a page of the default size


def configure(table, *lines):
    Path(os.environ["PAGELET_CONFIG"]).write_text("\n".join((f"[{table}]", *lines)))


def every_case(*sources):
    found = [(s, case) for s in sources for case in cases(s) + cases(s, "PAGED_CASE")]
    return pytest.mark.parametrize(("source", "case"), found)


@every_case("section_arguments.c")
def test_under_a_plain_compiler(source, case):
    check(build(source, plain=True), case)


@every_case("section_lifetime.c", "section_mapping.c")
def test_as_an_ordinary_user(source, case):
    uid, install = ordinary_user()
    check(install.build(source), case, uid=uid)


def test_the_protection_mask_binds_its_owner():
    uid, install = ordinary_user()
    check(install.build(LIMITS), "protection_masks", uid=uid)


@pytest.mark.skipif(os.getuid(), reason="only root can change its group")
def test_the_owner_is_the_whole_uic():
    check(build(LIMITS), "the_owner_is_the_whole_uic")


def test_a_page_that_the_section_only_partly_fills_is_refused():
    program = build("section_lifetime.c")
    check(program, "create_nine_pages")
    done = check(program, "map_with_larger_pages", env={"PAGELET_PAGE_SIZE": 65536})
    assert "PAGELET_PAGE_SIZE=8192" in done.stderr


def test_only_creating_needs_the_rights_identifier():
    check(build(LIMITS), "create_resident")
    check(build(LIMITS), "without_the_identifier", env={"PAGELET_RIGHTS": "NONE"})


@pytest.mark.parametrize(
    ("scenario", "quotas"),
    [
        ("page_file_quota", f"PGFLQUOTA={2 * PAGELETS}"),
        ("working_set_quota", f"WSQUOTA={32 * PAGELETS}"),
    ],
)
def test_quotas_pay_for_private_page_tables(scenario, quotas):
    check(build(LIMITS), scenario, env={"PAGELET_QUOTAS": quotas})


@pytest.mark.parametrize(
    ("parameter", "value"), [("GBLSECTIONS", 3), ("GBLPAGES", 8 * PAGELETS), ("GBLPAGFIL", 6)]
)
def test_system_parameters_bound_the_sections(parameter, value):
    configure("parameters", f"{parameter} = {value}")
    check(build(LIMITS), parameter.lower())


@pytest.mark.parametrize(
    ("scenario", "owner", "qualifier"),
    [
        ("registered_with_page_tables", os.getegid(), ""),
        ("registered_without_page_tables", os.getegid(), "page_tables = false"),
        ("registered_for_the_system", "sysgbl", ""),
        ("registered_to_allocate", os.getegid(), "allocate = true"),
    ],
)
def test_the_reserved_memory_registry(scenario, owner, qualifier):
    configure(f"reserved_memory.{owner}.S", "size = 4", qualifier)
    check(build(LIMITS), scenario)
