/* hold_section NAME MEGABYTES FLAGS IDENT PROTECTION TOUCH
 *
 * Makes or maps a memory-resident section, writes to its first TOUCH bytes, prints the status and
 * the reserved length, and keeps the mapping until standard input ends. */
#include <descrip.h>
#include <far_pointers.h>
#include <secdef.h>
#include <starlet.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vadef.h>

int main(int argc, char **argv)
{
    struct dsc$descriptor_s name = {strlen(argv[1]), DSC$K_DTYPE_T, DSC$K_CLASS_S, argv[1]};
    unsigned long long region = VA$C_P2, ident = strtoull(argv[4], 0, 0) << 32 | SEC$K_MATEQU;
    unsigned long long length, reserved = 0;
    VOID_PQ start;
    int status =
        sys$crmpsc_gdzro_64(&name, &ident, atoi(argv[5]), strtoull(argv[2], 0, 0) << 20, &region, 0,
                            3, SEC$M_EXPREG | atoi(argv[3]), &start, &length, 0, 0, &reserved);
    if (status & 1)
        memset(start, 1, atoi(argv[6]));
    printf("%d %llu\n", status, reserved);
    fflush(stdout);
    getchar();
    return 1;
}
