/* $CRELNM, $TRNLNM, $DELLNM and their LIB$ forms. Each comment gives the rule that is checked. */
#include "check.h"

#include <descrip.h>
#include <iledef.h>
#include <lib$routines.h>
#include <libdef.h>
#include <lnmdef.h>
#include <prvdef.h>
#include <psldef.h>
#include <ssdef.h>
#include <starlet.h>

struct item {
    unsigned short length, code;
    void *buffer;
    unsigned short *returned;
};

static unsigned char EXEC = PSL$C_EXEC, SUPER = PSL$C_SUPER, USER = PSL$C_USER;
static char value[256], table[32];
static u32 attributes;
static unsigned char mode;

static struct dsc$descriptor_s *text(const char *string)
{
    static struct dsc$descriptor_s ring[8];
    static int next;
    struct dsc$descriptor_s *made = &ring[next++ % 8];
    made->dsc$w_length = strlen(string);
    made->dsc$a_pointer = (char *)string;
    return made;
}

static int define_as(const char *in, const char *name, const char *as, unsigned char *acmode,
                     u32 attr)
{
    struct item list[] = {{strlen(as), LNM$_STRING, (void *)as}, {0}};
    return sys$crelnm(&attr, text(in), text(name), acmode, list);
}

static int define(const char *in, const char *name, const char *as)
{
    return define_as(in, name, as, 0, 0);
}

static int look_as(const char *in, const char *name, unsigned char *acmode, u32 attr)
{
    struct item list[] = {{255, LNM$_STRING, value},
                          {31, LNM$_TABLE, table},
                          {4, LNM$_ATTRIBUTES, &attributes},
                          {1, LNM$_ACMODE, &mode},
                          {0}};
    memset(value, 0, sizeof value);
    memset(table, 0, sizeof table);
    return sys$trnlnm(&attr, text(in), text(name), acmode, list);
}

static int look(const char *name)
{
    return look_as("LNM$FILE_DEV", name, 0, 0);
}
static int undefine(const char *in, const char *name)
{
    return sys$dellnm(text(in), text(name), 0);
}

#define IS(name, want) (OK(look(name)), CHECK(!strcmp(value, want)))

static void keep_only(u64 privileges)
{
    u64 all = -1;
    OK(sys$setprv(0, &all, 0, 0));
    OK(sys$setprv(1, &privileges, 0, 0));
}

static const char *const TABLES[] = {"LNM$SYSTEM", "LNM$GROUP", "LNM$JOB", "LNM$PROCESS"};

/* LNM$FILE_DEV is process, job, group, system; $DELLNM takes the first table with the name. */
CASE(search_order)
{
    for (int i = 0; i < 4; i++) {
        OK(define(TABLES[i], "N", "old"));
        STATUS(define(TABLES[i], "N", TABLES[i]), SS$_SUPERSEDE);
    }
    for (int i = 3; i >= 0; i--) {
        IS("N", TABLES[i]);
        CHECK(!strncmp(table, TABLES[i], strlen(TABLES[i])));
        EQUAL(attributes, LNM$M_EXISTS | (i < 3 ? LNM$M_SHAREABLE : 0));
        OK(look_as(strdup(table), "N", 0, 0)); /* a table's real name works too */
        OK(undefine("LNM$FILE_DEV", "N"));
    }
    STATUS(look("N"), SS$_NOLOGNAM);
    STATUS(undefine("LNM$FILE_DEV", "N"), SS$_NOLOGNAM);
}

/* Attributes go with the strings that follow; an index past the end is no error. */
CASE(search_lists)
{
    for (int i = 0; i < 4; i++) {
        u32 flags = LNM$M_TERMINAL | LNM$M_CONCEALED, index = 1, length;
        int last;
        unsigned short returned;
        struct item rest[] = {{4, LNM$_ATTRIBUTES, &flags}, {3, LNM$_STRING, "two"}, {0}};
        struct item list[] = {
            {1, LNM$_STRING, "1"}, {31, LNM$_TABLE, table}, {0, LNM$_CHAIN, rest}};
        struct item ask[] = {{4, LNM$_INDEX, &index},    {255, LNM$_STRING, value, &returned},
                             {4, LNM$_LENGTH, &length},  {4, LNM$_ATTRIBUTES, &attributes},
                             {4, LNM$_MAX_INDEX, &last}, {0}};
        OK(sys$crelnm(0, text(TABLES[i]), text("L"), 0, list));
        CHECK(!strncmp(table, TABLES[i], strlen(TABLES[i])));
        IS("L", "1");
        EQUAL(attributes & flags, 0);
        OK(sys$trnlnm(0, text(TABLES[i]), text("L"), 0, ask));
        CHECK(returned == 3 && length == 3 && last == 1 && !strcmp(value, "two"));
        EQUAL(attributes & ~LNM$M_SHAREABLE, flags | LNM$M_EXISTS);
        ask[1].length = 2;
        STATUS(sys$trnlnm(0, text(TABLES[i]), text("L"), 0, ask), SS$_BUFFEROVF);
        CHECK(returned == 2 && length == 3);
        index = 2;
        OK(sys$trnlnm(0, text(TABLES[i]), text("L"), 0, ask));
        CHECK(!returned && !length && !(attributes & LNM$M_EXISTS));
        index = 128;
        STATUS(sys$trnlnm(0, text(TABLES[i]), text("L"), 0, ask), SS$_BADPARAM);
        index = 0; /* a name may have no equivalence */
        STATUS(sys$crelnm(0, text(TABLES[i]), text("L"), 0, 0), SS$_SUPERSEDE);
        OK(sys$trnlnm(0, text(TABLES[i]), text("L"), 0, ask));
        EQUAL(last, -1);
    }
}

/* The outermost name wins; acmode hides outer ones; deletion takes a mode and those outside it. */
CASE(access_modes)
{
    for (int i = 0; i < 4; i++) {
        OK(define_as(TABLES[i], "M", "inner", &EXEC, 0));
        OK(define_as(TABLES[i], "M", "outer", &USER, 0));
        IS("M", "outer");
        OK(look_as(TABLES[i], "M", &SUPER, 0));
        CHECK(mode == EXEC && !strcmp(value, "inner"));
        OK(undefine(TABLES[i], "M"));
        STATUS(undefine(TABLES[i], "M"), SS$_NOLOGNAM);
        OK(define(TABLES[i], "M", "outer"));
        OK(define_as(TABLES[i], "M", "only", &SUPER, LNM$M_NO_ALIAS)); /* deletes outer ones */
        IS("M", "only");
        STATUS(define(TABLES[i], "M", "outer"), SS$_DUPLNAM);
        OK(define(TABLES[i], "OTHER", "x"));
        OK(sys$dellnm(text(TABLES[i]), 0, &SUPER));
        STATUS(look("OTHER"), SS$_NOLOGNAM);
        IS("M", "inner");
        OK(sys$dellnm(text(TABLES[i]), text("M"), &EXEC));
    }
}

/* At executive mode, LNM$FILE_DEV is the system table alone. */
CASE(trusted_translation)
{
    OK(define_as("LNM$PROCESS", "T", "mine", &EXEC, 0));
    OK(define_as("LNM$SYSTEM", "T", "trusted", &EXEC, 0));
    OK(look_as("LNM$FILE_DEV", "T", &EXEC, 0));
    CHECK(!strcmp(value, "trusted"));
}

/* System names need SYSNAM or SYSPRV; group names GRPNAM, GRPPRV or SYSPRV; inner modes SYSNAM. */
CASE(privileges)
{
    CHECK(getegid() > 8 || !setegid(200)); /* a system user needs none */
    OK(define("LNM$SYSTEM", "S", "x"));
    keep_only(0);
    STATUS(define("LNM$SYSTEM", "P", "x"), SS$_NOPRIV);
    STATUS(define("LNM$GROUP", "P", "x"), SS$_NOPRIV);
    STATUS(undefine("LNM$SYSTEM", "S"), SS$_NOPRIV);
    STATUS(sys$dellnm(text("LNM$SYSTEM"), 0, 0), SS$_NOPRIV);
    OK(define_as("LNM$JOB", "P", "x", &EXEC, 0));
    IS("P", "x");
    EQUAL(mode, USER);
    keep_only(PRV$M_GRPNAM);
    OK(define("LNM$GROUP", "P", "x"));
    STATUS(define("LNM$SYSTEM", "P", "x"), SS$_NOPRIV);
    keep_only(PRV$M_SYSPRV);
    OK(undefine("LNM$GROUP", "P"));
    OK(undefine("LNM$SYSTEM", "S"));
}

/* Names are exact bytes, 1 to 255 of them, unless the search is case-blind. */
CASE(spelling)
{
    char longest[257] = {0};
    memset(longest, '/', 255);
    for (int i = 0; i < 4; i++) {
        OK(define(TABLES[i], "../a b\n\377", "lower"));
        STATUS(look_as(TABLES[i], "../A B\n\377", 0, 0), SS$_NOLOGNAM);
        OK(look_as(TABLES[i], "../A B\n\377", 0, LNM$M_CASE_BLIND));
        OK(define(TABLES[i], "../A B\n\377", "upper"));
        IS("../a b\n\377", "lower");
        OK(define(TABLES[i], longest, longest));
        IS(longest, longest);
    }
    longest[255] = '/';
    STATUS(define("LNM$JOB", longest, "x"), SS$_IVLOGNAM);
    STATUS(define("LNM$JOB", "X", longest), SS$_IVLOGNAM);
    STATUS(define("LNM$JOB", "", "x"), SS$_IVLOGNAM);
    STATUS(define("", "X", "x"), SS$_IVLOGNAM);
}

/* A table's name is itself translated, through the directories, at most ten times. */
CASE(directories)
{
    const char *directory = "LNM$PROCESS_DIRECTORY";
    STATUS(define("MINE", "D", "x"), SS$_NOLOGTAB);
    STATUS(undefine("lnm$job", "D"), SS$_NOLOGTAB);
    OK(define(directory, "MINE", "LNM$JOB"));
    OK(define("MINE", "D", "x"));
    IS("D", "x");
    OK(define(directory, "LNM$FILE_DEV", "LNM$SYSTEM"));
    STATUS(look("D"), SS$_NOLOGNAM);
    OK(define(directory, "LOOP", "LOOP"));
    STATUS(look_as("LOOP", "D", 0, 0), SS$_TOOMANYLNAM);
    OK(define(directory, "NOWHERE", "NOTHING"));
    STATUS(look_as("NOWHERE", "D", 0, 0), SS$_IVLOGTAB);
    STATUS(define(directory, "A.B", "x"), SS$_IVLOGNAM);
    STATUS(define("LNM$SYSTEM_DIRECTORY", "A", "x"), SS$_NOPRIV);
    OK(look_as("LNM$DIRECTORIES", "LNM$SYSTEM_TABLE", 0, 0));
    CHECK(attributes & LNM$M_TABLE);
}

/* A call that fails defines nothing and writes nothing. */
CASE(bad_arguments)
{
    struct item unknown[] = {{1, LNM$_STRING, value}, {4, 99, table}, {0}};
    struct item unwritable[] = {{1, LNM$_STRING, value}, {31, LNM$_TABLE, at(8)}, {0}};
    struct item many[130] = {{0}};
    for (int i = 0; i < 129; i++)
        many[i] = unknown[0];
    STATUS(sys$crelnm(0, text("LNM$JOB"), text("B"), 0, unknown), SS$_BADPARAM);
    STATUS(sys$crelnm(0, text("LNM$JOB"), text("B"), 0, unwritable), SS$_ACCVIO);
    STATUS(sys$crelnm(0, text("LNM$JOB"), text("B"), 0, many), SS$_BADPARAM);
    STATUS(define_as("LNM$JOB", "B", "x", 0, 1 << 30), SS$_BADPARAM);
    STATUS(look("B"), SS$_NOLOGNAM);
    STATUS(sys$crelnm(0, 0, text("B"), 0, many + 1), SS$_BADPARAM); /* a name is left out */
    STATUS(sys$crelnm(0, text("LNM$JOB"), 0, 0, many + 1), SS$_BADPARAM);
    STATUS(sys$trnlnm(0, 0, text("B"), 0, 0), SS$_BADPARAM);
    STATUS(sys$trnlnm(0, text("LNM$JOB"), 0, 0, 0), SS$_BADPARAM);
    STATUS(sys$dellnm(0, text("B"), 0), SS$_BADPARAM);
    STATUS(sys$dellnm(0, 0, 0), SS$_BADPARAM);
    OK(sys$crelnm(0, text("LNM$JOB"), text("B"), 0, many + 1));
    POISON(value);
    STATUS(sys$trnlnm(0, text("LNM$JOB"), text("B"), 0, unknown), SS$_BADPARAM);
    STATUS(sys$trnlnm(0, text("LNM$JOB"), text("B"), 0, unwritable), SS$_ACCVIO);
    UNWRITTEN(value);
}

/* The LIB$ routines work at supervisor mode, in the process table by default. */
CASE(library_routines)
{
    char buffer[4];
    unsigned short length;
    int last;
    struct dsc$descriptor_s result = {sizeof buffer, DSC$K_DTYPE_T, DSC$K_CLASS_S, buffer};
    keep_only(0);
    OK(lib$set_logical(text("R"), text("ab")));
    IS("R", "ab");
    CHECK(mode == SUPER && !strcmp(table, "LNM$PROCESS_TABLE"));
    OK(lib$get_logical(text("R"), &result, &length, 0, &last));
    CHECK(length == 2 && last == 0 && !memcmp(buffer, "ab  ", 4));
    STATUS(lib$set_logical(text("R"), text("abcde")), SS$_SUPERSEDE);
    STATUS(lib$get_logical(text("R"), &result), LIB$_STRTRU);
    STATUS(lib$set_logical(text("R")), LIB$_WRONUMARG);
    OK(lib$delete_logical(text("R")));
    STATUS(lib$get_logical(text("R"), &result), SS$_NOLOGNAM);
}

/* No definition is lost when processes change one name, at different modes, at once. */
CASE(racing_writers)
{
    int status;
    for (unsigned char acmode = 0; acmode < 4; acmode++)
        if (!fork()) {
            OK(define_as("LNM$SYSTEM", "RACE", "x", &acmode, 0));
            for (int i = 0; i < 40; i++)
                STATUS(define_as("LNM$SYSTEM", "RACE", "x", &acmode, 0), SS$_SUPERSEDE);
            _exit(0);
        }
    while (wait(&status) > 0)
        EQUAL(status, 0);
    for (unsigned char acmode = 0; acmode < 4; acmode++) {
        OK(look_as("LNM$SYSTEM", "RACE", &acmode, 0));
        EQUAL(mode, acmode);
    }
}

/* Commands: "set TABLE NAME VALUE", "unset TABLE NAME", "show NAME". Each prints a line. */
SCENARIO(commands)
{
    for (char **word = check_argv + 2; *word;) {
        int showing = !strcmp(*word, "show"), setting = !strcmp(*word, "set");
        int status = showing   ? look(word[1])
                     : setting ? define(word[1], word[2], word[3])
                               : undefine(word[1], word[2]);
        if (showing && status == SS$_NORMAL)
            puts(value);
        else
            printf("%d\n", status);
        word += showing ? 2 : setting ? 4 : 3;
    }
}
