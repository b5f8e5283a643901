#include "board.h"

#define TIMER0(offset) (*(volatile uint32_t *)(0x40008000u + (offset)))
#define TIMER_START TIMER0(0x000u)
#define TIMER_CAPTURE TIMER0(0x040u)
#define TIMER_BITMODE TIMER0(0x508u)
#define TIMER_PRESCALER TIMER0(0x510u)
#define TIMER_CAPTURED TIMER0(0x540u)

#define SYS_WRITE0 0x04u
#define SYS_EXIT 0x18u
#define APPLICATION_EXIT 0x20026u

extern uint32_t data_load[], data_start[], data_end[], bss_end[], stack_top[];
int main(void);
void board_reset(void);

static void semihost(uint32_t operation, uintptr_t argument)
{
    register uint32_t r0 __asm__("r0") = operation;
    register uintptr_t r1 __asm__("r1") = argument;
    __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
}

void board_print(const char *text)
{
    semihost(SYS_WRITE0, (uintptr_t)text);
}

uint32_t board_ticks(void)
{
    TIMER_CAPTURE = 1u;
    return TIMER_CAPTURED;
}

void board_reset(void)
{
    for (volatile uint32_t *word = data_start; word < bss_end; word++) {
        *word = (word < data_end) ? data_load[word - data_start] : 0u;
    }
    TIMER_BITMODE = 3u; /* 32 bits */
    TIMER_PRESCALER = 0u;
    TIMER_START = 1u;
    (void)main();
    semihost(SYS_EXIT, APPLICATION_EXIT);
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*reset)(void);
} VECTORS = {stack_top, board_reset};
