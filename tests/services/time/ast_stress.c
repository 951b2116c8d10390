/* ASTs that call malloc, printf and services, against a main line that lives in the same.
 * argv[2] is how many must interrupt it, and argv[3] the number of its threads. */
#define _GNU_SOURCE
#include <descrip.h>
#include <errno.h>
#include <lib$routines.h>
#include <malloc.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/mman.h>

#include "timing.h"

enum { BLOCKS = 32, MOST_THREADS = 8, ROUND = 2000 };

/* The ASTs are worker 0. Each worker's blocks are full of a byte that only it knows. */
static struct worker {
    unsigned seed, lines, lines_read, turns;
    struct block {
        unsigned char *start, byte;
        unsigned size;
    } blocks[BLOCKS];
} workers[1 + MOST_THREADS];

static atomic_int is_set_off, in_ast, asked, delivered, interrupting, goal;
static __thread volatile int is_asking;

/* With these addresses taken, the C library's own calls of them pass through the image. */
static void *(*volatile allocate)(size_t);
static void (*volatile release)(void *);

static unsigned draw(struct worker *worker, unsigned limit) {
    worker->seed = worker->seed * 1103515245 + 12345;
    return (worker->seed >> 8) % limit;
}

static void require_whole(struct block *block) {
    CHECK(!block->size ||
          (*block->start == block->byte && !memcmp(block->start, block->start + 1, block->size - 1)));
}

static void use_heap(struct worker *worker) {
    struct block *block = &worker->blocks[draw(worker, BLOCKS)];
    unsigned size = 1 + draw(worker, draw(worker, 4) ? 200 : 5000);
    require_whole(block);
    if (draw(worker, 2)) {
        free(block->start);
        block->start = malloc(size);
    } else {
        block->start = realloc(block->start, size);
        block->size = size < block->size ? size : block->size;
        require_whole(block);
    }
    memset(block->start, block->byte = draw(worker, 256), block->size = size);
}

/* So long a fraction has printf allocate, in the middle of its line. */
static void print_line(struct worker *worker) {
    int who = worker - workers;
    unsigned number = worker->lines++;
    CHECK(printf("%d %u %.*g %u\n", who, number, number % 8 ? 6 : 2000, 0.5, ~number) > 0);
}

static void use_services(struct worker *worker) {
    u32 range[2], address = 0, size = 64;
    char text[16], expected[16];
    unsigned short length;
    $DESCRIPTOR(control, "<!UL>");
    struct dsc$descriptor_s out = {sizeof text, DSC$K_DTYPE_T, DSC$K_CLASS_S, text};
    int flag = 8 + (worker - workers);
    switch (draw(worker, 16)) {
    case 0:
        OK(sys$expreg(1, range, 0, 0));
        EQUAL(BYTE_AT(range[0])++, 0);
        OK(sys$deltva(range, 0, 0));
        break;
    case 1:
        OK(sys$fao(&control, &length, &out, worker->lines));
        EQUAL(length, sprintf(expected, "<%u>", worker->lines));
        CHECK(!memcmp(text, expected, length));
        break;
    case 2:
        STATUS(sys$setef(flag), SS$_WASCLR);
        STATUS(sys$clref(flag), SS$_WASSET);
        break;
    default:
        OK(lib$get_vm(&size, &address));
        memset(at(address), flag, size);
        CHECK(filled(address, size, flag));
        OK(lib$free_vm(&size, &address));
    }
}

static void ast(void) {
    EQUAL(in_ast++, 0);
    for (int i = 0; i < 4; i++)
        use_heap(workers);
    print_line(workers);
    use_services(workers);
    errno = EBADF;
    delivered++;
    interrupting += !is_asking;
    in_ast--;
    is_set_off = 0;
}

static void *work(void *argument) {
    struct worker *worker = argument;
    while (interrupting < goal || is_set_off) {
        if (interrupting < goal && !atomic_exchange(&is_set_off, 1)) {
            static int least = 100; /* it settles just above what the service takes */
            int before = asked++;
            is_asking = 1;
            OK(after(least + draw(worker, 200), EFN$C_ENF, ast, 0));
            is_asking = 0;
            least += delivered > before ? 20 : -(least > 0);
        }
        errno = EDOM;
        for (int i = 0; i < 8; i++)
            use_heap(worker);
        CHECK(*(volatile int FAR)&errno != EBADF);
        print_line(worker);
        if (++worker->turns % 16 == 0)
            use_services(worker);
    }
    return 0;
}

/* Every line must be whole, and each worker's must all be there, once and in order. */
static void check_output(int threads) {
    fflush(stdout);
    size_t size = lseek(1, 0, SEEK_CUR);
    char *text = mmap(0, size, PROT_READ, MAP_SHARED, 1, 0), *next = text;
    for (; next < text + size; next++) {
        unsigned who = strtoul(next, &next, 10);
        CHECK(who <= threads);
        unsigned number = workers[who].lines_read++;
        EQUAL(strtoul(next, &next, 10), number);
        CHECK(!memcmp(next, " 0.5 ", 5));
        EQUAL(strtoul(next + 5, &next, 10), ~number);
        EQUAL(*next, '\n');
    }
    for (int who = 0; who <= threads; who++)
        EQUAL(workers[who].lines_read, workers[who].lines);
    CHECK(!munmap(text, size) && !ftruncate(1, 0) && !fseek(stdout, 0, SEEK_SET));
}

/* The threads of each round are new ones. */
SCENARIO(stress) {
    int total = atoi(check_argv[2]), threads = atoi(check_argv[3]), real_output = dup(1);
    pthread_t ids[1 + MOST_THREADS];
    allocate = malloc, release = free;
    dup2(memfd_create("output", 0), 1);
    for (int who = 0; who <= threads; who++)
        workers[who].seed = who;
    while (interrupting < total) {
        goal = interrupting + ROUND;
        for (int who = 2; who <= threads; who++)
            EQUAL(pthread_create(&ids[who], 0, work, &workers[who]), 0);
        work(&workers[1]);
        for (int who = 2; who <= threads; who++)
            pthread_join(ids[who], 0);
        check_output(threads);
    }
    EQUAL(delivered, asked);
    for (int i = 0; i < BLOCKS * (1 + threads); i++) {
        require_whole(&workers[i / BLOCKS].blocks[i % BLOCKS]);
        free(workers[i / BLOCKS].blocks[i % BLOCKS].start);
    }
    malloc_trim(0); /* which walks the free lists */
    dup2(real_output, 1);
    printf("%d of %d interrupted\n", interrupting, delivered);
}
