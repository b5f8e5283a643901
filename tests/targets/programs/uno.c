/* An Uno on simavr's library, with devices on its I2C bus and someone at its serial port.
 *
 *     uno FIRMWARE.elf SECONDS SCRIPT
 *
 * Each line of the script is a time in microseconds and an act: a byte to send, 256 to reset the
 * processor, or 257 to ground pin 2. Each line printed is a time and an event:
 *
 *     serial BYTE
 *     debug BYTE                  for a write to GPIOR0
 *     bus                         before a START. Answer 1 if the bus is stalled, and else 0.
 *     call ADDRESS READING        Answer 0 if nothing is there. Else 1, and for a read 16 bytes.
 *     i2c ADDRESS HERTZ BYTE...   for a write, when it ends
 *     spare BYTES                 at the end: RAM that neither the data nor the stack ever used */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <avr_ioport.h>
#include <avr_twi.h>
#include <avr_uart.h>
#include <sim_avr.h>
#include <sim_elf.h>

enum { MHZ = 16, RAM_START = 0x100, GPIOR0 = 0x3E, TWBR = 0xB8, TWSR = 0xB9, PAINT = 0xA5 };
enum { TWCR = 0xBC, TWINT = 0x80, TWSTA = 0x20 };
enum { RESET = 256, GROUND_PIN_2, BOOT_LOADER_US = 500000 };

static avr_t *avr;
static avr_io_write_t write_control;
static char transfer[400];

static unsigned long now_us(void)
{
    return avr->cycle / MHZ;
}

static void on_serial(avr_irq_t *irq, uint32_t byte, void *unused)
{
    printf("%lu serial %u\n", now_us(), byte);
}

static void on_debug(avr_t *core, avr_io_addr_t address, uint8_t byte, void *unused)
{
    printf("%lu debug %u\n", now_us(), byte);
}

static unsigned answer(void)
{
    unsigned number;
    fflush(stdout);
    if (scanf("%u", &number) != 1) {
        exit(3);
    }
    return number;
}

/* While a device holds a line low, nothing that is asked of the bus is ever done. */
static void on_control(avr_t *core, avr_io_addr_t address, uint8_t byte, void *twi)
{
    if (byte & TWSTA) {
        printf("%lu bus\n", now_us());
        if (answer()) {
            avr->data[TWCR] = byte & ~TWINT;
            return;
        }
    }
    write_control(core, address, byte, twi);
    if (byte & TWINT) { /* simavr leaves this flag set, where the chip clears it */
        avr->data[TWCR] &= ~TWINT;
    }
}

static void on_bus(avr_irq_t *irq, uint32_t value, void *reply)
{
    static uint8_t bytes[16], sent, present;
    const avr_twi_msg_t message = ((avr_twi_msg_irq_t){.u.v = value}).u.twi;
    const unsigned bit_cycles = 16 + 2 * avr->data[TWBR] * (1 << 2 * (avr->data[TWSR] & 3));
    /* simavr ignores the bit rate, so charge the bus's true time on top of what it does count. */
    avr->cycle += bit_cycles * (message.msg & TWI_COND_STOP ? 2 : 9);
    if (message.msg & (TWI_COND_STOP | TWI_COND_START)) {
        if (transfer[0]) {
            printf("%lu i2c %s\n", now_us(), transfer);
        }
        transfer[0] = present = sent = 0;
    }
    if (message.msg & TWI_COND_START) {
        printf("%lu call %u %u\n", now_us(), message.addr >> 1, message.addr & 1);
        present = answer();
        for (unsigned n = 0; present && message.addr & 1 && n < sizeof bytes; n++) {
            bytes[n] = answer();
        }
        if (present && !(message.addr & 1)) {
            sprintf(transfer, "%u %u", message.addr >> 1, MHZ * 1000000 / bit_cycles);
        }
    } else if (present && message.msg & TWI_COND_READ) {
        avr_raise_irq(reply, avr_twi_irq_msg(TWI_COND_READ, message.addr, bytes[sent++ % 16]));
        return;
    } else if (present && message.msg & TWI_COND_WRITE) {
        sprintf(transfer + strlen(transfer), " %u", message.data);
    }
    if (present) {
        avr_raise_irq(reply, avr_twi_irq_msg(TWI_COND_ACK, message.addr, 1));
    }
}

static void act(unsigned what, avr_irq_t *serial)
{
    uint32_t neither_echo_nor_sleep = 0;
    if (what == RESET) {
        const avr_cycle_count_t cycle = avr->cycle;
        avr_reset(avr);
        avr->cycle = cycle + BOOT_LOADER_US * MHZ;
        transfer[0] = '\0';
    } else if (what == GROUND_PIN_2) {
        avr_ioport_external_t low = {.name = 'D', .mask = 4, .value = 0};
        avr_ioctl(avr, AVR_IOCTL_IOPORT_SET_EXTERNAL('D'), &low);
        avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('D'), 2), 0);
    } else {
        avr_raise_irq(serial + UART_IRQ_INPUT, what);
    }
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &neither_echo_nor_sleep);
}

int main(int count, char **arguments)
{
    static elf_firmware_t firmware;
    FILE *const script = count == 4 ? fopen(arguments[3], "r") : NULL;
    if (!script || elf_read_firmware(arguments[1], &firmware) != 0) {
        return 2;
    }
    avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    avr->frequency = MHZ * 1000000;
    const unsigned data_end = RAM_START + firmware.datasize + firmware.bsssize;
    memset(avr->data + data_end, PAINT, avr->ramend + 1 - data_end);

    uint32_t neither_echo_nor_sleep = 0;
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &neither_echo_nor_sleep);
    avr_irq_t *const serial = avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), 0);
    avr_irq_t *const bus = avr_io_getirq(avr, AVR_IOCTL_TWI_GETIRQ(0), 0);
    avr_irq_register_notify(serial + UART_IRQ_OUTPUT, on_serial, NULL);
    avr_irq_register_notify(bus + TWI_IRQ_OUTPUT, on_bus, bus + TWI_IRQ_INPUT);
    avr_register_io_write(avr, GPIOR0, on_debug, NULL);
    write_control = avr->io[AVR_DATA_TO_IO(TWCR)].w.c;
    avr->io[AVR_DATA_TO_IO(TWCR)].w.c = on_control;

    const unsigned long end_us = atof(arguments[2]) * 1e6;
    while (now_us() < end_us) {
        unsigned long until_us = end_us;
        unsigned byte;
        const int sending = fscanf(script, "%lu %u", &until_us, &byte) == 2;
        while (avr->cycle < until_us * MHZ) {
            if (avr_run(avr) >= cpu_Done) {
                return 1;
            }
        }
        if (sending) {
            act(byte, serial);
        }
    }
    unsigned spare = 0;
    while (avr->data[data_end + spare] == PAINT) {
        spare++;
    }
    printf("%lu spare %u\n", now_us(), spare);
    return 0;
}
