/* The scanf family. */
#include <stdio.h>

#include "vms_model/c_library/formats.h"

/* What is read: a file, or else a string. */
struct source {
    FILE *file;
    const void *text;
    bool is_wide;
};

static int scan_as_is(struct source source, const void *format, va_list list)
{
    if (source.is_wide) {
        return source.file ? vfwscanf(source.file, format, list)
                           : vswscanf(source.text, format, list);
    }
    return source.file ? vfscanf(source.file, format, list) : vsscanf(source.text, format, list);
}

/* Where the C library stores a pointer in place of the program's short one. */
struct stand_in {
    short_pointer *place;
    void *value;
};

static size_t count_arguments(const void *format, bool is_wide)
{
    size_t count = 0;
    for (struct conversion found = {0}; pagelet_next_scanned(format, is_wide, &found);) {
        count += found.assigns && !found.position;
        count = found.assigns && found.position > count ? found.position : count;
    }
    return count;
}

static int scan_with_stand_ins(struct source source, const void *format, va_list list)
{
    static char untouched;
    size_t count = count_arguments(format, source.is_wide);
    FREED void **arguments = (void **)calloc(count + 1, sizeof *arguments);
    FREED struct stand_in *stand_ins = calloc(count + 1, sizeof *stand_ins);
    if (!arguments || !stand_ins) {
        return EOF;
    }
    for (size_t i = 0; i < count; i++) {
        arguments[i] = va_arg(list, void *);
    }
    size_t next = 0;
    for (struct conversion found = {0}; pagelet_next_scanned(format, source.is_wide, &found);) {
        size_t index = found.position ? found.position - 1 : next;
        next += found.assigns && !found.position;
        if (found.stores_pointer && !stand_ins[index].place) {
            stand_ins[index] = (struct stand_in){arguments[index], &untouched};
            arguments[index] = (void *)&stand_ins[index].value;
        }
    }
    va_list changed;
    pagelet_va_list_of(changed, arguments);
    int result = scan_as_is(source, format, changed);
    for (size_t i = 0; i < count; i++) {
        if (stand_ins[i].place && stand_ins[i].value != &untouched) {
            *stand_ins[i].place = shorten(stand_ins[i].value);
        }
    }
    return result;
}

static int scan(FILE *file, const void *text, bool is_wide, const void *format, va_list list)
{
    struct source source = {file, text, is_wide};
    FORMAT adapted;
    pagelet_adapt_format(&adapted, format, is_wide, true);
    if (!adapted.text) {
        return EOF;
    }
    return (adapted.stores_pointers ? scan_with_stand_ins : scan_as_is)(source, adapted.text, list);
}

#define SCANNER(name, list_name, parameters, file, text)                                           \
    WITH_FORMAT(name, list_name, parameters, scan(file, text, sizeof *format > 1, format, list))   \
    ALSO(__isoc99_##name, name);                                                                   \
    ALSO(__isoc23_##name, name);                                                                   \
    ALSO(__isoc99_##list_name, list_name);                                                         \
    ALSO(__isoc23_##list_name, list_name)

SCANNER(scanf, vscanf, (const char *format), stdin, NULL);
SCANNER(fscanf, vfscanf, (FILE * file, const char *format), file, NULL);
SCANNER(sscanf, vsscanf, (const char *text, const char *format), NULL, text);
SCANNER(wscanf, vwscanf, (const wchar_t *format), stdin, NULL);
SCANNER(fwscanf, vfwscanf, (FILE * file, const wchar_t *format), file, NULL);
SCANNER(swscanf, vswscanf, (const wchar_t *text, const wchar_t *format), NULL, text);
