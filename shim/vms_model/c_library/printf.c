/* The printf family, and the other functions that take its formats. */
#include <err.h>
#include <error.h>
#include <stdio.h>
#include <syslog.h>

#include "vms_model/c_library/formats.h"

/* `call` may use `twin`, the format for the C library. */
#define PRINTER(name, list_name, parameters, call)                                                 \
    WITH_FORMAT(name, list_name, parameters, ({                                                    \
                    FORMAT adapted;                                                                \
                    pagelet_adapt_format(&adapted, format, sizeof *format > 1, false);             \
                    __typeof__(format) twin = adapted.text;                                        \
                    twin || !format ? (call) : -1;                                                 \
                }))

static int allocate_and_print(short_pointer *result, const char *format, va_list list)
{
    char *text = NULL;
    int length = vasprintf(&text, format, list);
    if (length >= 0) {
        *result = shorten(text);
    }
    return length;
}

PRINTER(printf, vprintf, (const char *format), vfprintf(stdout, twin, list))
PRINTER(fprintf, vfprintf, (FILE * file, const char *format), vfprintf(file, twin, list))
PRINTER(dprintf, vdprintf, (int file, const char *format), vdprintf(file, twin, list))
PRINTER(sprintf, vsprintf, (char *text, const char *format), vsprintf(text, twin, list))
PRINTER(snprintf, vsnprintf, (char *text, uint32_t size, const char *format),
        vsnprintf(text, size, twin, list))
PRINTER(asprintf, vasprintf, (short_pointer * text, const char *format),
        allocate_and_print(text, twin, list))
ALSO(__asprintf, asprintf);

PRINTER(wprintf, vwprintf, (const wchar_t *format), vwprintf(twin, list))
PRINTER(fwprintf, vfwprintf, (FILE * file, const wchar_t *format), vfwprintf(file, twin, list))
PRINTER(swprintf, vswprintf, (wchar_t * text, uint32_t size, const wchar_t *format),
        vswprintf(text, size, twin, list))

PRINTER(syslog, vsyslog, (int priority, const char *format), (vsyslog(priority, twin, list), 0))
PRINTER(warn, vwarn, (const char *format), (vwarn(twin, list), 0))
PRINTER(warnx, vwarnx, (const char *format), (vwarnx(twin, list), 0))

/* These must not return. Without memory for the twin, the message goes without its text. */
#define FATAL_PRINTER(name, list_name)                                                             \
    WITH_FORMAT(name, list_name, (int status, const char *format), ({                              \
                    FORMAT adapted;                                                                \
                    pagelet_adapt_format(&adapted, format, false, false);                          \
                    list_name(status, adapted.text, list);                                         \
                    0;                                                                             \
                }))

FATAL_PRINTER(err, verr)
FATAL_PRINTER(errx, verrx)

static char *message_of(const char *format, va_list list)
{
    FORMAT adapted;
    pagelet_adapt_format(&adapted, format, false, false);
    char *message = NULL;
    return adapted.text && vasprintf(&message, adapted.text, list) >= 0 ? message : NULL;
}

void VMS(error)(int status, int number, const char *format, ...)
{
    va_list list;
    va_start(list, format);
    FREED char *message = message_of(format, list);
    va_end(list);
    error(status, number, "%s", message ? message : format);
}

void VMS(error_at_line)(int status, int number, const char *file, unsigned line, const char *format,
                        ...)
{
    va_list list;
    va_start(list, format);
    FREED char *message = message_of(format, list);
    va_end(list);
    error_at_line(status, number, file, line, "%s", message ? message : format);
}
