/* Counts a Cortex-M0's instructions. QEMU's `-icount shift=6` makes each take 64 ns, and the
 * board's timer ticks every 62.5 ns. */

#include "board.h"

static uint32_t meter_started;

#define METER_START() (meter_started = board_ticks())
#define METER_STOP(count) ((count) = (board_ticks() - meter_started) * 125u / 128u)
#define meter_open()
#define meter_close()
#define meter_put board_print
