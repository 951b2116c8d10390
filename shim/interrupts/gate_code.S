/* Gate number N goes on to pagelet_gate_targets[N], with every argument as it was. */
#include "interrupts/gate_code.h"

#define STATE 4096     /* room for the x87, SSE, AVX and AVX-512 registers */
#define HEADER 512     /* where the 64 bytes lie that xsave expects to be zero */
#define COMPONENTS 0xE7

        .bss
        .globl  pagelet_gate_targets, pagelet_has_xsave
        .hidden pagelet_gate_targets, pagelet_has_xsave
        .balign 8
pagelet_gate_targets:
        .zero   8 * PAGELET_GATES
pagelet_has_xsave:
        .zero   1

        .text
        .globl  pagelet_gates
        .hidden pagelet_gates
        .type   pagelet_gates, @function
        .balign PAGELET_GATE_SIZE
pagelet_gates:
        .cfi_startproc
        .set    number, 0
        .rept   PAGELET_GATES
        endbr64
        leaq    pagelet_gate_targets + 8 * number(%rip), %r11
        jmp     .Lgate
        .balign PAGELET_GATE_SIZE
        .set    number, number + 1
        .endr
.Lgate:
        cmpq    $0, pagelet_pending_interrupt(%rip)
        jne     .Linterrupt
        jmp     *(%r11)
.Linterrupt:
        pushq   %rbp
        .cfi_def_cfa_offset 16
        .cfi_offset %rbp, -16
        movq    %rsp, %rbp
        .cfi_def_cfa_register %rbp
        .irp    name, rax, rdi, rsi, rdx, rcx, r8, r9, r10, r11
        pushq   %\name
        .endr
        movq    8(%rbp), %rdi
        subq    $STATE, %rsp
        andq    $-64, %rsp
        cmpb    $0, pagelet_has_xsave(%rip)
        je      .Lold_processor
        .irp    offset, 0, 8, 16, 24, 32, 40, 48, 56
        movq    $0, HEADER + \offset(%rsp)
        .endr
        movl    $COMPONENTS, %eax
        xorl    %edx, %edx
        xsave   (%rsp)
        call    pagelet_pass_gate
        movl    $COMPONENTS, %eax
        xorl    %edx, %edx
        xrstor  (%rsp)
        jmp     .Lgo_on
.Lold_processor:
        fxsave  (%rsp)
        call    pagelet_pass_gate
        fxrstor (%rsp)
.Lgo_on:
        leaq    -72(%rbp), %rsp
        .irp    name, r11, r10, r9, r8, rcx, rdx, rsi, rdi, rax
        popq    %\name
        .endr
        popq    %rbp
        .cfi_def_cfa %rsp, 8
        jmp     *(%r11)
        .cfi_endproc
        .size   pagelet_gates, . - pagelet_gates

        .section .note.GNU-stack, "", @progbits
