"""The options that Pagelet adds to a compile or a link. The user's come later, and so win."""

from __future__ import annotations

from pagelet.installation import AUDIT_LIBRARY, INCLUDE, LIB, LIBRARY, LOW_LIBRARY, VMS_LIBRARY
from pagelet.porting import dialect
from pagelet.porting.data_model import marks
from pagelet.porting.driver import vms_flags
from pagelet.porting.driver.toolchain import Compiler
from pagelet.porting.source.command_line import C, CommandLine, Source

# Old C that new compilers refuse. Every gcc since 5 and every clang knows these names.
_OLD_C = (
    "implicit-int",
    "implicit-function-declaration",
    "int-conversion",
    "incompatible-pointer-types",
)
_PIC = ("-fpic", "-fPIC", "-fpie", "-fPIE")
_RPATH = ["-Xlinker", "-rpath", "-Xlinker", str(LIB)] if "," in str(LIB) else [f"-Wl,-rpath,{LIB}"]


def plain_compile() -> list[str]:
    """Return the options for compiling without the driver."""
    return [f"-I{INCLUDE}", *(f"-Wno-{name}" for name in _OLD_C)]


def plain_link() -> list[str]:
    """Return the options for linking without the driver."""
    return [f"-L{LIB}", "-lpagelet", *_RPATH]


def for_preprocessing(line: CommandLine) -> list[str]:
    """Return the options that only the preprocessor needs, with the user's."""
    flags = ["-isystem", str(INCLUDE), "-D__PAGELET_DRIVER=1", *dialect.preprocessor_options(line)]
    if line.posix_exit:
        flags.append("-D__PAGELET_POSIX_EXIT=1")
    return flags + (vms_flags.for_preprocessing(line) if line.is_vms_model else line.preprocessor)


def for_compiling(line: CommandLine, source: Source, compiler: Compiler) -> list[str]:
    """Return the options for both preprocessing and compiling a source, with the user's."""
    flags = []
    if not any(option in _PIC for option in line.options):
        flags.append("-fPIC" if "-shared" in line.link else "-fno-pie")
    if source.base_language:
        flags.append("-Wno-long-long")
        if not line.vms_macros:
            flags.append(dialect.LINUX_PAGES)
        if compiler.is_clang:
            flags += ["-Wno-dollar-in-identifier-extension", "-Wno-invalid-source-encoding"]
    if source.base_language == C:
        flags += ["-fcommon", *_leniency(compiler)]
    return flags + (vms_flags.for_compiling(line) if line.is_vms_model else line.options)


def for_callers(compiler: Compiler) -> list[str]:
    """Return the options for a unit that calls services.

    A service may write 4 bytes to a `long` that was never set, so the other 4 must be zero.
    """
    zero = "-ftrivial-auto-var-init=zero"
    if compiler.major_version >= (16 if compiler.is_clang else 12):
        return [zero]
    if compiler.is_clang and compiler.major_version >= 8:
        return [zero, "-enable-trivial-auto-var-init-zero-knowing-it-will-be-removed-from-clang"]
    return []


def _leniency(compiler: Compiler) -> list[str]:
    # Mismatched pointers keep their warning, as in DEC C: it is all that shows an array of pointers
    # going to an `int *` helper in another file.
    flags = [f"-Wno-{name}" for name in _OLD_C if name != "incompatible-pointer-types"]
    flags += ["-Wno-pointer-to-int-cast", "-Wno-int-to-pointer-cast"]
    if not compiler.is_clang and compiler.major_version >= 7:
        flags.append("-Wno-builtin-declaration-mismatch")  # as for an undeclared strlen
    if compiler.is_clang:
        flags.append("-Wno-incompatible-library-redeclaration")
        # -Wall turns clang's warnings on again, and then these would be errors.
        mismatch = "return-mismatch" if compiler.major_version >= 19 else "return-type"
        flags += [f"-Wno-error={name}" for name in (*_OLD_C, mismatch)]
    elif compiler.major_version >= 14:
        flags.append("-fpermissive")
    if int(compiler.macros.get("__STDC_VERSION__", "0").rstrip("L")) > 201710:
        flags.append("-std=gnu17")  # C23 has no K&R definitions, and reads () as (void)
    return flags


def for_dependencies(line: CommandLine, source: Source) -> list[str]:
    """Return -MD and its kin, with the names that the compiler would have chosen."""
    flags = list(line.dependencies)
    if "-MD" in flags or "-MMD" in flags:
        target = line.output_for(source)
        if not any(flag.startswith("-MF") for flag in flags):
            stem, dot, suffix = target.rpartition(".")
            flags += ["-MF", (stem if dot and "/" not in suffix else target) + ".d"]
        if not any(flag.startswith(("-MT", "-MQ")) for flag in flags):
            flags += ["-MQ", target]
    return flags


def for_linking(line: CommandLine, inputs: list[str]) -> list[str]:
    """Return the user's inputs and linker options, with Pagelet's around them."""
    if "-r" in inputs:
        return inputs
    library = [*_needed(str(LIBRARY)), *_RPATH, "-Wl,--wrap=exit"]
    if line.is_vms_model:
        library = [*_needed(str(VMS_LIBRARY)), *library, f"-Wl,--defsym={marks.GUARD}=0"]
    if "-shared" in inputs:
        return [*inputs, *library]
    # The low library replaces parts of libc, so it precedes even a -lc of the user's.
    flags = [*_needed(str(LOW_LIBRARY)), *inputs, *library, "-no-pie"]
    flags.append("-Wl,-z,max-page-size=65536,-z,common-page-size=65536,-z,now")
    if line.is_vms_model:
        flags += ["-Xlinker", f"--audit={AUDIT_LIBRARY}"]
    if line.posix_exit:
        flags.append("-Wl,--defsym=pagelet_posix_exit=1,--export-dynamic-symbol=pagelet_posix_exit")
    return flags


def _needed(library: str) -> list[str]:
    return ["-Wl,--push-state,--no-as-needed", library, "-Wl,--pop-state"]
