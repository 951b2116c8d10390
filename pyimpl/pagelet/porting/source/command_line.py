"""Read a gcc-style command line: which files, what to make, and which stage each option is for."""

from __future__ import annotations

import os
from functools import cached_property
from pathlib import Path

from pagelet import settings
from pagelet.porting.source import response_files
from pagelet.porting.source.intake import names
from pagelet.porting.source.problems import BuildError

C, CXX = "c", "c++"
PREPROCESSED = {C: "cpp-output", CXX: "c++-cpp-output"}

_LANGUAGES = {
    **dict.fromkeys((".c", ".C"), C),
    **dict.fromkeys((".cc", ".cp", ".cpp", ".cxx", ".c++", ".CC", ".CPP", ".CXX"), CXX),
    ".i": PREPROCESSED[C],
    ".ii": PREPROCESSED[CXX],
    ".s": "assembler",
    **dict.fromkeys((".S", ".sx"), "assembler-with-cpp"),
    **dict.fromkeys((".h", ".H"), "c-header"),
    **dict.fromkeys((".hh", ".hpp", ".hxx"), "c++-header"),
}
_AS_CXX = {C: CXX, "c-header": "c++-header"}
# If these saw __DECC, CMake would write options for DEC C, and leave out -fPIC.
_CMAKE_IDENTIFICATION = ("CMakeCCompilerId", "CMakeCXXCompilerId")

# Options that stop before the link. Of several, the earliest here wins.
_STOPS = ("-M", "-MM", "-E", "-fsyntax-only", "-S", "-c")
_TAKES_VALUE = """
    -o -x -I -D -U -A -B -L -l -T -u -z -e -MF -MT -MQ -MJ -include -imacros -isystem -iquote
    -idirafter -iprefix -iwithprefix -iwithprefixbefore -isysroot -imultilib -include-pch
    -Xlinker -Xassembler -Xpreprocessor -Xclang -mllvm -target -aux-info -dumpbase -dumpdir
    -dumpbase-ext -specs -wrapper --param --sysroot -arch --serialize-diagnostics
""".split()  # noqa: SIM905
_PREPROCESSOR = ("-I", "-D", "-U", "-A", "-i", "-Wp,", "-Xpreprocessor", "-nostdinc", "-undef")
_LISTING = frozenset(("-P", "-C", "-CC", "-dM", "-dD", "-dN", "-dI", "-dU"))
_LINKER_PREFIXES = ("-l", "-L", "-Wl,", "-T", "-static-", "-fuse-ld=")
_LINKER = """
    -Xlinker -u -z -e -r -s -shared -rdynamic -no-pie -nostdlib -nostartfiles -nodefaultlibs
""".split()  # noqa: SIM905


def language_of(path: str) -> str:
    """Return the language that a file's name stands for, as `-x` names it. Empty if none."""
    return _LANGUAGES.get(Path(names.split_version(path)[0]).suffix, "")


class Source:
    """A file to compile."""

    def __init__(self, path: str, language: str) -> None:
        self.path = path
        self.language = language
        """As `-x` names it."""

    @property
    def base_language(self) -> str | None:
        """C or CXX, preprocessed or not. None for a file that Pagelet has no need to read."""
        return next((k for k, v in PREPROCESSED.items() if self.language in (k, v)), None)


class CommandLine:
    """One run of `pagelet-cc` or `pagelet-c++`."""

    def __init__(self, words: list[str], *, cxx: bool = False) -> None:
        self.cxx = cxx
        self.posix_exit = False
        self.data_model = ""
        """That of --data-model, or nothing."""
        self.checks_pointer_size = False
        self.pointer_size = 0
        """DEC C's /POINTER_SIZE: 32, 64, or 0 if it is not given."""
        self.vms_macros = True
        """Whether to predefine VMS, __DECC and their kin, in place of unix and linux."""
        self.output: str | None = None
        self.options: list[str] = []
        """For every stage."""
        self.preprocessor: list[str] = []
        self.dependencies: list[str] = []
        """-MD and its kin."""
        self.listing: list[str] = []
        """Options that shape the output of -E alone."""
        self.link: list[str | Source] = []
        """Sources, objects, libraries and linker options, in their order."""
        self.has_inputs = False
        self._stops: set[str] = set()
        self._language = "none"

        rest = iter(response_files.expand(words))
        for word in rest:
            if word in _TAKES_VALUE:
                value = next(rest, None)
                if value is None:
                    raise BuildError(f"{word} needs a value")
                self._add_option(word, value)
            elif word.startswith("-") and word != "-":
                self._add_option(word)
            else:
                self._add_file(word)

    @cached_property
    def is_vms_model(self) -> bool:
        """Whether `long` and pointers have 32 bits, by the option or else by the settings."""
        return (self.data_model or settings.data_model()) == "vms"

    @property
    def sources(self) -> list[Source]:
        """The files to compile."""
        return [item for item in self.link if isinstance(item, Source)]

    @property
    def stop(self) -> str | None:
        """The option that ends the work early, or None if it ends with a link."""
        return next((stop for stop in _STOPS if stop in self._stops), None)

    def output_for(self, source: Source) -> str:
        """Return the name of the file that a source ends up in."""
        suffix = ".s" if self.stop == "-S" else ".o"
        return self.output or Path(source.path).stem + suffix

    def _add_file(self, path: str) -> None:
        self.has_inputs = True
        if Path(path).stem in _CMAKE_IDENTIFICATION:
            self.vms_macros = False
        language = self._language
        if language == "none":
            language = C if path == "-" else language_of(path)
            if self.cxx:
                language = _AS_CXX.get(language, language)
        if language and path != "-" and not os.path.exists(path):
            path = names.loose("", path) or path
        self.link.append(Source(path, language) if language else path)

    def _add_option(self, option: str, *value: str) -> None:
        _refuse_impossible(option)
        if option == "--posix-exit":
            self.posix_exit = True
        elif option == "--no-vms-macros":
            self.vms_macros = False
        elif option.startswith("--data-model"):
            if option not in ("--data-model=vms", "--data-model=linux"):
                raise BuildError(f"{option}: write --data-model=vms or --data-model=linux")
            self.data_model = option.partition("=")[2]
        elif option == "--check-pointer-size":
            self.checks_pointer_size = True
        elif option.startswith("--pointer-size"):
            if option not in ("--pointer-size=32", "--pointer-size=64"):
                raise BuildError(f"{option}: write --pointer-size=32 or --pointer-size=64")
            self.pointer_size = int(option[-2:])
        elif option == "-pie":
            pass  # build systems add it unasked, and the image must lie below 2 GB
        elif option in _STOPS:
            self._stops.add(option)
        elif option.startswith("-o"):
            self.output = value[0] if value else option[2:]
        elif option.startswith("-x"):
            self._language = value[0] if value else option[2:]
        elif option.startswith(("-Wp,-MD,", "-Wp,-MMD,")) and option.count(",") == 2:
            _, kind, file = option.split(",")
            self.dependencies += [kind, "-MF", file]
        elif option.startswith("-M"):
            self.dependencies += [option, *value]
        elif option in _LISTING:
            self.listing.append(option)
        elif option.startswith(_PREPROCESSOR):
            self.preprocessor += [option, *value]
        elif option in _LINKER or option.startswith(_LINKER_PREFIXES):
            self.link += [option, *value]
            self.has_inputs |= option.startswith("-l")
        else:
            self.options += [option, *value]


def _refuse_impossible(option: str) -> None:
    reason = ""
    if option in ("-static", "--static", "-static-pie"):
        reason = "the services are in a shared library"
    elif option in ("-m32", "-mx32"):
        reason = "Pagelet is for x86-64, and --data-model=vms gives 32-bit sizes"
    elif option.startswith("-fsanitize=") and {"address", "thread", "memory", "leak"} & set(
        option.partition("=")[2].split(",")
    ):
        reason = "that sanitizer and Pagelet both lay out the address space and the heap"
    if reason:
        raise BuildError(f"{option} cannot work, because {reason}; leave it out")
