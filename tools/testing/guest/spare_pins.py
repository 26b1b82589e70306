# SPDX-License-Identifier: GPL-2.0-only
"""A line of an expander's GPIO chip, through the kernel's uapi/gpio.h."""

import fcntl
import os
import struct

from panel import I2C

INPUT, OUTPUT, PULL_UP = 1 << 2, 1 << 3, 1 << 8
GET_LINE, GET_VALUES = 0xc250b407, 0xc010b40e
OUTPUT_VALUES = 2


class Line:
    def __init__(self, lcd, pin, flags, level=0):
        chip, = (name for name in os.listdir(f"{I2C}/devices/{lcd.client}")
                 if name.startswith("gpiochip"))
        request = bytearray(592)
        struct.pack_into("I", request, 0, pin)
        struct.pack_into("QI20xI4xQQ", request, 288, flags,
                         *((1, OUTPUT_VALUES, level, 1) if flags & OUTPUT
                           else (0,) * 4))
        struct.pack_into("I", request, 560, 1)
        with open(f"/dev/{chip}", "rb") as file:
            fcntl.ioctl(file, GET_LINE, request)
        self.fd, = struct.unpack_from("i", request, 588)

    def level(self):
        return fcntl.ioctl(self.fd, GET_VALUES, struct.pack("QQ", 0, 1))[0]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        os.close(self.fd)
