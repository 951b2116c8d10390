/* Starting the interpreter and importing the dispatcher. Part of the extension module. */
#include <Python.h>

#include <fcntl.h>
#include <marshal.h>
#include <sys/mman.h>

#include "call/bridge.h"
#include "interpreter/allocator.h"
#include "interpreter/embed.h"

/* Isolated: no environment, site, locale change, signal handler or change to C's streams. */
static PyStatus start_interpreter(const char *home)
{
    pagelet_use_private_allocator();
    PyPreConfig preconfig;
    PyPreConfig_InitIsolatedConfig(&preconfig);
    preconfig.utf8_mode = 1;
    PyStatus status = Py_PreInitialize(&preconfig);
    if (PyStatus_Exception(status)) {
        return status;
    }
    char program[PATH_MAX];
    snprintf(program, sizeof program, "%s/bin/python%d.%d", home, PY_MAJOR_VERSION,
             PY_MINOR_VERSION);
    PyConfig config;
    PyConfig_InitIsolatedConfig(&config);
    config.site_import = 0;
    status = PyConfig_SetBytesString(&config, &config.home, home);
    if (!PyStatus_Exception(status)) {
        status = PyConfig_SetBytesString(&config, &config.executable, program);
    }
    if (!PyStatus_Exception(status)) {
        status = Py_InitializeFromConfig(&config);
    }
    PyConfig_Clear(&config);
    return status;
}

/* Imports make thousands of objects and no garbage, so the collector would only cost time. */
static void collect_rarely(void)
{
    enum { NEW_OBJECTS = 20000 };
    PyObject *module = PyImport_ImportModule("gc");
    Py_XDECREF(module ? PyObject_CallMethod(module, "set_threshold", "i", NEW_OBJECTS) : NULL);
    Py_XDECREF(module);
    PyErr_Clear();
}

static void describe_exception(char *problem, unsigned room)
{
    PyObject *type = NULL;
    PyObject *value = NULL;
    PyObject *traceback = NULL;
    PyErr_Fetch(&type, &value, &traceback);
    PyObject *text = value ? PyObject_Str(value) : NULL;
    const char *words = text ? PyUnicode_AsUTF8(text) : NULL;
    snprintf(problem, room, "%s", words ? words : "no cause given");
    PyErr_Clear();
    Py_XDECREF(text);
    Py_XDECREF(type);
    Py_XDECREF(value);
    Py_XDECREF(traceback);
}

static char *bundle; /* only a compiled build has one */
static Py_ssize_t bundle_size;

void pagelet_release_bundle(void)
{
    if (bundle) {
        madvise(bundle, bundle_size, MADV_DONTNEED);
    }
}

static char *map_bundle(const char *site, Py_ssize_t *size)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/pagelet/modules.bundle", site);
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return NULL;
    }
    *size = lseek(file, 0, SEEK_END);
    char *data = mmap(NULL, *size, PROT_READ, MAP_PRIVATE, file, 0);
    close(file);
    return data == MAP_FAILED ? NULL : data;
}

/* Run dispatch/bundled.py, which heads the bundle, and call its `start`. */
static PyObject *start_from_bundle(PyObject *site, char *data, Py_ssize_t size)
{
    PyObject *code = NULL;
    PyObject *index = NULL;
    PyObject *head = PyMarshal_ReadObjectFromString(data, size);
    bool whole = head && PyArg_Parse(head, "(O!O)", &PyCode_Type, &code, &index);
    PyObject *module = whole ? PyImport_AddModule("__main__") : NULL;
    PyObject *names = module ? PyModule_GetDict(module) : NULL;
    PyObject *ran = names ? PyEval_EvalCode(code, names, names) : NULL;
    PyObject *result = ran ? PyObject_CallMethod(module, "start", "OON", site, index,
                                                 PyMemoryView_FromMemory(data, size, PyBUF_READ))
                           : NULL;
    Py_XDECREF(ran);
    Py_XDECREF(head);
    return result;
}

/* A host's path is changed only for as long as the import takes. */
static bool import_dispatcher(const char *site, bool hosted, char *problem, unsigned room)
{
    PyObject *path = PySys_GetObject("path");
    PyObject *folder = PyUnicode_DecodeFSDefault(site);
    PyObject *module = NULL;
    Py_ssize_t place = path && !hosted ? PyList_Size(path) : 0;
    bool inserted = path && folder && PyList_Insert(path, place, folder) == 0;
    if (inserted) {
        bundle = hosted ? NULL : map_bundle(site, &bundle_size);
        module = bundle ? start_from_bundle(folder, bundle, bundle_size)
                        : PyImport_ImportModule("pagelet.dispatch.entry");
    }
    if (!module) {
        describe_exception(problem, room);
    }
    if (inserted && hosted && PySequence_DelItem(path, place) != 0) {
        PyErr_Clear();
    }
    Py_XDECREF(folder);
    Py_XDECREF(module);
    return module != NULL;
}

const struct pagelet_python *pagelet_attach(const char *home, const char *site, char *problem,
                                            unsigned room)
{
    if (home && !Py_IsInitialized()) {
        PyStatus status = start_interpreter(home);
        if (PyStatus_Exception(status)) {
            snprintf(problem, room, "Python in %s: %s", home, status.err_msg);
            return NULL;
        }
        collect_rarely();
        PyEval_SaveThread();
    }
    PyGILState_STATE state = PyGILState_Ensure();
    bool imported = import_dispatcher(site, home == NULL, problem, room);
    PyGILState_Release(state);
    return imported ? &pagelet_python_functions : NULL;
}
