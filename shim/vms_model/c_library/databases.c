/* Looking up hosts, networks, services, protocols, users and groups. */
#include <grp.h>
#include <ifaddrs.h>
#include <netdb.h>
#include <pwd.h>
#include <string.h>

#include "vms_model/c_library/vectors.h"

/* A vector lies in a buffer that each lookup fills anew, so it is shortened where it is. */
static short_pointer in_place(char **vector)
{
    size_t length = wide_length(vector);
    for (size_t i = 0; length && i <= length; i++) {
        short_pointer entry = shorten(vector[i]);
        memcpy((char *)vector + (i * sizeof entry), &entry, sizeof entry);
    }
    return shorten((void *)vector);
}

/* Define the program's structure of some kind, whose members are all longwords. */
#define ENTRY(kind, ...)                                                                           \
    static void *store_##kind(int32_t *place, const struct kind *wide)                             \
    {                                                                                              \
        if (!wide) {                                                                               \
            return NULL;                                                                           \
        }                                                                                          \
        const int32_t members[] = {__VA_ARGS__};                                                   \
        return memcpy(place, members, sizeof members);                                             \
    }

enum { MOST_MEMBERS = 5 };
ENTRY(hostent, shorten(wide->h_name), in_place(wide->h_aliases), wide->h_addrtype, wide->h_length,
      in_place(wide->h_addr_list))
ENTRY(netent, shorten(wide->n_name), in_place(wide->n_aliases), wide->n_addrtype,
      (int32_t)wide->n_net)
ENTRY(servent, shorten(wide->s_name), in_place(wide->s_aliases), wide->s_port,
      shorten(wide->s_proto))
ENTRY(protoent, shorten(wide->p_name), in_place(wide->p_aliases), wide->p_proto)
ENTRY(group, shorten(wide->gr_name), shorten(wide->gr_passwd), (int32_t)wide->gr_gid,
      in_place(wide->gr_mem))

/* NOLINTBEGIN(bugprone-macro-parentheses): it takes the `*` of a result for a product */
#define LOOKUP(name, kind, parameters, ...)                                                        \
    void *pagelet$vms$##name parameters                                                            \
    {                                                                                              \
        static int32_t entry[MOST_MEMBERS];                                                        \
        return store_##kind(entry, name(__VA_ARGS__));                                             \
    }

/* NOLINTEND(bugprone-macro-parentheses) */

/* Also define the form that fills the caller's buffer. That of a host or a network has one more
   argument, for the reason of a failure; the other adaptors never read it. */
#define LOOKUPS(name, kind, last, parameters, ...)                                                 \
    LOOKUP(name, kind, parameters, __VA_ARGS__)                                                    \
    int pagelet$vms$##name##_r(UNWRAP parameters, int32_t *entry, char *buffer, uint32_t size,     \
                               short_pointer *place, __attribute__((unused)) int *reason)          \
    {                                                                                              \
        struct kind wide;                                                                          \
        struct kind *found = NULL;                                                                 \
        int error = name##_r(__VA_ARGS__, &wide, buffer, size, UNWRAP last);                       \
        *place = shorten(store_##kind(entry, found));                                              \
        return error;                                                                              \
    }
#define WITH_REASON (&found, reason)
#define PLAIN (&found)

LOOKUPS(gethostbyname, hostent, WITH_REASON, (const char *key), key)
LOOKUPS(gethostbyname2, hostent, WITH_REASON, (const char *key, int family), key, family)
LOOKUPS(gethostbyaddr, hostent, WITH_REASON, (const void *key, socklen_t key_size, int family), key,
        key_size, family)
LOOKUPS(getnetbyname, netent, WITH_REASON, (const char *key), key)
LOOKUPS(getnetbyaddr, netent, WITH_REASON, (uint32_t key, int family), key, family)
LOOKUPS(getservbyname, servent, PLAIN, (const char *key, const char *protocol), key, protocol)
LOOKUPS(getservbyport, servent, PLAIN, (int key, const char *protocol), key, protocol)
LOOKUPS(getprotobyname, protoent, PLAIN, (const char *key), key)
LOOKUPS(getprotobynumber, protoent, PLAIN, (int key), key)
LOOKUPS(getgrnam, group, PLAIN, (const char *key), key)
LOOKUPS(getgrgid, group, PLAIN, (gid_t key), key)
LOOKUP(gethostent, hostent, (void))
LOOKUP(getnetent, netent, (void))
LOOKUP(getservent, servent, (void))
LOOKUP(getprotoent, protoent, (void))
LOOKUP(getgrent, group, (void))
LOOKUP(fgetgrent, group, (FILE * file), file)

/* These structures keep Linux's layout. */
UPDATES_POINTER(int, getpwnam_r, struct passwd *,
                (const char *key, void *entry, char *buffer, uint32_t size, short_pointer *place),
                key, entry, buffer, size, &wide)
UPDATES_POINTER(int, getpwuid_r, struct passwd *,
                (uid_t key, void *entry, char *buffer, uint32_t size, short_pointer *place), key,
                entry, buffer, size, &wide)
UPDATES_POINTER(int, getaddrinfo, struct addrinfo *,
                (const char *host, const char *service, const void *hints, short_pointer *place),
                host, service, hints, &wide)
UPDATES_POINTER(int, getifaddrs, struct ifaddrs *, (short_pointer * place), &wide)
