"""A PCA9685's registers as NXP's data sheet has them. It fails on what the sheet forbids."""

MODE1, MODE2, LED0, LAST_LED, ALL_LED, PRE_SCALE = 0x00, 0x01, 0x06, 0x45, 0xFA, 0xFE
EXTCLK, AUTO_INCREMENT, SLEEP = 0x40, 0x20, 0x10
INVERT, CHANGE_ON_ACK, TOTEM_POLE = 0x10, 0x08, 0x04
FULL = 0x1000


class Pca9685:
    def __init__(self, clock_mhz=25):
        self.clock_mhz = clock_mhz
        self.reset()

    def reset(self):
        """As at power-up, or after a brown-out."""
        self.registers = {MODE1: 0x11, MODE2: 0x04, PRE_SCALE: 0x1E}
        self.registers |= dict(enumerate([0, 0, 0, 0x10] * 16, LED0))
        self.steady_at_us = 0

    @property
    def step_us(self):
        return (self.registers[PRE_SCALE] + 1) / self.clock_mhz

    @property
    def hertz(self):
        return 1e6 / (4096 * self.step_us)

    def receive(self, time_us, address, values):
        """One transfer, and the channels that it wrote to."""
        channels = set()
        for value in values:
            if LED0 <= address <= LAST_LED:
                assert time_us >= self.steady_at_us, "the oscillator takes 500 us to start"
                channels.add((address - LED0) // 4)
            self._set(time_us, address, value)
            address += bool(self.registers[MODE1] & AUTO_INCREMENT)
        return channels

    def read(self, address, count):
        step = bool(self.registers[MODE1] & AUTO_INCREMENT)
        return bytes(self.registers.get(address + step * it, 0) for it in range(count))

    def _set(self, time_us, address, value):
        asleep = self.registers[MODE1] & SLEEP
        if ALL_LED <= address < PRE_SCALE:
            self.registers |= dict.fromkeys(range(LED0 + address - ALL_LED, LAST_LED + 1, 4), value)
            return
        assert address in self.registers, "that register is reserved, or no concern of a servo's"
        if address == PRE_SCALE:
            assert asleep, "the prescaler can only be set while asleep"
            assert value >= 3
        if address == MODE1:
            assert not value & EXTCLK
            if asleep and not value & SLEEP:
                self.steady_at_us = time_us + 500
            if value & SLEEP:
                assert not any(map(self.pulse_us, range(16))), "outputs would need a RESTART"
        self.registers[address] = value

    def pulse_us(self, channel):
        """What a servo on that channel gets; None if nothing."""
        on_low, on_high, off_low, off_high = (
            self.registers[LED0 + 4 * channel + n] for n in range(4)
        )
        on, off = on_high << 8 | on_low, off_high << 8 | off_low
        if self.registers[MODE1] & SLEEP or off & FULL:
            return None
        assert self.registers[MODE2] & (INVERT | CHANGE_ON_ACK | TOTEM_POLE) == TOTEM_POLE
        assert max(on, off) < FULL
        assert on != off, "the two counts must never be the same"
        return (off - on) % 4096 * self.step_us


def decode(transfers, boards):
    """(time, (board, channel), pulse) for each write to a channel, from (time, board, bytes)."""
    return [
        (time_us, (board, channel), boards[board].pulse_us(channel))
        for time_us, board, (address, *values) in transfers
        for channel in sorted(boards[board].receive(time_us, address, values))
    ]
