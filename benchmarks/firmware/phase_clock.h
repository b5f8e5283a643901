/* The baseline: a trot as an open-loop clock in floating point, such as gait schedulers use. */

#include <stdbool.h>
#include <stdint.h>

#define PERIOD_S 0.5f
#define DUTY 0.5f

typedef struct {
    float cycle;
    float phase[4];
    bool in_swing[4];
} phase_clock_t;

static void phase_clock_init(phase_clock_t *clock)
{
    clock->cycle = 0.0f;
}

static void phase_clock_update(phase_clock_t *clock, uint32_t elapsed_us)
{
    static const float OFFSETS[4] = {0.0f, 0.5f, 0.5f, 0.0f};
    clock->cycle += (float)elapsed_us * (1e-6f / PERIOD_S);
    if (clock->cycle >= 1.0f) {
        clock->cycle -= 1.0f;
    }
    for (uint8_t leg = 0; leg < 4; leg++) {
        float own = clock->cycle + OFFSETS[leg];
        if (own >= 1.0f) {
            own -= 1.0f;
        }
        clock->in_swing[leg] = own >= DUTY;
        clock->phase[leg] = own >= DUTY ? (own - DUTY) * (1.0f / (1.0f - DUTY)) : own * (1.0f / DUTY);
    }
}
