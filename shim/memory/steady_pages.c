/* Which pages of the program's static data and low heap are accessible, from one service to the
   next. Old programs keep their arguments there, and probing them each time would cost more than
   the rest of a call. Unlike known_pages.h, this outlasts the services' own changes elsewhere.
   Only the holder of the service mutex uses it. */
#include <link.h>
#include <stddef.h>
#include <sys/mman.h>
#include <sys/syscall.h>

#include "base/state.h"
#include "memory/known_pages.h"
#include "memory/steady_pages.h"

enum { PLACES = 64 };

static uint64_t pages[2][PLACES]; /* for reading, and for writing; page 0 stands for none */
static uint64_t age;
static void *program_break;
static uint64_t image_start, image_end;
static bool over_file; /* which another process could cut short */

static int measure_image(struct dl_phdr_info *program, size_t size, void *unused)
{
    (void)size, (void)unused;
    for (int i = 0; i < program->dlpi_phnum; i++) {
        const Elf64_Phdr *segment = &program->dlpi_phdr[i];
        if (segment->p_type == PT_LOAD) {
            image_start = image_start ? image_start : program->dlpi_addr + segment->p_vaddr;
            image_end = program->dlpi_addr + segment->p_vaddr + segment->p_memsz;
        }
    }
    return 1;
}

__attribute__((constructor)) static void find_image(void)
{
    dl_iterate_phdr(measure_image, NULL);
}

static bool meets_image_or_heap(uint64_t start, uint64_t size)
{
    uint64_t heap = pagelet_process.heap_start;
    return (start < image_end && start + size > image_start) ||
           (heap && start < (uintptr_t)__curbrk && start + size > heap);
}

bool pagelet_is_steady(uint64_t page, bool write)
{
    if (age != pagelet_known_pages.age || program_break != __curbrk) {
        age = pagelet_known_pages.age;
        program_break = __curbrk;
        __builtin_memset(pages, 0, sizeof pages);
    }
    return page && (pages[true][page % PLACES] == page || pages[write][page % PLACES] == page);
}

void pagelet_note_steady(uint64_t page, bool write)
{
    if (!pagelet_process.hosted && !over_file &&
        meets_image_or_heap(page * PAGELET_HOST_PAGE, PAGELET_HOST_PAGE)) {
        pages[write][page % PLACES] = page;
    }
}

void pagelet_note_syscall(int number, uint64_t start, uint64_t size, uint64_t flags)
{
    bool changes_range = number == SYS_mmap || number == SYS_munmap || number == SYS_mprotect;
    bool disturbs = number == SYS_mremap || (changes_range && meets_image_or_heap(start, size));
    over_file |= disturbs && number == SYS_mmap && !(flags & MAP_ANONYMOUS);
    uint64_t before = pagelet_known_pages.age++;
    if (!disturbs && before == age) {
        age++;
    }
}
