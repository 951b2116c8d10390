/* A cffi callback costs a fifth of a simple service. It is needed only to give a thread its Python
   state, and in a Python host, whose threads may hold the interpreter lock or be interrupted. */
#include <Python.h>

#include <ssdef.h>

#include "call/bridge.h"
#include "interpreter/dispatcher.h"

uint64_t pagelet_dispatcher;

unsigned pagelet_dispatch_quickly(unsigned (*through_cffi)(void))
{
    PyThreadState *thread = pagelet_process.hosted ? NULL : PyGILState_GetThisThreadState();
    if (!thread) {
        return through_cffi();
    }
    PyEval_RestoreThread(thread);
    PyObject *result = PyObject_CallNoArgs((PyObject *)pagelet_dispatcher);
    unsigned status = SS$_BUGCHECK;
    if (result) {
        status = PyLong_AsUnsignedLongMask(result);
        Py_DECREF(result);
    } else {
        PyErr_Clear(); /* it could not even report its failure */
    }
    PyEval_SaveThread();
    return status;
}
