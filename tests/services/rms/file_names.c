/* Runs file services on names: each command is VERB NAME DEFAULT RELATED, and prints one line of
 * status, NAM$L_FNB, the expanded or resultant string, and the text that the file starts with. */
#include "check.h"
#include <rms.h>
#include <secdef.h>
#include <starlet.h>

static int is(const char *verb, const char *word)
{
    return strncmp(verb, word, strlen(word)) == 0;
}

/* Map the file's first block. A new file is given `text` there. */
static void show_contents(int channel, const char *text)
{
    u32 anywhere[2] = {0x200, 0x200}, range[2];
    u32 flags = SEC$M_EXPREG | (text ? SEC$M_WRT : 0);
    if (sys$crmpsc(anywhere, range, 0, flags, 0, 0, 0, channel, 1, 0, 0, 0) & 1) {
        if (text)
            strcpy(at(range[0]), text);
        printf("%.100s", (char *)at(range[0]));
        OK(sys$deltva(range, 0, 0));
    }
    OK(sys$dassgn(channel));
}

static void run(char *verb, char *name, char *fallback, char *related)
{
    char expanded[NAM$C_MAXRSS], resultant[NAM$C_MAXRSS];
    struct FAB fab = cc$rms_fab;
    struct NAM nam = cc$rms_nam, other = cc$rms_nam;
    char *text = strchr(verb, '=');
    int status;

    fab.fab$l_fna = name, fab.fab$b_fns = strlen(name);
    fab.fab$l_dna = fallback, fab.fab$b_dns = strlen(fallback);
    fab.fab$l_nam = &nam;
    fab.fab$l_fop = FAB$M_UFO;
    nam.nam$l_esa = expanded, nam.nam$b_ess = sizeof expanded;
    nam.nam$l_rsa = resultant, nam.nam$b_rss = sizeof resultant;
    other.nam$l_rsa = related, other.nam$b_rsl = strlen(related);
    nam.nam$l_rlf = *related ? &other : 0;
    if (text) {
        fab.fab$l_fop |= is(verb, "supersede") ? FAB$M_SUP : is(verb, "maximize") ? FAB$M_MXV : 0;
        fab.fab$b_fac = FAB$M_PUT | FAB$M_GET;
        fab.fab$b_shr = FAB$M_SHRPUT | FAB$M_SHRGET | FAB$M_UPI;
        fab.fab$l_alq = 1;
        status = sys$create(&fab);
    } else if (is(verb, "open")) {
        status = sys$open(&fab);
    } else if (is(verb, "erase")) {
        status = sys$erase(&fab);
    } else {
        nam.nam$b_nop = is(verb, "syntax") ? NAM$M_SYNCHK : 0;
        status = sys$parse(&fab);
    }
    printf("%d\t%u\t%.*s\t", status, (u32)nam.nam$l_fnb,
           nam.nam$b_rsl ? nam.nam$b_rsl : nam.nam$b_esl, nam.nam$b_rsl ? resultant : expanded);
    if (status & 1 && (text || is(verb, "open")))
        show_contents(fab.fab$l_stv, text ? text + 1 : 0);
    putchar('\n');
}

SCENARIO(commands)
{
    for (char **word = check_argv + 2; *word; word += 4)
        run(word[0], word[1], word[2], word[3]);
}
