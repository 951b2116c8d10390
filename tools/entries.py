"""Write the shim's entry points from the service table. Usage: entries.py OUTPUT."""

import sys
from pathlib import Path

import checkout  # noqa: F401
from pagelet.abi import table

ENTRY = """
static const struct pagelet_service service_{index} = {{{index}, {count}, "{family}", "{name}"}};

int {name}({parameters})
{{
    const uint64_t values[] = {{{values}}};
    return pagelet_call_plain(&service_{index}, __builtin_frame_address(0), values);
}}
int {upper}({parameters}) __attribute__((alias("{name}")));

int pagelet${name}(const char *site, unsigned count, ...)
{{
    va_list pairs;
    va_start(pairs, count);
    int status =
        pagelet_call_recorded(&service_{index}, __builtin_frame_address(0), site, count, pairs);
    va_end(pairs);
    return status;
}}
"""

NATIVE_ENTRY = """
static const struct pagelet_service service_{index} = {{{index}, {count}, "{family}", "{name}"}};
PAGELET_INTERNAL pagelet_native pagelet_native_{function};

int {name}({parameters})
{{
    static const uint64_t layouts[{count} + 1];
    const uint64_t values[] = {{{values}}};
    const struct pagelet_arguments arguments = {{
        &service_{index}, __builtin_frame_address(0), 0, {count}, values, layouts}};
    return pagelet_call_native(pagelet_native_{function}, &arguments);
}}
int {upper}({parameters}) __attribute__((alias("{name}")));

/* Named parameters lie where variable ones do, and are quicker to reach. */
int pagelet${name}(const char *site, unsigned count{pairs}, ...)
{{
    if (count >= PAGELET_MOST_ARGUMENTS) {{
        return SS$_TOO_MANY_ARGS;
    }}
    uint64_t values[PAGELET_MOST_ARGUMENTS];
    uint64_t layouts[PAGELET_MOST_ARGUMENTS];
{copies}
    if (count > {count}) {{
        va_list pairs;
        va_start(pairs, {last});
        for (unsigned i = {count}; i < count; i++) {{
            layouts[i] = va_arg(pairs, uint64_t);
            values[i] = va_arg(pairs, uint64_t);
        }}
        va_end(pairs);
    }}
    const struct pagelet_arguments arguments = {{
        &service_{index}, __builtin_frame_address(0), site, count, values, layouts}};
    return pagelet_call_native(pagelet_native_{function}, &arguments);
}}
"""

COPY = "    layouts[{0}] = count > {0} ? l{0} : 0, values[{0}] = count > {0} ? a{0} : 0;"


def entry(index: int, family: str, service: table.Service) -> str:
    names = [f"a{number}" for number in range(len(service.arguments))]
    return (NATIVE_ENTRY if service.native else ENTRY).format(
        index=index,
        family=family,
        name=service.name,
        function=service.function,
        upper=service.name.upper(),
        count=len(names),
        parameters=", ".join(f"uint64_t {name}" for name in names) or "void",
        values=", ".join(names) or "0",
        pairs="".join(f", uint64_t l{number}, uint64_t {a}" for number, a in enumerate(names)),
        copies="\n".join(COPY.format(number) for number in range(len(names))),
        last=names[-1] if names else "count",
    )


def main(output: Path) -> None:
    rows = [(family, service) for family in table.families() for service in table.family(family)]
    text = '#include <ssdef.h>\n\n#include "call/call.h"\n#include "call/trace.h"\n'
    text += "".join(entry(index, *row) for index, row in enumerate(rows))
    if not output.exists() or output.read_text() != text:
        output.write_text(text)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
