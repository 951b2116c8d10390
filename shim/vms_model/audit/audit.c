/* libpagelet-audit.so, which the loader tells of each library that it maps (see rtld-audit(7)).

   It moves them below 2 GB, so that `stdout` or the result of `ctime` fits a short pointer. Those
   that the program starts with go where the heap would have begun, and the heap follows them. */
#include <link.h>
#include <stddef.h>
#include <unistd.h>

#include "base/objects.h"
#include "low/break.h"
#include "vms_model/audit/moving.h"
#include "vms_model/room.h"

enum { CANNOT_LOAD = 127 };

static bool has_searched; /* until then the loader tells only of the image and of itself */
static bool has_started;
static __typeof__(pagelet_place_library) *place_later;

static void say(const char *text)
{
    for (; *text; text++) {
        pagelet_bare_syscall(SYS_write, STDERR_FILENO, (long)text, 1, 0, 0);
    }
}

static void give_up(const struct link_map *map)
{
    say("pagelet: there is no room below 2 GB for ");
    say(map->l_name);
    say(", which a program of the VMS data model needs there\n");
    pagelet_bare_syscall(SYS_exit_group, CANNOT_LOAD, 0, 0, 0, 0);
}

static uintptr_t place_at_break(uintptr_t size)
{
    pagelet_move_break();
    uintptr_t place = (pagelet_break() + PAGELET_HOST_PAGE - 1) & -(uintptr_t)PAGELET_HOST_PAGE;
    return place + size <= INT32_MAX && pagelet_set_break(place + size) ? place : 0;
}

static void look_for_placer(const struct link_map *map)
{
    struct pagelet_object object;
    pagelet_read_object(map, &object);
    const Elf64_Sym *symbol =
        pagelet_definition(&object, pagelet_symbol_name("pagelet_place_library"));
    if (symbol) {
        place_later = (__typeof__(place_later))pagelet_address_of(&object, symbol);
    }
}

unsigned la_version(unsigned version)
{
    return version < LAV_CURRENT ? version : LAV_CURRENT;
}

/* NOLINTBEGIN(readability-non-const-parameter): link.h declares these */
char *la_objsearch(const char *name, uintptr_t *cookie, unsigned stage)
{
    (void)cookie, (void)stage;
    has_searched = true;
    return (char *)name;
}

void la_activity(uintptr_t *cookie, unsigned activity)
{
    (void)cookie;
    has_started |= activity == LA_ACT_CONSISTENT;
}

/* The cookie lies at the end of the loader's record of the library. */
unsigned la_objopen(struct link_map *map, Lmid_t space, uintptr_t *cookie)
{
    bool is_wanted = space == LM_ID_BASE && has_searched && (place_later || !has_started);
    /* Under `ldd` the break is high. Nothing runs then, or else start.c says why it cannot. */
    is_wanted &= has_started || pagelet_break() <= INT32_MAX;
    bool is_kernels = pagelet_starts_with(map->l_name, "linux-vdso.so"); /* it follows preloads */
    uintptr_t size = is_wanted && !is_kernels ? pagelet_library_size(map) : 0;
    if (!size) {
        return 0;
    }
    uintptr_t place = has_started ? place_later(map->l_addr, size) : place_at_break(size);
    if (!place || (place != map->l_addr && !pagelet_move_library(map, cookie, place))) {
        give_up(map);
    }
    if (!place_later && !has_started) {
        look_for_placer(map);
    }
    return 0;
}
/* NOLINTEND(readability-non-const-parameter) */
