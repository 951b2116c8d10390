/* Date formats. The inputs are those that the names and results in the log imply. */
#include "recorded.h"
#include "../support/times.h"

#define LOG "lib56/vax/lib56-vax.txt"

#define T1 0x0090CD01C04F0540LL /* 13-JAN-1988 09:13:25.14 */
#define STANDARD "13-JAN-1988 09:13:25.14"
#define TODD (time_of("3-FEB-2005 5:6:7.0") + 1234567)

/* Return the status, or 0 if the text or its length is not the one wanted. */
static int writes(long long time, int *context, int *flags, const char *want) {
    int length, status = lib$format_date_time(&dynamic, &time, context, &length, flags);
    return DYNAMIC_IS(want) && length == dynamic.dsc$w_length ? status : 0;
}

static int predefined(int date, const char *want) {
    char first[32], second[32];
    sprintf(first, "LIB$DATE_FORMAT_%03d", date);
    sprintf(second, "LIB$TIME_FORMAT_%03d", (date - 1) % 20 + 1);
    DEFINE("LIB$DT_FORMAT", first, second);
    return writes(T1, N(0), 0, want);
}

CASE(predefined_formats) {
    AGREES("FORMAT date 001 time 001", predefined(1, "13-JAN-1988 09:13:25.14"), 1);
    AGREES("FORMAT date 002 time 002", predefined(2, "13 JANUARY 1988 09:13:25"), 1);
    AGREES("FORMAT date 003 time 003", predefined(3, "13.JANUARY 1988 09.13.25"), 1);
    AGREES("FORMAT date 004 time 004", predefined(4, "13.JANUARY.1988 09 13 25"), 1);
    AGREES("FORMAT date 005 time 005", predefined(5, "13 JANUARY 88 09:13"), 1);
    AGREES("FORMAT date 006 time 006", predefined(6, "13 JAN 88 09.13"), 1);
    AGREES("FORMAT date 007 time 007", predefined(7, "13.JAN 88 09 13"), 1);
    AGREES("FORMAT date 008 time 008", predefined(8, "13.JAN.88 9:13"), 1);
    AGREES("FORMAT date 009 time 009", predefined(9, "13 JAN 1988 9.13"), 1);
    AGREES("FORMAT date 010 time 010", predefined(10, "13.JAN 1988 9 13"), 1);
    AGREES("FORMAT date 011 time 011", predefined(11, "13.JAN.1988 09:13 AM"), 1);
    AGREES("FORMAT date 012 time 012", predefined(12, "JANUARY 13, 1988 9:13 AM"), 1);
    AGREES("FORMAT date 013 time 013", predefined(13, "01/13/88 0913"), 1);
    AGREES("FORMAT date 014 time 014", predefined(14, "01-13-88 09H13m"), 1);
    AGREES("FORMAT date 015 time 015", predefined(15, "01.13.88 kl 09.13"), 1);
    AGREES("FORMAT date 016 time 016", predefined(16, "01 13 88 09H13'"), 1);
    AGREES("FORMAT date 017 time 017", predefined(17, "13/01/88 09.13 h"), 1);
    AGREES("FORMAT date 018 time 018", predefined(18, "13/01-88 h 09.13"), 1);
    AGREES("FORMAT date 019 time 019", predefined(19, "13-01-88 9 h 13"), 1);
    AGREES("FORMAT date 020 time 020", predefined(20, "13.01.88 9 h 13 min 25 s"), 1);
    AGREES("FORMAT date 021 time 001", predefined(21, "13 01 88 09:13:25.14"), 1);
    AGREES("FORMAT date 022 time 002", predefined(22, "88/01/13 09:13:25"), 1);
    AGREES("FORMAT date 023 time 003", predefined(23, "88-01-13 09.13.25"), 1);
    AGREES("FORMAT date 024 time 004", predefined(24, "88.01.13 09 13 25"), 1);
    AGREES("FORMAT date 025 time 005", predefined(25, "88 01 13 09:13"), 1);
    AGREES("FORMAT date 026 time 006", predefined(26, "880113 09.13"), 1);
    AGREES("FORMAT date 027 time 007", predefined(27, "/88.01.13 09 13"), 1);
    AGREES("FORMAT date 028 time 008", predefined(28, "01/13/1988 9:13"), 1);
    AGREES("FORMAT date 029 time 009", predefined(29, "01-13-1988 9.13"), 1);
    AGREES("FORMAT date 030 time 010", predefined(30, "01.13.1988 9 13"), 1);
    AGREES("FORMAT date 031 time 011", predefined(31, "01 13 1988 09:13 AM"), 1);
    AGREES("FORMAT date 032 time 012", predefined(32, "13/01/1988 9:13 AM"), 1);
    AGREES("FORMAT date 033 time 013", predefined(33, "13-01-1988 0913"), 1);
    AGREES("FORMAT date 034 time 014", predefined(34, "13.01.1988 09H13m"), 1);
    AGREES("FORMAT date 035 time 015", predefined(35, "13 01 1988 kl 09.13"), 1);
    AGREES("FORMAT date 036 time 016", predefined(36, "1988/01/13 09H13'"), 1);
    AGREES("FORMAT date 037 time 017", predefined(37, "1988-01-13 09.13 h"), 1);
    AGREES("FORMAT date 038 time 018", predefined(38, "1988.01.13 h 09.13"), 1);
    AGREES("FORMAT date 039 time 019", predefined(39, "1988 01 13 9 h 13"), 1);
    AGREES("FORMAT date 040 time 020", predefined(40, "19880113 9 h 13 min 25 s"), 1);
}

#define CHOOSE(...) DEFINE("LIB$DT_FORMAT", __VA_ARGS__)

CASE(formats_by_logical_names) {
    int kept = 0, length;
    AGREES("FORMAT static nothing defined", writes(T1, 0, 0, STANDARD), 1);
    AGREES("FORMAT nothing defined", writes(T1, N(0), 0, STANDARD), 1);
    AGREES("FORMAT a delta", lib$format_date_time(&dynamic, Q(-1)), LIB$_ABSTIMREQ);
    AGREES("FORMAT into S 11", lib$format_date_time(FIXED(11), Q(T1), 0, &length), LIB$_STRTRU);
    AGREES("FORMAT into S 11", FIXED_IS("13-JAN-1988") && length == 11, 1);
    AGREES("FORMAT into S 11", lib$format_date_time(FIXED(30), Q(T1), 0, &length), 1);
    AGREES("FORMAT into S 11", FIXED_IS(STANDARD "       ") && length == 23, 1);
    CHOOSE("LIB$TIME_FORMAT_012", "LIB$DATE_FORMAT_012");
    AGREES("FORMAT time first", writes(T1, N(0), 0, "9:13 AM JANUARY 13, 1988"), 1);
    AGREES("FORMAT time first", writes(T1, N(0), N(0), ""), 1);
    AGREES("FORMAT time first", writes(T1, N(0), N(1), "9:13 AM"), 1);
    AGREES("FORMAT time first", writes(T1, N(0), N(2), "JANUARY 13, 1988"), 1);
    AGREES("FORMAT time first", writes(T1, N(0), N(5), "9:13 AM"), 1);
    AGREES("FORMAT zero quad", writes(0, N(0), 0, "12:00 AM NOVEMBER 17, 1858"), 1);
    AGREES("FORMAT now", lib$format_date_time(&dynamic), 1);
    CHOOSE("LIB$TIME_FORMAT_005");
    AGREES("FORMAT time only", writes(T1, N(0), 0, "09:13"), 1);
    AGREES("FORMAT time only", writes(T1, N(0), N(3), "09:13 13-JAN-1988"), 1);
    AGREES("FORMAT time only", writes(T1, N(0), N(2), "13-JAN-1988"), 1);
    CHOOSE("LIB$DATE_FORMAT_013");
    AGREES("FORMAT date only", writes(T1, N(0), 0, "01/13/88"), 1);
    AGREES("FORMAT date only", writes(T1, N(0), N(3), "01/13/88 09:13:25.14"), 1);
    AGREES("FORMAT date only", writes(T1, N(0), N(1), "09:13:25.14"), 1);
    CHOOSE("LIB$DATE_FORMAT_999");
    AGREES("FORMAT undefined format", writes(T1, N(0), 0, STANDARD), LIB$_DEFFORUSE);
    CHOOSE("LIB$DATE_FORMAT_001", "LIB$DATE_FORMAT_013");
    AGREES("FORMAT two dates", writes(T1, N(0), 0, "13-JAN-1988 01/13/88"), 1);
    CHOOSE("LIB$DATE_FORMAT_001", "LIB$TIME_FORMAT_002", "LIB$DATE_FORMAT_013");
    AGREES("FORMAT three names", writes(T1, &kept, 0, "13-JAN-1988 09:13:25"), 1);
    CHOOSE("LIB$DATE_FORMAT_040", "LIB$TIME_FORMAT_002");
    AGREES("FORMAT names changed", writes(T1, &kept, 0, "13-JAN-1988 09:13:25"), 1);
    AGREES("FORMAT year 9999", writes(time_of("31-DEC-9999 23:0:0"), N(0), 0, "99991231 23:00:00"),
           1);
    CHOOSE("LIB$DATE_FORMAT_012", "LIB$TIME_FORMAT_020");
    AGREES("MAX date 012 time 020",
           lib$get_maximum_date_length(&length, N(0)) == 1 && length == 35, 1);
    CHOOSE("LIB$DATE_FORMAT_002", "LIB$TIME_FORMAT_001");
    AGREES("FORMAT TODD", writes(TODD, N(0), 0, " 3 FEBRUARY 2005 05:06:07.12"), 1);
    CHOOSE("LIB$DATE_FORMAT_002", "LIB$TIME_FORMAT_002");
    DEFINE("SYS$LANGUAGE", "FRENCH");
    AGREES("FORMAT FRENCH no table", writes(T1, N(0), 0, "13 JANUARY 1988 09:13:25"),
           LIB$_ENGLUSED);
}

static int set(int *context, int component, const char *elements) {
    return lib$init_date_time_context(context, &component, string(elements));
}

static int longest(int *context, int *flags) {
    int length, status = lib$get_maximum_date_length(&length, context, flags);
    return status == SS$_NORMAL ? length : status;
}

CASE(formats_by_the_program) {
    int *context = OUTPUT("|!WU !WAU !WC !WAC !WL !WAL|!H04|");
    AGREES("FORMAT mnemonics 1",
           writes(TODD, context, 0, "THURSDAY THU Thursday Thu thursday thu 05"), 1);
    context = OUTPUT("|!DD !DB !D0 !MAU !MAAU !MAC !MAAC !MAL !MAAL|!H04|");
    AGREES("FORMAT mnemonics 2",
           writes(TODD, context, 0, "3  3 03 FEBRUARY FEB February Feb february feb 05"), 1);
    context =
        OUTPUT("|!MN0 !MNM !MNB !Y4 !Y3 !Y2 !Y1|!H04 !HH4 !HB4 !H02 !HH2 !HB2 !MIU !MIC !MIL|");
    AGREES("FORMAT mnemonics 3",
           writes(TODD, context, 0, "02 2  2 2005 005 05 5 05 5  5 05 5  5 AM Am am"), 1);
    AGREES("FORMAT mnemonics 3",
           writes(T1 + 3 * HOUR, context, 0, "01 1  1 1988 988 88 8 12 12 12 12 12 12 PM Pm pm"),
           1);
    AGREES("FORMAT mnemonics 3",
           writes(T1 - 9 * HOUR, context, 0, "01 1  1 1988 988 88 8 00 0  0 12 12 12 AM Am am"), 1);
    context = OUTPUT("|!D0|!M0 !MM !MB !S0 !SS !SB !C7 !C6 !C5 !C4 !C3 !C2 !C1|");
    AGREES("FORMAT mnemonics 4",
           writes(TODD, context, 0, "03 06 6  6 07 7  7 1234567 123456 12345 1234 123 12 1"), 1);
    context = OUTPUT("|!MAU !DD, !Y4|!HH2:!M0 !MIU|");
    AGREES("FORMAT manual output",
           writes(time_of("21-SEP-1988 23:24"), context, 0, "SEPTEMBER 21, 1988 11:24 PM"), 1);
    AGREES("MAX manual", longest(context, 0), 27);
    AGREES("MAX manual flags 1", longest(context, N(1)), 8);
    AGREES("MAX manual flags 2", longest(context, N(2)), 18);
    AGREES("MAX manual flags 0", longest(context, N(0)), 0);
    AGREES("MAX standard", longest(N(0), 0), 23);
    AGREES("MAX blank day", longest(OUTPUT("|!DB|!H04|"), 0), 5);
    AGREES("MAX unknown mnemonic", longest(OUTPUT("|!XX|!H04|"), 0), LIB$_UNRFORCOD);
    AGREES("FORMAT unknown mnemonic", lib$format_date_time(&dynamic, 0, OUTPUT("|!XX|!H04|")),
           LIB$_UNRFORCOD);
    context = OUTPUT("|!H04:!M0|!DB-!MAAU-!Y4|");
    AGREES("FORMAT output time first", writes(T1, context, 0, "09:13 13-JAN-1988"), 1);
    AGREES("FORMAT output time first", writes(T1, context, N(2), "13-JAN-1988"), 1);
    AGREES("FORMAT output empty date", writes(T1, OUTPUT("||!H04:!M0|"), 0, "09:13"), 1);
    AGREES("FORMAT output punctuation", writes(T1, OUTPUT("|<!DD>|[!H04]|"), 0, "<13> [09]"), 1);
    AGREES("FORMAT lower case mnemonic", writes(T1, OUTPUT("|!dd|!h04|"), 0, "13 09"), 1);
    AGREES("FORMAT mixed element", writes(T1, OUTPUT("|!DD !H04|!M0|"), N(2), "13 09"), 1);
    AGREES("FORMAT two dates", writes(T1, OUTPUT("|!DD|!MN0|"), N(1), "01"), 1);
    AGREES("FORMAT no fields element", writes(T1, OUTPUT("|abc|!H04|"), N(2), "abc"), 1);
    AGREES("FORMAT both empty", writes(T1, OUTPUT("|||"), 0, "09:13:25.14"), 1);
    context = OUTPUT("|!MAU !MAC !MAL !MAAU|!H04|");
    OK(set(context, LIB$K_MONTH_NAME, "|Janvier|2|3|4|5|6|7|8|9|10|11|12|"));
    AGREES("FORMAT custom months", writes(T1, context, 0, "Janvier Janvier Janvier JAN 09"), 1);
    context = OUTPUT("|!DD|!HH2 !MIU !MIC !MIL|");
    OK(set(context, LIB$K_MERIDIEM_INDICATOR, "|am|pm|"));
    AGREES("FORMAT custom meridiem", writes(T1 + 14 * HOUR, context, 0, "13 11 pm pm pm"), 1);
    context = OUTPUT("|!WU !WAU|!H04|");
    OK(set(context, LIB$K_WEEKDAY_NAME, "|1|2|Mercredi|4|5|6|7|"));
    OK(set(context, LIB$K_WEEKDAY_NAME_ABB, "|1|2|me|4|5|6|7|"));
    AGREES("FORMAT custom weekdays", writes(T1, context, 0, "Mercredi me 09"), 1);
    context = OUTPUT("|!MAC !DD|!H04|");
    OK(set(context, LIB$K_LANGUAGE, "|ENGLISH|"));
    AGREES("FORMAT INIT language", writes(T1, context, 0, "January 13 09"), 1);
    OK(set(context, LIB$K_LANGUAGE, "|FRENCH|"));
    AGREES("FORMAT INIT language FRENCH", writes(T1, context, 0, "January 13 09"), LIB$_ENGLUSED);
    OK(set(context, LIB$K_LANGUAGE, "| |"));
    AGREES("FORMAT language blank", writes(T1, context, 0, "January 13 09"), LIB$_ENGLUSED);
}

CASE(contexts) {
    char element[259] = "|";
    int context = 0;
    AGREES("INIT unnamed components", set(&context, 5, "|a|"), LIB$_ILLCOMPONENT);
    AGREES("INIT 11 months", set(&context, LIB$K_MONTH_NAME, "|A|B|C|D|E|F|G|H|I|J|K|"),
           LIB$_NUMELEMENTS);
    AGREES("INIT 13 months", set(&context, LIB$K_MONTH_NAME, "|A|B|C|D|E|F|G|H|I|J|K|L|M|"), 1);
    AGREES("INIT empty months", set(&context, LIB$K_MONTH_NAME, "|||||||||||||"), 1);
    AGREES("INIT no closing delimiter", set(&context, LIB$K_OUTPUT_FORMAT, "|!DD|!H04"),
           LIB$_ILLINISTR);
    DIFFERS("INIT empty string", set(&context, LIB$K_OUTPUT_FORMAT, ""), LIB$_ILLINISTR,
            "VMS gives LIB$_ELETOOLON for an empty string, and its answer for a lone delimiter "
            "varies. Pagelet names the fault.");
    DIFFERS("INIT one character", set(&context, LIB$K_OUTPUT_FORMAT, "|"), LIB$_NUMELEMENTS,
            "VMS gives LIB$_ELETOOLON for an empty string, and its answer for a lone delimiter "
            "varies. Pagelet names the fault.");
    AGREES("INIT empty input", set(&context, LIB$K_INPUT_FORMAT, "||"), 1);
    AGREES("INIT other delimiter", set(&context, LIB$K_OUTPUT_FORMAT, "#!DD#!H04#"), 1);
    AGREES("INIT unknown mnemonic", set(&context, LIB$K_OUTPUT_FORMAT, "|!XX|!H04|"), 1);
    AGREES("INIT input few fields", set(&context, LIB$K_INPUT_FORMAT, "|!DD|"), 1);
    memset(element + 1, 'x', 255), element[256] = '|';
    AGREES("INIT element 255", set(&context, LIB$K_LANGUAGE, element), 1);
    element[256] = 'x', element[257] = '|';
    AGREES("INIT element 256", set(&context, LIB$K_LANGUAGE, element), LIB$_ELETOOLON);
    DIFFERS("INIT no context", set(0, LIB$K_LANGUAGE, "|a|"), SS$_ACCVIO,
            "VMS signals an access violation for a missing argument. Pagelet returns SS$_ACCVIO.");
    DIFFERS("INIT 2 arguments", lib$init_date_time_context(&context, N(1)), LIB$_WRONUMARG,
            "VMS reads past the end of the argument list, so its status depends on what is there."
            " Pagelet returns LIB$_WRONUMARG.");
    AGREES("FREE", lib$free_date_time_context(&context) == 1 && context == 0, 1);
    AGREES("FREE", lib$free_date_time_context(&context), LIB$_BADBLOADR);
    AGREES("FREE", lib$free_date_time_context(), 1);
}

static int shows(int *context, const char *want) {
    int status = lib$get_date_format(&dynamic, context);
    return status != SS$_NORMAL ? status : DYNAMIC_IS(want);
}

CASE(showing_the_input_format) {
    int *context = INPUT("|!MAU !DD, !Y4 !H04:!M0:!S0:!C2|");
    AGREES("GET_FORMAT manual 1", shows(context, "MONTH DD, YYYY4 HH:MM:SS:CC2"), 1);
    context = INPUT("|!MN0-!D0-!Y2 !H04:!M0:!S0.!C2|");
    AGREES("GET_FORMAT manual 2", shows(context, "MM-DD-YYYY2 HH:MM:SS.CC2"), 1);
    context = INPUT("|!MN0/!D0/!Y2 !H02:!M0:!S0.!C2 !MIU|");
    AGREES("GET_FORMAT manual 3", shows(context, "MM/DD/YYYY2 HH:MM:SS.CC2 AM/PM"), 1);
    context = INPUT("|!MN0/!D0/!Y2    !H04:!M0:!S0.!C2|");
    AGREES("GET_FORMAT blanks", shows(context, "MM/DD/YYYY2 HH:MM:SS.CC2"), 1);
    AGREES("GET_FORMAT no fraction", shows(INPUT("|!MN0/!D0/!Y2 !H04:!M0:!S0|"), ""),
           LIB$_ILLFORMAT);
    AGREES("GET_FORMAT weekday", shows(INPUT("|!WU !MN0/!D0/!Y2 !H04:!M0:!S0.!C2|"), ""),
           LIB$_UNRFORCOD);
    context = INPUT("|!MAU !DD, !Y4 !H02:!M0:!S0.!C2 !MIU|");
    OK(set(context, LIB$K_FORMAT_MNEMONICS, "|JJJJ|MM|TT|SS|MM|SS|HH|AM/PM|MONAT|"));
    AGREES("GET_FORMAT mnemonics", shows(context, "MONAT TT, JJJJ4 SS:MM:SS.HH2 AM/PM"), 1);
    AGREES("GET_FORMAT nothing defined", shows(N(0), "DD-MONTH-YYYY4 HH:MM:SS.CC2"), 1);
    AGREES("GET_FORMAT into S 5",
           lib$get_date_format(FIXED(5)) == LIB$_STRTRU && FIXED_IS("DD-MO"), 1);
    DEFINE("LIB$DT_INPUT_FORMAT", "!D0.!MN0.!Y4 !H04:!M0:!S0.!C2");
    AGREES("GET_FORMAT names", shows(N(0), "DD.MM.YYYY4 HH:MM:SS.CC2"), 1);
}

static int defaulted;

static long long convert(int *context, const char *text) {
    unsigned short *defaults = WORDS(1988, 2, 25);
    return SYS_TIME(
        lib$convert_date_string(string(text), &result, context, N(0x7F), defaults, &defaulted));
}

static long long in_format(const char *format, const char *text) {
    return convert(INPUT(format), text);
}

CASE(reading) {
    const char *y2 = "|!MN0/!D0/!Y2 !H04:!M0:!S0.!C2|", *packed = "|!Y4!MN0!D0!H04!M0!S0!C2|";
    const char *time_first = "|!H04:!M0:!S0.!C2 !D0/!MN0/!Y4|";
    const char *numeric = "|!D0.!MN0.!Y4 !H04:!M0:!S0.!C2|";
    long long midnight = 0x0090CCB47080C000;
    AGREES("CONVERT 31", convert(0, "31"), LIB$_IVTIME);
    AGREES("CONVERT 21", convert(0, "21") == 0x0090EB59E69D0000 && defaulted == 0x7B, 1);
    AGREES("CONVERT 23:", convert(0, "23:") == 0x0090EF3F58E95800 && defaulted == 0x77, 1);
    DIFFERS("CONVERT whole", convert(0, STANDARD), T1,
            "On the recorded system, nearly every string that has a letter or starts with "
            "punctuation gave SS$_ROPRAND, which the log's author takes for a fault of that "
            "system. Pagelet reads them as the manual says.");
    AGREES("CONVERT empty", lib$convert_date_string(string(""), &result), LIB$_INCDATTIM);
    AGREES("CONVERT empty flags 7F", convert(0, "") == 0x0090EE7E90440000 && defaulted == 0x7F, 1);
    AGREES("CONVERT y2 88", in_format(y2, "01/13/88 09:13:25.14"), 0x0100EA7A1245C540);
    AGREES("CONVERT y2 short", in_format(y2, "1/3/8") == 0x00A731240BF70000 && defaulted == 0x78,
           1);
    DIFFERS("CONVERT packed", in_format(packed, "1988011309132514"), T1,
            "VMS gave LIB$_BADBLOADR, a failure of its own heap. Pagelet reads the time.");
    AGREES("CONVERT packed date", in_format(packed, "19880113"), midnight);
    AGREES("CONVERT time first", in_format(time_first, "09:13:25.14 13/01/1988"), T1);
    AGREES("CONVERT time first date only", in_format(time_first, "13/01/1988"), midnight);
    AGREES("CONVERT numeric", in_format(numeric, "13.01.1988 09:13:25.14") == T1 && defaulted == 0,
           1);
    AGREES("CONVERT numeric one-digit", in_format(numeric, "3.1.1988"), 0x0090C4D8C85F4000);
    AGREES("CONVERT ILL few fields", in_format("|!D0.!MN0.!Y4|", ""), LIB$_ILLFORMAT);
    AGREES("CONVERT ILL mixed groups", in_format("|!D0 !H04 !MN0 !Y4 !M0 !S0 !C2|", ""),
           LIB$_ILLFORMAT);
    AGREES("CONVERT ILL 24-hour meridiem", in_format("|!D0 !MN0 !Y4 !H04 !M0 !S0 !C2 !MIU|", ""),
           LIB$_ILLFORMAT);
    AGREES("CONVERT ILL 12-hour no meridiem", in_format("|!D0 !MN0 !Y4 !H02 !M0 !S0 !C2|", ""),
           LIB$_ILLFORMAT);
    AGREES("CONVERT ILL weekday", in_format("|!WU !D0 !MN0 !Y4 !H04 !M0 !S0 !C2|", ""),
           LIB$_UNRFORCOD);
    AGREES("CONVERT ILL lower case", in_format("|!d0.!mn0.!y4 !h04:!m0:!s0.!c2|", "13.1.1988"),
           midnight);
    AGREES("CONVERT ILL unknown", in_format("|!XX|", ""), LIB$_UNRFORCOD);
    AGREES("CONVERT ILL empty", in_format("||", ""), LIB$_ILLFORMAT);
    AGREES("CONVERT ILL two months", in_format("|!D0 !MN0 !MAU !Y4 !H04 !M0 !S0 !C2|", ""),
           LIB$_ILLFORMAT);
    AGREES("CONVERT 1 argument", lib$convert_date_string(string("")), LIB$_WRONUMARG);
    AGREES("CONVERT 7 arguments", lib$convert_date_string(string(""), &result, 0, 0, 0, 0, 0),
           LIB$_WRONUMARG);
    AGREES("CONVERT no result", lib$convert_date_string(string(""), 0), LIB$_INVARG);
    AGREES("CONVERT no string", lib$convert_date_string(0, &result), LIB$_INVARG);
    OK(lib$convert_date_string(string("10:00"), &result, 0, N(0x7F), 0, &defaulted));
    AGREES("CONVERT 10:00 no defaults", result % DAY == 10 * HOUR && defaulted == 0x67, 1);
    DEFINE("LIB$DT_INPUT_FORMAT", "!D0.!MN0.!Y4 !H04:!M0:!S0.!C2");
    AGREES("CONVERT names", convert(N(0), "13.01.1988 09:13:25.14"), T1);
    DEFINE("LIB$DT_INPUT_FORMAT", "!D0.!MN0.!Y4 !H04:!M0:!S0");
    AGREES("CONVERT names no fraction", convert(N(0), "13.01.1988"), LIB$_ILLFORMAT);
}
