/* Sockets and the databases. Every socket is one of a pair, and every host is a number. */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <grp.h>
#include <netdb.h>
#include <pwd.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <sys/uio.h>

#include "guarded.h"

static int ends[2];
static void connect_ends(void) { EQUAL(socketpair(AF_UNIX, SOCK_STREAM, 0, ends), 0); }

static void check_loopback(const struct hostent *host) {
    char **addresses = host->h_addr_list, **aliases = host->h_aliases;
    CHECK(host->h_addrtype == AF_INET && host->h_length == 4 && !addresses[1] && !aliases[0]);
    TEXT(inet_ntoa(*(struct in_addr *)addresses[0]), "127.0.0.1"), TEXT(host->h_name, "127.0.0.1");
}

CASE(hosts) {
    char buffer[1000];
    int reason;
    GUARDED(struct hostent, host);
    GUARDED(struct hostent *, found);
    EQUAL(sizeof(struct hostent), 20);
    check_loopback(gethostbyname("127.0.0.1")), check_loopback(gethostbyname("127.0.0.1"));
    EQUAL(gethostbyname_r("127.0.0.1", &host.it, buffer, sizeof buffer, &found.it, &reason), 0);
    CHECK(found.it == &host.it), check_loopback(found.it);
    INTACT(host), INTACT(found);
}

CASE(addresses) {
    struct addrinfo hints = {.ai_flags = AI_NUMERICHOST, .ai_socktype = SOCK_STREAM};
    GUARDED(struct addrinfo *, found);
    EQUAL(getaddrinfo("127.0.0.1", "80", &hints, &found.it), 0);
    struct sockaddr_in *address = (struct sockaddr_in *)found.it->ai_addr;
    CHECK(ntohs(address->sin_port) == 80 && !found.it->ai_next);
    freeaddrinfo(found.it), INTACT(found);
    TEXT(gai_strerror(getaddrinfo("x", 0, &hints, &found.it)), "Name or service not known");
}

CASE(users_and_groups) {
    char buffer[4000], text[] = "staff:x:50:ann,bob,cy\n";
    struct passwd user;
    GUARDED(struct passwd *, found);
    GUARDED(struct group, group);
    GUARDED(struct group *, found_group);
    TEXT(getpwuid(0)->pw_name, "root"), EQUAL(getgrnam("root")->gr_gid, 0);
    CHECK(!getpwnam_r("root", &user, buffer, sizeof buffer, &found.it) && found.it == &user);
    CHECK(!getgrgid_r(0, &group.it, buffer, sizeof buffer, &found_group.it));
    TEXT(found_group.it->gr_name, "root");
    EQUAL(getgrgid_r(0, &group.it, buffer, 1, &found_group.it), ERANGE), CHECK(!found_group.it);
    char **members = fgetgrent(fmemopen(text, strlen(text), "r"))->gr_mem;
    TEXT(members[0], "ann"), TEXT(members[2], "cy"), CHECK(!members[3]);
    INTACT(found), INTACT(group), INTACT(found_group);
}

CASE(services_and_protocols) {
    struct servent *service = getservbyname("smtp", "tcp");
    struct protoent *protocol = getprotobynumber(6);
    CHECK(!service == (access("/etc/services", R_OK) != 0));
    CHECK(!protocol == (access("/etc/protocols", R_OK) != 0));
    if (service)
        EQUAL(ntohs(service->s_port), 25), TEXT(service->s_proto, "tcp"),
            TEXT(service->s_aliases[0], "mail");
    if (protocol)
        TEXT(protocol->p_aliases[0], "TCP"), EQUAL(protocol->p_proto, 6);
}

CASE(pieces) {
    char first[3] = "", second[4] = "";
    struct iovec out[] = {{"abc", 3}, {"de", 2}}, in[] = {{first, 2}, {second, 3}};
    connect_ends(), EQUAL(sizeof(struct iovec), 8);
    EQUAL(writev(ends[0], out, 2), 5), EQUAL(readv(ends[1], in, 2), 5);
    TEXT(first, "ab"), TEXT(second, "cde");
    FAILS(writev(ends[0], out, -1), EINVAL), FAILS(writev(ends[0], out, 5000), EINVAL);
}

CASE(passing_descriptors) {
    char byte = 'x', control[2 * CMSG_SPACE(sizeof(int))] __attribute__((aligned(8))) = "";
    struct msghdr message = {.msg_iov = &(struct iovec){&byte, 1}, .msg_iovlen = 1};
    message.msg_control = control, message.msg_controllen = sizeof control;
    connect_ends();
    int count = 0, passed[2];
    for (struct cmsghdr *each = CMSG_FIRSTHDR(&message); each; each = CMSG_NXTHDR(&message, each)) {
        each->cmsg_len = CMSG_LEN(sizeof(int));
        each->cmsg_level = SOL_SOCKET, each->cmsg_type = SCM_RIGHTS;
        *(int *)CMSG_DATA(each) = ends[count++];
    }
    EQUAL(count, 2), EQUAL(sendmsg(ends[0], &message, 0), 1);
    EQUAL(recvmsg(ends[1], &message, 0), 1), EQUAL(message.msg_controllen, CMSG_SPACE(8));
    memcpy(passed, CMSG_DATA(CMSG_FIRSTHDR(&message)), sizeof passed);
    CHECK(write(passed[0], "y", 1) == 1 && read(passed[1], &byte, 1) == 1 && byte == 'y');
}

CASE(timeouts) {
    GUARDED(struct timeval, time);
    socklen_t size = sizeof time.it;
    connect_ends();
    EQUAL(setsockopt(ends[0], SOL_SOCKET, SO_RCVTIMEO, &(struct timeval){3, 0}, size), 0);
    EQUAL(getsockopt(ends[0], SOL_SOCKET, SO_RCVTIMEO, &time.it, &size), 0);
    CHECK(time.it.tv_sec == 3 && !time.it.tv_usec && size == 8), INTACT(time);
    FAILS(setsockopt(ends[0], SOL_SOCKET, SO_TIMESTAMP, &(int){1}, sizeof(int)), ENOPROTOOPT);
}

CASE(selecting) {
    fd_set set;
    GUARDED(int, mask);
    GUARDED(long, waiting);
    GUARDED(struct timeval, time);
    connect_ends(), dup2(ends[1], 40), dup2(ends[0], 72);
    FD_ZERO(&set);
    FD_SET(40, &set), time.it.tv_usec = 1000;
    CHECK(select(41, &set, 0, 0, &time.it) == 0 && !FD_ISSET(40, &set) && !time.it.tv_usec);
    write(ends[0], "ab", 2), FD_SET(40, &set), FD_SET(72, &set);
    CHECK(select(73, &set, 0, 0, 0) == 1 && FD_ISSET(40, &set) && !FD_ISSET(72, &set));
    mask.it = 1 << ends[0] | 1 << ends[1];
    CHECK(select(32, (fd_set *)&mask.it, 0, 0, 0) == 1 && mask.it == 1 << ends[1]);
    CHECK(ioctl(ends[1], FIONREAD, &waiting.it) == 0 && waiting.it == 2);
    INTACT(mask), INTACT(waiting), INTACT(time);
}

CASE(sets_of_processors) {
    cpu_set_t set;
    CPU_ZERO(&set);
    CPU_SET(40, &set);
    CHECK(CPU_ISSET(40, &set) && !CPU_ISSET(8, &set) && ((char *)&set)[5] == 1);
    CHECK(sched_getaffinity(0, sizeof set, &set) == 0 && CPU_ISSET(sched_getcpu(), &set));
}
