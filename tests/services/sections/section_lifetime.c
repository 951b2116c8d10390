/* How long a section lasts, and how processes share it. */
#include <pthread.h>

#include "sections.h"

static void temporary(void)
{
    STATUS(MAKE(), NEW);
    FRESH(P2_START, SIZE);
    OK(MGBLSC_64(.start = FREE_P2));
    unmap(P2_START, SIZE);
    unmap(FREE_P2 + PAGE, PAGE); /* from the middle, then from each end */
    unmap(FREE_P2, PAGE);
    unmap(FREE_P2 + 3 * PAGE, PAGE);
    EQUAL(PEEK(), 0x77); /* one mapped page keeps all of it */
    OK(cretva_64(VA$C_P2, FREE_P2 + 2 * PAGE, PAGE, 0));
    NO_SECTION();
    STATUS(MAKE(.length = 2 * SIZE), NEW);
    FRESH(VA, 2 * SIZE);
}

CASE(a_temporary_section_ends_with_its_last_page)
{
    BOTH(temporary);
}

CASE(every_way_of_deleting_pages_ends_it)
{
    u32 free_sections = system_item(SYI$_FREE_GBLSECTS);
    STATUS(GPFILE(.region = VA$C_P0), SS$_CREATED);
    OK(cntreg(4 * PAGELETS, 0));
    STATUS(GPFILE(.region = VA$C_P0, .start = FREE_P0), SS$_CREATED);
    OK(deltva(FREE_P0, FREE_P0 + SIZE - 1));
    Region region = new_region(2 * SIZE, 0);
    STATUS(GPFILE(.region = region.id), SS$_CREATED);
    OK(delete_region(region.id));
    RESULT(region.start, SIZE);
    NO_SECTION();
    EQUAL(system_item(SYI$_FREE_GBLSECTS), free_sections);
}

static void permanent(void)
{
    STATUS(MAKE(.flags = SEC$M_PERM), NEW);
    FRESH(VA, SIZE);
    unmap(VA, SIZE);
    OK(MAKE()); /* a mapper's flags do not make it temporary */
    unmap(VA, SIZE);
    EQUAL(PEEK(), 0x77);
    OK(DGBLSC());
    NO_SECTION();
    STATUS(DGBLSC(), SS$_NOSUCHSEC);

    STATUS(MAKE(), NEW);
    OK(MAKE(.flags = SEC$M_PERM)); /* nor permanent */
    unmap(P2_START, 2 * SIZE);
    NO_SECTION();
}

CASE(a_permanent_section_lasts_until_it_is_deleted)
{
    BOTH(permanent);
}

CASE(creating_without_mapping)
{
    STATUS(CREATE_GDZRO(.name = "RESIDENT"), SS$_CREATED_SHPT);
    EQUAL(reserved_length, 0);
    STATUS(CREATE_GDZRO(.name = "RESIDENT"), SS$_DUPLNAM);
    UNWRITTEN(reserved_length);
    STATUS(CREATE_GPFILE(), SS$_CREATED);
    STATUS(CREATE_GPFILE(), SS$_DUPLNAM);
    EQUAL(first_free(VA$C_P2), P2_START);
    for (int i = 0; i < 2; i++) { /* both are permanent */
        EQUAL(PEEK(.name = "RESIDENT"), 0);
        EQUAL(PEEK(), 0);
    }
    OK(GDZRO(.name = "RESIDENT"));
    OK(GPFILE());
}

/* $DGBLSC only marks: the name goes at once, and the pages with their last mapping. */
static void deleted(void)
{
    for (int permanent = 0; permanent < 2; permanent++) {
        STATUS(MAKE(.flags = permanent ? SEC$M_PERM : 0), NEW);
        OK(MGBLSC_64());
        OK(DGBLSC());
        NO_SECTION();
        FRESH(P2_START, SIZE);
        KEPT(P2_START + SIZE, SIZE);
        STATUS(MAKE(.start = FREE_P2), NEW);
        CHECK(filled(FREE_P2, SIZE, 0));
        unmap(P2_START, 2 * SIZE); /* the old section's end is not the new one's */
        EQUAL(PEEK(), 0);
        unmap(FREE_P2, SIZE);
        unmap(P2_START, FREE_P2 - P2_START);
    }
}

CASE(deleting_a_mapped_section)
{
    BOTH(deleted);
}

/* Run a scenario of this program as a new image. Return its wait status. */
static int other_process(const char *scenario)
{
    int status;
    pid_t child = fork();
    if (child == 0) {
        close(1);
        execl("/proc/self/exe", check_argv[0], scenario, (char *)0);
        _exit(2);
    }
    EQUAL(waitpid(child, &status, 0), child);
    return status;
}

SCENARIO(reply)
{
    OK(MGBLSC());
    KEPT(retadr[0], SIZE);
    BYTE_AT(retadr[1]) = 9;
}

SCENARIO(create_and_return)
{
    STATUS(GDZRO(), SS$_CREATED_SHPT);
    STATUS(GDZRO(.name = "LASTING", .flags = SEC$M_PERM), SS$_CREATED_SHPT);
    FRESH(VA, SIZE);
}

SCENARIO(create_and_die)
{
    case_create_and_return();
    raise(SIGKILL);
}

SCENARIO(find_nothing)
{
    NO_SECTION();
}

CASE(another_process_sees_the_same_bytes)
{
    STATUS(GDZRO(), SS$_CREATED_SHPT);
    FRESH(VA, SIZE);
    EQUAL(other_process("reply"), 0);
    EQUAL(BYTE_AT(VA + SIZE - 1), 9);
    EQUAL(PEEK(), 0x77); /* its exit did not end the section */
}

CASE(the_end_of_a_process_unmaps)
{
    for (int killed = 0; killed < 2; killed++) {
        EQUAL(other_process(killed ? "create_and_die" : "create_and_return"), killed ? SIGKILL : 0);
        NO_SECTION();
        EQUAL(PEEK(.name = "LASTING"), 0x77);
        OK(DGBLSC(.name = "LASTING"));
    }
}

CASE(a_new_image_inherits_no_mapping)
{
    STATUS(GDZRO(), SS$_CREATED_SHPT);
    execl("/proc/self/exe", check_argv[0], "find_nothing", (char *)0);
    CHECK(0);
}

static void write_and_unmap(void)
{
    FRESH(P2_START, SIZE);
    unmap(P2_START, SIZE);
}

CASE(a_forked_child_is_a_mapper)
{
    int gate[2], status;
    char byte;
    STATUS(GDZRO(), SS$_CREATED_SHPT);
    in_child(write_and_unmap);
    EQUAL(PEEK(), 0x77);
    EQUAL(pipe(gate), 0);
    pid_t child = fork();
    close(gate[child == 0]);
    if (child == 0)
        _exit(read(gate[0], &byte, 1));
    unmap(P2_START, SIZE);
    EQUAL(PEEK(), 0x77); /* only the child maps it now */
    close(gate[1]);
    EQUAL(waitpid(child, &status, 0), child);
    NO_SECTION();
}

CASE(sections_need_no_descriptor)
{
    STATUS(GDZRO(), SS$_CREATED_SHPT);
    FRESH(VA, SIZE);
    for (int file = 3; file < 1024; file++)
        close(file);
    EQUAL(chdir("/"), 0);
    int mine = open("/dev/null", O_RDONLY);
    EQUAL(other_process("reply"), 0);
    unmap(P2_START, SIZE);
    NO_SECTION();
    for (int i = 0; i < 200; i++) {
        char numbered[16];
        sprintf(numbered, "N%d", i);
        STATUS(GPFILE(.name = numbered, .length = PAGE), SS$_CREATED);
    }
    EQUAL(close(mine), 0);
    CHECK(open("/dev/null", O_RDONLY) + open("/dev/null", O_RDONLY) < 32);
}

static void *count_in(void *creations)
{
    $DESCRIPTOR(shared, "S");
    GENERIC_64 p2 = {VA$C_P2};
    VOID_PQ start;
    u64 length;
    int status = sys$crmpsc_gdzro_64(&shared, 0, 0, SIZE, &p2, 0, 0, SEC$M_EXPREG, &start, &length);
    CHECK(status & 1);
    __sync_fetch_and_add((int *)creations, status != SS$_NORMAL);
    __sync_fetch_and_add((INT_PQ)start, 1);
    return 0;
}

CASE(one_of_many_threads_creates)
{
    pthread_t threads[8];
    int creations = 0;
    for (int i = 0; i < 8; i++)
        EQUAL(pthread_create(&threads[i], 0, count_in, &creations), 0);
    for (int i = 0; i < 8; i++)
        pthread_join(threads[i], 0);
    EQUAL(creations, 1);
    EQUAL(PEEK(), 8);
}

static void use_at_exit(void)
{
    KEPT(P2_START, SIZE);
    EQUAL(other_process("reply"), 0);
    EQUAL(BYTE_AT(P2_START + SIZE - 1), 9);
}

/* Exit handlers run before the image is run down. */
CASE(exit_handlers_still_have_the_section)
{
    atexit(use_at_exit);
    STATUS(GDZRO(), SS$_CREATED_SHPT);
    FRESH(VA, SIZE);
}

SCENARIO(create_nine_pages)
{
    STATUS(CREATE_GPFILE(.length = 9 * PAGE), SS$_CREATED);
}

/* With pages eight times as large, the section ends inside its second. */
SCENARIO(map_with_larger_pages)
{
    STATUS(MGBLSC_64(), SS$_GBLSEC_MISMATCH);
    NO_RESULT();
    STATUS(MGBLSC(), SS$_GBLSEC_MISMATCH);
    OK(MGBLSC_64(.map_length = PAGE));
    FRESH(VA, PAGE);
}
