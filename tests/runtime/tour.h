/* A tour of the service families. Each stop makes something, checks it and takes it away again.
 *
 * A stop returns its first failure, and ends the program if a success was untrue. Stops share no
 * variable, so threads may take them at once, each with a name of its own.
 */
#ifndef TOUR_H
#define TOUR_H

#include "file_sections.h"

static char tour_folder[256];

__attribute__((constructor)) static void find_tour_folder(void) {
    strcpy(tour_folder, getenv("PAGELET_SYSTEM"));
    dirname(tour_folder);
}

#define TRY(call)                                                                                  \
    do {                                                                                           \
        u32 tried = (call);                                                                        \
        if (!(tried & 1))                                                                          \
            return tried;                                                                          \
    } while (0)

static GENERIC_64 p2 = {VA$C_P2};

typedef struct {
    VOID_PQ va;
    u64 length;
} Span;

static u32 first_failure(u32 earlier, u32 later) { return earlier & 1 ? later : earlier; }
static u32 grow(Span *s, u64 pages) { return sys$expreg_64(&p2, pages * PAGE, 0, 0, &s->va, &s->length); }
static u32 drop(Span s) { return sys$deltva_64(&p2, s.va, s.length, 0, &s.va, &s.length); }

static void use_new(Span s) {
    EQUAL(BYTE_AT(s.va), 0);
    BYTE_AT(s.va) = BYTE_AT(s.va + s.length - 1) = 1;
}

static u32 stop_pages(const char *own) {
    Span s;
    TRY(grow(&s, 1));
    use_new(s);
    return drop(s);
}

static u32 stop_pages_32(const char *own) {
    u32 range[2];
    TRY(sys$expreg(PAGELETS, range, 0, 0));
    use_new((Span){at(range[0]), PAGE});
    return sys$deltva(range, 0, 0);
}

static u32 stop_region(const char *own) {
    GENERIC_64 id;
    Span whole, s;
    TRY(sys$create_region_64(64 * MB, USER_REGION, 0, &id, &whole.va, &whole.length));
    u32 status = sys$cretva_64(&id, whole.va + MB, 8 * MB, 0, 0, &s.va, &s.length);
    if (status & 1)
        use_new(s);
    return first_failure(status, sys$delete_region_64(&id, 0, &s.va, &s.length));
}

/* These change the middle page of three, for which Linux must split a mapping. */
static u32 in_the_middle(u32 (*change)(VOID_PQ)) {
    Span s;
    TRY(grow(&s, 3));
    use_new(s);
    BYTE_AT(s.va + PAGE) = 2;
    u32 status = change(s.va + PAGE);
    EQUAL(BYTE_AT(s.va) + BYTE_AT(s.va + s.length - 1), 2);
    if (!(status & 1))
        BYTE_AT(s.va + PAGE) += 1; /* a refused change leaves the page */
    return first_failure(status, drop(s));
}

static u32 protect_page(VOID_PQ page) {
    Span s;
    u32 before;
    return sys$setprt_64(page, PAGE, 0, PRT$C_UR, &s.va, &s.length, &before);
}

static u32 replace_page(VOID_PQ page) {
    Span s;
    TRY(sys$cretva_64(&p2, page, PAGE, 0, 0, &s.va, &s.length));
    use_new(s);
    return SS$_NORMAL;
}

static u32 lock_page(VOID_PQ page) {
    Span s;
    TRY(sys$lckpag_64(page, PAGE, 0, &s.va, &s.length));
    CHECK(is_locked((u64)page));
    return sys$ulkpag_64(page, PAGE, 0, &s.va, &s.length);
}

static u32 lock_in_working_set(VOID_PQ page) {
    Span s;
    TRY(sys$lkwset_64(page, PAGE, 0, &s.va, &s.length));
    return sys$ulwset_64(page, PAGE, 0, &s.va, &s.length);
}

static u32 hold_page(VOID_PQ page) {
    Span s;
    GENERIC_64 object;
    TRY(sys$create_bufobj_64(page, PAGE, 0, 0, &s.va, &s.length, &object));
    return sys$delete_bufobj(&object);
}

static u32 purge_page(VOID_PQ page) {
    TRY(sys$purge_ws(page, PAGE));
    EQUAL(BYTE_AT(page), 2);
    return SS$_NORMAL;
}

static u32 stop_protect(const char *own) { return in_the_middle(protect_page); }
static u32 stop_replace(const char *own) { return in_the_middle(replace_page); }
static u32 stop_lock(const char *own) { return in_the_middle(lock_page); }
static u32 stop_working_set(const char *own) { return in_the_middle(lock_in_working_set); }
static u32 stop_buffer(const char *own) { return in_the_middle(hold_page); }
static u32 stop_purge(const char *own) { return in_the_middle(purge_page); }

/* A second mapping of a new section shows what the first has written. */
static u32 share(struct dsc$descriptor_s *section, Span first) {
    Span second;
    EQUAL(BYTE_AT(first.va), 0);
    BYTE_AT(first.va) = 7;
    u32 status = sys$mgblsc_64(section, 0, &p2, 0, 0, 0, SEC$M_EXPREG, &second.va, &second.length);
    if (status & 1) {
        EQUAL(BYTE_AT(second.va), 7);
        status = drop(second);
    }
    return first_failure(status, drop(first));
}

static u32 stop_section(const char *own) {
    struct dsc$descriptor_s section = text(own);
    Span s;
    TRY(sys$crmpsc_gpfile_64(&section, 0, 0, SIZE, &p2, 0, 0, SEC$M_EXPREG, &s.va, &s.length));
    return share(&section, s);
}

static u32 stop_resident(const char *own) {
    struct dsc$descriptor_s section = text(own);
    Span s;
    TRY(sys$crmpsc_gdzro_64(&section, 0, 0, SIZE, &p2, 0, 0, SEC$M_EXPREG, &s.va, &s.length));
    return share(&section, s);
}

static u32 with_channel(const char *own, u32 (*work)(const char *, u32)) {
    char path[300];
    sprintf(path, "%s/%s.dat", tour_folder, own);
    struct FAB fab = user_open(path, 1);
    fab.fab$l_fop |= FAB$M_DLT;
    fab.fab$l_alq = 64;
    TRY(sys$create(&fab));
    u32 status = work ? work(own, fab.fab$l_stv) : SS$_NORMAL;
    return first_failure(status, sys$dassgn(fab.fab$l_stv));
}

/* A section that starts at an odd block is a copy, which has to be written back. */
static u32 map_copy(const char *own, u32 chan) {
    Span s, written;
    u32 iosa[8];
    TRY(sys$crmpsc_file_64(&p2, BLOCK, PAGE, chan, 0, SEC$M_EXPREG | WRT, &s.va, &s.length));
    use_new(s);
    u32 status = sys$updsec_64w(s.va, s.length, 0, 0, EFN$C_ENF, (void *)iosa, &written.va, &written.length);
    TRY(first_failure(status & 1 ? iosa[0] & 0xFFFF : status, drop(s)));
    TRY(sys$crmpsc_file_64(&p2, BLOCK, PAGE, chan, 0, SEC$M_EXPREG, &s.va, &s.length));
    EQUAL(BYTE_AT(s.va), 1);
    return drop(s);
}

static u32 map_global_file(const char *own, u32 chan) {
    struct dsc$descriptor_s section = text(own);
    Span s;
    TRY(sys$crmpsc_gfile_64(&section, 0, 0, 0, chan, &p2, 0, 0, SEC$M_EXPREG | WRT, &s.va, &s.length));
    return share(&section, s);
}

static u32 stop_channel(const char *own) { return with_channel(own, 0); }
static u32 stop_file(const char *own) { return with_channel(own, map_copy); }
static u32 stop_global_file(const char *own) { return with_channel(own, map_global_file); }

static u32 stop_heap(const char *own) {
    u64 zone, size = 100000;
    VOID_PQ block;
    TRY(lib$create_vm_zone_64(&zone));
    u32 status = lib$get_vm_64(&size, &block, &zone);
    if (status & 1)
        BYTE_AT(block + size - 1) = 1;
    return first_failure(status, lib$delete_vm_zone_64(&zone));
}

static u32 stop_logical_name(const char *own) {
    char value[32];
    struct dsc$descriptor_s logical = text(own), table = text("LNM$SYSTEM"), result = text("");
    result.dsc$a_pointer = value, result.dsc$w_length = sizeof value;
    TRY(lib$set_logical(&logical, &logical, &table));
    u32 status = lib$get_logical(&logical, &result, 0, &table);
    CHECK(!(status & 1) || !memcmp(value, own, strlen(own)));
    return first_failure(status, lib$delete_logical(&logical, &table));
}

static u32 stop_cluster(const char *own) {
    struct dsc$descriptor_s cluster = text(own);
    TRY(sys$ascefc(64, &cluster, 0, 0));
    TRY(sys$setef(65));
    TRY(sys$waitfr(65));
    return sys$dacefc(64);
}

static u32 stop_information(const char *own) {
    u32 value = 0;
    TRY(lib$getjpi(&(int){JPI$_PPGCNT}, 0, 0, &value));
    CHECK(value > 0);
    TRY(lib$getsyi(&(int){SYI$_MEMSIZE}, &value));
    CHECK(value > 0);
    return SS$_NORMAL;
}

static u32 stop_wake(const char *own) {
    struct dsc$descriptor_s process = text(own);
    TRY(sys$setprn(&process));
    TRY(sys$wake(0, &process));
    return sys$hiber();
}

#define STOP(name) {#name, stop_##name}
static const struct stop {
    const char *name;
    u32 (*take)(const char *own);
} stops[] = {STOP(pages),    STOP(pages_32), STOP(region),      STOP(protect),     STOP(replace),
             STOP(lock),     STOP(buffer),   STOP(working_set), STOP(purge),       STOP(section),
             STOP(resident), STOP(channel),  STOP(file),        STOP(global_file), STOP(heap),
             STOP(logical_name), STOP(information),
             STOP(cluster),  STOP(wake)};

/* The last two use what the whole process has one of: a cluster number and a name. */
enum { STOPS = sizeof stops / sizeof *stops, STOPS_FOR_THREADS = STOPS - 2 };

static void take(const struct stop *stop, const char *own) {
    u32 status = stop->take(own);
    check_equal(status & 1 ? 1 : status, 1, stop->name, __FILE__, __LINE__);
}

static void tour(const char *own) {
    for (int i = 0; i < STOPS; i++)
        take(&stops[i], own);
}

/* Wait while the test compares the model with Linux's list of mappings. */
static void be_compared(void) {
    char reply;
    EQUAL(write(1, "compare\n", 8), 8);
    EQUAL(read(0, &reply, 1), 1);
}

#endif
