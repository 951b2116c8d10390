/* Short forms of the address-space services. Each poisons its outputs, which are these globals. */
#ifndef SPACE_H
#define SPACE_H

#include <gen64def.h>
#include <psldef.h>
#include <ssdef.h>
#include <starlet.h>
#include <sys/mman.h>
#include <vadef.h>

#include "check.h"

#define MB (1ULL << 20)
#define TB (1ULL << 40)
#define PAGELETS (PAGE / 512) /* in one page */
#define P1_START 0x40000000ULL
#define P2_START 0x80000000ULL
#define P2_END (8 * TB)
/* Places that a new process leaves empty. */
#define FREE_P0 0x10000000ULL
#define FREE_P1 0x50000000ULL
#define FREE_P2 0x100000000ULL
#define USER_REGION VA$C_REGION_UCREATE_UOWN

static u32 retadr[2];
static VOID_PQ return_va;
static u64 return_length;
static GENERIC_64 return_id;

#define RANGE(first, second) (EQUAL(retadr[0], first), EQUAL(retadr[1], second))
#define NO_RANGE() RANGE(0xFFFFFFFF, 0xFFFFFFFF)
#define RESULT(va, length) (EQUAL(return_va, va), EQUAL(return_length, length))
#define NO_RESULT() (EQUAL(return_va, -1), UNWRITTEN(return_length))
#define NOTHING_WRITTEN() (UNWRITTEN(return_va), UNWRITTEN(return_length), UNWRITTEN(return_id))

static inline void poison_outputs(void) {
    POISON(retadr);
    POISON(return_va);
    POISON(return_length);
    POISON(return_id);
}

static inline int expreg(int pagelets, int region) {
    poison_outputs();
    return sys$expreg(pagelets, retadr, 0, region);
}

static inline int cntreg(int pagelets, int region) {
    poison_outputs();
    return sys$cntreg(pagelets, retadr, 0, region);
}

static inline int cretva(u32 first, u32 second) {
    u32 inadr[2] = {first, second};
    poison_outputs();
    return sys$cretva(inadr, retadr, 0);
}

static inline int deltva(u32 first, u32 second) {
    u32 inadr[2] = {first, second};
    poison_outputs();
    return sys$deltva(inadr, retadr, 0);
}

static inline int expreg_64(u64 region, u64 length, u32 flags) {
    GENERIC_64 id = {region};
    poison_outputs();
    return sys$expreg_64(&id, length, 0, flags, &return_va, &return_length);
}

static inline int cretva_64(u64 region, u64 start, u64 length, u32 flags) {
    GENERIC_64 id = {region};
    poison_outputs();
    return sys$cretva_64(&id, at(start), length, 0, flags, &return_va, &return_length);
}

static inline int deltva_64(u64 region, u64 start, u64 length) {
    GENERIC_64 id = {region};
    poison_outputs();
    return sys$deltva_64(&id, at(start), length, 0, &return_va, &return_length);
}

static inline int create_region(u64 length, u32 protection, u32 flags, u64 start) {
    poison_outputs();
    return sys$create_region_64(length, protection, flags, &return_id, &return_va, &return_length,
                                at(start));
}

static inline int delete_region(u64 region) {
    GENERIC_64 id = {region};
    poison_outputs();
    return sys$delete_region_64(&id, 0, &return_va, &return_length);
}

typedef struct {
    u64 id, start, end;
} Region;

static inline Region new_region(u64 length, u32 flags) {
    OK(create_region(length, USER_REGION, flags, 0));
    Region region = {return_id.gen64$q_quadword, (u64)return_va, (u64)return_va + return_length};
    return region;
}

static inline REGSUM summary_of(u64 region) {
    GENERIC_64 id = {region};
    REGSUM summary;
    u32 length;
    OK(sys$get_region_info(VA$_REGSUM_BY_ID, &id, at(0), at(0), sizeof summary, &summary, &length));
    return summary;
}

static inline u64 first_free(u64 region) { return (u64)summary_of(region).va$pq_first_free_va; }

/* The pages are there, hold zeros and can be written. They are left holding 0x77. */
#define FRESH(start, length)                                                                       \
    (CHECK(filled(start, length, 0)), (void)memset(at(start), 0x77, length))
#define KEPT(start, length) CHECK(filled(start, length, 0x77))
#define ABSENT(start, length) CHECK(faults(start) && faults((start) + (length) - 1))

/* Map a page, holding 0x77, behind the services' back. */
static inline void map_foreign_page(u64 address) {
    EQUAL(mmap(at(address), PAGE, PROT_READ | PROT_WRITE,
               MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED_NOREPLACE, -1, 0),
          address);
    FRESH(address, PAGE);
}

#endif
