/* An old program, which includes no header and declares little. It prints what it finds. */
extern char **environ, *optarg, *getenv();
extern long time();

struct {
    long number;
    char *end;
    int guard;
} kept = {0, 0, 77};

main(argc, argv, envp) char **argv, **envp;
{
    static long clock_value[2] = {86400, 77};
    static char *command[] = {"echo", "a", "b", 0};
    int *parts;
    char text[40];

    printf("%lx %lu\n", -1L, strtoul("5000000000", &kept.end, 10));
    sscanf("-3", "%ld", &kept.number);
    printf("%ld %d %d\n", kept.number, *kept.end, kept.guard);
    putenv("TZ=UTC0");
    printf("%s", (char *)ctime(clock_value));
    parts = (int *)gmtime(clock_value);
    strftime(text, sizeof text, "%d %Z", parts);
    printf("%d %s\n", parts[3], text);
    printf("%d %ld\n", time(clock_value) > 1000000000, clock_value[1]);
    printf("%s %s\n", (char *)strerror(2), (char *)inet_ntoa(0x0100007F));
    printf("%s\n", *(char **)gethostbyname("127.0.0.1"));
    printf("%c", getopt(argc, argv, "n:"));
    printf("%s %d\n", optarg, strcmp(envp[0], environ[0]));
    printf("%d\n", mmap(0, 100, 3, 0x22, -1, 0) > 0);
    fflush(0);
    execvp("echo", command);
}
