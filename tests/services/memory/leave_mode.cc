// An exception that leaves a kernel-mode routine closes its pages again.
#include "space.h"

static int make_page_and_throw() {
    OK(cretva_64(VA$C_P2, FREE_P2, PAGE, 0));
    throw 7;
}

SCENARIO(by_exception) {
    try {
        sys$cmkrnl(make_page_and_throw, 0);
    } catch (int thrown) {
        EQUAL(thrown, 7);
    }
    CHECK(faults(FREE_P2));
    STATUS(deltva_64(VA$C_P2, FREE_P2, PAGE), SS$_PAGOWNVIO);
}
