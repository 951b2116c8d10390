/* The printf and scanf families. */
#define _GNU_SOURCE
#include <err.h>
#include <error.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stddef.h>
#include <wchar.h>

#include "guarded.h"

static char line[4000];

static char *printed(const char *format, ...) {
    va_list list, copy;
    va_start(list, format);
    va_copy(copy, list);
    int length = vsnprintf(0, 0, format, copy);
    EQUAL(vsprintf(line, format, list), length);
    va_end(list);
    return line;
}

static int scanned(const char *text, const char *format, ...) {
    va_list list;
    va_start(list, format);
    return vsscanf(text, format, list);
}

#define PRINTS(want, ...)                                                                          \
    (sprintf(line, __VA_ARGS__), TEXT(line, want), TEXT(printed(__VA_ARGS__), want))

CASE(long_has_32_bits) {
    PRINTS("-1 4294967295 ffffffff 37777777777", "%ld %lu %lx %lo", -1L, -1UL, -1UL, -1UL);
    PRINTS("4294967295 -2 -3", "%zu %td %zd", (size_t)-1, (ptrdiff_t)-2, (ssize_t)-3);
    PRINTS("80000000|+5   |0X000A", "%lX|%-+5li|%#06lX", 0x80000000, 5L, 10UL);
}

CASE(quadwords_stay_whole) {
    long long big = -(1LL << 40);
    PRINTS("-1099511627776 -1099511627776 -1099511627776", "%Ld %lld %jd", big, big, (intmax_t)big);
    PRINTS("-1099511627776 ffffffff -1", "%" PRId64 " %" PRIxPTR " %" PRIdFAST32, (int64_t)big,
           UINTPTR_MAX, (int_fast32_t)-1);
}

CASE(other_conversions_are_untouched) {
    PRINTS("%lu 1.5 w x 2.5", "%%lu %.1lf %ls %lc %.1Lf", 1.5, L"w", L'x', 2.5L);
    PRINTS("0x1234 (nil)", "%p %p", (void *)0x1234, (void *)0);
}

CASE(positions_and_stars) {
    PRINTS("fffffffe -1", "%2$lx %1$ld", -1L, -2L);
    PRINTS("  ffffffff|007", "%*lx|%.*lu", 10, -1L, 3, 7UL);
    PRINTS(" 4294967295", "%2$*1$lu", 11, -1L);
}

CASE(arguments_beyond_the_registers) {
    PRINTS("1 2 3 4 5 6 fffffff9 s 1 2 3 4 5 6 7 8 9", "%ld %ld %ld %ld %ld %ld %lx %s"
           " %g %g %g %g %g %g %g %g %g", 1L, 2L, 3L, 4L, 5L, 6L, -7L, "s",
           1., 2., 3., 4., 5., 6., 7., 8., 9.);
}

CASE(a_long_format) {
    char format[3000], want[3000];
    memset(format, '.', 2000), memset(want, '.', 2000);
    strcpy(format + 2000, "%lx"), strcpy(want + 2000, "ffffffff");
    PRINTS(want, format, -1L);
}

CASE(counts_and_allocated_text) {
    GUARDED(long, count);
    GUARDED(char *, text);
    EQUAL(asprintf(&text.it, "%lx%ln", -1L, &count.it), 8);
    TEXT(text.it, "ffffffff");
    EQUAL(count.it, 8);
    INTACT(count), INTACT(text);
}

CASE(wide_characters) {
    wchar_t wide[40];
    GUARDED(long, number);
    swprintf(wide, 40, L"%lu %ls", -1L, L"\x125");
    CHECK(wcscmp(wide, L"4294967295 \x125") == 0);
    EQUAL(swscanf(L"-7", L"%ld", &number.it), 1);
    EQUAL(number.it, -7);
    INTACT(number);
}

CASE(scanning_numbers) {
    GUARDED(long, number);
    GUARDED(size_t, size);
    GUARDED(long, count);
    long long big, bigger;
    double real;
    EQUAL(scanned("-5 9 4294967295 1.5 -5000000000 6000000000", "%ld %*ld %zu %lf%ln %Ld %" SCNd64,
                  &number.it, &size.it, &real, &count.it, &big, &bigger), 5);
    CHECK(number.it == -5 && size.it == 4294967295U && real == 1.5 && count.it == 19);
    CHECK(big == -5000000000 && bigger == 6000000000);
    INTACT(number), INTACT(size), INTACT(count);
}

CASE(scanning_pointers) {
    GUARDED(void *, address);
    GUARDED(char *, word);
    GUARDED(char *, set);
    char *unreached = "kept";
    int number;
    EQUAL(sscanf("0x1234 % skip ab %ld]z 7", "%p %% %*s %ms %m[]%ld]z %d %ms", &address.it, &word.it,
                 &set.it, &number, &unreached), 4);
    CHECK(address.it == (void *)0x1234 && number == 7);
    TEXT(word.it, "ab"), TEXT(set.it, "%ld]");
    CHECK(!unreached || strcmp(unreached, "kept") == 0);
    EQUAL(sscanf("(nil) 3", "%2$p %1$d", &number, &address.it), 2);
    CHECK(!address.it && number == 3);
    void *__ptr64 whole;
    CHECK(sscanf("0x100000008", "%Lp", (void *)&whole) == 1 && (long long)whole == 0x100000008);
    INTACT(address), INTACT(word), INTACT(set);
}

CASE(files) {
    FILE *file = tmpfile();
    GUARDED(unsigned long, number);
    dprintf(fileno(file), "%lx ", -2L);
    fprintf(file, "%lx", -3L);
    rewind(file);
    EQUAL(fscanf(file, "%lx %s", &number.it, line), 2);
    EQUAL(number.it, 0xFFFFFFFE), TEXT(line, "fffffffd");
    INTACT(number);
}

SCENARIO(messages) {
    program_invocation_name = program_invocation_short_name = "p";
    printf("%lu\n", -1L);
    warnx("%lx", -1L);
    error(0, ENOENT, "%lx", -2L);
    errno = EPERM;
    err(3, "%lx", -3L);
}
