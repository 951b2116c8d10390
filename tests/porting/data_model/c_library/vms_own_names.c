/* A program whose own variables and functions have the names of the C library's. */
int error, clock, times[2];
char tzname[] = "the program's own";

int vsnprintf() { return 1; }
int strtoll() { return 20; }
int mempcpy() { return 300; }
int gettimeofday() { return 4000; }

int main(void) {
    char text[40];
    int now[3];
    error = clock = times[1] = 1;
    snprintf(text, sizeof text, "%ld", strtol("7", 0, 10));
    ftime(now), localtime(now);
    printf("%s %s %d %d\n", text, tzname, now[0] > 1000000000, error + clock + times[1]);
    printf("%d\n", vsnprintf() + strtoll() + mempcpy() + gettimeofday());
    return 0;
}
