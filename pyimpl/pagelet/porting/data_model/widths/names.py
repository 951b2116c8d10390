"""Names that the pass knows."""

DUAL = frozenset(
    """basename bsearch catgets ctermid cuserid dirname fgets fgetws gcvt getcwd gets index
    mbsrtowcs memccpy memchr memcpy memmove memset mktemp mmap qsort rindex strcat strchr strcpy
    strdup strncat strncpy strpbrk strptime strrchr strsep strstr strtod strtok strtok_r strtol
    strtoll strtoq strtoul strtoull strtouq tmpnam wcscat wcschr wcscpy wcsncat wcsncpy wcspbrk
    wcsrchr wcsrtombs wcsstr wcstod wcstok wcstol wcstoul wcswcs wmemchr wmemcpy wmemmove
    wmemset""".split()  # noqa: SIM905
)
"""DEC C has two forms of each, such as `_memcpy32` and `_memcpy64`."""

LONG_FORM = "__long_"
"""What stands before a function's name in that of its adaptor for long pointers in memory."""
