"""The README and docs/ hold together: links lead somewhere, and nothing is left out."""

import re

import pytest

from harness import INSTALLED, ROOT, output

README = ROOT / "README.md"
PAGES = sorted(ROOT.glob("docs/**/*.md"))
NAMES = {str(page.relative_to(ROOT / "docs")) for page in PAGES}
INDEX = ROOT / "docs/reference/services.md"
SUBJECTS = {f"services/{page.name}" for page in INDEX.parent.glob("services/*.md")}
"""The pages of the service reference, as its index names them."""


def page_id(page):
    """A subject's page may have the name of a topic's."""
    return f"services/{page.name}" if page.parent.name == "services" else page.name


each_page = pytest.mark.parametrize("page", [README, *PAGES], ids=page_id)


def prose(page):
    return re.sub(r"^```.*?^```", "CODE", page.read_text(), flags=re.M | re.S)


def links(page):
    return re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", prose(page)))


def anchors(page):
    """The names that GitHub gives the headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def leads_somewhere(page, link):
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    return "://" in link or (target.exists() and (not anchor or anchor in anchors(target)))


@each_page
def test_links_lead_to_a_file_and_heading(page):
    assert [link for link in links(page) if not leads_somewhere(page, link)] == []


@each_page
def test_no_section_is_empty(page):
    assert re.findall(r"^(#+) (.*)\s*(?:^(?!\1#)#|\Z)", prose(page), re.M) == []


def test_the_readme_lists_every_page():
    listed = re.findall(r"^\| \[[^]]*\]\(docs/([^)]*)\)", README.read_text(), re.M)
    assert sorted(listed) == sorted(NAMES - {f"reference/{name}" for name in SUBJECTS})


def test_the_service_index_lists_every_subject():
    assert SUBJECTS
    assert {link for link in links(INDEX) if re.fullmatch(r"services/\w+\.md", link)} == SUBJECTS


def test_every_command_is_in_the_index():
    commands = re.findall(r"^  ([a-z-]+)  ", output(INSTALLED.pagelet, "--help"), re.M)
    index = (ROOT / "docs/reference/commands.md").read_text().partition("\n## ")[0]
    assert "run" in commands
    assert [name for name in commands if f"`pagelet {name}" not in index] == []


def test_the_pages_that_the_source_names_exist():
    named = {
        name
        for pattern in ("pyimpl/**/*.py", "shim/**/*.[chS]", "tests/**/*.py", "tests/**/*.[ch]")
        for source in ROOT.glob(pattern)
        for name in re.findall(r"\bdocs/([\w/-]+\.md)", source.read_text())
    }
    assert named
    assert named <= NAMES
