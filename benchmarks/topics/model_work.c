/* Work that is the same in both data models. It prints its best processor time and a checksum. */
#include <string.h>

#include "timing.h"

enum { COUNT = 20000, SIDE = 160, ROUNDS = 7 };

struct node {
    struct node *left, *right;
    const char *name;
    unsigned key;
};

static struct node *nodes;
static unsigned seed, checksum;

static unsigned next_random(void) {
    seed = seed * 1664525 + 1013904223;
    return seed >> 8;
}

struct node *insert(struct node *root, struct node *node) {
    struct node **link = &root;
    while (*link)
        link = node->key < (*link)->key ? &(*link)->left : &(*link)->right;
    *link = node;
    return root;
}

unsigned weigh(const struct node *node, unsigned depth) {
    return node ? depth + weigh(node->left, depth + 1) + weigh(node->right, depth + 1) : 0;
}

static void tree(void) {
    struct node *root = NULL;
    for (struct node *node = nodes; node < nodes + COUNT; node++) {
        *node = (struct node){.key = next_random()};
        root = insert(root, node);
    }
    checksum += weigh(root, 0);
}

struct node *sorted(struct node *list, int length) {
    if (length == 1) {
        list->right = NULL;
        return list;
    }
    struct node *second = list, *head, **tail = &head;
    for (int i = 0; i < length / 2; i++)
        second = second->right;
    list = sorted(list, length / 2);
    second = sorted(second, length - length / 2);
    while (list && second) {
        struct node **least = list->key <= second->key ? &list : &second;
        *tail = *least;
        tail = &(*least)->right;
        *least = *tail;
    }
    *tail = list ? list : second;
    return head;
}

static void list(void) {
    for (int i = 0; i < COUNT; i++)
        nodes[i] = (struct node){.right = nodes + i + 1, .key = next_random()};
    checksum += sorted(nodes, COUNT)->key;
}

static int by_name(const void *first, const void *second) {
    return strcmp((*(struct node *const *)first)->name, (*(struct node *const *)second)->name);
}

/* Many calls into the C library, and back out of it. */
static void library(void) {
    static struct node *order[COUNT];
    for (int i = 0; i < COUNT; i++) {
        char *name = malloc(12);
        for (char *letter = name; letter < name + 11; letter++)
            *letter = 'a' + next_random() % 26;
        name[11] = 0;
        (order[i] = &nodes[i])->name = name;
    }
    qsort(order, COUNT, sizeof *order, by_name);
    for (int i = 0; i < COUNT; i++) {
        checksum = checksum * 3 + !strchr(order[i]->name, 'e');
        free((char *)order[i]->name);
    }
}

__attribute__((noinline)) void blend(int *to, const int *from, const int *end) {
    while (from < end)
        *to++ += *from++ >> 1;
}

__attribute__((noinline)) unsigned sum(const int *values, size_t count) {
    unsigned total = 0;
    for (size_t i = 0; i < count; i++)
        total += values[i];
    return total;
}

/* Loops that the optimiser turns into vector code. */
static void arrays(void) {
    static int first[2000], second[2000];
    for (int i = 0; i < 2000; i++)
        first[i] = second[i] = next_random() % 100;
    for (int i = 0; i < 2000; i++) {
        blend(first, second + i % 8, second + 2000);
        checksum += sum(first, 2000 - i % 8);
    }
}

__attribute__((noinline)) void multiply(double *c, const double *a, const double *b, int side) {
    for (int i = 0; i < side; i++)
        for (int k = 0; k < side; k++)
            for (int j = 0; j < side; j++)
                c[i * side + j] += a[i * side + k] * b[k * side + j];
}

static void arithmetic(void) {
    static double a[SIDE * SIDE], b[SIDE * SIDE], c[SIDE * SIDE];
    static char is_composite[300000];
    for (int i = 0; i < SIDE * SIDE; i++)
        a[i] = next_random() % 9, b[i] = next_random() % 9, c[i] = 0;
    multiply(c, a, b, SIDE);
    checksum += (unsigned)c[SIDE + 1];
    memset(is_composite, 0, sizeof is_composite);
    for (long n = 2; n < (long)sizeof is_composite; n++) {
        if (is_composite[n])
            continue;
        checksum += n;
        for (long multiple = 2 * n; multiple < (long)sizeof is_composite; multiple += n)
            is_composite[multiple] = 1;
    }
}

static double processor_time(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return now.tv_sec + now.tv_nsec * 1e-9;
}

int main(int count, char **words) {
    static const struct {
        const char *name;
        void (*run)(void);
    } kinds[] = {{"tree", tree},     {"list", list},            {"library", library},
                 {"arrays", arrays}, {"arithmetic", arithmetic}};
    size_t kind = 0;
    require(count == 2 && (nodes = calloc(COUNT + 1, sizeof *nodes)), "starting");
    while (strcmp(kinds[kind].name, words[1]))
        require(++kind < sizeof kinds / sizeof *kinds, "finding the kind of work");
    double best = 1e9;
    for (int round = 0; round < ROUNDS; round++) {
        double start = processor_time();
        kinds[kind].run();
        double seconds = processor_time() - start;
        best = seconds < best ? seconds : best;
    }
    printf("%.9f %u\n", best, checksum);
    return 0;
}
