/* Times and their text, for the tests of the time routines in either data model. */
#ifndef TIMES_H
#define TIMES_H

#include <descrip.h>
#include <lib$routines.h>
#include <libdef.h>
#include <libdtdef.h>
#include <lnmdef.h>
#include <ssdef.h>
#include <starlet.h>

#include "check.h"

#define SECOND 10000000LL
#define MINUTE (60 * SECOND)
#define HOUR (60 * MINUTE)
#define DAY (24 * HOUR)

#define N(value) (&(int){value})
#define F(value) (&(float){value})
#define Q(value) (&(long long){value})
#define WORDS(...) ((unsigned short[7]){__VA_ARGS__})

static inline struct dsc$descriptor_s *string(const char *characters) {
    struct dsc$descriptor_s *made = calloc(1, sizeof *made);
    made->dsc$w_length = strlen(characters);
    made->dsc$a_pointer = (char *)characters;
    return made;
}

static char characters[400];
static struct dsc$descriptor_d dynamic = {0, DSC$K_DTYPE_T, DSC$K_CLASS_D, 0};

/* Return `characters`, emptied, as a string of some size and class. */
static inline struct dsc$descriptor_s *buffer(int size, int class) {
    static struct dsc$descriptor_s made;
    made.dsc$w_length = size, made.dsc$b_class = class;
    made.dsc$b_dtype = class == DSC$K_CLASS_VS ? DSC$K_DTYPE_VT : DSC$K_DTYPE_T;
    made.dsc$a_pointer = memset(characters, 0, sizeof characters);
    return &made;
}
#define FIXED(size) buffer(size, DSC$K_CLASS_S)
#define VARYING(size) buffer(size, DSC$K_CLASS_VS)

static inline int same(const char *got, int length, const char *want) {
    if (length == (int)strlen(want) && !memcmp(got, want, length))
        return 1;
    fprintf(stderr, "\"%.*s\", not \"%s\"\n", length, got, want);
    return 0;
}
#define FIXED_IS(want) same(characters, strlen(characters), want)
#define VARYING_IS(want) same(characters + 2, characters[0], want)
#define DYNAMIC_IS(want) same(dynamic.dsc$a_pointer, dynamic.dsc$w_length, want)

/* A call's result goes in `result`. A failure must leave that alone, and gives its status. */
static long long result;
static inline long long outcome(int status, int success) {
    if (status == success)
        return result;
    UNWRITTEN(result);
    return status;
}
#define SYS_TIME(call) (POISON(result), outcome(call, SS$_NORMAL))
#define LIB_TIME(call) (POISON(result), outcome(call, LIB$_NORMAL))

static inline long long time_of(const char *text) {
    return SYS_TIME(sys$bintim(string(text), &result));
}

static inline int *context_with(int component, const char *elements) {
    int *context = calloc(1, sizeof *context);
    OK(lib$init_date_time_context(context, &component, string(elements)));
    return context;
}
#define OUTPUT(elements) context_with(LIB$K_OUTPUT_FORMAT, elements)
#define INPUT(elements) context_with(LIB$K_INPUT_FORMAT, elements)

/* Define a process logical name, with up to three values. */
static inline void define_name(const char *name, const char *const values[3]) {
    struct {
        unsigned short length, code;
        const void *buffer;
        unsigned short *returned;
    } list[4] = {{0}};
    for (int i = 0; i < 3 && values[i]; i++)
        list[i].length = strlen(values[i]), list[i].code = LNM$_STRING, list[i].buffer = values[i];
    CHECK(sys$crelnm(0, string("LNM$PROCESS"), string(name), 0, list) & 1);
}
#define DEFINE(name, ...) define_name(name, (const char *[3]){__VA_ARGS__})

#endif
