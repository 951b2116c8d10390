/* The time routines, where the manuals speak and no recording does. */
#include <fcntl.h>
#include <time.h>
#include <utcblkdef.h>

#include "times.h"

#define UNIX_EPOCH 35067168000000000LL
#define LATEST 0x7FFFFFFFFFFFFFFFLL
#define LONGEST (-LATEST - 1)

static long long now(void) { return SYS_TIME(sys$gettim(&result)); }

static long long linux_second(void) { return UNIX_EPOCH + time(0) * SECOND; }

static void require_zone(const char *zone, int minutes) {
    UTCBLK utc;
    short words[13];
    setenv("TZ", zone, 1);
    tzset();
    long long before = linux_second(), plain = now(), precise = SYS_TIME(sys$gettim_prec(&result));
    long long after = linux_second() + 2 * SECOND;
    CHECK(before <= plain - minutes * MINUTE && plain <= precise);
    CHECK(precise - minutes * MINUTE <= after);
    OK(sys$getutc(&utc));
    OK(sys$numutc(words, &utc));
    EQUAL(words[12], minutes);
    OK(sys$binutc(string("1-JUL-1900 0:0:0.0"), &utc));
    OK(sys$numutc(words, &utc));
    CHECK(words[0] == 1900 && words[3] == 0 && words[12] == minutes);
}

CASE(the_clock_is_local) {
    require_zone("UTC0", 0);
    require_zone("NPT-5:45", 345);
    require_zone("EST5EDT,0/0,J365/25", -240); /* daylight saving time all year */
}

CASE(the_time_since_boot) {
    long long first = SYS_TIME(sys$gettim(&result, 1));
    CHECK(first > 0 && first < UNIX_EPOCH && SYS_TIME(sys$gettim(&result, 1)) >= first);
    EQUAL(SYS_TIME(sys$gettim(&result, 2)), SS$_BADPARAM);
#ifndef __PAGELET_DRIVER /* without its macro, a call has no count */
    CHECK(SYS_TIME((sys$gettim)(&result, 1)) > UNIX_EPOCH);
#endif
}

static int is_written(long long time, const char *want) {
    return sys$asctim(0, FIXED(30), &time, 0) == SS$_NORMAL && FIXED_IS(want);
}

CASE(text_into_times) {
    CHECK(is_written(time_of("30-DEC-1994 12:32:1.1161"), "30-DEC-1994 12:32:01.12"));
    CHECK(is_written(time_of("   29-FEB-2000    16:35:0.0  "), "29-FEB-2000 16:35:00.00"));
    CHECK(is_written(time_of("31-DEC-1999 23:59:59.995"), " 1-JAN-2000 00:00:00.00"));
    CHECK(is_written(time_of("0 ::.1"), "   0 00:00:00.10"));
    CHECK(is_written(time_of("5 3:18:32.068"), "   5 03:18:32.07"));
    EQUAL(time_of("20 12:"), -20 * DAY - 12 * HOUR);
    EQUAL(time_of("0 5"), -5 * HOUR);
    EQUAL(time_of("7"), -7 * DAY);
    EQUAL(time_of("0 ::59.999"), -MINUTE);
    EQUAL(time_of("0 00:00:00.00"), 0);
    EQUAL(time_of("17-NOV-1858 0:0:0.0"), 0);

    long long before = now(), noon = time_of("-- 12:00:00.00"), present = time_of("--");
    CHECK(noon % DAY == 12 * HOUR && noon / DAY >= before / DAY && noon / DAY <= now() / DAY);
    CHECK(present > before - SECOND / 100 && present <= now());

    const char *bad[] = {
        "", " ", "12:00", "1-jan-2000", "1-JANUARY-2000", "1-1-2000", "0-JAN-2000", "29-FEB-1900",
        "16-NOV-1858", "1-JAN-99", "1-JAN-0", "1-JAN-10000", "1-JAN-2000-1", "1-JAN-2000 24:",
        "1-JAN-2000 1: 2", "1-JAN-2000 1:2:3:4", "31-DEC-9999 23:59:59.999", "10000 0:", "0 :60",
        "0 ::60", "9999 23:59:59.999", "0 ::1.x", "0 ::\xB2", "0 +1", "0 1_0", "-1 0:",
        "4294967297",
    };
    for (int i = 0; i < (int)(sizeof bad / sizeof *bad); i++)
        check_equal(time_of(bad[i]), SS$_IVTIME, bad[i], __FILE__, __LINE__);
    EQUAL(time_of(memset(calloc(60001, 1), '7', 60000)), SS$_IVTIME);
}

CASE(times_into_text_and_words) {
    unsigned short length, words[7];
    CHECK(is_written(0, "17-NOV-1858 00:00:00.00"));
    CHECK(is_written(-1, "   0 00:00:00.00"));
    CHECK(is_written(-10000 * DAY + 1, "9999 23:59:59.99"));
    CHECK(is_written(LATEST, "31-JUL-**** 02:48:05.47"));
    OK(sys$fao(string("!%D"), 0, FIXED(30), Q(LATEST)));
    CHECK(FIXED_IS("31-JUL-**** 02:48:05.47"));
    OK(sys$numtim(words, Q(LATEST)));
    CHECK(!memcmp(words, WORDS(31086, 7, 31, 2, 48, 5, 47), sizeof words));
    OK(sys$numtim(words, Q(-49 * HOUR)));
    CHECK(!memcmp(words, WORDS(0, 0, 2, 1), sizeof words));
    STATUS(sys$numtim(words, Q(-10000 * DAY)), SS$_IVTIME);
    STATUS(sys$asctim(0, FIXED(30), Q(-10000 * DAY), 0), SS$_IVTIME);
    STATUS(sys$asctim(0, FIXED(30), Q(LONGEST), 1), SS$_IVTIME);
    OK(sys$asctim(&length, FIXED(12), Q(0), 0));
    CHECK(length == 12 && FIXED_IS("17-NOV-1858 "));
    STATUS(sys$asctim(&length, FIXED(5), Q(HOUR), 1), SS$_BUFFEROVF);
    CHECK(length == 5 && FIXED_IS("01:00"));
    STATUS(sys$asctim(&length, FIXED(0), 0, 0), SS$_BUFFEROVF);
    EQUAL(length, 0);
}

CASE(any_declaration_of_a_time) {
    long two_longs[2];
    int two_ints[2];
    struct { unsigned long low; long high; } record;
    __int64 whole;
    void *list[2] = {two_longs};
    OK(sys$bintim(string("29-FEB-2000 1:2:3.04"), two_longs));
    OK(sys$bintim(string("1 0:"), two_ints));
    STATUS(lib$add_times(two_longs, two_ints, &record), LIB$_NORMAL);
    STATUS(lib$sub_times(&record, two_longs, &whole), LIB$_NORMAL);
    EQUAL(whole, -DAY);
    OK(sys$asctim(0, FIXED(30), &record, 0));
    CHECK(FIXED_IS(" 1-MAR-2000 01:02:03.04"));
    OK(sys$faol(string("!%D"), 0, FIXED(30), list));
    CHECK(FIXED_IS("29-FEB-2000 01:02:03.04"));
}

CASE(arithmetic_at_the_limits) {
    long long delta = -HOUR;
    float hours;
    UTCBLK utc;
    EQUAL(LIB_TIME(lib$add_times(Q(LATEST), Q(-1), &result)), LIB$_IVTIME);
    EQUAL(LIB_TIME(lib$add_times(Q(LONGEST), Q(-1), &result)), LIB$_IVTIME);
    EQUAL(LIB_TIME(lib$sub_times(Q(LONGEST), Q(-1), &result)), LONGEST + 1);
    EQUAL(LIB_TIME(lib$sub_times(Q(HOUR), Q(-HOUR), &result)), 0);
    STATUS(sys$timcon(Q(LATEST), &utc, 1), SS$_IVTIME);
    STATUS(lib$cvt_from_internal_time(N(LIB$K_DELTA_SECONDS), N(0), Q(LONGEST)), LIB$_IVTIME);
    STATUS(lib$mults_delta_time(F(__builtin_nanf("")), &delta), LIB$_IVTIME);
    STATUS(lib$mults_delta_time(F(__builtin_inff()), &delta), LIB$_IVTIME);
    STATUS(lib$mults_delta_time(F(2.5), &delta), LIB$_NORMAL);
    STATUS(lib$multf_delta_time(&(double){0.5}, &delta), LIB$_NORMAL);
    STATUS(lib$cvts_from_internal_time(N(LIB$K_DELTA_HOURS_F), &hours, &delta), LIB$_NORMAL);
    CHECK(hours == 1.25);
    EQUAL(LIB_TIME(lib$cvts_to_internal_time(N(LIB$K_DELTA_HOURS_F), &hours, &result)), delta);
    STATUS(lib$format_date_time(&dynamic, Q(LATEST)), LIB$_IVTIME);
}

static long long read_in(int *context, const char *text) {
    return SYS_TIME(
        lib$convert_date_string(string(text), &result, context, N(0x7F), WORDS(1993, 2, 25)));
}

static int reads(int *context, const char *text, const char *want) {
    return is_written(read_in(context, text), want);
}

CASE(dates_with_fields_left_out) {
    CHECK(reads(0, "-MAR", "25-MAR-1993 00:00:00.00"));
    CHECK(reads(0, "-september", "25-SEP-1993 00:00:00.00"));
    CHECK(reads(0, "-1994", "25-FEB-1994 00:00:00.00"));
    CHECK(reads(0, ":45:", "25-FEB-1993 00:45:00.00"));
    CHECK(reads(0, "::23", "25-FEB-1993 00:00:23.00"));
    CHECK(reads(0, ".01", "25-FEB-1993 00:00:00.01"));
    CHECK(reads(0, "-- 12:30", "25-FEB-1993 12:30:00.00"));
    CHECK(reads(0, "3-Ja- 10", " 3-JAN-1993 10:00:00.00"));
    CHECK(reads(0, "  3-may-2001 \t 1:2:3.4 ", " 3-MAY-2001 01:02:03.40"));
    EQUAL(read_in(0, "3-JU-2001"), LIB$_AMBDATTIM);
    const char *bad[] = {
        "hello", "3-JANX-2001", "3/1/2001", "29-FEB-1900", "3-JAN-88", "3-JAN-20011",
        "3-JAN-2001 24", "3-JAN-2001 1:2:3.4 x", "3-JAN-200110:00", "today 10:00",
    };
    for (int i = 0; i < (int)(sizeof bad / sizeof *bad); i++)
        check_equal(read_in(0, bad[i]), LIB$_IVTIME, bad[i], __FILE__, __LINE__);
    STATUS(lib$convert_date_string(string("3-JAN"), &result), LIB$_INCDATTIM);
    STATUS(lib$convert_date_string(string("3-JAN-2001 1:2"), &result, 0, N(0)), LIB$_INCDATTIM);
    STATUS(lib$convert_date_string(string("3"), &result, 0, N(0x7F), WORDS(0)), LIB$_IVTIME);

    long long first = now() / DAY;
    long long yesterday = read_in(0, "Yesterday"), tomorrow = read_in(0, "tom");
    OK(lib$convert_date_string(string("TODAY"), &result));
    long long today = result;
    if (now() / DAY == first)
        CHECK(today == first * DAY && yesterday == today - DAY && tomorrow == today + DAY);
    EQUAL(read_in(0, "to"), LIB$_AMBDATTIM);
}

CASE(dates_in_other_formats) {
    int *context = INPUT("|!MAU !DD, !Y4 !H02:!M0:!S0:!C2 !MIU|");
    CHECK(reads(context, "JUNE 15, 1993 08:45:06:50 PM", "15-JUN-1993 20:45:06.50"));
    CHECK(reads(context, "feb 25,1988 12:39am", "25-FEB-1988 00:39:00.00"));
    CHECK(reads(context, "12 p", "25-FEB-1993 12:00:00.00"));
    EQUAL(read_in(context, "June 15, 1993 8:45"), LIB$_AMBDATTIM);
    EQUAL(read_in(context, "June 15, 1993 13:45 pm"), LIB$_IVTIME);
    OK(lib$init_date_time_context(context, N(LIB$K_MONTH_NAME),
                                  string("/a/b/M\xE4rz/d/e/f/g/h/i/j/k/l/")));
    CHECK(reads(context, "M\xC4RZ 1, 2001", " 1-MAR-2001 00:00:00.00"));
    context = INPUT("|!Y4-!MNB-!DBT!H04:!M0:!S0.!C7Z|");
    EQUAL(read_in(context, "1858-11-17T00:00:01.0000007Z"), SECOND + 7);
    CHECK(reads(context, "2001- 1- 3", " 3-JAN-2001 00:00:00.00"));

    /* The hundred years of !Z2 start 43 years ago. */
    unsigned short today[7], words[7];
    context = INPUT("|!Z2!MN0!D0 !H04!M0!S0!C2|");
    OK(sys$numtim(today, 0));
    for (int year = today[0] - 43; year <= today[0] + 56; year += 99) {
        sprintf(characters, "%02d0101", year % 100);
        OK(sys$numtim(words, Q(read_in(context, characters))));
        EQUAL(words[0], year);
    }
}

CASE(contexts_and_names) {
    int context = 0;
    DEFINE("LIB$DATE_FORMAT_501", "!WL, le !DD");
    DEFINE("LIB$DT_FORMAT", "LIB$DATE_FORMAT_501");
    OK(lib$format_date_time(&dynamic, Q(0)));
    CHECK(DYNAMIC_IS("wednesday, le 17"));
    DEFINE("LIB$DT_FORMAT", "LIB$DATE_FORMAT_040");
    DEFINE("SYS$LANGUAGE", "GERMAN");
    OK(lib$format_date_time(&dynamic, Q(0)));
    CHECK(DYNAMIC_IS("wednesday, le 17"));
    OK(lib$free_date_time_context());
    OK(lib$format_date_time(&dynamic, Q(0), &context));
    CHECK(DYNAMIC_IS("18581117"));
    STATUS(lib$convert_date_string(string("17-NOV-1858"), &result), LIB$_ENGLUSED);
    EQUAL(result, 0);
    int stale = context;
    OK(lib$free_date_time_context(&context));
    STATUS(lib$format_date_time(&dynamic, 0, &stale), LIB$_INVARG);
    STATUS(lib$stat_timer(N(2), N(0), OUTPUT("|a|b|")), LIB$_INVARG);
}

static int statistic(int code, void *handle) {
    struct { int value, guard; } s = {-1, 7};
    OK(lib$stat_timer(&code, &s.value, handle));
    EQUAL(s.guard, 7);
    return s.value;
}

CASE(statistics_count_the_programs_work) {
    int handle = 0, null = open("/dev/null", O_WRONLY);
    long elapsed[2], ticks;
    OK(lib$init_timer());
    statistic(3, 0); /* a routine's first call reads files */
    OK(lib$init_timer(&handle));
    EQUAL(statistic(3, &handle), 0);
    for (int i = 0; i < 5; i++)
        EQUAL(write(null, "x", 1), 1);
    EQUAL(statistic(3, &handle), 5);
    for (clock_t start = clock(); clock() - start < CLOCKS_PER_SEC / 25;)
        ;
    CHECK(statistic(2, &handle) >= 2);
    memset(malloc(1 << 23), 1, 1 << 23);
    CHECK(statistic(5, &handle) > 0);
    OK(lib$stat_timer(N(1), elapsed, &handle));
    STATUS(lib$cvt_from_internal_time(N(LIB$K_DELTA_DAYS), &ticks, elapsed), LIB$_NORMAL);
    CHECK(ticks == 0 && (int)elapsed[0] != 0 && (int)elapsed[1] < 0);
}

SCENARIO(traced) {
    unsigned short words[7];
    UTCBLK utc;
    float hours;
    long long delta = time_of("0 1:30");
    lib$cvtf_from_internal_time(N(LIB$K_DELTA_HOURS_F), &hours, &delta);
    sys$numtim(words, Q(DAY));
    sys$timcon(Q(DAY), memset(&utc, 0, sizeof utc), 1);
    time_of("30-FEB-2000");
    lib$init_timer();
    lib$stat_timer(N(4), N(0));
    lib$show_timer(0, N(4));
}

/* For each time that is read, print what the routines make of it, and check the way back. */
SCENARIO(round_trips) {
    int *context = OUTPUT("|!WC !MAC !D0, !Y4|!H02:!M0:!S0.!C7 !MIU|");
    int *both = OUTPUT("|!MAC !DB, !Y4|!HB2:!MM:!SB.!C7 !MIL|");
    OK(lib$init_date_time_context(both, N(LIB$K_INPUT_FORMAT),
                                  string("|!MAC !DB, !Y4 !HB2:!MM:!SB.!C7 !MIL|")));
    for (long long time; scanf("%lld", &time) == 1;) {
        long long hundredths = time - time % (SECOND / 100);
        unsigned short words[7];
        int part;
        UTCBLK utc;
        OK(sys$asctim(0, FIXED(30), &time, 0));
        printf("%s", characters);
        EQUAL(time_of(characters), hundredths);
        OK(sys$numtim(words, &time));
        EQUAL(LIB_TIME(lib$cvt_vectim(words, &result)), hundredths);
        if (time >= 0) {
            OK(sys$timcon(&time, &utc, 1));
            EQUAL(SYS_TIME(sys$timcon(&result, &utc, 0)), time);
            OK(lib$format_date_time(FIXED(60), &time, both));
            EQUAL(read_in(both, characters), time);
            OK(lib$format_date_time(&dynamic, &time, context));
            STATUS(lib$cvt_from_internal_time(N(LIB$K_DAY_OF_YEAR), &part, &time), LIB$_NORMAL);
            printf("|%.*s|%03d", dynamic.dsc$w_length, dynamic.dsc$a_pointer, part);
        }
        puts("");
    }
}
