/* Locks that a program is not promised make way for those that it is, and never stop it growing. */
#define _GNU_SOURCE
#include <pthread.h>
#include <sys/resource.h>

#include "sections.h"

#define ROOM (4 * MB)
#define NOBODY 65534

static u64 base, section;

static void limit_locks(u64 bytes)
{
    struct rlimit limit = {bytes, bytes};
    EQUAL(setrlimit(RLIMIT_MEMLOCK, &limit), 0);
}

static u64 map_resident(const char *name, u64 length)
{
    STATUS(GDZRO(.name = name, .length = length), SS$_CREATED_SHPT);
    return VA;
}

static void fill_the_room(void)
{
    limit_locks(ROOM);
    base = new_pages(2 * ROOM / PAGE);
    section = map_resident("S", ROOM);
    LOCKED(ROOM);
    EQUAL(resident(section, ROOM), 0);
}

/* The scenarios up to `growth` are for a user who is not root. */
SCENARIO(each_kind_of_lock)
{
    fill_the_room();
    memset(at(section), 0x77, ROOM);
    STATUS(BY_RANGE(sys$lkwset, base, base), SS$_WASCLR);
    STATUS(BY_RANGE(sys$lckpag, base + PAGE, base + PAGE), SS$_WASCLR);
    STATUS(BY_SPAN(sys$lkwset_64, base + 2 * PAGE, PAGE), SS$_WASCLR);
    STATUS(BY_SPAN(sys$lckpag_64, base + 3 * PAGE, PAGE), SS$_WASCLR);
    OK(bufobj(base + 4 * PAGE, PAGE, 0));
    STATUS(lib$lock_image(0), SS$_WASCLR);
    for (int page = 0; page < 5; page++)
        CHECK(is_locked(base + page * PAGE));
    CHECK(is_locked((u64)fill_the_room) && is_locked(section) && !is_locked(section + ROOM - 1));

    STATUS(lib$unlock_image(0), SS$_WASSET);
    OK(sys$delete_bufobj(&handle));
    CHECK(BY_SPAN(sys$ulwset_64, base, 4 * PAGE) & 1);
    CHECK(BY_SPAN(sys$ulkpag_64, base, 4 * PAGE) & 1);
    CHECK(!is_locked(base) && is_locked(section + ROOM - 1));
    LOCKED(ROOM);
    KEPT(section, ROOM);
}

SCENARIO(all_of_the_room)
{
    char name[8];
    limit_locks(ROOM);
    base = new_pages(2 * ROOM / PAGE);
    for (int i = 0; i < 20; i++) {
        sprintf(name, "S%d", i);
        map_resident(name, ROOM / 16);
    }
    OK(deltva_64(VA$C_P2, P2_START + PAGE, ROOM / 8));
    STATUS(BY_SPAN(sys$lckpag_64, base, 2 * ROOM), SS$_LCKPAGFUL);
    RESULT(base, ROOM);
    CHECK(is_locked(base + ROOM - 1) && !is_locked(P2_START));
}

SCENARIO(a_section_s_own_pages)
{
    fill_the_room();
    u64 last = section + ROOM - PAGE, large = map_resident("LARGE", 2 * ROOM);
    STATUS(BY_SPAN(sys$lckpag_64, last, PAGE), SS$_WASCLR);
    STATUS(BY_SPAN(sys$lckpag_64, large, 2 * ROOM), SS$_LCKPAGFUL);
    RESULT(large, ROOM - PAGE);
    CHECK(is_locked(last) && is_locked(large) && !is_locked(section));
    STATUS(BY_SPAN(sys$ulkpag_64, large, ROOM - PAGE), SS$_WASSET);
    STATUS(BY_SPAN(sys$lkwset_64, base, ROOM - PAGE), SS$_WASCLR);
    CHECK(is_locked(last) && !is_locked(large));
}

SCENARIO(swap_mode_gives_way)
{
    fill_the_room();
    STATUS(sys$setswm(1), SS$_WASCLR);
    CHECK(is_locked((u64)fill_the_room));
    STATUS(BY_SPAN(sys$lkwset_64, base + ROOM, ROOM), SS$_WASCLR);
    CHECK(is_locked(base + ROOM) && is_locked(base + 2 * ROOM - 1));
    STATUS(sys$setswm(0), SS$_WASSET);
    STATUS(BY_SPAN(sys$ulwset_64, base + ROOM, ROOM), SS$_WASSET);
    CHECK(is_locked(section) && !is_locked(base) && !is_locked((u64)fill_the_room));
}

/* With WSQUOTA=64 pages. The $CRMPSC_GDZRO_64 page: its pages are not charged to that quota. */
SCENARIO(resident_pages_cost_no_quota)
{
    base = new_pages(16);
    section = map_resident("S", 128 * PAGE);
    STATUS(BY_SPAN(sys$lckpag_64, section, 128 * PAGE), SS$_WASCLR);
    STATUS(BY_SPAN(sys$lkwset_64, base, 16 * PAGE), SS$_WASCLR);
}

static int descend(int depth)
{
    volatile char frame[65536];
    frame[0] = frame[sizeof frame - 1] = 1;
    return depth ? descend(depth - 1) + frame[0] : 0;
}

/* At the lowest point that the stack has reached. */
static void lock_deep(int swap_mode)
{
    volatile char frame[MB];
    frame[0] = 1;
    STATUS(swap_mode ? sys$setswm(1) : BY_SPAN(sys$lkwset_64, frame, 1), SS$_WASCLR);
}

static void *idle(void *unused)
{
    return unused;
}

SCENARIO(a_locked_stack_grows)
{
    limit_locks(MB);
    lock_deep(0);
    EQUAL(descend(80), 80);
}

/* With WSQUOTA=1024 pages. Root passes the limit unnoticed, and meets it by changing its user. */
SCENARIO(growth)
{
    pthread_t thread;
    u32 before;
    limit_locks(ROOM);
    base = new_pages(2048);
    char *block = malloc(MB);
    void *own = mmap(0, MB, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    lock_deep(1);
    if (getuid() == 0)
        EQUAL(setuid(NOBODY), 0);
    EQUAL(descend(80), 80);
    OK(expreg_64(VA$C_P2, 64 * MB, 0));
    OK(cretva(FREE_P0, FREE_P0 + 16 * MB));
    CHECK(malloc(100000) && malloc(32 * MB) && realloc(block, 32 * MB));
    CHECK(mmap(0, 32 * MB, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) != MAP_FAILED);
    CHECK(mremap(own, MB, 32 * MB, MREMAP_MAYMOVE) != MAP_FAILED);
    EQUAL(pthread_create(&thread, 0, idle, 0), 0);
    EQUAL(pthread_join(thread, 0), 0);
    OK(sys$setprt_64(at(FREE_P0), PAGE, 0, PRT$C_UR, &return_va, &return_length, &before));
    STATUS(BY_SPAN(sys$lkwset_64, FREE_P0, MB), SS$_WASCLR);
    STATUS(sys$setswm(0), SS$_WASSET);
    LOCKED(MB);
}
