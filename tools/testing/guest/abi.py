# SPDX-License-Identifier: GPL-2.0-only
"""The ioctls, by number and layout.

These are written out, not taken from the header: a released ABI must not move.
"""

import fcntl
import re
import struct
from types import SimpleNamespace

GET_INFO = 0x8080dc00
GET_CURSOR, SET_CURSOR, MOVE_CURSOR = 0x8010dc10, 0x4010dc11, 0x4010dc12
HOME = 0xdc13
GET_SHIFT, SHIFT = 0x8008dc20, 0x4008dc21
GET_MODES, SET_MODES = 0x8010dc30, 0x4010dc31
GET_GLYPH, SET_GLYPHS, RELEASE_GLYPH = 0xc010dc40, 0x4088dc41, 0x4010dc42
GET_CELLS, SET_CELLS, CLEAR = 0xc210dc50, 0x4210dc51, 0xdc52
READ_STATUS, READ_MEMORY, REINIT = 0xc008dc60, 0xc0c8dc61, 0xdc62
GET_FRAME, TEST_MEMORY, SET_LAYER_GLYPHS = 0xc0c8dc63, 0xc0c8dc64, 0x4088dc77
SET_LAYER, GET_LAYER_STATE = 0x5010dc70, 0x8010dc71
SET_TAG, DISMISS_LAYER, LIST_LAYERS = 0x4028dc72, 0x4028dc73, 0x8e08dc74
MARK_BOOT_TEXT, GET_FOCUS, SPELL = 0xdc75, 0xc020dc76, 0xc810dc80
GET_LIGHT, SET_LIGHT, WAKE_LIGHT = 0x8018dc90, 0x4018dc91, 0xdc92
TIOCGWINSZ = 0x5413


def _requests_of_header():
    """The sweeps must not miss a request, so their names come from the header.
    """
    with open("/manual/gpiolcd.h") as header:
        names = re.findall(r"#define GPIOLCD_(\w+)\s+_IO", header.read())
    return {name: globals()[name] for name in names}


def looking():
    return [TIOCGWINSZ, *(
        number for name, number in _requests_of_header().items()
        if name.startswith(("GET", "READ", "LIST", "SPELL")))]


def changing():
    return [number for number in _requests_of_header().values()
            if number not in looking()]


(DISPLAY, UNDERLINE, BLINK, BACKLIGHT, RIGHT_TO_LEFT, SHIFT_ON_WRITE,
 FONT_5X10, WRAP, SCROLL, RAW) = (1 << bit for bit in range(10))
DEFAULT_MODES = DISPLAY | BACKLIGHT | WRAP | SCROLL
CAP_READ, CAP_BACKLIGHT, CAP_FONT_5X10, CAP_CHIP_SHIFT, CAP_SPLIT = (
    1 << bit for bit in range(5))


def call(file, request, data=b""):
    size = 8 if request == TIOCGWINSZ else request >> 16 & 0x3fff
    buffer = bytearray(data.ljust(max(size, 1), b"\0"))
    fcntl.ioctl(file, request, buffer)
    return bytes(buffer)


def info(file):
    names = ("abi_version caps rows cols line_length chips bus rom "
             "row_address padding controller label reserved").split()
    return SimpleNamespace(**dict(zip(names, struct.unpack(
        "II6B4s6s16s64s24s", call(file, GET_INFO)))))


def cursor(file):
    return struct.unpack("ii8x", call(file, GET_CURSOR))


def set_cursor(file, row, col, request=SET_CURSOR):
    call(file, request, struct.pack("ii", row, col))


def shift(file, cells):
    call(file, SHIFT, struct.pack("i", cells))


def offset(file):
    return struct.unpack("i4x", call(file, GET_SHIFT))[0]


def modes(file):
    return struct.unpack("II8x", call(file, GET_MODES))[1]


def set_modes(file, on=0, off=0):
    call(file, SET_MODES, struct.pack("II", on | off, on))


def glyph(slot, rows, height=None):
    return struct.pack("BB11s3x", slot, height or len(rows), bytes(rows))


def set_glyphs(file, *glyphs):
    call(file, SET_GLYPHS, struct.pack("I4x", len(glyphs)) + b"".join(glyphs))


def get_glyph(file, slot, height=8):
    return call(file, GET_GLYPH, glyph(slot, [], height))[2:2 + height]


def set_cells(file, row, col, cells):
    cells = [ord(c) if isinstance(c, str) else c for c in cells]
    call(file, SET_CELLS,
         struct.pack(f"III4x{len(cells)}I", row, col, len(cells), *cells))


def get_cells(file, row, col, count):
    data = call(file, GET_CELLS, struct.pack("III", row, col, count))
    return data[16:16 + 4 * count].decode("utf-32-le")


def status(file, chip=0):
    return tuple(call(file, READ_STATUS, bytes([chip]))[1:3])


def memory(file, chip=0, request=READ_MEMORY):
    data = call(file, request, bytes([chip]))
    return data[8:136], data[136:]


UNDER, OVER, RESTART, UTF8, DIALOG = 0, 1, 2, 4, 32


def set_layer(file, flags, lines, row=0, col=0, cols=16, reserved=0):
    call(file, SET_LAYER, struct.pack(
        "I4BI4x", flags, row, col, len(lines), cols, reserved) + b"".join(
            line.ljust(256, "\0").encode("utf-32-le", "surrogatepass")
            for line in lines[:4]))


def shown(file):
    return struct.unpack("I12x", call(file, GET_LAYER_STATE))[0]


def set_utf8_layer(file, text):
    call(file, SET_LAYER,
         struct.pack("I4B8x", OVER | UTF8, 0, 0, 1, 16) + text.encode())


def is_dismissed(file):
    return struct.unpack("12xI", call(file, GET_LAYER_STATE))[0] == 1


def spell(file, text, length=None):
    """Returns how many bytes were used, and the cells."""
    answer = call(file, SPELL, struct.pack("I12x", length or len(text)) + text)
    used, count = struct.unpack_from("II", answer)
    return used, answer[1040:][:4 * count].decode("utf-32-le")
