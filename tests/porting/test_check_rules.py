"""The rules of `pagelet check`: for each hazard, a program that draws it and a twin that does not.

`<<bad|good>>` marks what differs between the two. A finding is due on the line that ends in `//!`.
"""

import json
import re
import sys
from pathlib import Path

import pytest

from harness import Install, run

EXAMPLES = Path(__file__).parents[2] / "examples"
HEADERS = "descrip fabdef gen64def iledef jpidef lib$routines lnmdef namdef prcdef prtdef pscandef"
HEADERS += " secdef starlet stdint stdlib string syidef vadef xabprodef"
PRELUDE = "".join(f"#include <{name}.h>\n" for name in HEADERS.split()) + (
    "GENERIC_64 p2 = {VA$C_P2}; void *va; unsigned __int64 len; unsigned int out[2];\n"
    '$DESCRIPTOR(name, "NAME"); int value; unsigned short chan;\n'
)
MAP_FILE = "sys$crmpsc(out, range, 0, SEC$M_EXPREG, 0, 0, 0, chan, 0, 0, 0, 0)"
GROW = "if (!(sys$expreg_64(&p2, 8192, 0, 0, &at, &len) & 1)) return 0;"

TWINS = {
    # Each service's page lists the flags that it takes. There is no Galaxy.
    "unsupported-flag": {
        "literal": """int f(void) {
            return sys$create_gdzro(&name, 0, 0, 8192, 0, <<SEC$M_SHMGS|SEC$M_PERM>>); //!
        }""",
        "built_up": """int f(int flags) {
            flags |= <<SEC$M_CRF|SEC$M_WRT>>;
            if (value) flags |= SEC$M_EXPREG;
            return sys$mgblsc_64(&name, 0, &p2, 0, 0, 0, flags, &va, &len); //!
        }""",
        "cleared": """int f(void) {
            int flags = SEC$M_EXPREG | SEC$M_CRF;
            flags &= ~<<SEC$M_WRT|SEC$M_CRF>>;
            return sys$mgblsc_64(&name, 0, &p2, 0, 0, 0, flags, &va, &len); //!
        }""",
        "through_helper": """static int start(int flags) {
            return sys$creprc(0, &name, 0, 0, 0, 0, 0, 0, 4, 0, 0, flags); //!
        }
        int f(void) { return start(<<PRC$M_DEBUG|PRC$M_DETACH>>); }""",
    },
    # One code that is not an item fails the whole request.
    "unsupported-item": {
        "initialiser": """int f(void) {
            ILE3 list[] = {{4, JPI$_PID, &value, 0},
                {4, <<9999|JPI$_WSSIZE>>, &value, 0}, //!
                {0}};
            return sys$getjpiw(0, 0, 0, list, 0, 0, 0);
        }""",
        "private_struct_without_braces": """struct { short n, code; void *b, *r; } list[] = {
            4, <<9999|SYI$_PAGE_SIZE>>, &value, 0, 0 }; //!
        int f(void) { return sys$getsyiw(0, 0, 0, &list, 0, 0, 0); }""",
        "assigned": """int f(void) {
            ILE3 list[2] = {0};
            list[0].ile3$w_length = 4;
            list[0].ile3$w_code = <<99|LNM$_LENGTH>>; //!
            return sys$trnlnm(0, &name, &name, 0, list);
        }""",
        "designated": """int f(void) {
            ILE3 list[2] = {{.ile3$w_code = <<9999|JPI$_PID>>, .ile3$w_length = 4}}; //!
            return sys$getjpiw(0, 0, 0, list, 0, 0, 0);
        }""",
        "library": """int f(void) {
            int code = <<9999|JPI$_PID>>;
            return lib$getjpi(&code, 0, 0, &value); //!
        }""",
        "address_of_constant": """int f(void) {
            return lib$getjpi(&<<9999|JPI$_PID>>, 0, 0, &value); //!
        }""",
    },
    # The reference manual refuses what is not whole pages, or whole blocks of a file.
    "unaligned": {
        "length": """int f(void) {
            return sys$expreg_64(&p2, <<2048|8192>>, 0, 0, &va, &len); //!
        }""",
        "address": """int f(void) {
            char *at = (char *)<<0x100001000|0x100002000>>;
            return sys$deltva_64(&p2, at, 8192, 0, &va, &len); //!
        }""",
        "rounded_later": """int f(void) {
            unsigned __int64 size = 5000;
            size = (size + <<1023) & ~1023|8191) & ~8191>>;
            return sys$create_gpfile(&name, 0, 0, size, 0, 0); //!
        }""",
        "file_blocks": """int f(void) {
            return sys$crmpsc_file_64(&p2, <<100|512>>, 1024, chan, 0, SEC$M_EXPREG, &va, &len); //!
        }""",
        "range": """int f(void) {
            unsigned int range[2] = {0x200, 0x200};
            return sys$mgblsc(range, out, 0, <<0|SEC$M_EXPREG>>, &name, 0, 0); //!
        }""",
    },
    # A VAX page had 512 bytes. Counts of pagelets still do.
    "page-size-512": {
        "mask": """int f(unsigned int at) {
            unsigned int range[2];
            range[0] = (at + <<511) & ~511|8191) & ~8191>>; //!
            range[1] = range[0];
            return sys$setprt(range, 0, 0, PRT$C_NA, 0);
        }""",
        "product": """int f(int pages) {
            unsigned __int64 size = pages * <<512|16 * 512>>; //!
            return sys$expreg_64(&p2, size, 0, 0, &va, &len);
        }""",
        "next_page": """int f(int page) {
            unsigned int guard[2];
            if (!(sys$expreg((value + 511) / 512, out, 0, 0) & 1)) return 0;
            guard[0] = guard[1] = out[0] + <<512|page>>; //!
            return sys$setprt(guard, 0, 0, PRT$C_NA, 0);
        }""",
        "disk_blocks": """int f(unsigned int at) {
            unsigned int range[2];
            range[0] = range[1] = at / 512 * 512; //!
            return <<sys$lkwset|sys$updsecw>>(range, 0, 0);
        }""",
        "one_page": """int f(unsigned int at, int page) {
            unsigned int range[2];
            range[0] = at;
            range[1] = at + <<512|page>> - 1; //!
            return sys$deltva(range, 0, 0);
        }""",
        "macro": """#define <<PAGE_SIZE|PAGELET_SIZE>> 512 //!
        #ifdef __VAX
        #define BYTES_PER_PAGE 512
        #endif
        int f(void) { return sys$expreg(1, out, 0, 0); }""",
        "named": """static int <<page_size|pagelet_size>> = 512; //!
        int f(void) { return sys$expreg(1, out, 0, 0); }""",
    },
    # A service reports failure only by its status.
    "ignored-status": {
        "statement": """void f(void) {
            <<|(void)>>sys$expreg(1, out, 0, 0); //!
        }""",
        "branch": """int f(void) {
            if (value) <<|return>> sys$lkwset(out, 0, 0); //!
            return value ? 1 : sys$lkwset(out, 0, 0);
        }""",
        "overwritten": """int f(void) {
            int status;
            status = sys$expreg(1, out, 0, 0); //!
            <<|if (status & 1)>> status = sys$deltva(out, 0, 0);
            return status;
        }""",
        "never_read": """int f(void) {
            int status = sys$expreg(1, out, 0, 0); //!
            return <<1|status>>;
        }""",
        "read_by_loop": """void f(void) {
            int status = 1;
            <<if|while>> (status & 1)
                status = sys$expreg(1, out, 0, 0); //!
        }""",
        "deleted_to_make_room": """int f(void) {
            sys$dgblsc(0, &name, 0); //!
            return <<sys$create_gpfile(&name, 0, 0, 8192, 0, 0)|sys$dassgn(chan)>>;
        }""",
        "error_path": """int f(void) {
            if (value) {
                sys$deltva(out, 0, 0); //!
                sys$dassgn(chan);
                lib$free_vm(&value, &va);
                <<value = 0|exit(2)>>;
            }
            return sys$expreg(1, out, 0, 0);
        }""",
        "update_before_return": """void f(void) {
            int status = <<sys$updsecw|sys$ulwset>>(out, 0, 0); //!
            sys$deltva(out, 0, 0);
        }""",
        "closed_after_writing": """int f(void) {
            struct FAB fab = cc$rms_fab;
            fab.fab$b_fac = <<FAB$M_GET + FAB$M_PUT|FAB$M_GET>>;
            if (!(sys$open(&fab) & 1)) return 0;
            sys$close(&fab); //!
            return 1;
        }""",
        "closed_by_helper": """static void done(struct FAB *fab) { sys$close(fab); } //!
        int f(void) {
            struct FAB in = cc$rms_fab, made = cc$rms_fab;
            if (!(sys$open(&in) & sys$create(&made) & 1)) return 0;
            done(<<&made|&in>>);
        }""",
        "privilege_given_up": """void f(void) {
            sys$setprv(<<1|0>>, &p2, 0, 0); //!
        }""",
        "kept_in_status_block": """int f(void) {
            unsigned short block[4];
            sys$synch(0, block); //!
            return <<1|block[0]>>;
        }""",
        "kept_in_fab": """int f(struct FAB *fab) {
            sys$open(fab); //!
            return fab-><<fab$l_stv|fab$l_sts>>;
        }""",
    },
    # $CRETVA deletes the pages that are in its way.
    "cretva-overmap": {
        "heap": """int f(void) {
            char *range[2], *block = <<malloc(20000)|(char *)(long)out[0]>>;
            range[0] = block;
            range[1] = block + 8191;
            return sys$cretva(range, 0, 0); //!
        }""",
        "static_data": """static char buffer[20000];
        int f(void) {
            return sys$cretva_64(&p2, buffer, 8192, 0, <<0|VA$M_NO_OVERMAP>>, &va, &len); //!
        }""",
        "fixed_address": """int f(void) {
            unsigned int range[2] = {0x400000, 0x401FFF};
            if (!(sys$expreg(16, <<out|range>>, 0, 0) & 1)) return 0;
            return sys$cretva(range, range, 0); //!
        }""",
    },
    # P2 starts at 2 GB and has no top that 32 bits can hold.
    "truncated-address": {
        "atomic": f"""int f(void) {{
            int *at; {GROW}
            return <<(int)at|__atomic_add_fetch(at, 1, __ATOMIC_SEQ_CST)>>; //!
        }}""",
        "cast": f"""int f(void) {{
            void *at; {GROW}
            return keep((<<unsigned int|unsigned __int64>>)at); //!
        }}""",
        "region": """int f(void) {
            GENERIC_64 region = {<<VA$C_P2|VA$C_P0>>}; void *at;
            if (!(sys$expreg_64(&region, 8192, 0, 0, &at, &len) & 1)) return 0;
            out[0] = (unsigned int)at; //!
        }""",
        "copied": f"""static char *grow(void) {{ char *at; {GROW} return at + 8; }}
        int f(void) {{
            char *start = grow(), *end = start + 100;
            value = (int)<<end|(end - start)>>; //!
        }}""",
        "variable_used_again": f"""static char *kept;
        int f(void) {{ void *at; {GROW} kept = at; return 1; }}
        int g(void) {{
            <<|kept = malloc(8);>>
            return (int)kept; //!
        }}""",
        "offset_in_page": f"""int f(void) {{
            void *at; {GROW}
            return (int)(long)at <<+|&>> 8191; //!
        }}""",
    },
    # `long` and pointers had four bytes on VMS.
    "section-layout": {
        "long": f"""struct record {{ <<long|int>> count; uint64_t total; }};
        int f(void) {{
            unsigned int range[2];
            if (!({MAP_FILE} & 1)) return 0;
            return ((struct record *)range[0])->count; //!
        }}""",
        "float": f"""struct sample {{ int count; <<float|int>> level[4]; }};
        int f(void) {{
            unsigned int range[2];
            if (!({MAP_FILE} & 1)) return 0;
            return ((struct sample *)range[0])->count; //!
        }}""",
        "double_copied_out": f"""int f(void) {{
            char *range[2]; <<double|int64_t>> first;
            if (!({MAP_FILE} & 1)) return 0;
            memcpy(&first, range[0] + 8, sizeof first); //!
            return first > 0;
        }}""",
        "created_or_mapped": f"""struct record {{ <<long|int>> count; }};
        int f(int is_first) {{
            static unsigned int range[2]; int status;
            if (is_first) status = {MAP_FILE};
            else status = sys$mgblsc(out, range, 0, SEC$M_EXPREG, &name, 0, 0);
            return status & ((struct record *)range[0])->count; //!
        }}""",
        "page_file": """typedef struct { struct { char *next; } link; } NODE;
        int f(void) {
            void *range[2]; NODE *node;
            int status = sys$crmpsc(out, range, 0, SEC$M_EXPREG | SEC$M_GBL <<|+ SEC$M_PAGFIL>>,
                                    &name, 0, 0, chan, 16, 0, 0, 0);
            node = range[0]; //!
            return status;
        }""",
        "returned_directly": """struct record { <<size_t|unsigned>> size; };
        int f(void) {
            struct record *at; //!
            return sys$crmpsc_file_64(&p2, 0, 0, chan, 0, SEC$M_EXPREG, (void **)&at, &len);
        }""",
        "through_helper": f"""struct record {{ <<long|int>> count; }};
        static int map(unsigned int *range) {{ return {MAP_FILE}; }}
        int f(void) {{
            unsigned int mapped[2];
            if (!(map(mapped) & 1)) return 0;
            return ((struct record *)mapped[0])->count; //!
        }}""",
    },
    # On VMS an int, a long and a pointer could stand for each other.
    "mixed-width": {
        "pair_for_helper": """int reserve(unsigned *limits);
        int f(void) {
            <<char *|unsigned>> limits[2];
            return reserve((unsigned *)limits); //!
        }""",
        "without_a_cast": """int reserve(unsigned *limits);
        int f(void) {
            struct { <<long|unsigned>> low, high; } limits;
            return reserve(&limits); //!
        }""",
        "without_a_prototype": """int f(void) {
            <<char *|int>> limits[2];
            return last(limits); //!
        }
        last(limits) int *limits; { return limits[1]; }""",
        "by_typedef_and_void": """typedef struct { int low, high; } PAIR, *PAIR_PTR;
        int f(void) {
            <<void *|int>> limits[2]; void *any = limits;
            return ((PAIR_PTR)any)->high; //!
        }""",
        "words_back_to_header": """struct chunk { int size; <<struct chunk *|int>> next; };
        int f(int *data) {
            return ((struct chunk *)(data - 2))->size; //!
        }""",
        "quadword": """__int64 f(void) {
            static unsigned <<long|int>> when[2];
            return *(__int64 *)when; //!
        }""",
        "union": """union { <<char *|unsigned>> ends[2]; int words[2]; } both; //!
        union { long number; int small; char *text; } any_one;""",
        "read_beside_service": """int f(void) {
            char *limits[2];
            unsigned *words = (unsigned *)limits; //!
            ILE3 list[2] = {{4, JPI$_PID, &value, (unsigned short *)&len}};
            return sys$deltva((unsigned *)limits, 0, 0) & <<words[1]|sys$lkwset(words, 0, 0)>>;
        }""",
    },
    "vms-size": {
        "bytes_back_to_header": """struct chunk { int size; struct chunk *next; };
        int f(char *data) {
            return ((struct chunk *)(data - <<8|sizeof(struct chunk)>>))->size; //!
        }""",
        "moved_first": """struct chunk { int size; struct chunk *next; };
        int f(char *data) {
            data -= <<8|sizeof(struct chunk)>>;
            return ((struct chunk *)data)->size; //!
        }""",
        "bytes_past_header": """struct chunk { long size, owner; char data[4]; };
        char *f(struct chunk *chunk) {
            return (char *)chunk + <<8|16>>; //!
        }""",
        "allocated": """char **f(int count) {
            char **table = malloc(count * <<4|sizeof *table>>); //!
            return table;
        }""",
        "copied": """void f(unsigned <<long|int>> *to, void *from, int count) {
            memcpy(to, from, 4 * count); //!
        }""",
    },
    "two-architectures": {
        "each_by_itself": """#if defined __x86_64__ <<&& 1|&& !defined __VMS>> //!
        typedef long word;
        #elif defined __ALPHA
        typedef int word;
        #endif""",
        "nested": """#<<ifdef|ifndef>> __ALPHA
        #ifdef __x86_64__ //!
        #endif
        #endif""",
        "in_the_other_branch": """#if <<!|>>defined(__ALPHA)
        #elif defined __x86_64__ //!
        #endif""",
    },
    # docs/guides/linux-model.md: a block's pointers follow its VMS length.
    "rms-block-length": {
        "cleared": """int f(void) {
            struct FAB fab;
            memset(&fab, 0, <<FAB$C_BLN|sizeof fab>>); //!
            fab.fab$b_bln = FAB$C_BLN;
            return sys$open(&fab);
        }""",
        "copied": """int f(struct FAB *fab, struct NAM *nam) {
            memcpy((char *)nam, &cc$rms_nam, <<NAM$C_BLN|sizeof *nam>>); //!
            return sys$parse(fab);
        }""",
        "allocated": """int f(struct FAB *fab) {
            struct XABPRO *xab = malloc(<<XAB$C_PROLEN|sizeof *xab>>); //!
            return sys$open(fab);
        }""",
    },
}
CASES = [(rule, case) for rule, cases in TWINS.items() for case in cases]


def check(*paths):
    result = run(Install(sys.executable).pagelet, "check", *paths, "--format", "json", timeout=300)
    assert result.stdout, result.stderr
    return [found for found in json.loads(result.stdout) if found["severity"] != "note"]


def spell(source, twin):
    size = "#pragma pointer_size 64\n" if "_64(" in source else ""
    return size + PRELUDE + re.sub(r"<<(.*?)\|(.*?)>>", rf"\{twin}", source) + "\n"


@pytest.fixture(scope="module")
def drawn(tmp_path_factory):
    return draw(tmp_path_factory.mktemp("twins"), "linux")


@pytest.fixture(scope="module")
def drawn_in_vms(tmp_path_factory):
    return draw(tmp_path_factory.mktemp("twins"), "vms")


def draw(folder, model):
    """Check all the programs at once, and return each one's findings."""
    findings = {}
    for rule, case in CASES:
        for twin, kind in ((1, "bad"), (2, "good")):
            path = folder / f"{rule}-{case}-{kind}.c"
            path.write_text(spell(TWINS[rule][case], twin))
            findings[path.stem] = []
    for found in check(folder, f"--data-model={model}"):
        findings[Path(found["file"]).stem].append(found)
    return findings


@pytest.mark.parametrize(("rule", "case"), CASES)
def test_the_hazard_is_reported_at_its_line_and_its_twin_is_clean(drawn, rule, case):
    source = spell(TWINS[rule][case], 1)
    line = source[: source.index("//!")].count("\n") + 1
    bad = drawn[f"{rule}-{case}-bad"]
    assert [(found["rule"], found["line"]) for found in bad] == [(rule, line)]
    assert "; " in bad[0]["message"], "the fix follows the reason"
    assert drawn[f"{rule}-{case}-good"] == []


@pytest.mark.parametrize(("rule", "case"), CASES)
def test_the_vms_model_removes_just_the_hazards_that_name_it(drawn, drawn_in_vms, rule, case):
    def summary(findings):
        return [(found["rule"], found["line"]) for found in findings]

    bad = drawn[f"{rule}-{case}-bad"]
    kept = [found for found in bad if "--data-model=vms" not in found["message"]]
    assert summary(drawn_in_vms[f"{rule}-{case}-bad"]) == summary(kept)
    assert drawn_in_vms[f"{rule}-{case}-good"] == []


@pytest.mark.parametrize(
    ("program", "words"),
    [
        ("unsupported-flag-literal", "$CREATE_GDZRO does not support SEC$M_SHMGS"),
        ("unsupported-item-initialiser", "$GETJPIW does not support item code 9999"),
        ("unaligned-length", "2048 of $EXPREG_64 is not a multiple of the 8192-byte page"),
        ("cretva-overmap-heap", "memory from malloc"),
        ("section-layout-long", "member 'count' had 4 bytes"),
        ("section-layout-float", "member 'level' is IEEE floating point here"),
        ("mixed-width-pair_for_helper", "'char *' is accessed as 'unsigned int'"),
        ("vms-size-allocated", "malloc counts 4 bytes for 'char *'"),
        ("rms-block-length-cleared", "use sizeof(struct FAB)"),
    ],
)
def test_a_message_names_the_cause(drawn, program, words):
    assert words in drawn[f"{program}-bad"][0]["message"]


def test_directives_are_read_in_a_source_whose_lines_end_in_cr(tmp_path):
    (tmp_path / "a.c").write_bytes(b"int a;\r#if __x86_64__\r#elif __ALPHA\r#endif\r")
    assert [(found["rule"], found["line"]) for found in check(tmp_path)] == [
        ("two-architectures", 2)
    ]


@pytest.mark.parametrize("model", ["vms", "linux"])
def test_the_examples_are_clean(model):
    assert check(EXAMPLES, f"--data-model={model}") == []
