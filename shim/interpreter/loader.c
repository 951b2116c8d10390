/* Finding and loading libpython and the extension module.

   A wheel may be installed for another interpreter than the one that built it, so the search starts
   from where this library lies: PREFIX/lib/pythonX.Y/site-packages/pagelet/lib/libpagelet.so. */
#include <dlfcn.h>
#include <limits.h>
#include <patchlevel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/state.h"
#include "interpreter/libraries.h"
#include "interpreter/loader.h"

#define TEXT_OF(number) #number
#define TEXT(number) TEXT_OF(number)
#define VERSION TEXT(PY_MAJOR_VERSION) "." TEXT(PY_MINOR_VERSION)
#define LIBPYTHON "libpython" VERSION ".so.1.0"
#define EXTENSION                                                                                  \
    "pagelet/host/_native.cpython-" TEXT(PY_MAJOR_VERSION)                                         \
        TEXT(PY_MINOR_VERSION) "-x86_64-linux-gnu.so"
#define REINSTALL "reinstall Pagelet with pip"

static char site[PATH_MAX]; /* the folder that holds the package */
static int (*host_is_running)(void);
static char problem[PATH_MAX + 512];
static const char *refusal; /* of some part that was looked for, which may be the true problem */

static void go_up(char *path, int levels)
{
    for (; levels > 0; levels--) {
        char *slash = strrchr(path, '/');
        *(slash ? slash : path) = '\0';
    }
}

static bool join(char *path, const char *folder, const char *name)
{
    return snprintf(path, PATH_MAX, "%s/%s", folder, name) < PATH_MAX;
}

static bool unless_refused(bool done, const char *path)
{
    if (!done && !refusal) {
        refusal = pagelet_refusal(path);
    }
    return done;
}

static bool holds(const char *folder, const char *name)
{
    char path[PATH_MAX];
    struct stat status;
    return join(path, folder, name) && unless_refused(stat(path, &status) == 0, path);
}

static bool open_libpython(const char *path)
{
    return unless_refused(pagelet_open_libpython(path), path);
}

/* At load time, because the loader may know this library by a relative path. */
__attribute__((constructor)) static void look_around(void)
{
    Dl_info self;
    if (dladdr(site, &self) && realpath(self.dli_fname, site)) {
        go_up(site, 3);
    }
    host_is_running = (int (*)(void))dlsym(RTLD_DEFAULT, "Py_IsInitialized");
    pagelet_process.hosted = pagelet_host_is_running();
    dlerror();
}

bool pagelet_host_is_running(void)
{
    return host_is_running && host_is_running();
}

/* Load the libpython of the Python whose prefix is `home`, if it is whole. */
static bool load_from(const char *home, const char *chosen)
{
    static const char *const places[] = {"lib/" LIBPYTHON, "lib/x86_64-linux-gnu/" LIBPYTHON,
                                         "lib64/" LIBPYTHON};
    if (!holds(home, "lib/python" VERSION "/os.py") &&
        !holds(home, "lib64/python" VERSION "/os.py")) {
        return false;
    }
    if (chosen) {
        return open_libpython(chosen);
    }
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        char path[PATH_MAX];
        if (join(path, home, places[i]) && open_libpython(path)) {
            return true;
        }
    }
    return false;
}

/* A venv made with copies, not links, names its Python's `bin` folder only in pyvenv.cfg. */
static bool read_venv_home(const char *prefix, char *home)
{
    char line[PATH_MAX];
    FILE *file = join(line, prefix, "pyvenv.cfg") ? fopen(line, "re") : NULL;
    bool found = false;
    while (file && !found && fgets(line, sizeof line, file)) {
        found = sscanf(line, "home = %4000[^\n]", home) == 1;
    }
    if (file) {
        fclose(file);
    }
    return found;
}

static bool load_libpython(char *home)
{
    static const char *const others[] = {PAGELET_BUILD_PREFIX, "/usr/local", "/usr"};
    const char *chosen = secure_getenv("PAGELET_LIBPYTHON");
    chosen = chosen && *chosen ? chosen : NULL;
    char prefix[PATH_MAX];
    char program[PATH_MAX];
    memcpy(prefix, site, sizeof prefix);
    go_up(prefix, 3);
    if (join(program, prefix, "bin/python" VERSION) && realpath(program, home)) {
        go_up(home, 2);
        if (load_from(home, chosen)) {
            return true;
        }
    }
    if (read_venv_home(prefix, home)) {
        go_up(home, 1);
        if (load_from(home, chosen)) {
            return true;
        }
    }
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        snprintf(home, PATH_MAX, "%s", others[i]);
        if (load_from(home, chosen)) {
            return true;
        }
    }
    snprintf(problem, sizeof problem,
             "cannot load %s; install Python's shared library (Debian: apt install "
             "libpython" VERSION ") or set PAGELET_LIBPYTHON to its path",
             chosen ? chosen : LIBPYTHON);
    return false;
}

static bool host_fits(void)
{
    const char *(*version)(void) = (const char *(*)(void))dlsym(RTLD_DEFAULT, "Py_GetVersion");
    if (version && strncmp(version(), VERSION ".", sizeof VERSION) == 0) {
        return true;
    }
    snprintf(problem, sizeof problem,
             "this library needs Python " VERSION "; install Pagelet for the Python that loads it");
    return false;
}

static const struct pagelet_python *load(void)
{
    char home[PATH_MAX];
    char path[PATH_MAX];
    refusal = NULL;
    if (pagelet_process.hosted ? !host_fits() : !load_libpython(home)) {
        return NULL;
    }
    void *extension = join(path, site, EXTENSION) ? pagelet_open_library(path, RTLD_LAZY) : NULL;
    __typeof__(pagelet_attach) *attach = extension ? dlsym(extension, "pagelet_attach") : NULL;
    char cause[PATH_MAX];
    const struct pagelet_python *python = NULL;
    if (attach) {
        python = attach(pagelet_process.hosted ? NULL : home, site, cause, sizeof cause);
    } else {
        snprintf(cause, sizeof cause, "%s", dlerror());
    }
    unless_refused(python != NULL, path);
    snprintf(problem, sizeof problem, "the runtime cannot start (%s); " REINSTALL, cause);
    return python;
}

const struct pagelet_python *pagelet_load_python(int *status)
{
    static bool failed;
    const struct pagelet_python *python = failed ? NULL : load();
    if (python || failed) {
        return python;
    }
    unsigned shortage = pagelet_shortage();
    if (shortage) { /* the next call tries again */
        *status = (int)shortage;
        return NULL;
    }
    failed = true;
    dprintf(STDERR_FILENO, "pagelet: %s\n", refusal ? refusal : problem);
    /* End as for any missing library. */
    if (!pagelet_process.hosted && !pagelet_reporting) {
        fflush(NULL);
        _exit(127);
    }
    return NULL;
}
