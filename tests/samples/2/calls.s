	.file	"calls.c"
	.text
	.section	.rodata.str1.1,"aMS",@progbits,1
.LC0:
	.string	"STORED"
.LC1:
	.string	"calls.c:17"
.LC2:
	.string	"calls.c:18"
.LC3:
	.string	"calls.c:19"
.LC4:
	.string	"calls.c:20"
	.section	.text.startup,"ax",@progbits
	.globl	main
	.type	main, @function
main:
.LFB0:
	.cfi_startproc
	subq	$120, %rsp
	.cfi_def_cfa_offset 128
	xorl	%eax, %eax
	movl	$11, %ecx
	xorl	%esi, %esi
	leaq	68(%rsp), %rdi
	leaq	48(%rsp), %rdx
	xorps	%xmm0, %xmm0
	xorl	%r8d, %r8d
	rep stosl
	leaq	6(%rsp), %rax
	movq	%rsi, 8(%rsp)
	movl	$1, %ecx
	movq	%rdx, 72(%rsp)
	movl	$4, %esi
	xorl	%edx, %edx
	movl	$.LC1, %edi
	movq	%rax, 80(%rsp)
	xorl	%eax, %eax
	movw	$0, 6(%rsp)
	movq	$.LC0, 40(%rsp)
	movq	$17694726, 32(%rsp)
	movw	$16, 64(%rsp)
	movw	$796, 66(%rsp)
	movups	%xmm0, 16(%rsp)
	movups	%xmm0, 48(%rsp)
	pushq	$0
	.cfi_def_cfa_offset 136
	pushq	$0
	.cfi_def_cfa_offset 144
	pushq	$0
	.cfi_def_cfa_offset 152
	pushq	$0
	.cfi_def_cfa_offset 160
	leaq	40(%rsp), %r9
	call	pagelet$sys$expreg
	addq	$32, %rsp
	.cfi_def_cfa_offset 128
	decl	%eax
	jne	.L2
	pushq	$0
	.cfi_def_cfa_offset 136
	xorl	%edx, %edx
	xorl	%eax, %eax
	movl	$2, %r8d
	pushq	$0
	.cfi_def_cfa_offset 144
	movl	$3, %esi
	movl	$.LC2, %edi
	leaq	32(%rsp), %r9
	leaq	24(%rsp), %rcx
	call	pagelet$sys$cretva
	popq	%rdx
	.cfi_def_cfa_offset 136
	popq	%rcx
	.cfi_def_cfa_offset 128
	decl	%eax
	je	.L3
.L2:
	movl	$44, %eax
	jmp	.L1
.L3:
	movl	12(%rsp), %eax
	cmpq	%rax, 24(%rsp)
	jne	.L2
	xorl	%eax, %eax
	leaq	32(%rsp), %rcx
	movl	$45, %edx
	movl	$1, %esi
	movl	$.LC3, %edi
	call	pagelet$sys$setprn
	decl	%eax
	jne	.L2
	pushq	$0
	.cfi_def_cfa_offset 136
	xorl	%r9d, %r9d
	xorl	%r8d, %r8d
	xorl	%ecx, %ecx
	pushq	$0
	.cfi_def_cfa_offset 144
	xorl	%edx, %edx
	movl	$7, %esi
	movl	$.LC4, %edi
	pushq	$0
	.cfi_def_cfa_offset 152
	pushq	$0
	.cfi_def_cfa_offset 160
	pushq	$0
	.cfi_def_cfa_offset 168
	pushq	$0
	.cfi_def_cfa_offset 176
	leaq	112(%rsp), %rax
	pushq	%rax
	.cfi_def_cfa_offset 184
	xorl	%eax, %eax
	pushq	$173
	.cfi_def_cfa_offset 192
	pushq	$0
	.cfi_def_cfa_offset 200
	pushq	$0
	.cfi_def_cfa_offset 208
	call	pagelet$sys$getjpiw
	addq	$80, %rsp
	.cfi_def_cfa_offset 128
	cmpl	$1, %eax
	jne	.L2
	cmpw	$6, 6(%rsp)
	jne	.L2
	cmpb	$68, 53(%rsp)
	jne	.L2
.L1:
	addq	$120, %rsp
	.cfi_def_cfa_offset 8
	ret
	.cfi_endproc
.LFE0:
	.size	main, .-main
	.ident	"GCC: (Debian 12.2.0-14+deb12u1) 12.2.0"
	.section	.note.GNU-stack,"",@progbits
