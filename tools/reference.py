"""The service reference, an index and a page for each subject, from the service table."""

import importlib
from pathlib import Path

from checkout import ROOT
from pagelet.abi import table
from pagelet.rtl.text import messages

FOLDER = ROOT / "docs/reference/services"


def title(service: table.Service) -> str:
    return service.name.upper().removeprefix("SYS")


def link(subject: str, service: table.Service) -> str:
    anchor = title(service).lower().replace("$", "")
    mark = "†" * (service.support != "full")
    return f"[`{title(service)}`]({FOLDER.name}/{subject}.md#{anchor}){mark}"


def entry(service: table.Service) -> str:
    lines = [f"### {title(service)}", "", service.summary, ""]
    if service.arguments:
        lines += ["| Argument | Kind |", "|---|---|"]
    first_of_tail = len(service.arguments) - service.tail
    for position, (name, kind) in enumerate(service.arguments.items()):
        notes = "; may be 0" * kind.optional + "; may be left out" * (position >= first_of_tail)
        lines.append(f"| `{name}` | {kind.text}{notes} |")
    if service.variadic:
        lines.append("| `...` | any further arguments |")
    names = messages.names(service.conditions)
    returns = ", ".join(f"`{name}`" for name in names)
    lines += ["", f"Returns {returns}." if names else "Returns no status of its own."]
    if service.limits:
        lines += ["", f"Limits: {service.limits.replace('](', '](../../')}"]
    return "\n".join(lines).replace("\n\n\n", "\n\n") + "\n"


def heading(name: str) -> str:
    """Return the title of a subject or a family: the docstring of its module in the table."""
    return str(importlib.import_module(f"{table.__name__}.{name}").__doc__).rstrip(".")


def subjects() -> dict[str, list[str]]:
    """Return the families of each subject."""
    found: dict[str, list[str]] = {}
    for family in table.families():
        found.setdefault(family.partition(".")[0], []).append(family)
    return found


def index() -> str:
    """Return the generated part of the index."""
    lines = []
    for subject, families in subjects().items():
        lines += [f"## [{heading(subject)}]({FOLDER.name}/{subject}.md)", ""]
        lines += ["| Family | Services |", "|---|---|"]
        for family in families:
            links = (link(subject, service) for service in table.family(family))
            lines.append(f"| {heading(family)} | {', '.join(links)} |")
        lines.append("")
    return "\n".join(lines)


def page(subject: str, families: list[str]) -> str:
    parts = [
        "<!-- `make generate` writes this page from the service table. -->",
        f"# Service reference: {heading(subject)}\n",
        "The [index](../services.md) gives the rules that hold for every service.\n",
    ]
    for family in families:
        parts += [f"## {heading(family)}\n", *map(entry, table.family(family))]
    return "\n".join(parts)


def pages() -> dict[Path, str]:
    """Return the whole text of each subject's page."""
    return {FOLDER / f"{name}.md": page(name, families) for name, families in subjects().items()}
