# SPDX-License-Identifier: GPL-2.0-only
"""What an owner's script sends to a PCF8574 backpack. Facts: the datasheet."""

import fcntl
import os
import sys
import time

sys.path.append("/usr/lib/python3/dist-packages")

I2C_SLAVE = 0x0703
RS, RW, E, LIGHT = 1, 2, 4, 8
START = [0x33, 0x32, 0x28, 0x0c, 0x06, 0x01]


def strobed(byte, pins=LIGHT):
    return bytes(nibble | pins | enable
                 for nibble in (byte & 0xf0, byte << 4 & 0xf0)
                 for enable in (0, E, 0))


def showing(text):
    return b"".join([*map(strobed, START), *(
        strobed(code, RS | LIGHT) for code in text.encode())])


def open_bus(number=1, address=0x27):
    bus = os.open(f"/dev/i2c-{number}", os.O_RDWR)
    fcntl.ioctl(bus, I2C_SLAVE, address)
    return bus


def play(number, pause=0):
    """Send the lines of /tmp/stream, and print the pins where one is empty."""
    bus = open_bus(number)
    with open("/tmp/stream") as stream:
        for line in stream:
            if line.strip():
                os.write(bus, bytes.fromhex(line))
                time.sleep(pause)
            else:
                print(os.read(bus, 1).hex())


def time_a_byte():
    """In microseconds, with a write() for each."""
    data = b"".join(showing(f"frame {number}") for number in range(10))
    bus, start = open_bus(), time.monotonic()
    for at in range(len(data)):
        os.write(bus, data[at:at + 1])
    print((time.monotonic() - start) * 1e6 / len(data))


# RS, E, the light, and D4 to D7, as masks; and whether a low pin lights it.
MAPS = {"1": (1, 4, 8, (16, 32, 64, 128), False),
        "2": (64, 16, 128, (1, 2, 4, 8), True),
        "3": (16, 64, 128, (1, 2, 4, 8), True),
        "4": (16, 128, 64, (1, 2, 4, 8), False),
        "mcp23008": (2, 4, 128, (8, 16, 32, 64), False)}
IODIR, GPIO = 0, 9


def remapped(data, name):
    """Bytes for the common backpack, as they would be for another."""
    rs, enable, light, lines, inverted = MAPS[name]
    masks = [rs, 0, enable, light, *lines]
    return bytes(sum(mask for bit, mask in enumerate(masks) if byte >> bit & 1)
                 ^ (light if inverted else 0) for byte in data)


def show_on_adafruit(text, address=0x20):
    """Each pin is read, changed and written, as CircuitPython does."""
    bus = open_bus(1, address)
    os.write(bus, bytes([IODIR, 0]))
    for levels in remapped(showing(text), "mcp23008"):
        for pin in 128, 64, 32, 16, 8, 2, 4:
            os.write(bus, bytes([GPIO]))
            old, = os.read(bus, 1)
            os.write(bus, bytes([GPIO, old & ~pin | levels & pin]))
