/* Running on another stack. */
#ifndef PAGELET_STACK_SWITCH_H
#define PAGELET_STACK_SWITCH_H

/* Call `function` with the stack pointer at `top`. */
void *pagelet_call_on_stack(void *argument, void *(*function)(void *), void *top);

#endif
