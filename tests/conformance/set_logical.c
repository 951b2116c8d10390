/* LIB$SET_LOGICAL and LIB$DELETE_LOGICAL. */
#include <lib$routines.h>
#include <libdef.h>

#include "named.h"

#define LOG "lib57/vax/lib57.log"

/* The log is of a second run in one process, so every process name was there already. */
static int set(const char *name, const char *value, const char *table, u32 attributes, void *items)
{
    int status = 0;
    for (int run = table ? 1 : 0; run < 2; run++)
        status = lib$set_logical(text(name), value ? text(value) : 0, table ? text(table) : 0,
                                 &attributes, items);
    return status;
}

static int holds(const char *name, const char *value, u32 attributes)
{
    OK(look("LNM$FILE_DEV", name, PSL$C_USER, 0));
    EQUAL(seen.attributes & ~LNM$M_SHAREABLE, attributes | LNM$M_EXISTS);
    return seen.mode == PSL$C_SUPER && SAME(seen.value, value);
}

CASE(setting)
{
    struct item two[] = {{3, LNM$_STRING, "one"}, {3, LNM$_STRING, "two"}, {0}};
    char longest[257] = "";
    AGREES("S3 SET LIB57_A", set("A", "1", 0, 0, 0), SS$_SUPERSEDE);
    AGREES("S3 SET LIB57_A again", set("A", "2", 0, 0, 0), SS$_SUPERSEDE);
    AGREES("S3 SET LIB57_A again", holds("A", "2", 0), 1);
    AGREES("S3 SET lib57_lower", set("lower", "x", 0, 0, 0), SS$_SUPERSEDE);
    AGREES("S3 SET lib57_lower", holds("lower", "x", 0), 1);
    AGREES("S3 SET trailing blank", set("T ", "x", 0, 0, 0), SS$_SUPERSEDE);
    AGREES("S3 SET trailing blank", holds("T ", "x", 0), 1);
    AGREES("S3 SET LIB57_B", set("B", "x", "LNM$JOB", 0, 0), SS$_NORMAL);
    AGREES("S3 SET LIB57_B", holds("B", "x", 0), 1);
    AGREES("S3 SET LIB57_C", set("C", "x", "LNM$GROUP", 0, 0), SS$_NORMAL);
    AGREES("S3 SET LIB57_C", holds("C", "x", 0), 1);
    AGREES("S3 SET LIB57_E", set("E", "x", "NOWHERE", 0, 0), SS$_NOLOGTAB);
    AGREES("S3 SET LIB57_F", set("F", "x", "lnm$job", 0, 0), SS$_NOLOGTAB);
    AGREES("S3 SET LIB57_LIST", set("L", 0, 0, 0, two), SS$_SUPERSEDE);
    AGREES("S3 SET LIB57_LIST", look("LNM$PROCESS", "L", PSL$C_USER, 1) && SAME(seen.value, "two"),
           1);
    AGREES("S3 SET LIB57_BOTH", set("L", "x", 0, 0, two), SS$_SUPERSEDE);
    AGREES("S3 SET LIB57_BOTH", holds("L", "one", 0), 1);
    AGREES("S3 SET LIB57_NONE", set("N", 0, 0, 0, 0), LIB$_WRONUMARG);
    AGREES("S3 SET LIB57_CONF", set("CONF", "x", 0, LNM$M_CONFINE, 0), SS$_SUPERSEDE);
    AGREES("S3 SET LIB57_CONF", holds("CONF", "x", LNM$M_CONFINE), 1);
    AGREES("S3 SET LIB57_CONC", set("CONC", "x", 0, LNM$M_CONCEALED, 0), SS$_SUPERSEDE);
    AGREES("S3 SET LIB57_CONC", holds("CONC", "x", LNM$M_CONCEALED), 1);
    AGREES("S3 SET LIB57_TERM", set("TERM", "x", 0, LNM$M_TERMINAL, 0), SS$_SUPERSEDE);
    AGREES("S3 SET LIB57_TERM", holds("TERM", "x", LNM$M_TERMINAL), 1);
    AGREES("S3 SET LIB57_NOAL", set("NOAL", "x", 0, LNM$M_NO_ALIAS, 0), SS$_SUPERSEDE);
    AGREES("S3 SET LIB57_NOAL", holds("NOAL", "x", LNM$M_NO_ALIAS), 1);
    AGREES("S3 SET LIB57_BAD", set("BAD", "x", 0, 1 << 30, 0), SS$_BADPARAM);
    AGREES("S3 SET LIB57_ZERO", set("Z", "x", 0, 0, 0), SS$_SUPERSEDE);
    AGREES("S3 SET LIB57_ILA", set("I", 0, 0, LNM$M_CONCEALED, two), SS$_BADPARAM);
    AGREES("S3 SET LIB57_ILC", set("I", 0, 0, LNM$M_CONFINE, two), SS$_SUPERSEDE);
    AGREES("S3 SET LIB57_ILC", holds("I", "one", LNM$M_CONFINE), 1);
    AGREES("S3 SET empty name", set("", "x", 0, 0, 0), SS$_IVLOGNAM);
    AGREES("S3 SET LIB57_EV", set("V", "", 0, 0, 0), SS$_IVLOGNAM);
    AGREES("S3 SET LIB57_V255", set("V", memset(longest, 'v', 255), 0, 0, 0), SS$_SUPERSEDE);
    AGREES("S3 SET LIB57_V256", set("V", memset(longest, 'v', 256), 0, 0, 0), SS$_IVLOGNAM);
}

CASE(deleting)
{
    set("D", "x", 0, 0, 0), set("J", "x", "LNM$JOB", 0, 0), define("U", 0, "x", 0);
    AGREES("S3 DELETE lib57_a", lib$delete_logical(text("d")), SS$_NOLOGNAM);
    AGREES("S3 DELETE LIB57_D", lib$delete_logical(text("D")), SS$_NORMAL);
    AGREES("S3 DELETE LIB57_U", lib$delete_logical(text("U")), SS$_NOLOGNAM);
    AGREES("S3 DELETE LIB57_NOSUCH", lib$delete_logical(text("NONE")), SS$_NOLOGNAM);
    AGREES("S3 DELETE empty name", lib$delete_logical(text("")), SS$_IVLOGNAM);
    AGREES("S3 DELETE LIB57_JD", lib$delete_logical(text("J"), text("LNM$JOB")), SS$_NORMAL);
}
