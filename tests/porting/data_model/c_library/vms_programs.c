/* The environment, options, and running other programs. */
#define _GNU_SOURCE
#include <getopt.h>
#include <spawn.h>

#include "guarded.h"

extern char **environ;

static int is_listed(const char *entry) {
    for (char **each = environ; each && *each; each++)
        if (strcmp(*each, entry) == 0)
            return 1;
    return 0;
}

static int exit_code_of(pid_t child) {
    int status;
    EQUAL(waitpid(child, &status, 0), child);
    return WEXITSTATUS(status);
}

#define RUNS(call, code)                                                                           \
    do {                                                                                           \
        pid_t child = fork();                                                                      \
        if (child == 0)                                                                            \
            (call), _exit(99);                                                                     \
        EQUAL(exit_code_of(child), code);                                                          \
    } while (0)

CASE(changes_show_in_environ) {
    static char entry[] = "PUT=1";
    setenv("SET", "1", 1), putenv(entry);
    entry[4] = '2';
    CHECK(is_listed("SET=1") && is_listed("PUT=2"));
    setenv("SET", "3", 1), unsetenv("PUT");
    CHECK(is_listed("SET=3") && !is_listed("SET=1") && !is_listed("PUT=2"));
    clearenv();
    CHECK(!environ || !*environ);
    setenv("ONLY", "1", 1);
    TEXT(environ[0], "ONLY=1"), CHECK(!environ[1]);
}

CASE(the_program_may_assign_environ) {
    static char *own[] = {"A=1", "B=2", 0};
    char **first = environ;
    environ = own;
    TEXT(getenv("B"), "2"), CHECK(!getenv("PATH"));
    own[1] = "B=5";
    EQUAL(WEXITSTATUS(system("exit $B")), 5);
    setenv("C", "3", 1);
    CHECK(is_listed("A=1") && is_listed("C=3") && !own[2]);
    environ = first;
    CHECK(getenv("PATH") && !getenv("A"));
    environ = 0;
    CHECK(!getenv("PATH"));
}

CASE(options_are_moved_before_the_operands) {
    char *words[] = {"p", "file", "-n", "3", "--long=x", "-v", 0};
    int flag = 0;
    struct option options[] = {{"other", 0, 0, 0}, {"long", 1, &flag, 7}, {0}};
    EQUAL(getopt(6, words, "n:v"), 'n'), TEXT(optarg, "3");
    EQUAL(getopt_long(6, words, "n:v", options, 0), 0), TEXT(optarg, "x"), EQUAL(flag, 7);
    EQUAL(getopt(6, words, "n:v"), 'v'), EQUAL(getopt(6, words, "n:v"), -1);
    EQUAL(optind, 5), TEXT(words[5], "file"), TEXT(words[1], "-n");
}

CASE(every_exec) {
    char *words[] = {"sh", "-c", "exit $(($1 + CODE))", "sh", "10", 0}, *own[] = {"CODE=2", 0};
    pid_t child;
    setenv("CODE", "1", 1);
    RUNS(execv("/bin/sh", words), 11);
    RUNS(execvp("sh", words), 11);
    RUNS(execve("/bin/sh", words, own), 12);
    RUNS(execve("/bin/sh", words, environ), 11);
    RUNS(execl("/bin/sh", "sh", "-c", "exit $#", "0", "1", "2", "3", "4", 0), 4);
    RUNS((environ = own, execlp("sh", "sh", "-c", "exit $CODE", NULL)), 2);
    RUNS(execle("/bin/sh", "sh", "-c", "exit $CODE", NULL, own), 2);
    EQUAL(posix_spawnp(&child, "sh", 0, 0, words, own), 0), EQUAL(exit_code_of(child), 12);
    FAILS(execv("/nonexistent", words), ENOENT);
}
