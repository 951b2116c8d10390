/* The twins of the functions in host/shim/direct.py, for the code that mypyc writes. CPy.h comes
   first. A CPyTagged is mypyc's `int`: twice its value, or an object if that is too large. */
#ifndef PAGELET_DIRECT_H
#define PAGELET_DIRECT_H

#include <errno.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/descriptors.h"
#include "call/bridge.h"

static inline uint64_t direct_word(CPyTagged number)
{
    return likely(CPyTagged_CheckShort(number))
               ? (uint64_t)CPyTagged_ShortAsSsize_t(number)
               : PyLong_AsUnsignedLongLongMask(CPyTagged_LongAsObject(number));
}

static inline CPyTagged direct_syscall(CPyTagged number, CPyTagged a, CPyTagged b, CPyTagged c,
                                       CPyTagged d, CPyTagged e, CPyTagged f)
{
    return CPyTagged_FromSsize_t(pagelet_syscall((int)direct_word(number), direct_word(a),
                                                 direct_word(b), direct_word(c), direct_word(d),
                                                 direct_word(e), direct_word(f)));
}

/* No mapping changes, so what the shim knows of the pages still holds. */
static inline CPyTagged direct_until_done(uint64_t number, uint64_t a, uint64_t b, uint64_t c)
{
    long result = 0;
    do {
        if (number == SYS_open) {
            result = pagelet_open(a, b, c);
        } else if ((result = syscall((long)number, a, b, c, 0L)) == -1) {
            result = -errno;
        }
    } while (result == -EINTR);
    return CPyTagged_FromSsize_t(result);
}

static inline CPyTagged direct_file_syscall(CPyTagged number, CPyTagged file, CPyTagged a,
                                            CPyTagged b)
{
    return direct_until_done(direct_word(number), direct_word(file), direct_word(a),
                             direct_word(b));
}

static inline CPyTagged direct_path_syscall(CPyTagged number, PyObject *path, CPyTagged argument)
{
    const char *text = PyUnicode_DATA(path);
    PyObject *encoded = NULL;
    if (!PyUnicode_IS_ASCII(path) || strlen(text) != (size_t)PyUnicode_GET_LENGTH(path)) {
        if (!PyUnicode_FSConverter(path, &encoded)) {
            return CPY_INT_TAG;
        }
        text = PyBytes_AS_STRING(encoded);
    }
    CPyTagged result =
        direct_until_done(direct_word(number), (uintptr_t)text, direct_word(argument), 0);
    Py_XDECREF(encoded);
    return result;
}

static inline char direct_probe(CPyTagged address, CPyTagged size, char write)
{
    return pagelet_probe(direct_word(address), direct_word(size), write);
}

/* Each size has its own copy, so that it is one instruction. */
static inline void direct_copy(void *to, const void *from, uint64_t size)
{
    if (size == 8) {
        memcpy(to, from, 8);
    } else if (size == 4) {
        memcpy(to, from, 4);
    } else {
        memcpy(to, from, size & 7);
    }
}

static inline CPyTagged direct_peek(CPyTagged address, CPyTagged size)
{
    uint64_t value = 0;
    direct_copy(&value, (const void *)direct_word(address), direct_word(size));
    if (likely(value <= CPY_TAGGED_MAX)) {
        return value << 1;
    }
    PyObject *large = PyLong_FromUnsignedLongLong(value);
    return large ? (CPyTagged)large | CPY_INT_TAG : CPY_INT_TAG;
}

static inline PyObject *direct_peek_bytes(CPyTagged address, CPyTagged size)
{
    return PyBytes_FromStringAndSize((const char *)direct_word(address), direct_word(size));
}

static inline char direct_poke(CPyTagged address, CPyTagged size, CPyTagged value)
{
    uint64_t word = direct_word(value);
    direct_copy((void *)direct_word(address), &word, direct_word(size));
    return 1;
}

static inline char direct_mirror(CPyTagged count, CPyTagged a, CPyTagged b, CPyTagged c,
                                 CPyTagged d, CPyTagged e, CPyTagged f)
{
    const uint64_t words[] = {direct_word(a), direct_word(b), direct_word(c),
                              direct_word(d), direct_word(e), direct_word(f)};
    return pagelet_mirror_append((const char *)words, direct_word(count) * sizeof *words);
}

static inline char direct_mirror_bytes(PyObject *data)
{
    return pagelet_mirror_append(PyBytes_AS_STRING(data), PyBytes_GET_SIZE(data));
}

/* SCRATCH_SIZE bytes. All threads share them, because the interpreter lock is kept. */
static inline CPyTagged direct_scratch(void)
{
    static uint64_t scratch[32];
    return CPyTagged_FromSsize_t((Py_ssize_t)scratch);
}

#endif
