/* Going on in another frame. resume.h declares these. */
        .text
        .globl  pagelet_resume_at
        .hidden pagelet_resume_at
        .type   pagelet_resume_at, @function
pagelet_resume_at:
        movq    %rsi, %rax
        movq    %rcx, %xmm0
        movq    %r8, %xmm1
        movq    (%rdi), %rbx
        movq    8(%rdi), %rbp
        movq    16(%rdi), %r12
        movq    24(%rdi), %r13
        movq    32(%rdi), %r14
        movq    40(%rdi), %r15
        movq    56(%rdi), %rcx
        movq    48(%rdi), %rsp
        jmp     *%rcx
        .size   pagelet_resume_at, . - pagelet_resume_at

        .globl  pagelet_enter_handler
        .hidden pagelet_enter_handler
        .type   pagelet_enter_handler, @function
pagelet_enter_handler:
        movq    %r8, %rsp
        jmp     *%rcx
        .size   pagelet_enter_handler, . - pagelet_enter_handler

        .section .note.GNU-stack, "", @progbits
