/* Data of each kind for a debugger to follow. */
#include <descrip.h>
#include <starlet.h>
#include <vadef.h>

struct node {
    struct node *next;
    long value;
    const char *name;
};
static struct node third = {0, 3, "third"}, second = {&third, 2, "second"};
struct node first = {&second, 1, "first"};
char *words[3] = {"one", "two", "three"};
$DESCRIPTOR(greeting, "hello");
void *anything = &first;

#pragma required_pointer_size save
#pragma required_pointer_size 64
char *far_text;
struct node *far_node;
void *far_start;
#pragma required_pointer_size restore

__attribute__((noinline)) int third_value(struct node *list, char **argv) {
    struct node *volatile last = list->next->next;
    return last->value + list->value + *argv[1]; /* STOP */
}
int (*callbacks[2])(struct node *, char **) = {third_value, third_value};

int main(int argc, char **argv) {
    unsigned long long region = VA$C_P2, length;
    sys$expreg_64(&region, 65536, 0, 0, &far_start, &length);
    far_node = far_start;
    far_node->next = &third;
    far_text = far_start;
    far_text += 100;
    far_text[0] = 'P';
    first.value = callbacks[argc - 1](&first, argv); /* CALL */
    return argv[1] != 0;
}
