/* An ordinary program, for either pointer size. */
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

char *getenv();

#ifdef SHORT_ARGV
#pragma pointer_size save
#pragma pointer_size 32
#endif
typedef char *Word;
#ifdef SHORT_ARGV
#pragma pointer_size restore
#endif

static const char *const titles[] = {"words", "sum"};

static int alphabetical(const void *left, const void *right) {
    return strcmp(*(char *const *)left, *(char *const *)right);
}

static void say(FILE *file, const char *format, ...) {
    va_list rest;
    va_start(rest, format);
    vfprintf(file, format, rest);
    va_end(rest);
}

int main(int argc, Word argv[]) {
    char **words = malloc(argc * sizeof *words), *end, *piece, line[40];
    FILE *file = tmpfile();
    time_t start = 0;
    struct tm *day = gmtime(&start);
    long sum = 0;
    int count = 0;
    while (getopt(argc, argv, "s:") == 's')
        sum += strtol(optarg, &end, 10);
    for (; optind < argc; optind++)
        words[count++] = strdup(argv[optind]);
    words = realloc(words, 100 * sizeof *words);
    qsort(words, count, sizeof *words, alphabetical);
    while (count--)
        say(file, "%c%s ", toupper(*words[count]), words[count] + 1);
    rewind(file);
    fputs(titles[0], stdout);
    for (piece = strtok(fgets(line, sizeof line, file), " "); piece; piece = strtok(NULL, " "))
        printf(" %s", piece);
    say(stdout, ", %s %ld%s, %d, %s, %d\n", titles[1], sum, end, day->tm_year,
        getenv("GREETING") ? getenv("GREETING") : "none", (int)sizeof words);
    free(words);
}
