/* Calendar time. */
#include <locale.h>
#include <string.h>
#include <wchar.h>

#include "base/imports.h"
#include "vms_model/c_library/environment.h"
#include "vms_model/c_library/times.h"

struct short_tm {
    int fields[9]; /* from tm_sec to tm_isdst */
    int32_t offset;
    short_pointer zone;
};

short_pointer VMS(tzname)[2];

static bool is_tzname_ours; /* a program may have something else of that name */

static void show_zone(void)
{
    if (is_tzname_ours) {
        VMS(tzname)[0] = (short_pointer)(intptr_t)tzname[0];
        VMS(tzname)[1] = (short_pointer)(intptr_t)tzname[1];
    }
}

__attribute__((constructor)) static void show_first_zone(void)
{
    is_tzname_ours = !pagelet_program_definition("pagelet$vms$tzname");
    show_zone();
}

static struct tm wide_tm(const struct short_tm *given)
{
    struct tm wide = {.tm_gmtoff = given->offset, .tm_zone = widen(given->zone)};
    memcpy(&wide, given->fields, sizeof given->fields);
    return wide;
}

static struct short_tm *store_tm(struct short_tm *place, const struct tm *wide)
{
    show_zone();
    if (!wide) {
        return NULL;
    }
    memcpy(place->fields, wide, sizeof place->fields);
    place->offset = (int32_t)wide->tm_gmtoff;
    place->zone = shorten(wide->tm_zone);
    return place;
}

void VMS(tzset)(void)
{
    pagelet_adopt_environment();
    tzset();
    show_zone();
}

long VMS(time)(uint32_t *place)
{
    uint32_t now = time(NULL);
    if (place) {
        *place = now;
    }
    return now;
}

double VMS(difftime)(uint32_t later, uint32_t earlier)
{
    return difftime(later, earlier);
}

struct short_tm *VMS(gmtime_r)(const uint32_t *time, struct short_tm *result)
{
    return store_tm(result, gmtime_r(&(time_t){*time}, &(struct tm){0}));
}

struct short_tm *VMS(localtime_r)(const uint32_t *time, struct short_tm *result)
{
    pagelet_adopt_environment();
    return store_tm(result, localtime_r(&(time_t){*time}, &(struct tm){0}));
}

static struct short_tm shared_result;

struct short_tm *VMS(gmtime)(const uint32_t *time)
{
    return VMS(gmtime_r)(time, &shared_result);
}

struct short_tm *VMS(localtime)(const uint32_t *time)
{
    pagelet_adopt_environment();
    return store_tm(&shared_result, localtime(&(time_t){*time}));
}

static long join_time(time_t (*join)(struct tm *), struct short_tm *given)
{
    struct tm wide = wide_tm(given);
    pagelet_adopt_environment();
    time_t time = join(&wide);
    if (!is_short_time(time)) {
        return fail(EOVERFLOW);
    }
    store_tm(given, &wide);
    return time;
}

long VMS(mktime)(struct short_tm *given)
{
    return join_time(mktime, given);
}
ALSO(timelocal, mktime);

long VMS(timegm)(struct short_tm *given)
{
    return join_time(timegm, given);
}

char *VMS(asctime)(const struct short_tm *given)
{
    struct tm wide = wide_tm(given);
    return asctime(&wide);
}

char *VMS(asctime_r)(const struct short_tm *given, char *text)
{
    struct tm wide = wide_tm(given);
    return asctime_r(&wide, text);
}

char *VMS(ctime)(const uint32_t *time)
{
    return VMS(asctime)(VMS(localtime)(time));
}

char *VMS(ctime_r)(const uint32_t *time, char *text)
{
    return VMS(asctime_r)(VMS(localtime_r)(time, &(struct short_tm){0}), text);
}

#define FORMATTER(name, character, arguments, ...)                                                 \
    size_t pagelet$vms$##name(character *text, uint32_t size, const character *format,             \
                              const struct short_tm *given, ##__VA_ARGS__)                         \
    {                                                                                              \
        struct tm wide = wide_tm(given);                                                           \
        pagelet_adopt_environment();                                                               \
        size_t length = name arguments;                                                            \
        show_zone();                                                                               \
        return length;                                                                             \
    }

FORMATTER(strftime, char, (text, size, format, &wide))
FORMATTER(wcsftime, wchar_t, (text, size, format, &wide))
FORMATTER(strftime_l, char, (text, size, format, &wide, locale), locale_t locale)
FORMATTER(wcsftime_l, wchar_t, (text, size, format, &wide, locale), locale_t locale)

char *VMS(strptime)(const char *text, const char *format, struct short_tm *result)
{
    struct tm wide = wide_tm(result);
    char *end = strptime(text, format, &wide);
    store_tm(result, &wide);
    return end;
}

char *VMS(strptime_l)(const char *text, const char *format, struct short_tm *result,
                      locale_t locale)
{
    struct tm wide = wide_tm(result);
    char *end = strptime_l(text, format, &wide, locale);
    store_tm(result, &wide);
    return end;
}

struct short_tm *VMS(getdate)(const char *text)
{
    pagelet_adopt_environment();
    return store_tm(&shared_result, getdate(text));
}
