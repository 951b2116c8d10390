/* Numbers, strings, streams, searching and locales. */
#define _GNU_SOURCE
#include <iconv.h>
#include <inttypes.h>
#include <langinfo.h>
#include <limits.h>
#include <locale.h>
#include <math.h>
#include <regex.h>
#include <search.h>
#include <wchar.h>
#include <ctype.h>

#include "guarded.h"

#define READS(call, value, error) (errno = 0, CHECK((call) == (value)), EQUAL(errno, error))

CASE(ranges_of_long) {
    READS(strtol("2147483647", 0, 10), LONG_MAX, 0);
    READS(strtol("2147483648", 0, 10), LONG_MAX, ERANGE);
    READS(strtol("-2147483648", 0, 10), LONG_MIN, 0);
    READS(strtol("-2147483649", 0, 10), LONG_MIN, ERANGE);
    READS(strtoul("ffffffff", 0, 16), ULONG_MAX, 0);
    READS(strtoul("100000000", 0, 16), ULONG_MAX, ERANGE);
    READS(strtoul("ffffffffffffffff", 0, 16), ULONG_MAX, ERANGE);
    READS(strtoul("-2", 0, 10), ULONG_MAX - 1, 0);
    READS(strtoul("-4294967296", 0, 10), ULONG_MAX, ERANGE);
    READS(wcstol(L"5000000000", 0, 10), LONG_MAX, ERANGE);
    READS(strtoll("5000000000", 0, 10), 5000000000, 0);
    READS(strtoumax("18446744073709551615", 0, 10), UINTMAX_MAX, 0);
    READS(atol("-12"), -12, 0);
}

CASE(ends_of_numbers) {
    GUARDED(char *, end);
    GUARDED(wchar_t *, wide_end);
    CHECK(strtod("1.5x", &end.it) == 1.5 && *end.it == 'x');
    CHECK(strtold("2.5y", &end.it) == 2.5 && *end.it == 'y');
    CHECK(strtol("z", &end.it, 10) == 0 && *end.it == 'z');
    CHECK(wcstoul(L"7w", &wide_end.it, 10) == 7 && *wide_end.it == 'w');
    INTACT(end), INTACT(wide_end);
}

CASE(arithmetic) {
    volatile long number = -7;
    volatile double large = 3e9, half = -2.5;
    ldiv_t parts = ldiv(number, 2);
    CHECK(parts.quot == -3 && parts.rem == -1 && sizeof parts == 8 && labs(number) == 7);
    CHECK(lldiv(-5000000001, 2).quot == -2500000000);
    CHECK(lround(half) == -3 && lrint(half) == -2 && lroundf(half) == -3);
    READS(lround(large), LONG_MIN, EDOM);
}

CASE(splitting) {
    char text[] = "a,b", again[] = "c:d", options[] = "size=3,x";
    wchar_t wide[] = L"e f";
    GUARDED(char *, rest);
    GUARDED(char *, value);
    GUARDED(wchar_t *, wide_rest);
    TEXT(strtok_r(text, ",", &rest.it), "a"), TEXT(strtok_r(0, ",", &rest.it), "b");
    rest.it = again;
    TEXT(strsep(&rest.it, ":"), "c"), TEXT(strsep(&rest.it, ":"), "d"), CHECK(!rest.it);
    CHECK(*wcstok(wide, L" ", &wide_rest.it) == 'e' && *wcstok(0, L" ", &wide_rest.it) == 'f');
    rest.it = options;
    EQUAL(getsubopt(&rest.it, (char *[]){"x", "size", 0}, &value.it), 1);
    TEXT(value.it, "3"), TEXT(rest.it, "x");
    INTACT(rest), INTACT(value), INTACT(wide_rest);
}

CASE(lines_and_memory_streams) {
    GUARDED(char *, text);
    GUARDED(size_t, size);
    FILE *file = fmemopen("one\ntwo;", 8, "r");
    EQUAL(getline(&text.it, &size.it, file), 4), TEXT(text.it, "one\n");
    EQUAL(getdelim(&text.it, &size.it, ';', file), 4), TEXT(text.it, "two;");
    EQUAL(getline(&text.it, &size.it, file), -1);
    file = open_memstream(&text.it, &size.it);
    fputs("abc", file), fflush(file);
    TEXT(text.it, "abc"), EQUAL(size.it, 3), EQUAL(ftell(file), 3);
    fprintf(file, "%9999d", 1), fclose(file);
    EQUAL(size.it, 10002), EQUAL(strlen(text.it), 10002);
    INTACT(text), INTACT(size);
}

CASE(multibyte_characters) {
    wchar_t wide[4];
    char bytes[8];
    GUARDED(const char *, from);
    GUARDED(const wchar_t *, wide_from);
    CHECK(setlocale(LC_ALL, "C.UTF-8"));
    CHECK(mbstowcs(wide, "\xFF", 4) == (size_t)-1);
    CHECK(mbrtowc(wide, "\xC3", 1, &(mbstate_t){0}) == (size_t)-2);
    from.it = "\xC3\xA9z";
    EQUAL(mbsrtowcs(wide, &from.it, 1, 0), 1), TEXT(from.it, "z"), EQUAL(wide[0], 0xE9);
    wide_from.it = L"\xE9";
    EQUAL(wcsrtombs(bytes, &wide_from.it, 8, 0), 2), CHECK(!wide_from.it);
    INTACT(from), INTACT(wide_from);
}

CASE(texts_of_a_locale) {
    CHECK(setlocale(LC_ALL, "C.UTF-8"));
    char *point = localeconv()->decimal_point, *day = nl_langinfo(DAY_1);
    TEXT(point, "."), TEXT(day, "Sunday"), TEXT(nl_langinfo(CODESET), "UTF-8");
    CHECK(isalpha('a') && !isdigit('a') && toupper('a') == 'A');
    TEXT(strerror(9999), "Unknown error 9999");
    CHECK(strstr(strerror(EVMSERR, 12), "access violation"));
}

/* Where the translations are installed, these lie in a mapped file. */
CASE(translated_texts) {
    setenv("LANGUAGE", "de", 1), setlocale(LC_ALL, "C.UTF-8");
    int is_there = access("/usr/share/locale/de/LC_MESSAGES/libc.mo", R_OK) == 0;
    TEXT(strerror(EACCES), is_there ? "Keine Berechtigung" : "Permission denied");
    TEXT(strsignal(SIGTERM), is_there ? "Beendet" : "Terminated");
}

CASE(converting_with_a_module) {
    char out[8] = "";
    GUARDED(char *, from);
    GUARDED(char *, to);
    GUARDED(size_t, from_left);
    GUARDED(size_t, to_left);
    iconv_t converter = iconv_open("UTF-8", "DEC-MCS");
    CHECK(converter != (iconv_t)-1 && iconv_open("none", "none") == (iconv_t)-1);
    from.it = "\xD7\xD7", from_left.it = 2, to.it = out, to_left.it = 3;
    CHECK(iconv(converter, &from.it, &from_left.it, &to.it, &to_left.it) == (size_t)-1);
    CHECK(errno == E2BIG && from_left.it == 1 && to_left.it == 1 && to.it == out + 2);
    TEXT(out, "\xC5\x92");
    EQUAL(iconv(converter, 0, 0, 0, 0), 0);
    INTACT(from), INTACT(to), INTACT(from_left), INTACT(to_left);
}

CASE(patterns) {
    regex_t pattern;
    regmatch_t found[2];
    EQUAL(regcomp(&pattern, "a(b+)", REG_EXTENDED), 0), EQUAL(pattern.re_nsub, 1);
    EQUAL(regexec(&pattern, "xabb", 2, found, 0), 0);
    CHECK(found[1].rm_so == 2 && found[1].rm_eo == 4);
}

static int by_text(const void *one, const void *other) { return strcmp(one, other); }
static int by_pointer(const void *a, const void *b) { return strcmp(*(char **)a, *(char **)b); }

static char walked[8];
static void visit(const void *node, VISIT when, int depth) {
    if (when == leaf || when == postorder)
        strcat(walked, *(char **)node);
}

CASE(sorting_and_searching) {
    char *words[4] = {"c", "a", "b"}, *key = "d";
    GUARDED(void *, root);
    GUARDED(size_t, count);
    for (int i = 0; i < 3; i++)
        TEXT(*(char **)tsearch(words[i], &root.it, by_text), words[i]);
    CHECK(tdelete("b", &root.it, by_text) && !tfind("b", &root.it, by_text));
    twalk(root.it, visit), TEXT(walked, "ac");
    count.it = 3;
    CHECK(lsearch(&key, words, &count.it, sizeof key, by_pointer) == words + 3 && count.it == 4);
    qsort(words, 4, sizeof key, by_pointer);
    CHECK(bsearch(&(char *){"c"}, words, 4, sizeof key, by_pointer) == words + 2);
    CHECK(hcreate(4) && hsearch((ENTRY){"k", "v"}, ENTER));
    TEXT(hsearch((ENTRY){"k"}, FIND)->data, "v");
    INTACT(root), INTACT(count);
}

CASE(queues) {
    struct item {
        struct item *next, *previous;
        int guard;
    } a = {.guard = GUARD}, b = a, c = a;
    insque(&a, 0), insque(&c, &a), insque(&b, &a);
    CHECK(a.next == &b && b.next == &c && c.previous == &b && !c.next);
    remque(&b);
    CHECK(a.next == &c && c.previous == &a);
    INTACT(a), INTACT(b), INTACT(c);
}
