/* The functions of formats.h. */
#include "vms_model/c_library/formats.h"

#include <string.h>

enum { NO_INTEGER_REGISTERS = 48, NO_FLOAT_REGISTERS = 176 }; /* from the x86-64 calling standard */

struct wide_va_list {
    uint32_t integer_offset, float_offset;
    void *stack_area, *register_area;
};
_Static_assert(sizeof(struct wide_va_list) == sizeof(va_list), "va_list is not x86-64's");

void pagelet_widen_va_list(va_list wide, const struct short_va_list *list)
{
    struct wide_va_list made = {list->integer_offset, list->float_offset, widen(list->stack_area),
                                widen(list->register_area)};
    memcpy(wide, &made, sizeof made);
}

void pagelet_va_list_of(va_list list, void **pointers)
{
    struct wide_va_list made = {NO_INTEGER_REGISTERS, NO_FLOAT_REGISTERS, (void *)pointers, NULL};
    memcpy(list, &made, sizeof made);
}

struct reader {
    const void *text;
    bool is_wide;
    size_t at;
};

static inline int peek(const struct reader *reader)
{
    return reader->is_wide ? ((const wchar_t *)reader->text)[reader->at]
                           : ((const unsigned char *)reader->text)[reader->at];
}

static inline bool take(struct reader *reader, int wanted)
{
    bool found = peek(reader) == wanted;
    reader->at += found;
    return found;
}

/* Return whether it was found. */
static inline bool pass(struct reader *reader, int wanted)
{
    const char *bytes = reader->text;
    const wchar_t *wide = reader->text;
    reader->at = reader->is_wide ? wcschrnul(wide + reader->at, wanted) - wide
                                 : strchrnul(bytes + reader->at, wanted) - bytes;
    return take(reader, wanted);
}

enum kind { OTHER, DIGIT, FLAG, LONG_SIZE, OTHER_SIZE, INTEGER };

static inline enum kind kind_of(int character)
{
    /* clang-format off */
    static const uint8_t kinds[] = {
        ['0' ... '9'] = DIGIT,
        ['.'] = FLAG, ['-'] = FLAG, ['+'] = FLAG, [' '] = FLAG, ['#'] = FLAG, ['\''] = FLAG,
        ['I'] = FLAG,
        ['l'] = LONG_SIZE, ['z'] = LONG_SIZE, ['Z'] = LONG_SIZE, ['t'] = LONG_SIZE,
        ['h'] = OTHER_SIZE, ['L'] = OTHER_SIZE, ['j'] = OTHER_SIZE, ['q'] = OTHER_SIZE,
        ['d'] = INTEGER, ['i'] = INTEGER, ['o'] = INTEGER, ['u'] = INTEGER, ['x'] = INTEGER,
        ['X'] = INTEGER, ['b'] = INTEGER, ['B'] = INTEGER, ['n'] = INTEGER,
    };
    /* clang-format on */
    return (unsigned)character < sizeof kinds ? kinds[character] : OTHER;
}

__attribute__((always_inline)) static inline bool next(struct reader reader, bool is_scanned,
                                                       struct conversion *found)
{
    if (!pass(&reader, '%')) {
        return false;
    }
    *found = (struct conversion){.assigns = true};
    bool allocates = false;
    for (unsigned number = 0;; reader.at++) {
        int character = peek(&reader);
        if (kind_of(character) == DIGIT) {
            number = (number * 10) + (character - '0');
        } else if (character == '$') {
            found->position = number;
        } else if (character == '*') {
            found->assigns = false;
        } else if (character == 'm' && is_scanned) {
            allocates = true;
        } else if (kind_of(character) != FLAG) {
            break;
        }
    }
    size_t size = reader.at;
    bool is_long = kind_of(peek(&reader)) == LONG_SIZE;
    while (kind_of(peek(&reader)) == LONG_SIZE || kind_of(peek(&reader)) == OTHER_SIZE) {
        reader.at++;
    }
    size_t size_length = reader.at - size;
    int letter = peek(&reader);
    reader.at += letter != 0;
    if (is_long && size_length == 1 && kind_of(letter) == INTEGER) {
        found->long_size = size;
    }
    if (is_scanned) {
        found->assigns &= letter != '%';
        bool is_short_address = letter == 'p' && size_length == (size_t)is_long; /* not %Lp, %llp */
        found->stores_pointer = found->assigns && (allocates || is_short_address);
        if (letter == '[') {
            take(&reader, '^');
            take(&reader, ']');
            pass(&reader, ']');
        }
    }
    found->end = reader.at;
    return true;
}

bool pagelet_next_scanned(const void *text, bool is_wide, struct conversion *conversion)
{
    return next((struct reader){text, is_wide, conversion->end}, true, conversion);
}

static char *room_for_twin(struct format *format, size_t size)
{
    if (size > sizeof format->room) {
        format->allocated = malloc(size);
        return format->allocated;
    }
    return (char *)format->room;
}

void pagelet_adapt_format(struct format *format, const void *text, bool is_wide, bool is_scanned)
{
    format->text = text;
    format->allocated = NULL;
    format->stores_pointers = false;
    size_t unit = is_wide ? sizeof(wchar_t) : 1;
    size_t size = 0;
    size_t copied = 0;
    char *twin = NULL;
    struct conversion found = {0};
    while (text && next((struct reader){text, is_wide, found.end}, is_scanned, &found)) {
        format->stores_pointers |= found.stores_pointer;
        if (!found.long_size) {
            continue;
        }
        if (!twin) {
            size = ((is_wide ? wcslen(text) : strlen(text)) + 1) * unit;
            format->text = twin = room_for_twin(format, size);
            if (!twin) {
                return;
            }
        }
        twin = mempcpy(twin, (const char *)text + copied, (found.long_size * unit) - copied);
        copied = (found.long_size + 1) * unit;
    }
    if (twin) {
        memcpy(twin, (const char *)text + copied, size - copied);
    }
}
