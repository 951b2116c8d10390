/* Sections under the pager, and $UPDSECW. A page of the VAX is one of Pagelet's pages here.
 *
 * Counts of faults and of resident pages are left out, since Linux decides those.
 */
#include "file_sections.h"
#include "recorded.h"

#define LOG "pg65/vax/pg65.log"
#define PAGES_MAPPED ((int)((retadr[1] + 1 - retadr[0]) / PAGE))
#define WITH_TABLES ((int)(quota - process_item(JPI$_PAGFILCNT)) / (int)PAGELETS)
#define CHARGED (WITH_TABLES & ~3) /* without the page or two of page tables */

static u32 quota, mapped[2], written[2], iosb[2];

static void write_pages(u64 base, int first, int last, int value)
{
    for (int page = first; page <= last; page++)
        *(u32 FAR)at(base + page * PAGE) = value + page;
}

static int pages_with(u64 base, int count, int value)
{
    int found = 0;
    for (int page = 0; page < count; page++)
        found += *(u32 FAR)at(base + page * PAGE) == value + page;
    return found;
}

/* A file of 200 pages, each of which starts with its number, counted from 1. */
static int numbered_file(int writable)
{
    int fd = open(DATA, O_WRONLY | O_CREAT, 0644);
    CHECK(ftruncate(fd, 200 * PAGE) == 0);
    for (u32 number = 1; number <= 200; number++)
        EQUAL(pwrite(fd, &number, 4, (number - 1) * PAGE), 4);
    close(fd);
    return channel_to(DATA, writable);
}

static int delete_pages(u64 base, int count)
{
    return BY_RANGE(sys$deltva, base, base + count * PAGE - 1);
}

static int purge(u64 base, int count)
{
    u32 inadr[2] = {base, base + count * PAGE - 1};
    return sys$purgws(inadr);
}

CASE(small_sections)
{
    for (int pages = 1; pages <= 4; pages++) {
        AGREES("G2", CRMPSC(.length = pages * PAGE), SS$_CREATED);
        AGREES("G2 pages", PAGES_MAPPED, pages);
        OK(delete_pages(retadr[0], pages));
    }
    AGREES("G3", FILE_32(.chan = numbered_file(0), .length = 3 * PAGE, .flags = GBL), SS$_CREATED);
    AGREES("G3 pages", PAGES_MAPPED, 3);
}

/* With GBLSECTIONS=520, GBLPAGES=500000 and GBLPAGFIL=4096. */
SCENARIO(counts)
{
    u32 sections = system_item(SYI$_FREE_GBLSECTS), pagelets = system_item(SYI$_FREE_GBLPAGES);
#define SECTIONS_USED (sections - system_item(SYI$_FREE_GBLSECTS))
#define PAGES_USED ((pagelets - system_item(SYI$_FREE_GBLPAGES)) / (u32)PAGELETS)
    STATUS(CRMPSC(.length = PAGE), SS$_CREATED);
    AGREES("G2 made", SECTIONS_USED, 1);
    DIFFERS("G2 made, F1 made, C5 mapped", PAGES_USED, 1,
            "The VAX charged GBLPAGES two more entries than a section has pages, rounded up to an "
            "even number. Those mark the ends in its global page table, which Pagelet does not "
            "have, so only the pages are charged.");
    OK(delete_pages(retadr[0], 1));
    DIFFERS("G2 deleted, R4 unmapped, C7 deleted", SECTIONS_USED, 0,
            "VMS went on counting a page-file section until the next one was made or the image "
            "ended. Pagelet stops counting it as soon as it has gone.");
    STATUS(FILE_32(.chan = numbered_file(0), .length = 3 * PAGE, .flags = GBL), SS$_CREATED);
    OK(delete_pages(retadr[0], 3));
    AGREES("G3 deleted", SECTIONS_USED | PAGES_USED, 0);
    AGREES("G4", CRMPSC(.length = 4097 * PAGE), SS$_EXGBLPAGFIL);
    AGREES("G4 pages", retadr[0], -1);
    AGREES("G4 made", SECTIONS_USED | PAGES_USED, 0);
    STATUS(CRMPSC(.length = 64 * PAGE, .flags = SEC$M_PERM), SS$_CREATED);
    OK(delete_pages(retadr[0], 64));
    AGREES("F4 unmapped", SECTIONS_USED, 1);
}

static void make_permanent(void)
{
    quota = process_item(JPI$_PAGFILCNT);
    AGREES("F1", CRMPSC(.length = 64 * PAGE, .flags = SEC$M_PERM | WRT), SS$_CREATED);
    AGREES("F1 pages", PAGES_MAPPED, 64);
    DIFFERS("F1 made", WITH_TABLES > 0, 1,
            "The VAX charged PGFLQUOTA nothing for the page tables of a mapping. Pagelet charges "
            "for them, as Alpha does.");
    u64 first = retadr[0];
    AGREES("F2 read", filled(first, 64 * PAGE, 0), 1);
    write_pages(first, 0, 63, 1000);
    AGREES("F2 written", CHARGED, 0);
    AGREES("F3", MGBLSC(), SS$_NORMAL);
    AGREES("F3 bad", pages_with(retadr[0], 64, 1000), 64);
    AGREES("F4", delete_pages(retadr[0], 64), SS$_NORMAL);
    AGREES("F4", delete_pages(first, 64), SS$_NORMAL);
}

CASE(a_permanent_page_file_section)
{
    in_process(make_permanent, 0);
    quota = process_item(JPI$_PAGFILCNT);
    AGREES("R1", MGBLSC(), SS$_NORMAL);
    AGREES("R1 pages", PAGES_MAPPED, 64);
    AGREES("R1 mapped", CHARGED, 0);
    u64 base = retadr[0];
    AGREES("R2", pages_with(base, 64, 1000), 64);
    AGREES("R3 $DGBLSC", DGBLSC(), SS$_NORMAL);
    AGREES("R3 $MGBLSC", MGBLSC(), SS$_NOSUCHSEC);
    AGREES("R4 $DELTVA", delete_pages(base, 64), SS$_NORMAL);
    AGREES("R4 $MGBLSC", MGBLSC(), SS$_NOSUCHSEC);
}

static void second_mapper(void)
{
    AGREES("S1", MGBLSC(.without = WRT), SS$_NORMAL);
    AGREES("S1 read", pages_with(retadr[0], 64, 1), 64);
    AGREES("H2", purge(retadr[0], 64), SS$_NORMAL);
    AGREES("S2 read again", pages_with(retadr[0], 64, 1), 64);
    AGREES("S3", MGBLSC(.name = "P", .without = WRT), SS$_NORMAL);
    AGREES("S3 read", pages_with(retadr[0], 16, 2000), 16);
}

CASE(purged_and_shared_pages)
{
    int chan = numbered_file(0);
    quota = process_item(JPI$_PAGFILCNT);
    AGREES("P1", FILE_32(.chan = chan, .length = 64 * PAGE, .flags = GBL), SS$_CREATED);
    AGREES("P1 pages", PAGES_MAPPED, 64);
    u64 base = retadr[0];
    AGREES("P2 read", pages_with(base, 64, 1), 64);
    AGREES("P2 charged", CHARGED, 0);
    AGREES("P3", purge(base, 64), SS$_NORMAL);
    AGREES("P4", pages_with(base, 64, 1), 64);
    OK(expreg(100 * PAGELETS, 0));
    write_pages(retadr[0], 0, 99, 0);
    AGREES("P5", CHARGED, 100);
    AGREES("P6", pages_with(base, 64, 1), 64);
    AGREES("H1", CRMPSC(.name = "P", .length = 16 * PAGE, .flags = WRT), SS$_CREATED);
    write_pages(retadr[0], 0, 15, 2000);
    in_process(second_mapper, 0);
    AGREES("S4 read again", pages_with(base, 64, 1), 64);
}

CASE(copy_on_reference)
{
    FileRequest r = FILE_REQUEST(.chan = numbered_file(0), .length = 64 * PAGE, .flags = CRF | WRT);
    quota = process_item(JPI$_PAGFILCNT);
    AGREES("C1", file_32(r), SS$_CREATED);
    AGREES("C1 pages", PAGES_MAPPED, 64);
    AGREES("C1 mapped", CHARGED, 64);
    AGREES("C2 read", pages_with(retadr[0], 64, 1), 64);
    write_pages(retadr[0], 0, 63, 500);
    AGREES("C2 written", CHARGED, 64);
    OK(delete_pages(retadr[0], 64));
    AGREES("C3", CHARGED, 0);
    r.flags = CRF;
    AGREES("C4", file_32(r), SS$_CREATED);
    AGREES("C4 mapped", CHARGED, 64);
    OK(delete_pages(retadr[0], 64));
    AGREES("C4 deleted", CHARGED, 0);
    r.flags = CRF | WRT | GBL;
    AGREES("C5", file_32(r), SS$_CREATED);
    AGREES("C5 mapped", CHARGED, 64);
    u64 base = retadr[0];
    write_pages(base, 0, 63, 500);
    DIFFERS("C6", MGBLSC(), SS$_NORMAL,
            "VMS deletes a temporary global copy-on-reference section once its mappers have "
            "touched every page, and then gives SS$_NOSUCHSEC. Linux does not report those "
            "touches, so the section lasts until it is unmapped.");
    OK(delete_pages(retadr[0], 64));
    OK(delete_pages(base, 64));
    AGREES("C7", CHARGED, 0);
}

CASE(every_cluster_size)
{
    int chan = numbered_file(0), sizes[] = {0, 1, 4, 16, 64, 127, 200};
    for (int i = 0; i < 7; i++) {
        u32 inadr[2] = {0, 0};
        CHECK(1 & sys$crmpsc(inadr, retadr, 0, SEC$M_EXPREG, 0, 0, 0, chan, 0, 0, 0, sizes[i]));
        AGREES("K1 bad", pages_with(retadr[0], 200, 1), 200);
    }
}

#undef LOG
#define LOG "pg65/vax/pg65u.out"
#define WRITTEN(first, last)                                                                       \
    (written[0] == mapped[0] + (first) * PAGE && written[1] == mapped[0] + (last + 1) * PAGE - 1)

static int update_all(int flag)
{
    return sys$updsecw(mapped, written, 0, flag, 0, (void *)iosb, 0, 0);
}

static int on_disk(int value)
{
    int fd = open(DATA, O_RDONLY), found = 0;
    for (u32 page = 0, word; page < 64; page++)
        found += pread(fd, &word, 4, FROM + page * PAGE) == 4 && word == value + page;
    close(fd);
    return found;
}

static void updates(void)
{
    FileRequest r = FILE_REQUEST(.chan = numbered_file(1), .from = FROM, .length = 64 * PAGE);
    r.flags = WRT | GBL;
    AGREES("U1", file_32(r), SS$_CREATED);
    AGREES("U1 pages", PAGES_MAPPED, 64);
    memcpy(mapped, retadr, sizeof mapped);
    u32 fresh = 1000 + FROM * 1000;
    write_pages(mapped[0], 0, 63, fresh);
    OK(purge(mapped[0], 64));
    AGREES("U2", update_all(0), SS$_NORMAL);
    AGREES("U2 iosb", iosb[0], SS$_NORMAL);
    AGREES("U2 pages", WRITTEN(0, 63), 1);
    AGREES("U2 on disk", on_disk(fresh), 64);
    AGREES("U3", update_all(0), SS$_NORMAL);
    AGREES("U3 iosb", iosb[0], SS$_NORMAL);
    AGREES("U3 pages", WRITTEN(0, 63), 1);
    AGREES("U3 with 1", update_all(1), SS$_NOTMODIFIED);
    AGREES("U3 with 1, iosb", iosb[0], SS$_NOTMODIFIED);
    AGREES("U3 with 1, pages", written[0] & written[1], -1);
    write_pages(mapped[0], 0, 31, fresh += 1000);
    AGREES("U4", update_all(1), SS$_NORMAL);
    AGREES("U4 pages", WRITTEN(0, 31), 1);
    AGREES("U4 on disk", on_disk(fresh), 32);
    write_pages(mapped[0], 10, 19, fresh += 1000);
    OK(purge(mapped[0], 64));
    AGREES("U5", update_all(1), SS$_NORMAL);
    AGREES("U5 pages", WRITTEN(10, 19), 1);
    AGREES("U5 on disk", on_disk(fresh), 10);

    AGREES("U6 section", CRMPSC(.name = "P", .length = 8 * PAGE, .flags = WRT), SS$_CREATED);
    memcpy(mapped, retadr, sizeof mapped);
    write_pages(mapped[0], 0, 7, 1);
    AGREES("U6", update_all(0), SS$_NOTMODIFIED);
    AGREES("U6 iosb", iosb[0], SS$_NOTMODIFIED);

    r.flags = WRT, r.length = 16 * PAGE;
    AGREES("U7 section", file_32(r), SS$_CREATED);
    memcpy(mapped, retadr, sizeof mapped);
    write_pages(mapped[0], 0, 15, fresh += 1000);
    OK(purge(mapped[0], 16));
    AGREES("U7", update_all(0), SS$_NORMAL);
    AGREES("U7 pages", WRITTEN(0, 15), 1);
    AGREES("U7 on disk", on_disk(fresh), 16);
}

CASE(updating)
{
    AT_EACH_START(updates);
}
