"""Stands in for the library of this name, on the world's chips."""

import world


class Message:
    def __init__(self, addr, data, reads):
        self.addr, self.buf, self.len, self.reads = addr, bytes(data), len(data), reads

    def __iter__(self):
        return iter(self.buf)

    def __len__(self):
        return self.len


class i2c_msg:  # noqa: N801
    @staticmethod
    def read(address, length):
        return Message(address, bytes(length), reads=True)

    @staticmethod
    def write(address, buf):
        return Message(address, buf, reads=False)


class SMBus:
    def __init__(self, bus=None, force=False):
        self.open(bus)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        pass

    def open(self, bus):
        self.path = f"/dev/i2c-{bus}" if isinstance(bus, int) else str(bus)

    def close(self):
        pass

    def i2c_rdwr(self, *messages):
        for it in messages:
            if it.reads:
                it.buf = world.chip(self.path, it.addr).read(it.len)
            else:
                world.chip(self.path, it.addr).write(it.buf)

    def write_i2c_block_data(self, i2c_addr, register, data, force=None):
        world.chip(self.path, i2c_addr).write([register, *data])

    def read_i2c_block_data(self, i2c_addr, register, length, force=None):
        self.write_i2c_block_data(i2c_addr, register, [])
        return list(world.chip(self.path, i2c_addr).read(length))

    def write_byte_data(self, i2c_addr, register, value, force=None):
        self.write_i2c_block_data(i2c_addr, register, [value])

    def read_byte_data(self, i2c_addr, register, force=None):
        return self.read_i2c_block_data(i2c_addr, register, 1)[0]
