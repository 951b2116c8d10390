"""The predefined macros: those of the compilers on OpenVMS Alpha V8.4."""

from __future__ import annotations

from pagelet.porting.source.command_line import CXX, C, CommandLine

_KEYWORDS = ("__int64=long long", "__int32=int", "__int16=short", "__int8=char", "__unaligned=")
_VMS = (
    *("VMS", "vms", "__VMS", "__vms", "__ALPHA", "__alpha", "__Alpha_AXP"),
    *(f'{name}="V8.4    "' for name in ("__VMS_VERSION", "__vms_version")),
    *(f'{name}="V8.4    "' for name in ("VMS_VERSION", "vms_version")),
    *("__VMS_VER=80400022", "__CRTL_VER=80400000"),
    *("__IEEE_FLOAT=1", "__D_FLOAT=0", "__G_FLOAT=0"),
)
_COMPILERS = {C: ("__DECC", "__DECC_VER=70390010"), CXX: ("__DECCXX", "__DECCXX_VER=70390009")}
# The system headers need __x86_64__. VMS programs test __x86_64, for the later port.
_NOT_VMS = (
    "unix",
    "__unix",
    "__unix__",
    "linux",
    "__linux",
    "__linux__",
    "__gnu_linux__",
    "__x86_64",
)


def preprocessor_options(line: CommandLine) -> list[str]:
    """Return the options that predefine the dialect's macros."""
    defined = [*_KEYWORDS, f"__INITIAL_POINTER_SIZE={line.pointer_size}"]
    options = []
    if line.vms_macros:
        languages = [
            name for name in _COMPILERS if any(s.base_language == name for s in line.sources)
        ]
        defined += [*_VMS, *(macro for name in languages for macro in _COMPILERS[name])]
        options += [f"-U{name}" for name in _NOT_VMS]
        if len(languages) > 1:
            options += ["-include", "pagelet/one_language.h"]
    return [*options, *(f"-D{macro}" for macro in defined)]
