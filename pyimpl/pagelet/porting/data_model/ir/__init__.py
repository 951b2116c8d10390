"""Turn clang's unoptimised IR for x32 into IR for x86-64.

A `ptr` of x32 is a short pointer, and a `ptr addrspace(272)` is a long one. Afterwards both are the
64-bit `ptr` of x86-64 while in a register, and a short pointer in memory is an `i32`.
"""
