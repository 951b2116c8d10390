/* What conditions/stack_frames.c and marks.S agree on. */
#ifndef PAGELET_MARKS_H
#define PAGELET_MARKS_H

#define PAGELET_MARKS 8192
#define PAGELET_MARK_SIZE 8
#define PAGELET_MARK_RECORD_SIZE 32

#endif
