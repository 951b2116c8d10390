"""The body of the service reference, from the service table."""

import importlib

import checkout  # noqa: F401
from pagelet.abi import table
from pagelet.rtl.text import messages

ORDER = """
    memory.address_space memory.regions memory.protection memory.working_set memory.buffer_objects
    rtl.heap rtl.zones sections.by_range sections.global_sections sections.resident
    sections.file_sections sections.updates sections.pfn rms.opening logical_names.names
    events.flags events.clusters rtl.interlocked events.timed_wait events.conditions
    processes.scheduling processes.creation processes.image_exit processes.control
    processes.privileges processes.information rtl.formatting
""".split()  # noqa: SIM905
"""The families, in the order of the README's topics. Any other follows them."""


def title(service: table.Service) -> str:
    return service.name.upper().removeprefix("SYS")


def link(heading: str) -> str:
    return f"[`{heading}`](#{heading.lower().replace('$', '')})"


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
        lines += ["", f"Limits: {service.limits.replace('](', '](../')}"]
    return "\n".join(lines).replace("\n\n\n", "\n\n") + "\n"


def page() -> str:
    index = ["| Family | Services |", "|---|---|"]
    sections = []
    for family in dict.fromkeys([*ORDER, *table.families()]):
        heading = str(importlib.import_module(f"{table.__name__}.{family}").__doc__).rstrip(".")
        services = table.family(family)
        names = (link(title(each)) + "†" * (each.support != "full") for each in services)
        index.append(f"| {heading} | {', '.join(names)} |")
        sections += [f"## {heading}\n", *map(entry, services)]
    return "\n".join(["\n".join(index) + "\n", *sections])
