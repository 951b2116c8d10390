"""The code that puts the addresses in place when the program starts.

An object is compiled with zero for each address. Its *map* is a twin that is zero everywhere else,
and has in each such place a tag, which is an index into a table of 64-bit addresses. So the
compiler itself works out every offset. A *record* leads to all three. Records lie in a section of
their own, where those of a function's static variables can be found as well.
"""

from __future__ import annotations

from pagelet.porting.source.command_line import CXX
from pagelet.porting.source.unit import Place, Unit, string_literal

FIT = "pagelet$fit"
"""The function that takes an address and its source line, and returns it if it fits 32 bits."""

_SECTION = "pagelet_addresses_1"  # units share it, so another kind of record needs another name
_TAG_BITS = 0x40000001  # the lowest shows where a tag starts; the other, that it is not cut short
_RECORD = (
    "static struct pagelet$record {name} __attribute__((__used__, __retain__, __aligned__(8),"
    f' __section__("{_SECTION}")))'
)
_DECLARATIONS = f"""
extern int pagelet$print(int, int, const char *, ...) __asm__("__dprintf_chk");
extern void pagelet$quit(int) __asm__("_exit");
static __inline__ long {FIT}(long address, const char *place) {{
    if (address != (int)address) {{
        pagelet$print(2, 1, "pagelet: %s: the address %#lx does not fit the 32-bit integer that it"
            " initialises; shared libraries lie above 2 GB, so link the code into the program,"
            " and compile it without -fPIC\\n", place, address);
        pagelet$quit(1);
    }}
    return address;
}}
struct pagelet$record {{
    unsigned char *object;
    const unsigned char *map;
    unsigned long size;
    const long *addresses;
    const char *place;
}};
extern struct pagelet$record __start_{_SECTION}[] __attribute__((__visibility__("hidden")));
extern struct pagelet$record __stop_{_SECTION}[] __attribute__((__visibility__("hidden")));
{_RECORD.format(name="pagelet$no_record")} = {{0, 0, 0, 0, ""}};
static void pagelet$fill(struct pagelet$record *record) {{
    unsigned long at;
    for (at = 0; at < record->size; at++) {{
        unsigned tag = 0, cell;
        if (!record->map[at]) continue;
        if (at + 4 <= record->size) __builtin_memcpy(&tag, record->map + at, 4);
        if ((tag & {_TAG_BITS:#x}) != {_TAG_BITS:#x}) {{
            pagelet$print(2, 1, "pagelet: %s: an address cannot initialise this bit field;"
                " make it an int\\n", record->place);
            pagelet$quit(1);
        }}
        __builtin_memcpy(&cell, record->object + at, 4);
        cell |= (unsigned){FIT}(record->addresses[(tag ^ {_TAG_BITS:#x}) >> 1], record->place);
        __builtin_memcpy(record->object + at, &cell, 4);
        at += 3;
    }}
    record->place = 0;
}}
"""
# The first unit to start fills the objects of all.
_START = f"""
static void pagelet$fill_all(void) {{
    struct pagelet$record *record = __start_{_SECTION};
    for (; record != __stop_{_SECTION} && record->place; record++) pagelet$fill(record);
}}
"""
_IN_A_LIBRARY = "__attribute__((__constructor__(1))) static void pagelet$fill_all(void);"
_IN_A_PROGRAM = (  # which runs before the constructors of its libraries too
    'static void (*pagelet$first)(void) __attribute__((__used__, __section__(".preinit_array")))'
    " = pagelet$fill_all;"
)


def prologue(unit: Unit) -> str:
    """Return the code that a unit with such objects begins with."""
    if "-fno-pie" in unit.options:
        code = _DECLARATIONS + _START + _IN_A_PROGRAM
    else:
        code = _DECLARATIONS + _IN_A_LIBRARY + _START
    return f'extern "C" {{ {code} }}' if unit.language == CXX else code


def tag(index: int) -> str:
    """Return what a map holds in the place of an object's address."""
    return hex(_TAG_BITS | index << 1)


def record(name: str, number: int, map_values: str, addresses: list[str], place: Place) -> str:
    """Return the declarations that follow an object. `number` is unique in the unit."""
    twin, table = f"pagelet$map{number}", f"pagelet$addresses{number}"
    return (
        f"static __typeof__({name}) {twin} = {map_values};"
        f" static const long {table}[] = {{{', '.join(f'(long)({a})' for a in addresses)}}};"
        f" {_RECORD.format(name=f'pagelet$record{number}')} = {{(unsigned char *)&{name},"
        f" (const unsigned char *)&{twin}, sizeof {name}, {table}, {site(place)}}};"
    )


def site(place: Place) -> str:
    """Return a source line as a C string."""
    return string_literal(f"{place.file}:{place.line}")
