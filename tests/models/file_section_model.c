/* Does to a file what its arguments say; test_file_section_model.py judges the file afterwards.
 *
 *   obey SERVICE FROM LENGTH FLAGS STEP...
 *
 * Prints the status and usable length of the mapping, then a checksum of the pages for each `sum`.
 */
#include "file_sections.h"

static u64 number(char *word)
{
    return strtoull(word, 0, 10);
}

static int map(const char *service, FileRequest r)
{
    if (!strcmp(service, "crmpsc_file_64"))
        return file_64(r);
    if (!strcmp(service, "crmpsc_gfile_64"))
        return gfile_64(r);
    if (!strcmp(service, "create_gfile")) {
        int status = create_gfile(r);
        if (status & 1) {
            OK(MGBLSC_64(.without = r.flags & WRT ? 0 : WRT));
            OK(sys$dgblsc(0, &name, 0));
        }
        return status;
    }
    r.flags |= strcmp(service, "crmpsc_global") ? 0 : GBL;
    int status = file_32(r);
    return_va = at(retadr[0]);
    return_length = retadr[1] + 1 - retadr[0];
    return status;
}

static u32 adler32(u64 start, u64 length)
{
    u32 low = 1, high = 0;
    for (u64 i = 0; i < length; i++)
        low = (low + BYTE_AT(start + i)) % 65521, high = (high + low) % 65521;
    return high << 16 | low;
}

SCENARIO(obey)
{
    char **word = check_argv + 2;
    int chan = channel_to(DATA, 1), other = open(DATA, O_WRONLY);
    int status = map(word[0], FILE_REQUEST(.chan = chan, .from = number(word[1]),
                                           .length = number(word[2]), .flags = number(word[3])));
    setbuf(stdout, 0);
    printf("%s %llu\n", status & 1 ? "mapped" : "failed", status & 1 ? return_length : status);
    u64 base = VA;
    for (word += 4; status & 1 && *word; word += 4) {
        u64 offset = number(word[1]), length = number(word[2]);
        unsigned char byte = number(word[3]);
        if (!strcmp(*word, "write"))
            memset(at(base + offset), byte, length);
        else if (!strcmp(*word, "write_file"))
            EQUAL(pwrite(other, &byte, 1, offset), 1);
        else if (!strcmp(*word, "sum"))
            printf("%u\n", adler32(base + offset, length));
        else if (!strcmp(*word, "update"))
            (base < P2_START ? update_32 : update)(base + offset, length);
        else if (!strcmp(*word, "delete"))
            unmap(base + offset, length);
        else if (!strcmp(*word, "replace"))
            OK(cretva_64(base < P2_START ? VA$C_P0 : VA$C_P2, base + offset, length, 0));
        else if (!strcmp(*word, "deassign"))
            OK(sys$dassgn(chan));
        else if (!strcmp(*word, "sys$exit"))
            sys$exit(SS$_NORMAL);
        else
            raise(SIGKILL);
    }
}
