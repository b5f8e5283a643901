"""Serial bus servos on a pseudo-terminal, from their makers' protocols and control tables."""

import os
import tty

PING, READ, WRITE, SYNC_WRITE, STATUS, EVERYONE = 1, 2, 3, 0x83, 0x55, 0xFE
# The addresses of torque, goal, position and temperature; a position's bytes; and whether a goal
# turns the torque on.
TABLES = {
    "dynamixel1": (24, 30, 36, 43, 2, True),
    "dynamixel2": (64, 116, 132, 146, 4, False),
    "feetech": (40, 42, 56, 63, 2, True),
}


def crc16(data):
    crc = 0
    for byte in data:
        crc ^= byte << 8
        for _ in range(8):
            crc = (crc << 1 ^ (0x8005 if crc & 0x8000 else 0)) & 0xFFFF
    return crc.to_bytes(2, "little")


class BusServo:
    def __init__(self):
        self.torque, self.goal, self.position, self.celsius = 0, 0, 0, 35


class ServoBus:
    """`on_frame` is called after each packet of goals, and each that releases every servo."""

    def __init__(self, protocol, ids, on_frame=lambda: None):
        self.servos, self.on_frame = {it: BusServo() for it in ids}, on_frame
        self.table, self.wide = TABLES[protocol], protocol == "dynamixel2"
        self.fd, self._far_end = os.openpty()
        tty.setraw(self._far_end)
        self.path, self._heard = os.ttyname(self._far_end), b""

    def close(self):
        os.close(self.fd)
        os.close(self._far_end)

    def listen(self):
        """Takes what has come, and answers it."""
        self._heard += os.read(self.fd, 4096)
        header, size = (b"\xff\xff\xfd\x00", 2) if self.wide else (b"\xff\xff", 1)
        start = len(header) + 1 + size
        while len(self._heard) > start:
            end = start + int.from_bytes(self._heard[start - size : start], "little")
            if len(self._heard) < end:
                return
            packet, self._heard = self._heard[:end], self._heard[end:]
            assert packet.startswith(header)
            assert packet == self._sealed(packet[:-size])
            self._obey(packet[len(header)], packet[start], packet[start + 1 : -size], size)

    def _sealed(self, body):
        return body + (crc16(body) if self.wide else bytes([~sum(body[2:]) & 0xFF]))

    def _obey(self, servo_id, instruction, data, size):
        address, count = (int.from_bytes(data[at : at + size], "little") for at in (0, size))
        torque, goal, position, temperature, width, goal_wakes = self.table
        if instruction == READ and (servo := self.servos.get(servo_id)):
            known = {(torque, 1): servo.torque, (temperature, 1): servo.celsius}
            value = (known | {(position, width): servo.position})[address, count]
            self._answer(servo_id, value.to_bytes(count, "little"))
        elif instruction != READ:
            assert (instruction, servo_id) == (SYNC_WRITE, EVERYONE)
            assert (address, count) in ((torque, 1), (goal, width))
            rows = [data[at : at + count + 1] for at in range(2 * size, len(data), count + 1)]
            for row in (it for it in rows if it[0] in self.servos):
                servo, value = self.servos[row[0]], int.from_bytes(row[1:], "little")
                if address == goal:
                    servo.goal, servo.torque = value, servo.torque or goal_wakes
                else:
                    servo.torque = value
            if address == goal or not any(it.torque for it in self.servos.values()):
                self.on_frame()

    def _answer(self, servo_id, data):
        if self.wide:
            body = bytes([0xFF, 0xFF, 0xFD, 0, servo_id, len(data) + 4, 0, STATUS, 0]) + data
        else:
            body = bytes([0xFF, 0xFF, servo_id, len(data) + 2, 0]) + data
        os.write(self.fd, self._sealed(body))
