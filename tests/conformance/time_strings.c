/* Times as strings of each class, UTC times, and the statistics of LIB$INIT_TIMER. */
#include <time.h>

#include "recorded.h"
#include "../support/times.h"

#define LOG "lib56/vax/lib56-vax.txt"

CASE(the_present_as_text) {
    AGREES("DATE_TIME into D", lib$date_time(&dynamic) == 1 && dynamic.dsc$w_length == 23, 1);
    AGREES("DATE_TIME into S 23", lib$date_time(FIXED(23)), 1);
    AGREES("DATE_TIME into S 11", lib$date_time(FIXED(11)), LIB$_STRTRU);
    AGREES("DATE_TIME into S 30",
           lib$date_time(FIXED(30)) == 1 && !strcmp(characters + 23, "       "), 1);
    AGREES("DATE_TIME into VS 30", lib$date_time(VARYING(30)) == 1 && characters[0] == 23, 1);
    AGREES("DATE_TIME into VS 10",
           lib$date_time(VARYING(10)) == LIB$_STRTRU && characters[0] == 10, 1);
}

#undef LOG
#define LOG "lib55/vax/lib55-vax.txt"

static unsigned short length;

CASE(any_time_as_text) {
    long long date = time_of("13-OCT-2026 12:34:56.78"), delta = time_of("1 2:3:4.05");
    AGREES("SYS_ASCTIM into D", lib$sys_asctim(&length, &dynamic, &date), 1);
    AGREES("SYS_ASCTIM into D", DYNAMIC_IS("13-OCT-2026 12:34:56.78") && length == 23, 1);
    AGREES("SYS_ASCTIM into S 30", lib$sys_asctim(&length, FIXED(30), &date), 1);
    AGREES("SYS_ASCTIM into S 30", FIXED_IS("13-OCT-2026 12:34:56.78       ") && length == 23, 1);
    AGREES("SYS_ASCTIM into S 12", lib$sys_asctim(&length, FIXED(12), &date), LIB$_STRTRU);
    AGREES("SYS_ASCTIM into S 12", FIXED_IS("13-OCT-2026 ") && length == 12, 1);
    AGREES("SYS_ASCTIM into VS 8", lib$sys_asctim(&length, VARYING(8), &date), LIB$_STRTRU);
    AGREES("SYS_ASCTIM into VS 8", VARYING_IS("13-OCT-2") && length == 8, 1);
    AGREES("SYS_ASCTIM flags 1",
           lib$sys_asctim(0, &dynamic, &date, N(1)) == 1 && DYNAMIC_IS("12:34:56.78"), 1);
    AGREES("SYS_ASCTIM delta",
           lib$sys_asctim(0, &dynamic, &delta) == 1 && DYNAMIC_IS("   1 02:03:04.05"), 1);
    AGREES("SYS_ASCTIM delta flags 1",
           lib$sys_asctim(0, &dynamic, &delta, N(1)) == 1 && DYNAMIC_IS("02:03:04.05"), 1);
    AGREES("SYS_ASCTIM delta into S 20", lib$sys_asctim(&length, FIXED(20), &delta), 1);
    AGREES("SYS_ASCTIM delta into S 20", FIXED_IS("   1 02:03:04.05    ") && length == 16, 1);
    AGREES("SYS_ASCTIM 10001 days", lib$sys_asctim(0, &dynamic, Q(-10001 * DAY)), SS$_IVTIME);
    AGREES("SYS_ASCTIM now", lib$sys_asctim(&length, &dynamic) == 1 && length == 23, 1);
    AGREES("GET_USERS_LANGUAGE", lib$get_users_language(&dynamic) == 1 && DYNAMIC_IS("ENGLISH"), 1);
    DEFINE("SYS$LANGUAGE", "FRENCH");
    AGREES("GET_USERS_LANGUAGE FRENCH",
           lib$get_users_language(&dynamic) == 1 && DYNAMIC_IS("FRENCH"), 1);
    AGREES("GET_USERS_LANGUAGE into S 3", lib$get_users_language(FIXED(3)) == 1 && FIXED_IS("FRE"),
           1);
}

/* Keep a line with each digit as 9. A count of any size is one digit. */
static int mask(struct dsc$descriptor_s *line, int status) {
    char *to = characters;
    for (int i = 0; i < line->dsc$w_length; i++) {
        char each = line->dsc$a_pointer[i];
        if (each < '0' || each > '9')
            *to++ = each;
        else if (to[-1] != '9' || to[-2] != ' ' || line->dsc$a_pointer[i + 1] == ':')
            *to++ = '9';
    }
    *to = 0;
    return status;
}

static int shows(int *handle, int *code, const char *want) {
    return lib$show_timer(handle, code, mask, 1) == 1 && FIXED_IS(want);
}

CASE(timer_statistics) {
    const char *all = " ELAPSED:    9 99:99:99.99  CPU: 9:99:99.99  BUFIO: 9  DIRIO: 9  FAULTS: 9 ";
    int handle = 0;
    AGREES("STAT_TIMER before INIT", lib$stat_timer(N(2), N(0)), LIB$_INVARG);
    AGREES("SHOW_TIMER before INIT", lib$show_timer(), LIB$_INVARG);
    AGREES("INIT_TIMER static", lib$init_timer(), 1);
    AGREES("STAT_TIMER 1", lib$stat_timer(N(1), &result) == 1 && result < 0, 1);
    AGREES("STAT_TIMER 2", lib$stat_timer(N(2), N(0)), 1);
    AGREES("STAT_TIMER 3", lib$stat_timer(N(3), N(0)), 1);
    AGREES("STAT_TIMER 4", lib$stat_timer(N(4), N(0)), 1);
    AGREES("STAT_TIMER 5", lib$stat_timer(N(5), N(0)), 1);
    AGREES("STAT_TIMER 0", lib$stat_timer(N(0), N(0)), LIB$_INVARG);
    AGREES("STAT_TIMER 6", lib$stat_timer(N(6), N(0)), LIB$_INVARG);
    AGREES("SHOW_TIMER", shows(0, 0, all), 1);
    AGREES("SHOW_TIMER 1", shows(0, N(1), " ELAPSED TIME =    9 99:99:99.99"), 1);
    AGREES("SHOW_TIMER 2", shows(0, N(2), " CPU TIME = 9:99:99.99"), 1);
    AGREES("SHOW_TIMER 3", shows(0, N(3), " BUFFERED I/O COUNT = 9"), 1);
    AGREES("SHOW_TIMER 4", shows(0, N(4), " DIRECT I/O COUNT = 9"), 1);
    AGREES("SHOW_TIMER 5", shows(0, N(5), " PAGE FAULT COUNT = 9"), 1);
    AGREES("SHOW_TIMER code 0", shows(0, N(0), all), 1);
    AGREES("SHOW_TIMER 6", lib$show_timer(0, N(6), mask), LIB$_INVARG);
    AGREES("SHOW_TIMER action's status", lib$show_timer(0, 0, mask, 0x10000003), 0x10000003);
    AGREES("SHOW_TIMER action failing", lib$show_timer(0, 0, mask, 0x10000002), 0x10000002);
    AGREES("INIT_TIMER heap", lib$init_timer(&handle) == 1 && handle != 0, 1);
    int first = handle;
    AGREES("STAT_TIMER heap 3", lib$stat_timer(N(3), N(0), &handle), 1);
    AGREES("SHOW_TIMER heap", shows(&handle, 0, all), 1);
    AGREES("INIT_TIMER heap again", lib$init_timer(&handle) == 1 && handle == first, 1);
    AGREES("INIT_TIMER not a block", lib$init_timer(N(0x200)), LIB$_INVARG);
    AGREES("STAT_TIMER not a block", lib$stat_timer(N(3), N(0), N(0x200)), LIB$_INVARG);
    AGREES("FREE_TIMER", lib$free_timer(&handle) == 1 && handle == 0, 1);
    DIFFERS("FREE_TIMER again", lib$free_timer(&handle), LIB$_INVARG,
            "VMS takes a handle of 0 for an address, and signals an access violation. Pagelet "
            "returns LIB$_INVARG.");
    DIFFERS("SHOW_TIMER handle 0", lib$show_timer(&handle), LIB$_INVARG,
            "VMS takes a handle of 0 for an address, and signals an access violation. Pagelet "
            "returns LIB$_INVARG.");
}

#undef LOG
#define LOG "svc113/vax/svc113-vax.txt"

#define UTC(ticks, rest) ((u64[]){ticks, rest})
#define EASTERN 0x1ED4FFFFFFFFFFFF
#define LOCAL_1999 0x009D49CB99E23320
#define AS_IF_UTC 0x01D2D23661783320
#define TEXT_1999 " 4-MAR-1999 13:30:15.25"

static u64 utc[2];

static u64 ticks(int status) { return status == 1 && utc[1] == EASTERN ? utc[0] : (u64)status; }
static u64 binutc(const char *text) { return ticks(sys$binutc(string(text), utc)); }
static long long local(u64 *time) { return SYS_TIME(sys$timcon(&result, time, 0)); }

static int ascutc(u64 *time, int size, int flags, const char *want) {
    int status = sys$ascutc(&length, FIXED(size), time, flags);
    return FIXED_IS(want) && (!*want || length == strlen(want)) ? status : 0;
}

static int numutc(u64 *time, const short *rest) {
    short words[14] = {[13] = 7};
    OK(sys$numutc(words, time));
    return !memcmp(words, WORDS(1999, 3, 4, 13, 30, 15, 25), 14) && !memcmp(words + 7, rest, 12) &&
           words[13] == 7;
}
#define REST(...) ((short[6]){__VA_ARGS__})

CASE(utc_times) {
    u64 *eastern = UTC(0x01D2D2604A4E3B20, EASTERN);
    u64 *ahead = UTC(0x01D2D22DFFB3CB20, 0x103CFFFFFFFFFFFF);
    u64 *finite = UTC(AS_IF_UTC, 1ULL << 60 | (DAY + 2 * HOUR + 3 * MINUTE + 4 * SECOND + 500000));
    u64 *version_2 = UTC(AS_IF_UTC, 0x2000FFFFFFFFFFFF);
    u64 *early = UTC(0x013587A19D2C4000, 0x1000FFFFFFFFFFFF);
    short words[13];
    setenv("TZ", "EST5", 1);
    tzset();
    AGREES("GETUTC now", sys$getutc(utc) == 1 && utc[1] == EASTERN, 1);
    AGREES("GETUTC vs GETTIM", (u64)(time_of("--") - local(utc) + SECOND) < HOUR, 1);
    AGREES("GETUTC 0", sys$getutc(0), SS$_ACCVIO);
    DIFFERS("GETUTC no args", sys$getutc(), SS$_ACCVIO,
            "VMS gives SS$_INSFARG. Pagelet takes a missing argument as 0, and gives SS$_ACCVIO.");
    AGREES("BINUTC 1999", binutc(TEXT_1999), 0x01D2D2604A4E3B20);
    AGREES("BINUTC base date", binutc("17-NOV-1858 00:00:00.00"), 0x01358894B06C0800);
    AGREES("BINUTC leap day", binutc("29-FEB-2000 23:59:59.99"), 0x01D3EF2E3D4D8160);
    AGREES("BINUTC 9999", binutc("31-DEC-9999 23:59:59.99"), 0x24DCC67BF8D78160);
    AGREES("BINUTC delta", binutc("0 ::1"), SS$_IVTIME);
    AGREES("BINUTC bad", binutc("bad"), SS$_IVTIME);
    AGREES("TIMCON 1 base", ticks(sys$timcon(Q(0), utc, 1)), 0x01358894B06C0800);
    AGREES("TIMCON 1 1999", ticks(sys$timcon(Q(LOCAL_1999), utc, 1)), 0x01D2D2604A4E3B20);
    AGREES("TIMCON 2", ticks(sys$timcon(Q(LOCAL_1999), utc, 2)), 0x01D2D2604A4E3B20);
    AGREES("TIMCON 3", ticks(sys$timcon(Q(LOCAL_1999), utc, 3)), 0x01D2D2604A4E3B20);
    AGREES("TIMCON 1 delta", sys$timcon(Q(-SECOND), utc, 1), SS$_IVTIME);
    AGREES("TIMCON 0 eastern", local(eastern), LOCAL_1999);
    AGREES("TIMCON 0 plus hour", local(ahead), LOCAL_1999);
    AGREES("TIMCON 0 finite", local(finite), LOCAL_1999);
    AGREES("TIMCON 0 version 0", local(UTC(AS_IF_UTC, 0x0000FFFFFFFFFFFF)), SS$_IVTIME);
    AGREES("TIMCON 0 version 2", local(version_2), SS$_IVTIME);
    AGREES("TIMCON 0 before 1858", local(early), SS$_IVTIME);
    AGREES("TIMCON 0 1582", local(UTC(0, 0x1000FFFFFFFFFFFF)), SS$_IVTIME);
    DIFFERS("TIMCON 0 no smnadr", sys$timcon(0, eastern, 0), SS$_ACCVIO,
            "VMS signals an access violation for a missing argument. Pagelet returns SS$_ACCVIO.");
    DIFFERS("TIMCON 1 no utcadr", sys$timcon(Q(LOCAL_1999), 0, 1), SS$_ACCVIO,
            "VMS signals an access violation for a missing argument. Pagelet returns SS$_ACCVIO.");
    AGREES("ASCUTC eastern", ascutc(eastern, 23, 0, TEXT_1999), 1);
    AGREES("ASCUTC eastern time", ascutc(eastern, 11, 1, "13:30:15.25"), 1);
    AGREES("ASCUTC plus hour", ascutc(ahead, 23, 0, TEXT_1999), 1);
    AGREES("ASCUTC short 12", ascutc(eastern, 12, 0, " 4-MAR-1999 "), 1);
    AGREES("ASCUTC short 5", ascutc(eastern, 5, 0, " 4-MA"), SS$_BUFFEROVF);
    AGREES("ASCUTC finite", ascutc(finite, 23, 0, TEXT_1999), 1);
    AGREES("ASCUTC version 2", ascutc(version_2, 23, 0, ""), SS$_IVTIME);
    AGREES("ASCUTC before 1858", ascutc(early, 23, 0, ""), SS$_IVTIME);
    AGREES("ASCUTC TDF -720",
           ascutc(UTC(AS_IF_UTC + 12 * HOUR, 0x1D30FFFFFFFFFFFF), 23, 0, TEXT_1999), 1);
    AGREES("ASCUTC TDF 2047",
           ascutc(UTC(AS_IF_UTC, 0x17FFFFFFFFFFFFFF), 23, 0, " 5-MAR-1999 23:37:15.25"), 1);
    AGREES("ASCUTC now length", sys$ascutc(&length, FIXED(30), 0, 0) == 1 && length == 23, 1);
    AGREES("NUMUTC eastern", numutc(eastern, REST(-1, -1, -1, -1, -1, -300)), 1);
    AGREES("NUMUTC plus hour", numutc(ahead, REST(-1, -1, -1, -1, -1, 60)), 1);
    AGREES("NUMUTC finite", numutc(finite, REST(1, 2, 3, 4, 5, 0)), 1);
    DIFFERS("NUMUTC zero inaccuracy", numutc(UTC(AS_IF_UTC, 1ULL << 60), REST(0)), 1,
            "VMS gives 17 days for an inaccuracy of 0, which it takes for 17 November 1858. "
            "Pagelet gives 0.");
    AGREES("NUMUTC version 2", sys$numutc(words, version_2), SS$_IVTIME);
    AGREES("NUMUTC before 1858", sys$numutc(words, early), SS$_IVTIME);
    AGREES("NUMUTC now", sys$numutc(words, 0) == 1 && words[7] == -1 && words[12] == -300, 1);
}
