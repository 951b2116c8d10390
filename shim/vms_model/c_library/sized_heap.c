/* The allocators for 64-bit pointers, whose sizes may well have bit 31 set. */
#include "vms_model/c_library/adaptor.h"

void *_malloc64(size_t), *_calloc64(size_t, size_t), *_realloc64(void *, size_t);

void *VMS(_malloc64)(uint32_t size)
{
    return _malloc64(size);
}

void *VMS(_calloc64)(uint32_t count, uint32_t size)
{
    return _calloc64(count, size);
}

void *VMS(_realloc64)(void *block, uint32_t size)
{
    return _realloc64(block, size);
}
