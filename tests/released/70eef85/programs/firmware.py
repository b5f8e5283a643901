"""The further calls of `firmware.c`, under the names and arguments that the Python has."""

from ctypes import c_bool, c_float, c_int

from tests.released.fa3bc53.robots import firmware


class Motion(firmware.Motion):
    def rest(self):
        self.call("rest", None)

    def limp(self):
        self.call("limp", None)

    def rise(self):
        return self.call("rise", c_bool)

    def resume(self, angles):
        return self.call("resume", c_bool, (c_float * len(angles))(*angles))

    def posture(self):
        return self.call("posture", c_int)

    def powered(self, joint):
        return self.call("powered", c_bool, joint)

    def set_foot(self, leg, x, y, z):
        return self.call("set_foot", c_bool, leg, *map(c_float, (x, y, z)))

    def contact_trusted(self, leg):
        return self.call("contact_trusted", c_bool, leg)

    def attitude_trusted(self, axis):
        return self.call("attitude_trusted", c_bool, axis)
