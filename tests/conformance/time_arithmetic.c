/* Arithmetic on times. The inputs are those that the names and results in the log imply. */
#include "recorded.h"
#include "../support/times.h"

#define LOG "lib56/vax/lib56-vax.txt"

#define T1 0x0090CD01C04F0540LL /* 13-JAN-1988 09:13:25.14 */
#define DLT1 (-(DAY + 2 * HOUR + 3 * MINUTE + 4 * SECOND + 500000))
#define YEAR_9999 time_of("31-DEC-9999 23:00:00.00")

static long long add(long long a, long long b) { return LIB_TIME(lib$add_times(&a, &b, &result)); }
static long long sub(long long a, long long b) { return LIB_TIME(lib$sub_times(&a, &b, &result)); }

static long long mult(int by, long long time) {
    int status = lib$mult_delta_time(&by, &time);
    return status == LIB$_NORMAL ? time : status;
}

static long long multf(float by, long long time) {
    int status = lib$multf_delta_time(&by, &time);
    return status == LIB$_NORMAL ? time : status;
}

static float reserved(void) { return (union { int bits; float value; }){0x8000}.value; }

CASE(adding_and_multiplying) {
    AGREES("ADD delta delta", add(-HOUR, -2 * HOUR), 0xFFFFFFE6DAB2C800);
    AGREES("ADD abs delta", add(T1, -HOUR), 0x0090CD0A22136D40);
    AGREES("ADD delta abs", add(-HOUR, T1), 0x0090CD0A22136D40);
    AGREES("ADD abs abs", add(T1, T1), LIB$_ONEDELTIM);
    AGREES("ADD 9999 days 1 day", add(-9999 * DAY, -DAY), 0xFFE14DF73D240000);
    AGREES("ADD 10000 days 1 tick", add(-10000 * DAY, -1), 0xFFE14DF73D23FFFF);
    AGREES("ADD year 9999 2 days", add(YEAR_9999 + HOUR, -2 * DAY), 0x23A73F799D408000);
    AGREES("ADD zero delta", add(0, -HOUR), 0x0000000861C46800);
    AGREES("ADD huge deltas", add(-(1LL << 62), -(1LL << 62)), 0x8000000000000000);
    AGREES("ADD 2 arguments", lib$add_times(Q(-1), Q(-1)), LIB$_WRONUMARG);
    AGREES("SUB abs later earlier", sub(time_of("13-JAN-1988 12:30:0.0"), T1), 0xFFFFFFE489B73140);
    AGREES("SUB abs earlier later", sub(T1, T1 + HOUR), LIB$_NEGTIM);
    AGREES("SUB abs equal", sub(T1, T1), -1LL);
    AGREES("SUB abs delta", sub(T1, -HOUR), 0x0090CCF95E8A9D40);
    AGREES("SUB delta delta", sub(-2 * HOUR, -HOUR), 0xFFFFFFF79E3B9800);
    AGREES("SUB delta shorter longer", sub(-HOUR, -2 * HOUR), LIB$_NEGTIM);
    AGREES("SUB delta equal", sub(-HOUR, -HOUR), -1LL);
    AGREES("SUB delta abs", sub(-HOUR, T1), LIB$_INVARGORD);
    AGREES("SUB abs 30000 days apart", sub(T1, DAY), 0xFF6F33C76A1ABAC0);
    AGREES("SUB before base date", sub(HOUR, -DAY), LIB$_NEGTIM);
    AGREES("MULT by 3", mult(3, -HOUR), 0xFFFFFFE6DAB2C800);
    AGREES("MULT by 0", mult(0, -HOUR), LIB$_IVTIME);
    AGREES("MULT by -2", mult(-2, -HOUR), 0xFFFFFFEF3C773000);
    AGREES("MULT abs", mult(2, T1), LIB$_IVTIME);
    AGREES("MULT past 10000 days", mult(2, -9999 * DAY), 0xFFC29D80CF1B8000);
    AGREES("MULT zero quad", mult(2, 0), LIB$_IVTIME);
    AGREES("MULT overflow", mult(0x7FFFFFFF, -DAY), LIB$_IVTIME);
    AGREES("MULTF by 1.5", multf(1.5, -HOUR), 0xFFFFFFF36D596400);
    AGREES("MULTF by 0.0", multf(0, -HOUR), LIB$_IVTIME);
    AGREES("MULTF by -1.5", multf(-1.5, -HOUR), 0xFFFFFFF36D596400);
    AGREES("MULTF 1 tick by 0.5", multf(0.5, -1), -1LL);
    AGREES("MULTF 1 tick by 1.4", multf(1.4, -1), -2LL);
    AGREES("MULTF 1 tick by 1.5", multf(1.5, -1), -2LL);
    AGREES("MULTF 1 tick by 2.5", multf(2.5, -1), -3LL);
    AGREES("MULTF by 1/3", multf(1.0 / 3, -HOUR), 0xFFFFFFFD34BE869A);
    DIFFERS("MULTF reserved", multf(reserved(), -HOUR), -1LL,
            "A VAX has a reserved floating-point value, which faults. Linux compilers use IEEE "
            "numbers, where the same bits are a tiny number.");
    AGREES("MULTF overflow", multf(1e30, -DAY), LIB$_IVTIME);
    AGREES("MULTF abs", multf(1.5, T1), LIB$_IVTIME);
    AGREES("MULTF past 10000 days", multf(1.5, -9999 * DAY), 0xFFD1F6209B54A000);
}

static u32 from(int operation, long long time) {
    u32 part, status = lib$cvt_from_internal_time(&operation, &part, &time);
    return status == LIB$_NORMAL ? part : status;
}

/* The result is given in the bits of an F_floating. */
static u32 fromf(int operation, long long time) {
    union { float value; u32 bits; } count;
    u32 status = lib$cvtf_from_internal_time(&operation, &count.value, &time);
    count.value *= 4;
    return status == LIB$_NORMAL ? count.bits << 16 | count.bits >> 16 : status;
}

CASE(taking_apart) {
    long long new_year = time_of("1-JAN-1988 0:0:0.0"), end = time_of("31-DEC-1988 23:59:59.99");
    AGREES("FROM MONTH_OF_YEAR T1", from(LIB$K_MONTH_OF_YEAR, T1), 0x1);
    AGREES("FROM DAY_OF_YEAR T1", from(LIB$K_DAY_OF_YEAR, T1), 0xD);
    AGREES("FROM HOUR_OF_YEAR T1", from(LIB$K_HOUR_OF_YEAR, T1), 0x129);
    AGREES("FROM MINUTE_OF_YEAR T1", from(LIB$K_MINUTE_OF_YEAR, T1), 0x45A9);
    AGREES("FROM SECOND_OF_YEAR T1", from(LIB$K_SECOND_OF_YEAR, T1), 0x1053B5);
    AGREES("FROM DAY_OF_MONTH T1", from(LIB$K_DAY_OF_MONTH, T1), 0xD);
    AGREES("FROM HOUR_OF_MONTH T1", from(LIB$K_HOUR_OF_MONTH, T1), 0x129);
    AGREES("FROM MINUTE_OF_MONTH T1", from(LIB$K_MINUTE_OF_MONTH, T1), 0x45A9);
    AGREES("FROM SECOND_OF_MONTH T1", from(LIB$K_SECOND_OF_MONTH, T1), 0x1053B5);
    AGREES("FROM DAY_OF_WEEK T1", from(LIB$K_DAY_OF_WEEK, T1), 0x3);
    AGREES("FROM HOUR_OF_WEEK T1", from(LIB$K_HOUR_OF_WEEK, T1), 0x39);
    AGREES("FROM MINUTE_OF_WEEK T1", from(LIB$K_MINUTE_OF_WEEK, T1), 0xD69);
    AGREES("FROM SECOND_OF_WEEK T1", from(LIB$K_SECOND_OF_WEEK, T1), 0x324B5);
    AGREES("FROM HOUR_OF_DAY T1", from(LIB$K_HOUR_OF_DAY, T1), 0x9);
    AGREES("FROM MINUTE_OF_DAY T1", from(LIB$K_MINUTE_OF_DAY, T1), 0x229);
    AGREES("FROM SECOND_OF_DAY T1", from(LIB$K_SECOND_OF_DAY, T1), 0x81B5);
    AGREES("FROM MINUTE_OF_HOUR T1", from(LIB$K_MINUTE_OF_HOUR, T1), 0xD);
    AGREES("FROM SECOND_OF_HOUR T1", from(LIB$K_SECOND_OF_HOUR, T1), 0x325);
    AGREES("FROM SECOND_OF_MINUTE T1", from(LIB$K_SECOND_OF_MINUTE, T1), 0x19);
    AGREES("FROM JULIAN_DATE T1", from(LIB$K_JULIAN_DATE, T1), 0xB845);
    AGREES("FROM MONTH_OF_YEAR NEWYR", from(LIB$K_MONTH_OF_YEAR, new_year), 0x1);
    AGREES("FROM DAY_OF_YEAR NEWYR", from(LIB$K_DAY_OF_YEAR, new_year), 0x1);
    AGREES("FROM HOUR_OF_YEAR NEWYR", from(LIB$K_HOUR_OF_YEAR, new_year), 0x0);
    AGREES("FROM MINUTE_OF_YEAR NEWYR", from(LIB$K_MINUTE_OF_YEAR, new_year), 0x0);
    AGREES("FROM SECOND_OF_YEAR NEWYR", from(LIB$K_SECOND_OF_YEAR, new_year), 0x0);
    AGREES("FROM DAY_OF_MONTH NEWYR", from(LIB$K_DAY_OF_MONTH, new_year), 0x1);
    AGREES("FROM HOUR_OF_MONTH NEWYR", from(LIB$K_HOUR_OF_MONTH, new_year), 0x0);
    AGREES("FROM MINUTE_OF_MONTH NEWYR", from(LIB$K_MINUTE_OF_MONTH, new_year), 0x0);
    AGREES("FROM SECOND_OF_MONTH NEWYR", from(LIB$K_SECOND_OF_MONTH, new_year), 0x0);
    AGREES("FROM DAY_OF_WEEK NEWYR", from(LIB$K_DAY_OF_WEEK, new_year), 0x5);
    AGREES("FROM HOUR_OF_WEEK NEWYR", from(LIB$K_HOUR_OF_WEEK, new_year), 0x60);
    AGREES("FROM MINUTE_OF_WEEK NEWYR", from(LIB$K_MINUTE_OF_WEEK, new_year), 0x1680);
    AGREES("FROM SECOND_OF_WEEK NEWYR", from(LIB$K_SECOND_OF_WEEK, new_year), 0x54600);
    AGREES("FROM HOUR_OF_DAY NEWYR", from(LIB$K_HOUR_OF_DAY, new_year), 0x0);
    AGREES("FROM MINUTE_OF_DAY NEWYR", from(LIB$K_MINUTE_OF_DAY, new_year), 0x0);
    AGREES("FROM SECOND_OF_DAY NEWYR", from(LIB$K_SECOND_OF_DAY, new_year), 0x0);
    AGREES("FROM MINUTE_OF_HOUR NEWYR", from(LIB$K_MINUTE_OF_HOUR, new_year), 0x0);
    AGREES("FROM SECOND_OF_HOUR NEWYR", from(LIB$K_SECOND_OF_HOUR, new_year), 0x0);
    AGREES("FROM SECOND_OF_MINUTE NEWYR", from(LIB$K_SECOND_OF_MINUTE, new_year), 0x0);
    AGREES("FROM JULIAN_DATE NEWYR", from(LIB$K_JULIAN_DATE, new_year), 0xB839);
    AGREES("FROM MONTH_OF_YEAR ENDYR", from(LIB$K_MONTH_OF_YEAR, end), 0xC);
    AGREES("FROM DAY_OF_YEAR ENDYR", from(LIB$K_DAY_OF_YEAR, end), 0x16E);
    AGREES("FROM HOUR_OF_YEAR ENDYR", from(LIB$K_HOUR_OF_YEAR, end), 0x224F);
    AGREES("FROM MINUTE_OF_YEAR ENDYR", from(LIB$K_MINUTE_OF_YEAR, end), 0x80ABF);
    AGREES("FROM SECOND_OF_YEAR ENDYR", from(LIB$K_SECOND_OF_YEAR, end), 0x1E284FF);
    AGREES("FROM DAY_OF_MONTH ENDYR", from(LIB$K_DAY_OF_MONTH, end), 0x1F);
    AGREES("FROM HOUR_OF_MONTH ENDYR", from(LIB$K_HOUR_OF_MONTH, end), 0x2E7);
    AGREES("FROM MINUTE_OF_MONTH ENDYR", from(LIB$K_MINUTE_OF_MONTH, end), 0xAE5F);
    AGREES("FROM SECOND_OF_MONTH ENDYR", from(LIB$K_SECOND_OF_MONTH, end), 0x28DE7F);
    AGREES("FROM DAY_OF_WEEK ENDYR", from(LIB$K_DAY_OF_WEEK, end), 0x6);
    AGREES("FROM HOUR_OF_WEEK ENDYR", from(LIB$K_HOUR_OF_WEEK, end), 0x8F);
    AGREES("FROM MINUTE_OF_WEEK ENDYR", from(LIB$K_MINUTE_OF_WEEK, end), 0x21BF);
    AGREES("FROM SECOND_OF_WEEK ENDYR", from(LIB$K_SECOND_OF_WEEK, end), 0x7E8FF);
    AGREES("FROM HOUR_OF_DAY ENDYR", from(LIB$K_HOUR_OF_DAY, end), 0x17);
    AGREES("FROM MINUTE_OF_DAY ENDYR", from(LIB$K_MINUTE_OF_DAY, end), 0x59F);
    AGREES("FROM SECOND_OF_DAY ENDYR", from(LIB$K_SECOND_OF_DAY, end), 0x1517F);
    AGREES("FROM MINUTE_OF_HOUR ENDYR", from(LIB$K_MINUTE_OF_HOUR, end), 0x3B);
    AGREES("FROM SECOND_OF_HOUR ENDYR", from(LIB$K_SECOND_OF_HOUR, end), 0xE0F);
    AGREES("FROM SECOND_OF_MINUTE ENDYR", from(LIB$K_SECOND_OF_MINUTE, end), 0x3B);
    AGREES("FROM JULIAN_DATE ENDYR", from(LIB$K_JULIAN_DATE, end), 0xB9A6);
    AGREES("FROM DELTA_WEEKS DLT1", from(LIB$K_DELTA_WEEKS, DLT1), 0x0);
    AGREES("FROMF DELTA_WEEKS_F DLT1", fromf(LIB$K_DELTA_WEEKS_F, DLT1), 0xC9AE3F1E);
    AGREES("FROM DELTA_DAYS DLT1", from(LIB$K_DELTA_DAYS, DLT1), 0x1);
    AGREES("FROMF DELTA_DAYS_F DLT1", fromf(LIB$K_DELTA_DAYS_F, DLT1), 0xF078408A);
    AGREES("FROM DELTA_HOURS DLT1", from(LIB$K_DELTA_HOURS, DLT1), 0x1A);
    AGREES("FROMF DELTA_HOURS_F DLT1", fromf(LIB$K_DELTA_HOURS_F, DLT1), 0x68B442D0);
    AGREES("FROM DELTA_MINUTES DLT1", from(LIB$K_DELTA_MINUTES, DLT1), 0x61B);
    AGREES("FROMF DELTA_MINUTES_F DLT1", fromf(LIB$K_DELTA_MINUTES_F, DLT1), 0x622945C3);
    AGREES("FROM DELTA_SECONDS DLT1", from(LIB$K_DELTA_SECONDS, DLT1), 0x16E58);
    AGREES("FROMF DELTA_SECONDS_F DLT1", fromf(LIB$K_DELTA_SECONDS_F, DLT1), 0x2C0648B7);
    AGREES("FROM DELTA_DAYS 2D1H", from(LIB$K_DELTA_DAYS, -49 * HOUR), 2);
    AGREES("FROM DELTA_DAYS abs", from(LIB$K_DELTA_DAYS, T1), LIB$_DELTIMREQ);
    AGREES("FROM DAY_OF_YEAR delta", from(LIB$K_DAY_OF_YEAR, DLT1), LIB$_ABSTIMREQ);
    AGREES("FROM DELTA_DAYS now", lib$cvt_from_internal_time(N(LIB$K_DELTA_DAYS), N(0)),
           LIB$_DELTIMREQ);
    AGREES("FROM op 0", from(0, T1), LIB$_DELTIMREQ);
    AGREES("FROM op 26", from(26, DLT1), LIB$_INVOPER);
    AGREES("FROM op 31", from(31, T1), LIB$_DELTIMREQ);
    AGREES("FROM DAY_OF_YEAR zero quad", from(LIB$K_DAY_OF_YEAR, 0), 0x141);
    AGREES("FROM JULIAN_DATE zero quad", from(LIB$K_JULIAN_DATE, 0), 0);
    AGREES("FROM DAY_OF_WEEK zero quad", from(LIB$K_DAY_OF_WEEK, 0), 3);
    AGREES("FROM DELTA_DAYS 10000 days", from(LIB$K_DELTA_DAYS, -10000 * DAY), 10000);
    AGREES("FROMF DELTA_DAYS_F 1 tick", fromf(LIB$K_DELTA_DAYS_F, -1), 0xE3FF2CA2);
    AGREES("FROMF DELTA_DAYS_F abs", fromf(LIB$K_DELTA_DAYS_F, T1), LIB$_DELTIMREQ);
    AGREES("FROMF op 22", fromf(22, DLT1), LIB$_INVOPER);
    AGREES("FROMF no time", lib$cvtf_from_internal_time(N(27), F(0)), LIB$_WRONUMARG);
}

static long long to(int operation, int count) {
    return LIB_TIME(lib$cvt_to_internal_time(&operation, &count, &result));
}

static long long tof(int operation, float count) {
    return LIB_TIME(lib$cvtf_to_internal_time(&operation, &count, &result));
}

static long long vectim(unsigned short *words) { return LIB_TIME(lib$cvt_vectim(words, &result)); }
#define VECTIM(...) vectim(WORDS(__VA_ARGS__))

CASE(putting_together) {
    AGREES("TO DELTA_DAYS 3", to(LIB$K_DELTA_DAYS, 3), 0xFFFFFDA480C2C000);
    AGREES("TO DELTA_DAYS 0", to(LIB$K_DELTA_DAYS, 0), LIB$_IVTIME);
    AGREES("TO DELTA_DAYS -1", to(LIB$K_DELTA_DAYS, -1), LIB$_IVTIME);
    AGREES("TO DELTA_DAYS 9999", to(LIB$K_DELTA_DAYS, 9999), 0xFFE14EC0678DC000);
    AGREES("TO DELTA_DAYS 10000", to(LIB$K_DELTA_DAYS, 10000), 0xFFE14DF73D240000);
    AGREES("TO DELTA_WEEKS 1428", to(LIB$K_DELTA_WEEKS, 1428), 0xFFE1511BE6CB0000);
    AGREES("TO DELTA_WEEKS 1429", to(LIB$K_DELTA_WEEKS, 1429), 0xFFE14B9BBDE6C000);
    AGREES("TO DELTA_SECONDS 86400", to(LIB$K_DELTA_SECONDS, 86400), 0xFFFFFF36D5964000);
    AGREES("TO DELTA_HOURS 5", to(LIB$K_DELTA_HOURS, 5), 0xFFFFFFD61729F800);
    AGREES("TO DELTA_MINUTES 90", to(LIB$K_DELTA_MINUTES, 90), 0xFFFFFFF36D596400);
    AGREES("TO DELTA_WEEKS max", to(LIB$K_DELTA_WEEKS, 0x7FFFFFFF), LIB$_IVTIME);
    AGREES("TO DELTA_SECONDS max", to(LIB$K_DELTA_SECONDS, 0x7FFFFFFF), 0xFFB3B4C000989680);
    AGREES("TO op 1", to(1, 1), LIB$_INVOPER);
    AGREES("TO op 26", to(26, 1), LIB$_INVOPER);
    AGREES("TOF DELTA_HOURS_F 1.5", tof(LIB$K_DELTA_HOURS_F, 1.5), 0xFFFFFFF36D596400);
    AGREES("TOF DELTA_DAYS_F 0.0", tof(LIB$K_DELTA_DAYS_F, 0), LIB$_IVTIME);
    AGREES("TOF DELTA_DAYS_F -1.0", tof(LIB$K_DELTA_DAYS_F, -1), LIB$_IVTIME);
    AGREES("TOF DELTA_DAYS_F 10000", tof(LIB$K_DELTA_DAYS_F, 10000), 0xFFE14DF73D240000);
    AGREES("TOF DELTA_DAYS_F 9999.5", tof(LIB$K_DELTA_DAYS_F, 9999.5), 0xFFE14E5BD258E000);
    AGREES("TOF DELTA_SECONDS_F 1/3", tof(LIB$K_DELTA_SECONDS_F, 1.0 / 3), 0xFFFFFFFFFFCD232B);
    AGREES("TOF DELTA_SECONDS_F 1e-8", tof(LIB$K_DELTA_SECONDS_F, 1e-8), 0);
    AGREES("TOF DELTA_SECONDS_F 1.5e-7", tof(LIB$K_DELTA_SECONDS_F, 1.5e-7), -1LL);
    AGREES("TOF DELTA_SECONDS_F 2.7e-7", tof(LIB$K_DELTA_SECONDS_F, 2.7e-7), -2LL);
    DIFFERS("TOF DELTA_SECONDS_F 1.9", tof(LIB$K_DELTA_SECONDS_F, 1.9), -18999999LL,
            "The log has 1.9999999 seconds for a case that it calls 1.9. Pagelet gives the whole "
            "ticks in the nearest `float` to 1.9.");
    DIFFERS("TOF DELTA_DAYS_F 1e30", tof(LIB$K_DELTA_DAYS_F, 1e30), LIB$_IVTIME,
            "VMS reports success, with a time that is wrong because it overflowed. Pagelet "
            "returns LIB$_IVTIME.");
    DIFFERS("TOF reserved", tof(LIB$K_DELTA_DAYS_F, reserved()), 0,
            "A VAX has a reserved floating-point value, which faults. Linux compilers use IEEE "
            "numbers, where the same bits are a tiny number.");
    AGREES("TOF op 22", tof(22, 1), LIB$_INVOPER);
    AGREES("VECTIM abs", VECTIM(1988, 1, 13, 9, 13, 25, 14), T1);
    AGREES("VECTIM delta", VECTIM(0, 0, 3, 1, 2, 3, 4), 0xFFFFFD9BD5A7EE00);
    AGREES("VECTIM zeros", VECTIM(0), 0);
    AGREES("VECTIM 29 Feb 1988", VECTIM(1988, 2, 29), 0x0090F1A339EB0000);
    AGREES("VECTIM 29 Feb 1987", VECTIM(1987, 2, 29), LIB$_IVTIME);
    AGREES("VECTIM month 13", VECTIM(1988, 13, 1), LIB$_IVTIME);
    AGREES("VECTIM month 0", VECTIM(1988, 0, 1), LIB$_IVTIME);
    AGREES("VECTIM day 0", VECTIM(1988, 1, 0), LIB$_IVTIME);
    AGREES("VECTIM 31 Apr", VECTIM(1988, 4, 31), LIB$_IVTIME);
    AGREES("VECTIM hour 24", VECTIM(1988, 1, 1, 24), LIB$_IVTIME);
    AGREES("VECTIM minute 60", VECTIM(1988, 1, 1, 0, 60), LIB$_IVTIME);
    AGREES("VECTIM second 60", VECTIM(1988, 1, 1, 0, 0, 60), LIB$_IVTIME);
    AGREES("VECTIM hundredths 100", VECTIM(1988, 1, 1, 0, 0, 0, 100), LIB$_IVTIME);
    AGREES("VECTIM year 0 month 1", VECTIM(0, 1, 1), LIB$_IVTIME);
    AGREES("VECTIM 16 Nov 1858", VECTIM(1858, 11, 16), LIB$_IVTIME);
    AGREES("VECTIM 17 Nov 1858", VECTIM(1858, 11, 17), 0);
    AGREES("VECTIM year 1700", VECTIM(1700, 1, 1), LIB$_IVTIME);
    AGREES("VECTIM year 10000", VECTIM(10000, 1, 1), 0x23A73DE7486D0000);
    AGREES("VECTIM year 30000", VECTIM(30000, 1, 1), 0x7B3DCE08773C8000);
    DIFFERS("VECTIM year 65535", VECTIM(65535, 1, 1), LIB$_IVTIME,
            "VMS reports success, with a time that is wrong because it overflowed. Pagelet "
            "returns LIB$_IVTIME.");
    AGREES("VECTIM delta 9999 days", VECTIM(0, 0, 9999, 23, 59, 59, 99), 0xFFE14DF73D2586A0);
    AGREES("VECTIM delta 10000 days", VECTIM(0, 0, 10000), 0xFFE14DF73D240000);
    AGREES("VECTIM delta 65535 days", VECTIM(0, 0, 65535), 0xFF36D65F6A69C000);
    AGREES("VECTIM delta hour 24", VECTIM(0, 0, 1, 24), LIB$_IVTIME);
    AGREES("VECTIM 1 argument", lib$cvt_vectim(WORDS(0)), LIB$_WRONUMARG);
}

/* The days are in the upper half, and the hundredths in the lower. */
static u64 day(long long time) {
    u32 days, hundredths, status = lib$day(&days, &time, &hundredths);
    return status == SS$_NORMAL ? (u64)days << 32 | hundredths : status;
}

static int weekday(long long time) {
    int number;
    OK(lib$day_of_week(&time, &number));
    return number;
}

CASE(days) {
    long long limit = (1LL << 31) * 100 * SECOND;
    AGREES("DAY T1", day(T1), 0x0000B8450032AAC2);
    AGREES("DAY zero quad", day(0), 0);
    AGREES("DAY base plus 1", day(DAY), 0x0000000100000000);
    AGREES("DAY delta 2D1H", day(-49 * HOUR), 0xFFFFFFFE00057E40);
    AGREES("DAY delta half day", day(-12 * HOUR), 0x41EB00);
    AGREES("DAY delta 1 tick", day(-1), 0);
    AGREES("DAY last before overflow", day(limit - 1), 0x0025ED09003F79FF);
    AGREES("DAY overflow", day(limit), SS$_INTOVF);
    AGREES("DAY year 9999", day(YEAR_9999), SS$_INTOVF);
    AGREES("DAY huge delta", day(-(1LL << 62)), SS$_INTOVF);
    AGREES("DAY now", lib$day(N(0)), 1);
    AGREES("DAY 0 by value", lib$day(N(0), 0, N(0)), 1);
    AGREES("DAY_OF_WEEK T1", weekday(T1), 3);
    AGREES("DAY_OF_WEEK zero quad", weekday(0), 3);
    AGREES("DAY_OF_WEEK TODD", weekday(time_of("3-FEB-2005")), 4);
    AGREES("DAY_OF_WEEK delta 3 days", weekday(-3 * DAY), 7);
    AGREES("DAY_OF_WEEK delta 1 hour", weekday(-HOUR), 3);
    AGREES("DAY_OF_WEEK delta 2D1H", weekday(-49 * HOUR), 1);
    AGREES("DAY_OF_WEEK now", lib$day_of_week(0, N(0)), 1);
}
