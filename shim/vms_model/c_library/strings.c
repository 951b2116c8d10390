/* Splitting strings, and converting their characters. */
#include <iconv.h>
#include <string.h>
#include <wchar.h>

#include "vms_model/c_library/adaptor.h"

UPDATES_POINTER(char *, strsep, char *, (short_pointer * place, const char *ends), &wide, ends)
UPDATES_POINTER(char *, strtok_r, char *, (char *text, const char *ends, short_pointer *place),
                text, ends, &wide)
ALSO(__strtok_r, strtok_r);
UPDATES_POINTER(wchar_t *, wcstok, wchar_t *,
                (wchar_t * text, const wchar_t *ends, short_pointer *place), text, ends, &wide)

UPDATES_POINTER(size_t, mbsrtowcs, const char *,
                (wchar_t * to, short_pointer *place, uint32_t room, mbstate_t *state), to, &wide,
                room, state)
UPDATES_POINTER(size_t, wcsrtombs, const wchar_t *,
                (char *to, short_pointer *place, uint32_t room, mbstate_t *state), to, &wide, room,
                state)
UPDATES_POINTER(size_t, mbsnrtowcs, const char *,
                (wchar_t * to, short_pointer *place, uint32_t most, uint32_t room,
                 mbstate_t *state),
                to, &wide, most, room, state)
UPDATES_POINTER(size_t, wcsnrtombs, const wchar_t *,
                (char *to, short_pointer *place, uint32_t most, uint32_t room, mbstate_t *state),
                to, &wide, most, room, state)

struct buffer {
    char *next;
    size_t left;
};

static struct buffer wide_buffer(const short_pointer *next, const uint32_t *left)
{
    return next && *next ? (struct buffer){widen(*next), *left} : (struct buffer){NULL, 0};
}

static void store_buffer(short_pointer *next, uint32_t *left, struct buffer wide)
{
    if (wide.next) {
        *next = shorten(wide.next);
        *left = wide.left;
    }
}

size_t VMS(iconv)(iconv_t converter, short_pointer *from, uint32_t *from_left, short_pointer *to,
                  uint32_t *to_left)
{
    struct buffer in = wide_buffer(from, from_left);
    struct buffer out = wide_buffer(to, to_left);
    size_t result = iconv(converter, &in.next, &in.left, &out.next, &out.left);
    store_buffer(from, from_left, in);
    store_buffer(to, to_left, out);
    return result;
}
