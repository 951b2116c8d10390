/* Texts that the C library keeps above 2 GB: in a locale's files, or in a thread's own data. */
#include <arpa/inet.h>
#include <langinfo.h>
#include <libintl.h>
#include <locale.h>
#include <netdb.h>
#include <nl_types.h>
#include <pthread.h>
#include <search.h>
#include <string.h>

#include "rtl/thread_text.h"
#include "vms_model/c_library/adaptor.h"

static int compare(const void *one, const void *other)
{
    return strcmp(one, other);
}

/* Each different text is copied once, and kept. Without memory the caller gets the high one. */
static char *low_text(const char *text)
{
    static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
    static void *copies;
    if (fits(text)) {
        return (char *)text;
    }
    int caller_errno = errno;
    pthread_mutex_lock(&mutex);
    char **found = (char **)tfind(text, &copies, compare);
    if (!found) {
        char *copy = strdup(text);
        found = copy ? (char **)tsearch(copy, &copies, compare) : NULL;
    }
    text = found ? *found : text;
    pthread_mutex_unlock(&mutex);
    errno = caller_errno;
    return (char *)text;
}

#define TEXT(name, parameters, ...)                                                                \
    char *pagelet$vms$##name parameters                                                            \
    {                                                                                              \
        return low_text(name(__VA_ARGS__));                                                        \
    }

TEXT(nl_langinfo, (nl_item item), item)
TEXT(nl_langinfo_l, (nl_item item, locale_t locale), item, locale)
TEXT(strerror, (int error), error)
TEXT(strerror_l, (int error, locale_t locale), error, locale)
TEXT(strerror_r, (int error, char *room, uint32_t size), error, room, size)
TEXT(strsignal, (int number), number)
TEXT(gai_strerror, (int error), error)
TEXT(hstrerror, (int error), error)
TEXT(catgets, (nl_catd catalogue, int set, int number, const char *otherwise), catalogue, set,
     number, otherwise)
TEXT(gettext, (const char *key), key)
TEXT(dgettext, (const char *domain, const char *key), domain, key)
TEXT(dcgettext, (const char *domain, const char *key, int category), domain, key, category)
TEXT(ngettext, (const char *one, const char *many, uint32_t count), one, many, count)
TEXT(dngettext, (const char *domain, const char *one, const char *many, uint32_t count), domain,
     one, many, count)
TEXT(dcngettext,
     (const char *domain, const char *one, const char *many, uint32_t count, int category), domain,
     one, many, count, category)

struct lconv *VMS(localeconv)(void)
{
    static struct lconv low;
    struct lconv made = *localeconv();
    char **texts[] = {&made.decimal_point,     &made.thousands_sep,   &made.grouping,
                      &made.int_curr_symbol,   &made.currency_symbol, &made.mon_decimal_point,
                      &made.mon_thousands_sep, &made.mon_grouping,    &made.positive_sign,
                      &made.negative_sign};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        *texts[i] = low_text(*texts[i]);
    }
    low = made;
    return &low;
}

char *VMS(inet_ntoa)(struct in_addr address)
{
    return (char *)inet_ntop(AF_INET, &address, pagelet_thread_text(), PAGELET_LONGEST_TEXT);
}
