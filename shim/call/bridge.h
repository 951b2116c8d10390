/* What the shim and Python share. cffi reads this file, less its preprocessor lines. */
#ifndef PAGELET_BRIDGE_H
#define PAGELET_BRIDGE_H

#include <stdbool.h>
#include <stdint.h>

enum {
    PAGELET_MOST_ARGUMENTS = 256,
    PAGELET_STACK_END = 0x7FE00000, /* VMS programs expect to find the top of P1 free */
    PAGELET_STACK_GUARD = 0x100000,
};

/* A row of the service table, as far as C needs it. */
struct pagelet_service {
    int index;         /* -1 for an internal call */
    unsigned declared; /* the length of the documented argument list */
    const char *family;
    const char *name;
};

/* A routine that Python wants called once the service mutex is released. */
struct pagelet_step {
    uint64_t task;    /* what to resume with the result */
    uint64_t routine; /* 0 for none */
    unsigned count;
    const uint64_t *values;
};

/* The call in progress. There is one, because the service mutex admits one call at a time. */
struct pagelet_current_call {
    uint64_t values[PAGELET_MOST_ARGUMENTS];
    uint64_t layouts[PAGELET_MOST_ARGUMENTS];
    const struct pagelet_service *service;
    const char *site; /* "file:line", or NULL */
    unsigned count;
    uint64_t number;                 /* one more than the service's index */
    uint64_t stack_start, stack_end; /* the pages that hold the call's own stack frames */
    struct pagelet_step step;
};
extern struct pagelet_current_call pagelet_current_call;
/* interpreter/dispatcher.c: the `id` of the Python function that serves the current call. */
extern uint64_t pagelet_dispatcher;

/* The kind of process. The addresses are 0 unless libpagelet-low.so started it. */
struct pagelet_process {
    bool hosted;              /* it had its own Python interpreter */
    bool is_vms_model;        /* the program's `long` and pointers have 32 bits */
    uint64_t libraries_start; /* in the VMS data model, of those that lie just below the heap */
    uint64_t heap_start;
    uint64_t heap_ceiling; /* Python keeps this at the first obstacle above the heap */
    uint64_t claimed_start, claimed_end; /* and these around the created regions below the heap */
    uint64_t stack_start;
    uint64_t exit_stack; /* if not 0, the stack above it must outlive main */
};
extern struct pagelet_process pagelet_process;

/* trace.c. The numbers tell which file standard error was when the trace began. */
struct pagelet_trace {
    bool on;
    uint64_t error_device, error_inode;
};
extern struct pagelet_trace pagelet_trace;
void pagelet_start_trace(void);

/* The service mutex, for Python's own fork hooks. */
void pagelet_take_service_mutex(void);
void pagelet_release_service_mutex(void);

/* Whether the calling thread is running Python for a service. */
bool pagelet_is_in_service(void);

/* Have `exit` call pagelet_run_down, which runs the image down. */
void pagelet_want_rundown(void);
void pagelet_run_down(void);
/* Have `exit` run the exit handlers, once more. */
bool pagelet_want_exit_handlers(void);

/* interrupts/: the signal that tells a process to look at its timers and its record. */
enum { PAGELET_REQUEST_SIGNAL = 63 };
/* Catch the signal. */
void pagelet_listen(void);
/* Also make ready for ASTs that interrupt the program. It fails if Linux will give no timer. */
bool pagelet_expect_interrupts(void);
/* Have the signal come when one of Linux's first three clocks reads so many nanoseconds, or never
   for 0. */
bool pagelet_set_alarm(int clock, uint64_t time);
/* Have it come soon, if interrupts are expected. */
void pagelet_ask_for_interrupt(void);
/* Tell a process that catches it to look in its inbox. */
bool pagelet_knock(int pid);
/* Call an AST routine, and then put back errno and the floating-point environment. */
void pagelet_run_ast(uint64_t routine, uint64_t parameter, uint64_t r0, uint64_t r1, uint64_t pc,
                     uint64_t ps);
/* The AST of $SIGPRC. */
void pagelet_signal_condition(uint64_t code);
/* The AST of $FORCEX. */
void pagelet_forced_exit(uint64_t code);

/* notes.c: the layout word that the program last noted for an address, or 0. */
uint64_t pagelet_noted(uint64_t address);

/* The calling thread's access mode. */
int pagelet_mode(void);
void pagelet_set_mode(int mode);

/* The local event flags, and the word that their waiters sleep on. */
struct pagelet_events {
    uint32_t clusters[2];
    uint32_t wakeup;
};
extern struct pagelet_events pagelet_events;
/* Atomic. Each returns the word as it was. */
uint32_t pagelet_set_bits(uint64_t word, uint32_t mask);
uint32_t pagelet_clear_bits(uint64_t word, uint32_t mask);
/* Change a word and wake its sleepers. */
void pagelet_notify(uint64_t word);
/* Sleep unless it has changed, and if `deadline` is not 0, only until CLOCK_MONOTONIC reads that
   many nanoseconds. Interrupts are taken meanwhile, and a signal may end the sleep. */
void pagelet_sleep(uint64_t word, uint32_t seen, uint64_t deadline);
/* Sleep for less than a second, and take no interrupt. */
void pagelet_pause(uint32_t nanoseconds);

/* A common event flag cluster, in a page that processes share. A state has the flags in its low
   half, and the number of changes so far in its high half. */
enum { PAGELET_PAST_STATES = 256 };
struct pagelet_cluster {
    uint64_t state;
    uint32_t wakeup;
    uint64_t past[PAGELET_PAST_STATES]; /* by number, for waiters that were slow to look */
};
/* Atomic. It returns the flags as they were. */
uint32_t pagelet_change_flags(struct pagelet_cluster *cluster, uint32_t set, uint32_t clear);

/* wake.c. A `record` is the mapped page of a process's record, or 0 for none. */
enum { PAGELET_WAKE_TARGETS = 256 };
/* Mark the caller's record until this thread ends; tell whether a record is so marked. */
void pagelet_mark_alive(uint64_t record);
bool pagelet_is_marked_alive(uint64_t record);
void pagelet_allow_quick_wakes(uint64_t record);
/* Tells whether the records that were targets before may now be unmapped. */
bool pagelet_set_wake_target(uint32_t pid, uint64_t record);

/* mirror.c: the log of the model. If records do not fit, restart it with the whole model. */
bool pagelet_mirror_append(const char *records, uint64_t size);
void pagelet_mirror_restart(const char *records, uint64_t size);

/* embed.c: let go of the pages of modules.bundle that imports have made resident. */
void pagelet_release_bundle(void);

/* Whether the caller can read, or write, every byte of a range. */
bool pagelet_probe(uint64_t address, uint64_t size, bool write);

/* slabs.c: the small blocks of the two default zones. Each function fails if their mutex is busy.
 */
enum { PAGELET_LARGEST_SLOT = 0x20000, PAGELET_DEFAULT_ZONE = 0x10000 };
struct pagelet_slab {
    uint64_t start, end; /* these five are Python's to set; the rest starts as zeros */
    uint32_t slot_size, slots;
    bool is_64;
    uint32_t used, first_free;
    uint64_t inverse; /* of slot_size */
    struct pagelet_slab *next;
    uint32_t words[]; /* one for each slot */
};
struct pagelet_slab_totals {
    uint64_t gets, frees, bytes;
    bool marked; /* some slab needs a sweep */
};
extern struct pagelet_slab_totals pagelet_slab_totals[2];
unsigned pagelet_slot_size(unsigned size);
bool pagelet_slab_add(struct pagelet_slab *slab);
uint64_t pagelet_slab_take(bool is_64, uint64_t size);
bool pagelet_slab_sweep(struct pagelet_slab *slab);
/* Give up the empty slabs, as a chain, if they come to `least` bytes. */
struct pagelet_slab *pagelet_slab_reclaim(bool is_64, uint64_t least);

/* shortage.c: the status for what Linux lacks to load more of the runtime, or 0. */
unsigned pagelet_shortage(void);

/* refusal.c: the cause and the remedy if the process's user may not read a path, or NULL. */
const char *pagelet_refusal(const char *path);

/* Start pagelet-keeper with an `argv` and its five descriptors. Return 0 or an error number. */
int pagelet_launch(uint64_t arguments, uint64_t files);

/* A system call. It returns the negated error number on failure. */
int64_t pagelet_syscall(int number, uint64_t a, uint64_t b, uint64_t c, uint64_t d, uint64_t e,
                        uint64_t f);

#endif
