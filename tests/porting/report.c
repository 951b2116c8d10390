/* Programs for `pagelet run --report`, by name. Tests find a call by the comment on its line. */
#include <descrip.h>
#include <far_pointers.h>
#include <lib$routines.h>
#include <prtdef.h>
#include <psldef.h>
#include <secdef.h>
#include <signal.h>
#include <starlet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#include <vadef.h>

#define PAGE 8192
#define SECTION (SEC$M_GBL | SEC$M_PAGFIL | SEC$M_WRT)

static unsigned int range[2], part[2];

static void map(char *text, unsigned int flags)
{
    struct dsc$descriptor_s name = {strlen(text), DSC$K_DTYPE_T, DSC$K_CLASS_S, text};
    sys$crmpsc(range, range, PSL$C_USER, SECTION | flags, &name, 0, 0, 0, 16, 0, 0, 0);
}

static void tidy(void)
{
    unsigned int size = 100, pagelets = 4, block, zone;
    unsigned long long region, length;
    VOID_PQ at;
    char *buffer = aligned_alloc(PAGE, 64 * PAGE);

    range[0] = (unsigned long)buffer + 60 * PAGE;
    range[1] = range[0] + PAGE - 1;
    map("OVER_THE_HEAP", 0);
    sys$cretva(range, 0, PSL$C_USER);
    sys$expreg(64, range, PSL$C_USER, 1);
    sys$deltva(range, 0, PSL$C_USER);
    sys$create_region_64(1 << 20, VA$C_REGION_UCREATE_UOWN, 0, &region, &at, &length);
    sys$expreg_64(&region, PAGE, PSL$C_USER, 0, &at, &length);
    sys$delete_region_64(&region, PSL$C_USER, &at, &length);
    lib$get_vm(&size, &block);
    lib$free_vm(&size, &block);
    lib$get_vm_page(&pagelets, &block);
    lib$free_vm_page(&pagelets, &block);
    lib$create_vm_zone(&zone);
    lib$get_vm(&size, &block, &zone);
    lib$delete_vm_zone(&zone);
}

static void in_part(void)
{
    unsigned int size = 100, pagelets = 4, one = 1, block;
    long long big = 5000;
    VOID_PQ high;

    sys$expreg(64, range, PSL$C_USER, 0); /* four pages */
    part[0] = part[1] = range[0] + PAGE;
    sys$deltva(part, 0, PSL$C_USER);
    part[0] = part[1] = range[0];
    sys$setprt(part, 0, PSL$C_USER, PRT$C_UR, 0);
    for (int i = 0; i < 3; i++)
        lib$get_vm(&size, &block); /* three blocks */
    lib$free_vm(&size, &block);
    lib$get_vm_page(&pagelets, &block); /* four pagelets */
    lib$free_vm_page(&one, &block);
    lib$get_vm_64(&big, &high); /* a high block */
}

static void family(void)
{
    sys$expreg(16, range, PSL$C_USER, 0); /* before the fork */
    sys$lkwset(range, 0, PSL$C_USER);
    if (!fork()) {
        sys$expreg(32, part, PSL$C_USER, 0); /* in the child */
        sys$setprt(range, 0, PSL$C_USER, PRT$C_UR, 0);
        _exit(0);
    }
    wait(0);
    sys$deltva(range, 0, PSL$C_USER);
}

static void long_run(void)
{
    for (int i = 0; i < 3000; i++) {
        sys$expreg(16, range, PSL$C_USER, 0);
        sys$deltva(range, 0, PSL$C_USER);
        if (i == 1200)
            sys$expreg(48, part, PSL$C_USER, 0); /* kept in the middle */
        if (i == 1500 || i == 1600)
            sys$deltva(0, 0, PSL$C_USER); /* fails in the middle */
    }
}

static void at_random(void)
{
    srand(1);
    for (int i = 0; i < 600; i++) {
        range[0] = 0x10000000 + rand() % 200 * PAGE;
        range[1] = range[0] + rand() % 5 * PAGE;
        switch (rand() % 8) {
        case 0:
            sys$deltva(range, 0, PSL$C_USER);
            break;
        case 1:
            sys$setprt(range, 0, PSL$C_USER, rand() % 2 ? PRT$C_UR : PRT$C_UW, 0);
            break;
        case 2:
            sys$lkwset(range, 0, PSL$C_USER);
            break;
        case 3:
            sys$ulwset(range, 0, PSL$C_USER);
            break;
        case 4:
            range[1] += PAGE - 1;
            map("AT_RANDOM", 0);
            break;
        case 5:
            memset(malloc(20000), 0, 1);
            break;
        default:
            sys$cretva(range, 0, PSL$C_USER);
        }
    }
    for (range[0] = 0x10000000; range[0] < 0x10000000 + 205 * PAGE; range[0] += PAGE) {
        range[1] = range[0];
        sys$ulwset(range, 0, PSL$C_USER); /* a child has no locks */
    }
    if (!fork())
        _exit(!sys$setef(1));
    wait(0);
}

static void markup(void)
{
    map("</script><img src=x onerror=alert(1)>", SEC$M_EXPREG); /* </script><!-- <script> */
    map("\"'&amp;\033\n\377$data", SEC$M_EXPREG);
}

static void ending(const char *how)
{
    sys$expreg(16, range, PSL$C_USER, 0); /* before the end */
    if (!strcmp(how, "killed"))
        raise(SIGKILL);
    if (!strcmp(how, "faults"))
        *(volatile char *)(range[1] + 1UL) = 1;
    if (!strcmp(how, "fails"))
        sys$exit(44);
    puts("waiting");
    fflush(stdout);
    pause();
}

int main(int argc, char **argv)
{
    if (argc < 2)
        return 1;
    if (!strcmp(argv[1], "tidy"))
        tidy();
    else if (!strcmp(argv[1], "in_part"))
        in_part();
    else if (!strcmp(argv[1], "family"))
        family();
    else if (!strcmp(argv[1], "long_run"))
        long_run();
    else if (!strcmp(argv[1], "at_random"))
        at_random();
    else if (!strcmp(argv[1], "markup"))
        markup();
    else
        ending(argv[1]);
    return 1;
}
