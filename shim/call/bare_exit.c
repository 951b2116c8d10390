/* Ending the program when Python cannot be had. */
#include <stdio.h>
#include <stdlib.h>
#include <stsdef.h>

#include "call/bare_exit.h"

void pagelet_print_bare(uint32_t condition)
{
    fflush(stdout);
    fprintf(stderr, "%%NONAME-%c-NOMSG, condition %08X; the message texts cannot be loaded\n",
            "WSEIF???"[condition & STS$M_SEVERITY], condition);
}

void pagelet_exit_bare(uint32_t status)
{
    enum { LARGEST_EXIT_CODE = 125 }; /* as services/processes/image_exit.py has */
    if (status == 0 || (status & STS$M_SUCCESS)) {
        exit(0);
    }
    if (!(status & STS$M_INHIB_MSG)) {
        pagelet_print_bare(status);
    }
    status &= ~STS$M_INHIB_MSG;
    exit(status && status <= LARGEST_EXIT_CODE ? (int)status : 1);
}
