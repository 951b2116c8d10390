/* What identifies a section: its name, its name space and its version. */
#include <lnmdef.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sections.h"

/* Create a permanent section whose first byte tells it from the others. */
#define MARKED(mark, ...) marked(mark, REQUEST(__VA_ARGS__))

static void marked(int mark, Request r)
{
    r.flags |= SEC$M_PERM;
    STATUS(gpfile(r), SS$_CREATED);
    BYTE_AT(VA) = mark;
    unmap(VA, SIZE);
}

static void every_service_refuses(Request r, u32 status)
{
    int (*const services[])(Request) = {gdzro,     gpfile, create_gdzro, create_gpfile,
                                        mgblsc_64, crmpsc, mgblsc,       dgblsc};
    for (int i = 0; i < 8; i++)
        STATUS(services[i](r), status);
}

#define LONGEST "1234567890123456789012345678901234567890123"

CASE(names_have_1_to_43_characters)
{
    every_service_refuses(REQUEST(.name = ""), SS$_IVLOGNAM);
    every_service_refuses(REQUEST(.name = LONGEST "4"), SS$_IVLOGNAM);
    every_service_refuses(REQUEST(.name = "_"), SS$_IVLOGNAM);
    MARKED(1, .name = LONGEST);
    EQUAL(PEEK(.name = LONGEST), 1);
    OK(DGBLSC(.name = LONGEST));
}

CASE(every_byte_of_a_name_counts)
{
    const char *names[] = {"A", "a",    "A ",  " A",  ".",         "..",
                           "/", "../A", "A/B", "%41", "\n\033\377"};
    const int count = sizeof names / sizeof *names;
    for (int i = 0; i < count; i++)
        MARKED(i + 1, .name = names[i]);
    for (int i = 0; i < count; i++)
        EQUAL(PEEK(.name = names[i]), i + 1);
    struct dsc$descriptor_s with_null = {2, 0, 0, "A"};
    STATUS(sys$dgblsc(0, &with_null, 0), SS$_NOSUCHSEC);
}

static void define_in(const char *where, const char *logical, const char *value, u32 attributes)
{
    struct dsc$descriptor_s table = text(where), logical_name = text(logical);
    struct {
        unsigned short length, code;
        const void *buffer, *returned;
    } items[] = {{4, LNM$_ATTRIBUTES, &attributes}, {strlen(value), LNM$_STRING, value}, {0}};
    CHECK(sys$crelnm(0, &table, &logical_name, 0, items) & 1);
}

static void define(const char *logical, const char *value, u32 attributes)
{
    define_in("LNM$PROCESS", logical, value, attributes);
}

static void define_elsewhere(const char *where, const char *logical, const char *value)
{
    int status;
    if (fork() == 0) {
        define_in(where, logical, value, 0);
        _exit(0);
    }
    CHECK(wait(&status) > 0 && status == 0);
}

/* A name is translated at each call, so another process's definition counts at once. */
CASE(a_name_that_had_no_translation_can_gain_one)
{
    const char *tables[] = {"LNM$SYSTEM", "LNM$SYSTEM", "LNM$GROUP", "LNM$JOB"};
    MARKED(1, .name = "TARGET");
    for (int i = 0; i < 4; i++) {
        char logical[] = {'G', 'B', 'L', '$', 'a' + i, 0};
        NO_SECTION(.name = logical + 4);
        NO_SECTION(.name = logical + 4);
        define_elsewhere(tables[i], logical, "TARGET");
        EQUAL(PEEK(.name = logical + 4), 1);
    }
}

CASE(names_are_translated)
{
    MARKED(1, .name = "A");
    MARKED(2, .name = "B");
    MARKED(3, .name = "C");
    MARKED(4, .name = "B_007");
    define("A", "C", 0); /* only GBL$ names apply */
    EQUAL(PEEK(.name = "A"), 1);
    define("GBL$A", "B", 0);
    EQUAL(PEEK(.name = "A"), 2);
    EQUAL(PEEK(.name = "_A"), 1);    /* an underscore is removed, and stops translation */
    EQUAL(PEEK(.name = "A_007"), 4); /* a numeric suffix is set aside and put back */
    define("GBL$B", "C", 0);
    EQUAL(PEEK(.name = "A"), 3);
    define("GBL$A", "B", LNM$M_TERMINAL);
    EQUAL(PEEK(.name = "A"), 2);
    OK(DGBLSC(.name = "A"));
    NO_SECTION(.name = "_B");
    define("GBL$LONG", LONGEST "4", 0);
    every_service_refuses(REQUEST(.name = "LONG"), SS$_IVLOGNAM);
}

CASE(ten_translations_at_most)
{
    for (char letter = 'A'; letter < 'L'; letter++)
        define((char[]){'G', 'B', 'L', '$', letter, 0}, (char[]){letter + 1, 0}, 0);
    MARKED(1, .name = "B");
    EQUAL(PEEK(.name = "_L"), 1);
    every_service_refuses(REQUEST(.name = "A"), SS$_TOOMANYLNAM);
}

CASE(group_and_system_names_are_apart)
{
    MARKED(1);
    NO_SECTION(.flags = SEC$M_SYSGBL);
    STATUS(DGBLSC(.flags = SEC$M_SYSGBL), SS$_NOSUCHSEC);
    MARKED(2, .flags = SEC$M_SYSGBL);
    EQUAL(PEEK(), 1);
    EQUAL(PEEK(.flags = SEC$M_SYSGBL), 2);
    OK(DGBLSC());
    NO_SECTION();
    STATUS(MGBLSC(), SS$_NOSUCHSEC);
    OK(MGBLSC(.flags = SEC$M_SYSGBL));
    EQUAL(BYTE_AT(retadr[0]), 2);
}

#define ALL(major, minor) .ident = IDENT(SEC$K_MATALL, major, minor)
#define EQU(major, minor) .ident = IDENT(SEC$K_MATEQU, major, minor)
#define LEQ(major, minor) .ident = IDENT(SEC$K_MATLEQ, major, minor)

CASE(the_three_match_rules)
{
    MARKED(1, EQU(2, 5));
    EQUAL(PEEK(), 1);
    EQUAL(PEEK(ALL(9, 9)), 1);
    EQUAL(PEEK(EQU(2, 5)), 1);
    NO_SECTION(EQU(2, 4));
    NO_SECTION(EQU(2, 6));
    NO_SECTION(EQU(3, 5));
    NO_SECTION(EQU(0, 0));
    EQUAL(PEEK(LEQ(2, 5)), 1);
    EQUAL(PEEK(LEQ(2, 0)), 1);
    NO_SECTION(LEQ(2, 6));
    NO_SECTION(LEQ(1, 5));
    NO_SECTION(LEQ(3, 0));
    NO_SECTION(.ident = IDENT(0xFFFFFFFC | SEC$K_MATEQU, 2, 4)); /* the rule is the low 2 bits */
    EQUAL(PEEK(.ident = IDENT(0xFFFFFFFC | SEC$K_MATEQU, 2, 5)), 1);
    MARKED(2, EQU(255, 0xFFFFFF));
    EQUAL(PEEK(LEQ(255, 0x800000)), 2);
}

CASE(match_rule_3_is_invalid)
{
    MARKED(1, EQU(1, 1));
    int (*const services[])(Request) = {gdzro, gpfile, mgblsc_64, crmpsc, mgblsc, dgblsc};
    for (int i = 0; i < 6; i++)
        STATUS(services[i](REQUEST(.ident = IDENT(3, 1, 1))), SS$_IVSECIDCTL);
}

/* "Processes that specify a version number when mapping cannot access" one made without. */
CASE(a_section_without_a_version)
{
    MARKED(1);
    EQUAL(PEEK(EQU(0, 0)), 1);
    NO_SECTION(EQU(1, 0));
    NO_SECTION(LEQ(0, 1));
    NO_SECTION(ALL(1, 0));
}

CASE(versions_live_side_by_side)
{
    MARKED(1, EQU(1, 1));
    MARKED(2, LEQ(1, 2));
    STATUS(CREATE_GPFILE(EQU(2, 1)), SS$_CREATED);
    STATUS(CREATE_GPFILE(EQU(2, 1)), SS$_DUPLNAM);
    OK(GPFILE(ALL(7, 7))); /* a match is mapped, and nothing is created */
    NO_SECTION(EQU(7, 7));
    EQUAL(PEEK(EQU(1, 1)), 1);
    EQUAL(PEEK(LEQ(1, 2)), 2);
    STATUS(DGBLSC(EQU(1, 3)), SS$_NOSUCHSEC);
    OK(DGBLSC(EQU(1, 1)));
    NO_SECTION(EQU(1, 1));
    EQUAL(PEEK(LEQ(1, 1)), 2);
}

/* A VMS long is 32 bits, so programs declare the ident as two of them. */
CASE(an_ident_as_the_program_declares_it)
{
    MARKED(1, EQU(1, 1));
    MARKED(2, EQU(1, 2));
    long longs[2] = {SEC$K_MATEQU, 1 << 24 | 1};
    struct {
        unsigned long match, version;
    } members = {SEC$K_MATEQU, 1 << 24 | 2};
    int ints[2] = {SEC$K_MATEQU, 1 << 24 | 1};
    u64 quadword = IDENT(SEC$K_MATEQU, 1, 2);
#define FIND(ident)                                                                                \
    peek(sys$mgblsc_64(&name, ident, &region_id, 0, 0, 0, SEC$M_EXPREG, &return_va, &return_length))
    EQUAL(FIND(longs), 1);
    EQUAL(FIND(&members), 2);
    EQUAL(FIND(ints), 1);
    EQUAL(FIND(&quadword), 2);
    OK(sys$dgblsc(0, &name, (SECID *)longs));
    NO_SECTION(EQU(1, 1));
}
