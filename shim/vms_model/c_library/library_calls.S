/* The adaptors of dlopen and dlsym. The loader looks at its caller, for a run path or RTLD_NEXT, so
   each jumps to it, unless its function in libraries.c has the answer. That function is given the
   address of the first argument, which it may change, and the second argument. */
        .macro  ADAPTOR name
        .globl  pagelet$vms$\name
        .type   pagelet$vms$\name, @function
pagelet$vms$\name:
        .cfi_startproc
        subq    $24, %rsp
        .cfi_adjust_cfa_offset 24
        movq    %rdi, (%rsp)
        movq    %rsi, 8(%rsp)
        movq    %rsp, %rdi
        call    pagelet_before_\name
        movq    (%rsp), %rdi
        movq    8(%rsp), %rsi
        addq    $24, %rsp
        .cfi_adjust_cfa_offset -24
        testq   %rax, %rax
        jz      \name@PLT
        ret
        .cfi_endproc
        .size   pagelet$vms$\name, . - pagelet$vms$\name
        .endm

        .text
        ADAPTOR dlopen
        ADAPTOR dlsym

        .section .note.GNU-stack, "", @progbits
