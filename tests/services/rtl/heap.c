/* LIB$GET_VM and its relatives, by the RTL manual's rules and docs/topics/rtl/heap.md. */
#include <descrip.h>
#include <lib$routines.h>
#include <libdef.h>
#include <libvmdef.h>
#include <pthread.h>
#include <sys/time.h>

#include "space.h"

#define N(value) (&(int){value})
#define Q(value) (&(long long){value})

static u32 get(int size, u32 zone) {
    u32 block;
    OK(lib$get_vm(&size, &block, &zone));
    return block;
}

static int give(int size, u32 block, u32 zone) { return lib$free_vm(&size, &block, &zone); }

static u32 statistic(int code) {
    u32 value;
    OK(lib$stat_vm(&code, &value));
    return value;
}

PAGED_CASE(result_fills_its_variable_and_no_more) {
    for (int turn = 0; turn < 2; turn++) { /* the first call is Python's, the rest are the shim's */
        u32 narrow[2] = {0, 7};
        long number = -1;
        char *pointer = (char *)-1;
        int size = 20;
        OK(lib$get_vm(&size, &pointer));
        OK(lib$get_vm(&size, &narrow[0]));
        OK(lib$get_vm(&size, &number));
        CHECK(narrow[1] == 7 && (u64)number < P1_START && (u64)pointer < P1_START);
        EQUAL((narrow[0] | number | (u64)pointer) % 8, 0);
        memset(pointer, 1, size);
        OK(lib$free_vm(&size, &narrow[0]));
        OK(lib$free_vm(&size, &number));
        OK(lib$free_vm(&size, &pointer));
    }
}

CASE(a_bad_free_harms_nothing) {
    u32 zones[2] = {0}, other;
    OK(lib$create_vm_zone(&zones[1]));
    OK(lib$create_vm_zone(&other));
    for (int i = 0; i < 2; i++)
        for (int size = 24; size < 4 * MB; size *= 9) {
            u32 zone = zones[i], block = get(size, zone);
            memset(at(block), 0x77, size);
            STATUS(give(size, block + 8, zone), LIB$_BADBLOADR);
            STATUS(give(size, FREE_P0, zone), LIB$_BADBLOADR);
            STATUS(give(size, block, other), LIB$_BADBLOADR);
            STATUS(give(size, block, 12345), LIB$_BADBLOADR);
            STATUS(give(size + 8, block, zone), LIB$_BADBLOSIZ);
            STATUS(give(0, block, zone), LIB$_BADBLOSIZ);
            STATUS(give(-size, block, zone), LIB$_BADBLOSIZ);
            KEPT(block, size);
            OK(give(size - 7, block, zone)); /* sizes round up to 8 */
            STATUS(give(size, block, zone), LIB$_BADBLOADR);
        }
    EQUAL(statistic(3), 0);
}

CASE(bad_arguments_allocate_nothing) {
    static const u32 read_only = 1;
    u32 block = get(8, 0);
    STATUS(lib$get_vm(N(0), &block), LIB$_BADBLOSIZ);
    STATUS(lib$get_vm(N(-1), &block), LIB$_BADBLOSIZ);
    STATUS(lib$get_vm(N(0x7FFFFFFF), &block), LIB$_INSVIRMEM);
    STATUS(lib$get_vm_64(Q(0x7FFFFFFFFFFFFFFF), Q(0)), LIB$_INSVIRMEM);
    STATUS(lib$get_vm(0, &block), SS$_ACCVIO);
    STATUS(lib$get_vm(N(8), 0), SS$_ACCVIO);
    STATUS(lib$get_vm(N(8), (u32 *)&read_only), SS$_ACCVIO);
    STATUS(lib$get_vm(N(8), &block, (u32 *)-2), SS$_ACCVIO);
    STATUS(lib$free_vm(N(8), (u32 *)FREE_P0), SS$_ACCVIO);
    STATUS(lib$stat_vm(N(4), &block), LIB$_INVARG);
    EQUAL(statistic(1), 1);
}

CASE(an_argument_page_that_has_gone_is_accvio) {
    u32 *cell = at(FREE_P0);
    get(8, 0); /* or the pool would grow next to the page */
    for (int way = 0; way < 3; way++) {
        OK(cretva(FREE_P0, FREE_P0));
        for (int i = 0; i < 3; i++)
            OK(lib$get_vm(N(8), cell));
        STATUS(lib$get_vm(N(8), (u32 *)(FREE_P0 + PAGE - 2)), SS$_ACCVIO);
        OK(lib$get_vm(N(8), cell));
        if (way == 0)
            OK(deltva(FREE_P0, FREE_P0));
        else
            EQUAL(way == 1 ? mprotect(cell, PAGE, PROT_READ) : munmap(cell, PAGE), 0);
        STATUS(lib$get_vm(N(8), cell), SS$_ACCVIO);
    }
}

/* Replace blocks at random, and check that none has been written over. */
static void churn(u32 zone, unsigned seed, int turns, int largest) {
    struct {
        u32 block, size, mark;
    } held[64] = {{0}};
    for (int turn = 0; turn < turns + 64; turn++) {
        int i = turn < turns ? rand_r(&seed) % 64 : turn - turns;
        if (held[i].block) {
            EQUAL(BYTE_AT(held[i].block), held[i].mark);
            EQUAL(BYTE_AT(held[i].block + held[i].size - 1), held[i].mark);
            OK(give(held[i].size, held[i].block, zone));
        }
        if (turn < turns) {
            held[i].size = 1 + (rand_r(&seed) % largest >> rand_r(&seed) % 10);
            held[i].block = get(held[i].size, zone);
            memset(at(held[i].block), held[i].mark = rand_r(&seed) % 256, held[i].size);
        }
    }
}

CASE(freed_memory_serves_other_sizes) {
    static u32 blocks[4 * MB / 64];
    u32 zone;
    u64 start = first_free(VA$C_P0);
    OK(lib$create_vm_zone(&zone));
    for (int size = 64; size < 4 * MB; size += size / 3) {
        for (int i = 0; i < 4 * MB / size; i++)
            blocks[i] = get(size, 0);
        for (int i = 0; i < 4 * MB / size; i++)
            OK(give(size, blocks[i], 0));
        OK(give(size, get(size, zone), zone));
    }
    churn(0, 1, 10000, 300000);
    churn(zone, 2, 3000, 300000);
    CHECK(first_free(VA$C_P0) - start < 20 * MB);
    EQUAL(statistic(3), 0);
}

static void *churn_in_thread(void *seed) {
    churn(0, (u64)seed, 200000, 500);
    return 0;
}

CASE(threads_and_forks_share_the_default_zone) {
    pthread_t threads[3];
    for (u64 i = 0; i < 3; i++)
        EQUAL(pthread_create(&threads[i], 0, churn_in_thread, at(i)), 0);
    for (int i = 0, status; i < 10; i++) {
        if (!fork()) {
            churn(0, 9, 100, 500);
            _exit(0);
        }
        CHECK(wait(&status) > 0 && status == 0);
    }
    for (int i = 0; i < 3; i++)
        pthread_join(threads[i], 0);
    EQUAL(statistic(1), 600000);
    EQUAL(statistic(3), 0);
}

static volatile int ticks;

static void on_tick(int number) {
    static u32 block;
    if (block)
        OK(give(40, block, 0));
    block = ++ticks < 200 ? get(40, 0) : 0;
}

CASE(a_signal_handler_may_interrupt_a_call) {
    struct itimerval often = {{0, 500}, {0, 500}};
    struct sigaction action = {.sa_handler = on_tick};
    sigaction(SIGALRM, &action, 0);
    setitimer(ITIMER_REAL, &often, 0);
    while (ticks < 200)
        OK(give(40, get(40, 0), 0));
    EQUAL(statistic(3), 0);
}

PAGED_CASE(pagelets_split_and_merge) {
    u32 block, second;
    STATUS(lib$get_vm_page(N(0), &block), LIB$_BADBLOSIZ);
    OK(lib$get_vm_page(N(3), &block));
    EQUAL(block % 512, 0);
    second = block + 512;
    STATUS(lib$free_vm_page(N(4), &block), LIB$_BADBLOADR);
    STATUS(lib$free_vm_page(N(1), N(block + 8)), LIB$_BADBLOADR);
    OK(lib$free_vm_page(N(2), &second));
    STATUS(lib$free_vm_page(N(1), &second), LIB$_BADBLOADR);
    CHECK(statistic(5) == 1 && statistic(6) == 1 && statistic(7) == 1);
    STATUS(lib$free_vm_page(N(1), N(get(4096, 0))), LIB$_BADBLOADR);
}

PAGED_CASE(pages_may_be_replaced_or_deleted_before_the_free) {
    u32 block, next;
    int count = 256;
    OK(lib$get_vm_page(&count, &block));
    OK(cretva(block, block + count * 512 - 1));
    OK(lib$free_vm_page(&count, &block));
    OK(lib$get_vm_page(&count, &next));
    EQUAL(next, block);
    OK(deltva(block, block + count * 512 - 1));
    OK(lib$free_vm_page(&count, &block));
    OK(lib$get_vm_page(&count, &next));
    FRESH(next, count * 512);
}

PAGED_CASE(the_64_bit_heap_is_apart_in_p2) {
    u64 block, page, zone, value;
    OK(lib$get_vm_64(Q(1), &block));
    OK(lib$get_vm_page_64(Q(1), &page));
    CHECK(block >= P2_START && block % 16 == 0 && page >= P2_START && page % PAGE == 0);
    OK(lib$stat_vm_64(Q(3), &value));
    CHECK(value == 16 && statistic(3) == 0);
    STATUS(give(1, block, 0), LIB$_BADBLOADR);
    OK(lib$free_vm_64(Q(1), &block));
    OK(lib$free_vm_page_64(Q(1), &page));
    OK(lib$create_vm_zone_64(&zone));
    OK(lib$get_vm_64(Q(5LL << 30), &block, &zone));
    BYTE_AT(block + (5LL << 30) - 1) = 1;
    OK(lib$verify_vm_zone_64(&zone));
    OK(lib$delete_vm_zone_64(&zone));
}

CASE(zone_arguments_are_checked) {
    u32 zone;
    POISON(zone);
    STATUS(lib$create_vm_zone(&zone, N(5)), LIB$_INVARG);
    STATUS(lib$create_vm_zone(&zone, N(LIB$K_VM_FIXED)), LIB$_INVARG);
    STATUS(lib$create_vm_zone(&zone, N(LIB$K_VM_FREQ_SIZES), N(17)), LIB$_INVARG);
    STATUS(lib$create_vm_zone(&zone, 0, 0, N(512)), LIB$_INVARG);
    STATUS(lib$create_vm_zone(&zone, 0, 0, 0, 0, N(-1)), LIB$_INVARG);
    STATUS(lib$create_vm_zone(&zone, 0, 0, 0, 0, 0, N(24)), LIB$_INVARG);
    STATUS(lib$create_vm_zone(&zone, 0, 0, 0, 0, 0, 0, N(1024)), LIB$_INVARG);
    STATUS(lib$create_vm_zone(&zone, 0, 0, 0, 0, 0, 0, 0, N(-8)), LIB$_INVARG);
    UNWRITTEN(zone);
}

CASE(a_fixed_zone_keeps_its_size_alignment_and_limit) {
    u32 zone, block;
    OK(lib$create_vm_zone(&zone, N(LIB$K_VM_FIXED), N(200), 0, 0, N(1), 0, N(256), N(4)));
    STATUS(lib$get_vm(N(201), &block, &zone), LIB$_BADBLOSIZ);
    for (int turn = 0; turn < 2; turn++) {
        for (int i = 0; i < 8; i++)
            EQUAL(get(200, zone) % 256, 0);
        STATUS(lib$get_vm(N(200), &block, &zone), LIB$_PAGLIMEXC);
        OK(lib$reset_vm_zone(&zone));
    }
    OK(lib$delete_vm_zone(&zone));
    STATUS(lib$delete_vm_zone(&zone), LIB$_BADBLOADR);
    STATUS(lib$verify_vm_zone(&zone), LIB$_BADZONE);
    STATUS(lib$reset_vm_zone(N(0)), LIB$_BADBLOADR);
}

CASE(fills_and_tags) {
    u32 zone, flags = LIB$M_VM_BOUNDARY_TAGS | LIB$M_VM_GET_FILL1 | LIB$M_VM_FREE_FILL0;
    OK(lib$create_vm_zone(&zone, 0, 0, &flags));
    u32 block = get(100, zone);
    CHECK(filled(block, 100, 0xFF));
    OK(lib$free_vm(0, &block, &zone));
    CHECK(filled(block, 100, 0));
    OK(lib$verify_vm_zone(&zone));
    BYTE_AT(block + 50) = 1;
    STATUS(lib$verify_vm_zone(&zone), LIB$_BADZONE);
}

static int get_page(int *count, void **base) { return lib$get_vm_page(count, base); }
static int free_page(int *count, void **base) { return lib$free_vm_page(count, base); }
static int no_page(int *count, void **base) { return SS$_EXQUOTA; }

CASE(a_zone_calls_its_page_routines) {
    u32 zone, block;
    OK(lib$create_vm_zone(&zone, 0, 0, 0, N(5), N(2), 0, 0, 0, 0, 0, get_page, free_page));
    get(2000, zone);
    EQUAL(statistic(7), 2 + 5);
    OK(lib$delete_vm_zone(&zone));
    EQUAL(statistic(7), 0);
    OK(lib$create_vm_zone(&zone, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, no_page, free_page));
    STATUS(lib$get_vm(N(8), &block, &zone), LIB$_INSVIRMEM);
}

static int user_get(int *size, u32 *base, u32 *argument) {
    *base = *size + *argument;
    return SS$_NORMAL;
}

CASE(a_user_zone_calls_its_routines) {
    u32 zone;
    OK(lib$create_user_vm_zone(&zone, N(1000), user_get));
    EQUAL(get(24, zone), 1024);
    STATUS(give(24, 1024, zone), LIB$_INVOPEZON);
}

static char shown[2000];

static int collect(struct dsc$descriptor_s *line, int status) {
    strncat(shown, line->dsc$a_pointer, line->dsc$w_length);
    return status;
}

CASE(zones_are_found_and_shown) {
    $DESCRIPTOR(name, "Symbols");
    u32 zone, found, context = 0;
    OK(lib$create_vm_zone(&zone, N(LIB$K_VM_QUICK_FIT), N(8), 0, 0, 0, 0, 0, 0, 0, &name));
    get(10, zone);
    STATUS(lib$show_vm(0, collect, SS$_ABORT), SS$_ABORT);
    CHECK(!strcmp(shown, " 1 calls to LIB$GET_VM, 0 calls to LIB$FREE_VM, 16 bytes still allocated"));
    for (int i = 0; i < 2; i++) {
        OK(lib$find_vm_zone(&context, &found));
        OK(lib$show_vm_zone(&found, N(3), collect, SS$_NORMAL));
    }
    EQUAL(found, zone);
    STATUS(lib$find_vm_zone(&context, &found), LIB$_NOTFOU);
    CHECK(strstr(shown, "DEFAULT_ZONE") && strstr(shown, "\"Symbols\""));
    CHECK(strstr(shown, "LIB$K_VM_QUICK_FIT") && strstr(shown, "16 pages in 1 areas"));
}

SCENARIO(prints) {
    puts("before");
    OK(lib$show_vm(N(7)));
}

SCENARIO(runs_out) {
    static u32 blocks[100000];
    int count = 0, status;
    u64 edge = first_free(VA$C_P0);
    STATUS(lib$get_vm(N(100 * MB), &blocks[0]), LIB$_INSVIRMEM);
    EQUAL(first_free(VA$C_P0), edge);
    while ((status = lib$get_vm(N(1000), &blocks[count])) & 1)
        CHECK(++count < 100000);
    STATUS(status, LIB$_INSVIRMEM);
    EQUAL(blocks[count], 0);
    EQUAL(statistic(3), count * 1000);
    for (int i = 0; i < count; i++)
        OK(give(1000, blocks[i], 0));
    OK(lib$get_vm_page(N(count), &blocks[0]));
}
