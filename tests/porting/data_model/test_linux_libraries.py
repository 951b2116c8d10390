"""Linux libraries other than the C library, in the `vms` model."""

import functools
import re
import sys

import pytest

from harness import INSTALLED, build, cases, check, once, output, run, source_of

VMS = "--data-model=vms"
HEADER = ("-isystem", str(source_of("linux_library.h").parent))
START = """\
#include <linux_library.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
long number, numbers[2]; int plain; size_t length; char *text, **texts; void *any;
struct timeval moment; struct lib_state state; lib_size size; __int64 quad; va_list rest;
int visit(void *context, char **names); int old_visit(c, n) char *c, **n; { return 0; }
int unknown(); long weigh(int); void fill(long *); void measure(lib_size *);
void use(void) {
#line 1
"""

# Each statement, with words that its error must have.
REFUSED = {
    "lib_count(&number);": "argument 1 of lib_count points to a 32-bit 'long'.*'__int64'",
    "lib_count(&plain);": "argument 1 of lib_count points to a 32-bit 'int'",
    "lib_count((void *)numbers);": "argument 1 of lib_count points to a 32-bit 'long'",
    "lib_count(plain ? &quad : (__int64 *)&number);": "argument 1 of lib_count",
    "lib_count(any);": r"argument 1 of lib_count is a 'void \*'",
    "lib_measure((lib_size *)&length);": "argument 1 of lib_measure .* as 'lib_size'",
    "lib_length(&length);": "argument 1 of lib_length points to a 32-bit 'size_t'",
    "lib_quadword(&number);": "argument 1 of lib_quadword",
    "lib_name(&text);": "argument 1 of lib_name points to a 32-bit pointer.*pointer_size 64",
    "lib_name((void *)texts);": "argument 1 of lib_name points to a 32-bit pointer",
    "lib_wait(&moment);": "argument 1 of lib_wait points to a 'struct timeval' of 8 bytes",
    'lib_print_list("", rest);': "argument 2 of lib_print_list is a va_list",
    'lib_print(text, "", 1, &number);': "argument 4 of lib_print points to a 32-bit 'long'",
    'lib_print(text, "", &text);': "argument 3 of lib_print points to a 32-bit pointer",
    'lib_print(text, "", (void *)&moment);': "argument 3 of lib_print",
    "lib_visit(visit, 0);": "argument 1 of lib_visit is a function whose parameter 2",
    "lib_visit((lib_visitor)old_visit, 0);": "argument 1 of lib_visit .* parameter 2",
    "lib_visit(unknown, 0);": "argument 1 of lib_visit .* declare its parameters",
    "lib_weigh(weigh);": "argument 1 of lib_weigh .* make it return __int64",
    "state.weigh = weigh;": "the value assigned .* make it return __int64",
    "state.counts = numbers;": "the value assigned points to a 32-bit 'long'",
    "state.names = texts;": "the value assigned points to a 32-bit pointer",
    "struct lib_state own = {0, 0, {0}, 0, 0, numbers};": "an initialiser points to a 32-bit",
    "struct lib_state named = {.names = (void *)texts};": "an initialiser points to a 32-bit",
    "long *total = &state.total;": "the initialiser points to Linux's 64-bit 'long'",
    "texts = state.names;": "the value assigned points to Linux's 64-bit pointer",
    "number = ((long *)state.marks)[1];": "the value that is cast points to Linux's 64-bit",
    "fill(&lib_calls);": "argument 1 of fill points to Linux's 64-bit 'long'",
    "unknown(state.names);": "argument 1 of unknown .* declare the function's parameters",
    "old_visit(0, state.names);": "argument 2 of old_visit points to Linux's 64-bit pointer",
    "fill(&size);": "argument 1 of fill points to Linux's 64-bit 'lib_size'",
    "measure(&number);": "argument 1 of measure points to a 32-bit 'long'",
    "time(&state.when.tv_sec);": "argument 1 of time points to Linux's 64-bit",
    "gettimeofday(&state.when, 0);": "argument 1 of gettimeofday points to Linux's .* 16 bytes",
    'sscanf("", "%*d %lld %ld", &lib_calls, &state.total);': "argument 4 of sscanf .* %lld",
    "memcpy(&moment, &state.when, sizeof moment);": "argument 2 of memcpy",
    "void (*count)(long *) = lib_count;": "the initialiser is a function whose parameter 1",
}
ALLOWED = """\
lib_count(NULL); lib_count(0); lib_name(NULL); lib_visit(NULL, &number); lib_count(&quad);
lib_count(&state.total); lib_count((__int64 *)any); lib_quadword(any); lib_measure(&size);
lib_wait(&state.when); lib_start(any); lib_start(malloc(sizeof state)); measure(&size);
lib_print(text, "", &plain, text, &quad, &state, NULL, (int *)&number);
ctime(&state.when.tv_sec); sscanf("", "%lld", &state.total); memset(state.marks, 0, 16);
state.counts = NULL; state.counts = &quad; state.name = text; text = state.names[1];
number = state.total; plain = *(int *)&state.total; fill((long *)&quad); any = &state.total;
"""


@functools.cache
def library():
    def make(path):
        output("cc", "-shared", "-fPIC", *HEADER, source_of("linux_library.c"), "-o", path)

    return once("liblinux_library.so", make)


def errors(folder, statements):
    """Return Pagelet's errors by their lines, with warnings off."""
    (folder / "unit.c").write_text(f"{START}{statements}\n}}\n")
    done = run(INSTALLED.cc, VMS, "-w", "-c", *HEADER, "unit.c", cwd=folder)
    found = re.findall(r"unit.c:(\d+): error: (.*) \[pagelet:linux-memory\]", done.stderr)
    assert len(found) == len(done.stderr.splitlines()), done.stderr
    assert bool(done.returncode) == bool(found)
    return {int(line): message for line, message in found}


def user():
    return build("library_user.c", VMS, "-O2", *HEADER, str(library()))


@pytest.mark.parametrize("case", cases("library_user.c", "LIBRARY_CASE"))
def test_a_program_uses_the_library(case):
    check(user(), case)


def test_an_address_of_linuxs_is_never_cut():
    done = run(user(), "cut_a_high_address")
    assert done.returncode and "ARG_GTR_32_BITS" in done.stdout + done.stderr


def test_memory_of_the_wrong_width_is_an_error(tmp_path):
    found = errors(tmp_path, "\n".join(REFUSED))
    said = {statement: found.get(line, "") for line, statement in enumerate(REFUSED, 1)}
    assert {key: text for key, text in said.items() if not re.search(REFUSED[key], text)} == {}


@pytest.mark.parametrize(
    "text",
    [
        "lib_measure(&number);",
        "lib_print_list(0, 0);",
        "lib_weigh((void *)labs), lib_weigh(own);",
        "long *total = &lib_calls;",
        "struct lib_state state = {0, 0, {0}, 0, 0, &number};",
    ],
)
def test_one_mention_is_enough_to_find_it(tmp_path, text):
    start = "#include <linux_library.h>\nlong number, labs(), own(int);"
    (tmp_path / "unit.c").write_text(f"{start} void use(void) {{ {text} }}")
    done = run(INSTALLED.cc, VMS, "-w", "-c", *HEADER, "unit.c", cwd=tmp_path)
    assert done.returncode and "[pagelet:linux-memory]" in done.stderr


def test_memory_of_the_right_width_is_not(tmp_path):
    assert errors(tmp_path, ALLOWED) == {}


def test_an_ordinary_unit_does_not_load_libclang(tmp_path):
    names = "stdio stdlib string stdint errno ctype time fcntl unistd sys/stat signal dirent"
    names += " descrip starlet"
    includes = "".join(f"#include <{name}.h>\n" for name in [*names.split(), "linux_library"])
    body = """int main(int count, char **words) {
        struct stat about; char *end; uint64_t total = (uint64_t)count; FILE *file = stdin;
        $DESCRIPTOR(name, "name"); time_t now = time(&now); signal(SIGINT, SIG_IGN);
        fstat(open(words[1], O_RDONLY), &about);
        printf("%ld %d", strtol(words[1], &end, 10) + about.st_size, errno + isdigit(*end));
        return lib_add(1, 2) + readdir(opendir("."))->d_ino; }"""
    (tmp_path / "unit.c").write_text(includes + body)
    driver = (sys.executable, "-X", "importtime", INSTALLED.cc)
    done = run(*driver, VMS, "-c", *HEADER, "unit.c", cwd=tmp_path)
    assert done.returncode == 0 and "widths.triggers" in done.stderr
    assert not re.search("cindex", done.stderr)
