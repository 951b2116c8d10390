/* void *pagelet_call_on_stack(void *argument, void *(*function)(void *), void *top)

   The unwind directives lead back to the first stack, for debuggers, exceptions and pthread_exit. */
        .text
        .globl  pagelet_call_on_stack
        .type   pagelet_call_on_stack, @function
pagelet_call_on_stack:
        .cfi_startproc
        pushq   %rbp
        .cfi_def_cfa_offset 16
        .cfi_offset %rbp, -16
        movq    %rsp, %rbp
        .cfi_def_cfa_register %rbp
        andq    $-16, %rdx
        movq    %rdx, %rsp
        call    *%rsi
        leave
        .cfi_def_cfa %rsp, 8
        ret
        .cfi_endproc
        .size   pagelet_call_on_stack, . - pagelet_call_on_stack

        .section .note.GNU-stack, "", @progbits
