/* What the habit programs share. It declares no service, so that each program can in its own way. */
#include <gen64def.h>
#include <ssdef.h>
#include <vadef.h>

#include "../../support/check.h"

#define FREE_P0 0x10000000U

/* Declare `s`, poisoned, with more poison on each side of the members. */
#define GUARDED(members)                                                                           \
    struct {                                                                                       \
        u64 before;                                                                                \
        members;                                                                                   \
        u32 after[4];                                                                              \
    } s;                                                                                           \
    POISON(s)
#define INTACT() (UNWRITTEN(s.before), UNWRITTEN(s.after))

/* The two addresses are the ends of one new page, and nothing beside them was written. */
#define ONE_PAGE(first, last)                                                                      \
    (EQUAL((u64)(first) % PAGE, 0), EQUAL(last, (u64)(first) + PAGE - 1),                          \
     CHECK(filled((u64)(first), PAGE, 0)), INTACT())
