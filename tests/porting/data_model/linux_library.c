/* The library of linux_library.h, which plain cc builds. */
#include <linux_library.h>
#include <stdio.h>
#include <string.h>

long lib_calls = 1L << 35;
static char *names[] = {"one", "two", NULL};

long lib_add(long left, unsigned long right) { return (left + (long)right) / 2; }
int lib_is_none(unsigned long mask) { return mask == LIB_NONE; }
int lib_layout(void) { return sizeof(struct lib_state) * 100 + offsetof(struct lib_state, when); }
void lib_count(long *count) { *count = -1; }
void lib_measure(lib_size *size) { *size = LIB_HIGH_BIT; }
void lib_length(size_t *length) { *length = 5; }
void lib_name(const char **name) { *name = "library"; }
int lib_visit(lib_visitor visitor, void *context) { return visitor(context, names); }
long lib_weigh(long (*weigh)(int)) { return weigh(1) < 0; }

unsigned long lib_find(const char *text, size_t length) {
    const char *found = memchr(text, '!', length);
    return found ? (unsigned long)(found - text) : LIB_NONE;
}

void lib_start(struct lib_state *state) {
    *state = (struct lib_state){.total = -2, .marks = {LIB_NONE, 3}, .names = names, .when = {4, 5}};
}

int lib_print(char *text, const char *format, ...) {
    va_list rest;
    va_start(rest, format);
    int length = vsprintf(text, format, rest);
    va_end(rest);
    return length;
}
