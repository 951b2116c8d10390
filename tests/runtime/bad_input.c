/* Bad pointers and reckless requests get a status, and harm nothing. */
#include <sys/resource.h>

#include "space.h"

#define ACCVIO(call) (poison_outputs(), STATUS(call, SS$_ACCVIO), NOTHING_WRITTEN(), UNWRITTEN(retadr))

/* Three host pages: writable, read-only, and inaccessible. */
static char *guarded_pages(void) {
    char *pages = mmap(0, 3 * 4096, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    EQUAL(mprotect(pages + 4096, 4096, PROT_READ), 0);
    EQUAL(mprotect(pages + 8192, 4096, PROT_NONE), 0);
    return pages;
}

/* Each page: SS$_ACCVIO for an output that cannot be written. Choice: nothing else changes. */
CASE(unwritable_outputs) {
    char *pages = guarded_pages();
    VOID_PQ places[] = {at(8), pages + 4096, pages + 4092, pages + 8192, at(1ULL << 63), at(-4)};
    Region region = new_region(4 * PAGE, 0);
    GENERIC_64 id = {region.id};
    OK(expreg_64(region.id, PAGE, 0));
    FRESH(region.start, PAGE);
    OK(expreg(1, 0));
    u32 page[2] = {retadr[0], retadr[1]};
    FRESH(page[0], PAGE);
    for (int i = 0; i < 6; i++) {
        VOID_PQ bad = places[i], start = at(region.start);
        ACCVIO(sys$expreg(1, (UINT_PQ)bad, 0, 0));
        ACCVIO(sys$cntreg(1, (UINT_PQ)bad, 0, 0));
        ACCVIO(sys$cretva(page, (UINT_PQ)bad, 0));
        ACCVIO(sys$deltva(page, (UINT_PQ)bad, 0));
        ACCVIO(sys$expreg_64(&id, PAGE, 0, 0, bad, &return_length));
        ACCVIO(sys$expreg_64(&id, PAGE, 0, 0, &return_va, bad));
        ACCVIO(sys$cretva_64(&id, start, PAGE, 0, 0, bad, &return_length));
        ACCVIO(sys$cretva_64(&id, start, PAGE, 0, 0, &return_va, bad));
        ACCVIO(sys$deltva_64(&id, start, PAGE, 0, bad, &return_length));
        ACCVIO(sys$deltva_64(&id, start, PAGE, 0, &return_va, bad));
        ACCVIO(sys$delete_region_64(&id, 0, bad, &return_length));
        ACCVIO(sys$delete_region_64(&id, 0, &return_va, bad));
        ACCVIO(sys$create_region_64(PAGE, USER_REGION, 0, bad, &return_va, &return_length));
        ACCVIO(sys$create_region_64(PAGE, USER_REGION, 0, &return_id, bad, &return_length));
        ACCVIO(sys$create_region_64(PAGE, USER_REGION, 0, &return_id, &return_va, bad));
        ACCVIO(sys$get_region_info(VA$_REGSUM_BY_ID, &id, at(0), at(0), 40, bad, &retadr[0]));
    }
    KEPT(page[0], PAGE);
    KEPT(region.start, PAGE);
    CHECK(filled((u64)pages, 4096, 0));
    EQUAL(first_free(VA$C_P0), page[1] + 1);
    EQUAL(first_free(region.id), region.start + PAGE);
    EQUAL(new_region(PAGE, 0).end, region.start);
}

CASE(required_outputs_cannot_be_null) {
    GENERIC_64 id = {VA$C_P2};
    ACCVIO(sys$expreg_64(&id, PAGE, 0, 0, 0, &return_length));
    ACCVIO(sys$expreg_64(&id, PAGE, 0, 0, &return_va, 0));
    EQUAL(first_free(VA$C_P2), P2_START);
}

/* Each page: SS$_ACCVIO for an input that cannot be read. A read-only one is enough. */
CASE(unreadable_inputs) {
    char *pages = guarded_pages();
    VOID_PQ places[] = {0, at(8), pages + 8192, pages + 8188, at(1ULL << 63), at(-4)};
    REGSUM summary;
    for (int i = 0; i < 6; i++) {
        VOID_PQ bad = places[i];
        ACCVIO(sys$cretva((UINT_PQ)bad, retadr, 0));
        ACCVIO(sys$deltva((UINT_PQ)bad, retadr, 0));
        ACCVIO(sys$expreg_64(bad, PAGE, 0, 0, &return_va, &return_length));
        ACCVIO(sys$cretva_64(bad, at(FREE_P0), PAGE, 0, 0, &return_va, &return_length));
        ACCVIO(sys$deltva_64(bad, at(FREE_P0), PAGE, 0, &return_va, &return_length));
        ACCVIO(sys$delete_region_64(bad, 0, &return_va, &return_length));
        ACCVIO(sys$get_region_info(VA$_REGSUM_BY_ID, bad, at(0), at(0), 40, &summary, &retadr[0]));
    }
    OK(sys$expreg_64((GENERIC_64 *)(pages + 8184), PAGE, 0, 0, &return_va, &return_length));
}

/* An output that lies in the pages being deleted cannot be written afterwards. */
CASE(an_output_in_the_deleted_pages) {
    OK(expreg(1, 0));
    u32 *range = at(retadr[0]);
    memcpy(range, retadr, sizeof retadr);
    STATUS(sys$deltva(range, range, 0), SS$_ACCVIO);
}

/* No request, however wide, takes away the interpreter, a library, or the program itself. */
CASE(the_widest_requests) {
    char *block = strdup("still here");
    deltva(0, 0x7FFFFFFF);
    deltva(0x7FFFFFFF, 0);
    deltva_64(VA$C_P0, 0, P1_START);
    deltva_64(VA$C_P1, P1_START, P1_START);
    STATUS(cretva(0, 0x7FFFFFFF), SS$_PAGOWNVIO);
    OK(deltva_64(VA$C_P2, P2_START, P2_END - P2_START));
    STATUS(deltva_64(VA$C_P2, P2_START, (1ULL << 47) - P2_START), SS$_PAGNOTINREG);
    u64 library = (u64)stdout & -PAGE;
    STATUS(deltva_64(VA$C_P2, library, PAGE), SS$_PAGNOTINREG);
    STATUS(cretva_64(VA$C_P2, library, PAGE, 0), SS$_PAGNOTINREG);
    EQUAL(strcmp(block, "still here"), 0);
    OK(expreg(1, 0));
    FRESH(retadr[0], PAGE);
}

/* When Linux has no room, each family gives its own condition for a full space. */
CASE(the_host_refuses_memory) {
    u64 host_pages;
    OK(expreg(1, 0));
    EQUAL(fscanf(fopen("/proc/self/statm", "r"), "%llu", &host_pages), 1);
    struct rlimit limit = {host_pages * 4096 + 64 * MB, RLIM_INFINITY};
    EQUAL(setrlimit(RLIMIT_AS, &limit), 0);
    STATUS(expreg(256 * MB / 512, 0), SS$_VASFULL);
    NO_RANGE();
    STATUS(cretva(FREE_P0, FREE_P0 + 256 * MB), SS$_VASFULL);
    STATUS(expreg_64(VA$C_P2, 256 * MB, 0), SS$_REGISFULL);
    NO_RESULT();
    STATUS(cretva_64(VA$C_P2, FREE_P2, 256 * MB, 0), SS$_REGISFULL);
    OK(expreg_64(VA$C_P2, PAGE, 0));
    RESULT(P2_START, PAGE);
}

SCENARIO(every_service_is_badparam) {
    STATUS(expreg(1, 0), SS$_BADPARAM);
    STATUS(deltva(FREE_P0, FREE_P0), SS$_BADPARAM);
    STATUS(expreg_64(VA$C_P2, 8192, 0), SS$_BADPARAM);
    STATUS(create_region(8192, USER_REGION, 0, 0), SS$_BADPARAM);
}
