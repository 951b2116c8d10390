/* Makes the calls that arrive on standard input, for memory_model/puppet.py, which judges them.
 *
 * A request names a service's exported symbol, or one of the actions in `serve`.
 */
#include <dlfcn.h>
#include <jpidef.h>
#include <lib$routines.h>

#include "file_sections.h"
#include "modes.h"

enum { MOST_CELLS = 2048 };

typedef int Service(u64, u64, u64, u64, u64, u64, u64, u64, u64, u64, u64, u64, u64, u64);

static struct {
    char name[32];
    u64 arguments[14];
    char buffers[256]; /* what the arguments point to */
} request;

static void reply(u64 status, const void *data, size_t size)
{
    CHECK(fwrite(&status, sizeof status, 1, stdout) == 1 && fwrite(data, 1, size, stdout) == size);
    fflush(stdout);
}

/* Reply with what PGFLQUOTA has left, and the quadword at each of the addresses that follow. */
static void look(u64 count)
{
    static u64 cells[MOST_CELLS];
    int item = JPI$_PAGFILCNT;
    u32 left;
    CHECK(count <= MOST_CELLS && fread(cells, sizeof *cells, count, stdin) == count);
    for (u64 i = 0; i < count; i++)
        cells[i] = *(volatile u64 FAR)at(cells[i]);
    OK(lib$getjpi(&item, 0, 0, &left));
    reply(left, cells, count * sizeof *cells);
}

static int perform(const u64 *a)
{
    if (!strcmp(request.name, "open"))
        return channel_to(at(a[0]), a[1]);
    Service *service = (Service *)dlsym(RTLD_DEFAULT, request.name);
    CHECK(service);
    return service(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9], a[10], a[11], a[12],
                   a[13]);
}

static int serve(u64 unused)
{
    const u64 *a = request.arguments;
    while (fread(&request, sizeof request, 1, stdin) == 1 && strcmp(request.name, "leave")) {
        if (!strcmp(request.name, "enter"))
            OK(in_mode(a[0], serve, 0));
        else if (!strcmp(request.name, "write"))
            *(volatile u64 FAR)at(a[0]) = a[1];
        else if (!strcmp(request.name, "look"))
            look(a[0]);
        else
            reply(perform(a), request.buffers, sizeof request.buffers);
    }
    return SS$_NORMAL;
}

SCENARIO(obey_calls)
{
    reply((u64)request.buffers, "", 0);
    serve(0);
}
