/* The tour under the conditions in which real programs call services. */
#include <dirent.h>
#include <pthread.h>
#include <stdatomic.h>

#include "tour.h"

enum { THREADS = 8 };

static pthread_t threads[THREADS];
static atomic_int enough;

/* Each name is new, because a forked child keeps its parent's temporary sections alive. */
static void *tour_in_thread(void *number) {
    char own[24];
    for (int i = 0; i < 8 * STOPS_FOR_THREADS || !enough; i++) {
        sprintf(own, "THREAD%d_%d", (int)(u64)number, i);
        take(&stops[(i + (u64)number) % STOPS_FOR_THREADS], own);
    }
    return 0;
}

static void among_threads(void (*body)(void)) {
    for (int i = 0; i < THREADS; i++)
        EQUAL(pthread_create(&threads[i], 0, tour_in_thread, at(i)), 0);
    if (body)
        body();
    enough = 1;
    for (int i = 0; i < THREADS; i++)
        EQUAL(pthread_join(threads[i], 0), 0);
    be_compared();
}

SCENARIO(eight_threads) { among_threads(0); }

static void tour_as_child(void) {
    alarm(50);
    tour("CHILD");
}

static void fork_often(void) {
    for (int i = 0; i < 12; i++)
        in_process(tour_as_child, 0);
}

SCENARIO(fork_among_threads) { among_threads(fork_often); }

/* What has taken a closed descriptor's number must stay open, and unwritten. */
CASE(all_descriptors_are_closed_and_reused) {
    struct stat status;
    for (int i = 0; i < 3; i++) {
        closefrom(3);
        for (int fd = 3; fd < 20; fd++)
            EQUAL(open("./bystander", O_RDWR | O_CREAT, 0600), fd);
        tour("CLOSED");
        for (int fd = 3; fd < 20; fd++)
            CHECK(fstat(fd, &status) == 0 && status.st_size == 0 && lseek(fd, 0, SEEK_CUR) == 0);
    }
}

static void tour_as_daemon(void) {
    tour("BEFORE");
    closefrom(0);
    tour("DAEMON");
    for (int fd = 0; fd < 3; fd++)
        EQUAL(open("/dev/null", O_RDWR), fd);
    tour("DAEMON");
}

CASE(the_standard_files_are_closed_too) { in_process(tour_as_daemon, 0); }

/* With standard output closed, what the program prints must not land in a channel's file. */
static void print_beside_a_channel(void) {
    make_file(4 * BLOCK);
    closefrom(0);
    for (int i = 0; i < 3; i++)
        OK(FILE_64(.chan = channel_to(DATA, 1), .from = BLOCK, .flags = WRT));
    (void)!write(1, "output", 6);
    lib$signal(SS$_NOTRAN);
    for (int fd = 0; fd < 3; fd++)
        EQUAL(open("/dev/null", O_RDWR), fd);
    FILE_AS_MODEL();
}

CASE(no_file_takes_a_standard_number) { in_process(print_beside_a_channel, 0); }

CASE(the_folder_changes_and_is_removed) {
    setenv("PAGELET_SYSTEM", "relative", 1);
    STATUS(GPFILE(), SS$_CREATED);
    BYTE_AT(VA) = 9;
    OK(FILE_64(.chan = new_file(4 * BLOCK), .from = BLOCK, .flags = WRT));
    Span copy = {return_va, return_length};
    mark(VA, BLOCK, 0xF1);
    CHECK(mkdir("gone", 0700) == 0 && chdir("gone") == 0 && rmdir("../gone") == 0);
    tour("MOVED");
    EQUAL(PEEK(), 9);
    OK(drop(copy));
    CHECK(chdir(tour_folder) == 0);
    FILE_AS_MODEL();
}

static int tours_made;

static void tour_at_exit(void) {
    tour("EXIT");
    tours_made++;
}

static void tour_last(void) {
    tour("LAST");
    EQUAL(tours_made, 1);
}

CASE(from_exit_handlers) {
    static struct {
        void *link, (*handler)(void);
        int count, *status;
    } block = {0, tour_at_exit};
    atexit(tour_last);
    OK(sys$dclexh(&block));
}

static int tour_and_mend(u32 *signal_array, void *mechanism) {
    tour("HANDLER");
    tours_made++;
    OK(make_page(FREE_P0));
    return SS$_CONTINUE;
}

/* The handler's are the program's first calls that need Python. */
CASE(from_condition_handlers) {
    lib$establish(tour_and_mend);
    BYTE_AT(FREE_P0) = 1;
    lib$signal(SS$_ABORT);
    EQUAL(tours_made, 2);
}

static void tour_on_signal(int number) {
    take(&stops[tours_made++ % STOPS_FOR_THREADS], "SIGNAL");
    if (tours_made < 100)
        ualarm(500, 0);
}

CASE(from_signal_handlers) {
    signal(SIGALRM, tour_on_signal);
    ualarm(500, 0);
    while (*(volatile int *)&tours_made < 100)
        tour("MAIN");
}

static void on_interrupt(int number) { lib$signal(SS$_CONTROLC), sys$exit(SS$_ABORT); }

/* Wait for ever, in the way that the test names. */
SCENARIO(waiting) {
    const char *way = check_argv[2];
    u32 iosb[2] = {0};
    signal(SIGINT, check_argv[3] ? on_interrupt : SIG_DFL);
    struct dsc$descriptor_s cluster = text("C");
    OK(sys$ascefc(64, &cluster, 0, 0));
    EQUAL(write(1, "waiting\n", 8), 8);
    if (!strcmp(way, "hiber"))
        sys$hiber();
    if (!strcmp(way, "waitfr"))
        sys$waitfr(1);
    if (!strcmp(way, "common"))
        sys$waitfr(64);
    if (!strcmp(way, "wflor"))
        sys$wflor(1, 6);
    if (!strcmp(way, "wfland"))
        sys$wfland(1, 6);
    if (!strcmp(way, "synch"))
        sys$synch(1, (void *)iosb);
    if (!strcmp(way, "wait"))
        lib$wait(&(float){1000});
}

static u64 entries_in(const char *path) {
    u64 count = 0;
    DIR *folder = opendir(path);
    while (readdir(folder))
        count++;
    closedir(folder);
    return count;
}

static u64 mappings(void) {
    u64 count = 0;
    FILE *list = fopen("/proc/self/maps", "r");
    for (int byte; (byte = getc(list)) != EOF;)
        count += byte == '\n';
    fclose(list);
    return count;
}

/* Print what a count of cycles adds, after a tenth as many have filled the caches. */
SCENARIO(cycles) {
    const struct stop *stop = stops;
    while (strcmp(stop->name, check_argv[2]))
        stop++;
    long long count = atoll(check_argv[3]), before[3];
    char own[24];
    for (long long i = -count / 10 - 50; i < count; i++) {
        if (i == 0)
            before[0] = figure("RssAnon:"), before[1] = entries_in("/proc/self/fd"), before[2] = mappings();
        sprintf(own, "C%lld", i & 15); /* the runtime remembers a limited number of names */
        take(stop, own);
    }
    printf("%lld %lld %lld\n", figure("RssAnon:") - before[0], entries_in("/proc/self/fd") - before[1],
           mappings() - before[2]);
}
