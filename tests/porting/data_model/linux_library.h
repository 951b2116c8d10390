/* A library for Linux, which knows nothing of VMS. */
#include <limits.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/time.h>

#if ULONG_MAX > 0xFFFFFFFF
#define LIB_HIGH_BIT (1UL << 40)
#else
#define LIB_HIGH_BIT 0
#endif
#define LIB_NONE (~0UL)
#define LIB_NOWHERE ((size_t)-1)
#define LIB_ZEROS(n) __builtin_clzl(n)
#define LIB_MOST LONG_MAX
#define LIB_BIT(n) (1L << (n))
#define LIB_WORDS(n) ((n) * sizeof(long) + \
                      sizeof(void *))

typedef unsigned long lib_size;
typedef int (*lib_visitor)(void *context, char **names);

struct lib_state {
    char flag;
    long total;
    unsigned long marks[2];
    const char *name;
    char **names;
    long *counts;
    struct timeval when;
    long (*weigh)(int);
};

extern long lib_calls;

long lib_unused(void), lib_add(long left, unsigned long right);
unsigned long lib_find(const char *text, size_t length);
int lib_is_none(unsigned long mask);
int lib_layout(void);
void lib_start(struct lib_state *state);
void lib_count(long *count), lib_measure(lib_size *size);
void lib_length(size_t *length);
void lib_quadword(int64_t *number);
void lib_name(const char **name);
void lib_wait(const struct timeval *time);
int lib_print(char *text, const char *format, ...);
int lib_print_list(const char *format, va_list rest);
int lib_visit(lib_visitor visitor, void *context);
long lib_weigh(long (*weigh)(int));

static inline long lib_total(const struct lib_state *state) { return state->total + LIB_BIT(33); }
