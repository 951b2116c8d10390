/* Expectations that rest on a log of a real VMS system. tools/conformance.py counts and lists them.
 *
 * A file names its log first, as a path under testdata/ of the recordings, which
 * docs/reference/conformance.md credits. Each expectation then names its line in that log.
 *
 *   #define LOG "pg63/vax/pg63a.out"
 *   AGREES("E2", sys$lkwset(range, 0, 0), SS$_WASSET);
 *   DIFFERS("B4", limit, 320, "What VMS gave, what Pagelet gives, and why.");
 *
 * To change to another log, #undef LOG and define it again. Labels and reasons are string literals.
 */
#ifndef RECORDED_H
#define RECORDED_H

#include "../support/check.h"

/* An `int` counts as its 32 bits, so that a status or a -1 can be written as the log has it. */
#define RECORDED_BITS(value) (sizeof((value) + 0) == 4 ? (u64)(u32)(u64)(value) : (u64)(value))

#define AGREES(label, got, recorded)                                                               \
    check_equal(RECORDED_BITS(got), RECORDED_BITS(recorded), LOG " " label, __FILE__, __LINE__)

/* A deliberate difference. It holds Pagelet to its own value. */
#define DIFFERS(label, got, ours, reason) AGREES(label, got, ours)

#endif
