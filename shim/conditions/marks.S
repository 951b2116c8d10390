/* The return addresses that stand for handlers: see conditions/stack_frames.c. Mark n jumps through the first word
   of pagelet_mark_records[n], the address that it replaced. */
#include "conditions/marks.h"

        .text
        .globl  pagelet_marks
        .hidden pagelet_marks
        .type   pagelet_marks, @function
        .balign PAGELET_MARK_SIZE
        .cfi_startproc
/* A mark takes no stack, and an unwinder tells two frames at one address apart only if one is a
   signal's. It then expects the address of an instruction, not the one after it, hence the minus 1:
   rip = *(rip + 6 + *(uint32_t *)(rip + 2)) - 1. */
        .cfi_signal_frame
        .cfi_def_cfa %rsp, 0
        .cfi_escape 0x16, 16, 10, 0x80, 2, 0x94, 4, 0x80, 6, 0x22, 0x06, 0x31, 0x1c
        .skip   PAGELET_MARK_SIZE, 0xcc /* unwinders look one byte before a return address */
pagelet_marks:
        .set    .Lrecord, 0
        .rept   PAGELET_MARKS
        jmp     *pagelet_mark_records + .Lrecord(%rip)
        int3
        int3
        .set    .Lrecord, .Lrecord + PAGELET_MARK_RECORD_SIZE
        .endr
        .cfi_endproc
        .size   pagelet_marks, . - pagelet_marks

        .bss
        .globl  pagelet_mark_records
        .hidden pagelet_mark_records
        .type   pagelet_mark_records, @object
        .balign PAGELET_MARK_RECORD_SIZE
pagelet_mark_records:
        .skip   PAGELET_MARKS * PAGELET_MARK_RECORD_SIZE
        .size   pagelet_mark_records, . - pagelet_mark_records

        .section .note.GNU-stack, "", @progbits
