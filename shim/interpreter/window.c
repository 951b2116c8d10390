/* pagelet.host._window: what exports pages to a Python program's memoryview.

   Python cannot do this. A window never changes, so it is good for as long as any reference to it
   lasts, even for a consumer that releases the buffer and keeps the address, as NumPy does. The
   collector does not look inside it, so its keeper is never finalised before it has gone. */
#include <Python.h>

struct window {
    PyObject base;
    void *address;
    Py_ssize_t length;
    int readonly;
    PyObject *keeper;
};

static int get_buffer(PyObject *self, Py_buffer *buffer, int flags)
{
    const struct window *window = (const struct window *)self;
    return PyBuffer_FillInfo(buffer, self, window->address, window->length, window->readonly,
                             flags);
}

static void destroy(PyObject *self)
{
    PyObject *keeper = ((struct window *)self)->keeper;
    PyObject_Free(self);
    Py_DECREF(keeper);
}

static PyBufferProcs buffer_functions = {.bf_getbuffer = get_buffer};

static PyTypeObject window_type = {
    .ob_base = {.ob_base = {.ob_refcnt = 1}},
    .tp_name = "pagelet.Window",
    .tp_basicsize = sizeof(struct window),
    .tp_dealloc = destroy,
    .tp_as_buffer = &buffer_functions,
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_DISALLOW_INSTANTIATION,
};

static PyObject *view(PyObject *module, PyObject *arguments)
{
    (void)module;
    unsigned long address = 0;
    Py_ssize_t length = 0;
    int readonly = 0;
    PyObject *keeper = NULL;
    if (!PyArg_ParseTuple(arguments, "knpO", &address, &length, &readonly, &keeper)) {
        return NULL;
    }
    struct window *window = PyObject_New(struct window, &window_type);
    if (!window) {
        return NULL;
    }
    window->address = (void *)address;
    window->length = length;
    window->readonly = readonly;
    window->keeper = Py_NewRef(keeper);
    PyObject *result = PyMemoryView_FromObject(&window->base);
    Py_DECREF(window);
    return result;
}

static PyMethodDef functions[] = {{"view", view, METH_VARARGS, NULL}, {0}};
static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_window", .m_size = -1,
                                 .m_methods = functions};

PyMODINIT_FUNC PyInit__window(void)
{
    return PyType_Ready(&window_type) == 0 ? PyModule_Create(&definition) : NULL;
}
