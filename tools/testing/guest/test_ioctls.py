# SPDX-License-Identifier: GPL-2.0-only
"""Each ioctl does what the header says, or fails and changes nothing."""

import errno
import fcntl
import os
import struct

import abi
from harness import cases, fails, same, shell
from panel import Panel

BOOTS = {"6.12": "usual", "debug": "usual", "6.1": "usual"}

BELL = bytes([4, 14, 14, 14, 31, 0, 4, 0])
TALL = bytes(range(1, 12))


def shown(lcd, file):
    os.fsync(file)
    return lcd.text


@cases(("gpio4-rw-16x2", 40, b"\0\x40\0\0",
        abi.CAP_READ | abi.CAP_CHIP_SHIFT),
       ("gpio8-20x4", 20, b"\0\x40\x14\x54", 0),
       ("gpio4-16x4", 20, b"\0\x40\x10\x50", 0),
       ("gpio4-16x1", 40, b"\0\0\0\0", abi.CAP_SPLIT),
       ("gpio4-40x1", 80, b"\0\0\0\0", abi.CAP_CHIP_SHIFT | abi.CAP_FONT_5X10),
       ("gpio4-40x4", 40, b"\0\x40\0\x40", abi.CAP_CHIP_SHIFT),
       ("ks0073-gpio4", 20, b"\0\x20\x40\x60", 0),
       ("ws0010-gpio4", 64, b"\0\x40\0\0", abi.CAP_CHIP_SHIFT))
def test_info(name, line_length, row_address, caps):
    lcd = Panel(name)
    with lcd.open("r") as file:
        info = abi.info(file)
        same(os.get_terminal_size(file.fileno()), (lcd.cols, lcd.rows))
    same((info.abi_version, info.cols, info.rows), (5, lcd.cols, lcd.rows))
    same((info.line_length, info.row_address, info.caps),
         (line_length, row_address, caps | abi.CAP_BACKLIGHT))


def test_the_cursor_is_set_moved_and_sent_home():
    lcd = Panel("gpio4-20x4")
    lcd.write("old")
    with lcd.open("w") as file:
        abi.set_modes(file, abi.UNDERLINE | abi.BLINK)
        abi.set_cursor(file, 2, 18)
        abi.set_cursor(file, 1, -3, abi.MOVE_CURSOR)
        file.write(b"x")
        same(abi.cursor(file), (3, 16))
        same(shown(lcd, file), ["old", "", "", " " * 15 + "x"])
        chip = lcd.state.chips[0]
        same((chip.address, chip.underline, chip.blink), (0x54 + 16, 1, 1))
        abi.shift(file, 1)
        abi.call(file, abi.HOME)
    same((lcd.state.cursors, lcd.text[0]), ([[0, 0]], "old"))


def test_a_shift_brings_off_screen_text_into_view():
    lcd = Panel("gpio4-16x2")
    with lcd.open() as file:
        abi.set_modes(file, off=abi.WRAP)
        file.write(b"0123456789" * 5 + b"\nbelow")
        abi.shift(file, 28)
        same(shown(lcd, file), ["8901234567890123", " " * 12 + "belo"])
        same(lcd.read(), "8901234567890123\n" + " " * 12 + "belo\n")
        abi.shift(file, -29)
        same((shown(lcd, file)[1], abi.offset(file)), (" below", 39))
        abi.shift(file, -2**31)
        same(abi.offset(file), (39 - 2**31) % 40)


def test_right_to_left():
    lcd = Panel("gpio4-8x2")
    with lcd.open() as file:
        abi.set_modes(file, abi.RIGHT_TO_LEFT)
        file.write(b"\fabcdefghij")
    same(lcd.state.rows, ["hgfedcba", "      ji"])


@cases("gpio4-16x2", "gpio4-20x4")
def test_shift_on_write_keeps_the_cursor_still(name):
    lcd = Panel(name)
    with lcd.open() as file:
        abi.set_cursor(file, 0, 10)
        abi.set_modes(file, abi.SHIFT_ON_WRITE | abi.UNDERLINE)
        file.write(b"calculator")
    same((lcd.text[0], lcd.state.cursors), ("calculator", [[0, 10]]))


def test_without_scroll_text_goes_on_at_the_top():
    lcd = Panel("gpio4-16x2")
    with lcd.open() as file:
        abi.set_modes(file, off=abi.SCROLL)
        file.write(b"one\ntwo\nthree\n")
    same(lcd.text, ["three", "two"])


def test_raw_bytes_belong_to_one_file():
    lcd = Panel("gpio4-16x2")
    with lcd.open() as raw, lcd.open() as plain:
        abi.set_modes(raw, abi.RAW)
        raw.write("\\°\x12".encode())
        plain.write("°".encode())
        same((abi.modes(raw), abi.modes(plain)),
             (abi.DEFAULT_MODES | abi.RAW, abi.DEFAULT_MODES))
    same(lcd.text[0], "\x5c\xc2\xb0\x12\xdf")


def test_display_off_keeps_the_text():
    lcd = Panel("gpio4-16x2")
    with lcd.open() as file:
        file.write(b"text")
        abi.set_modes(file, off=abi.DISPLAY)
        same(shown(lcd, file), ["", ""])
        abi.set_modes(file, abi.DISPLAY)
    same(lcd.text, ["text", ""])


def test_the_5x10_font_has_four_glyphs_at_a_stride_of_16():
    lcd = Panel("gpio4-16x1-linear")
    with lcd.open() as file:
        abi.set_modes(file, abi.FONT_5X10)
        abi.set_glyphs(file, abi.glyph(2, TALL))
        file.write(b"\2\\")
        same(abi.get_glyph(file, 2, 11), TALL)
    chip, code = lcd.state.chips[0], ord(lcd.text[0][1])
    same((chip.tall, chip.two_lines, chip.cgram[16:27]), (1, 0, TALL))
    assert code >> 1 != 1
    same(chip.cgram[(code >> 1) * 16:][:11],
         bytes([0, 16, 8, 4, 2, 1, 0, 0, 0, 0, 0]))


def test_glyphs_are_uploaded_read_and_released():
    lcd = Panel("gpio4-16x2")
    shapes = [bytes([slot + 1] * 8) for slot in range(8)]
    with lcd.open() as file:
        fails(errno.ENOENT, abi.get_glyph, file, 3)
        abi.set_glyphs(file, *map(abi.glyph, range(8), shapes))
        file.write("ń\0\1\2\3\4\5\6\7".encode())
        same(shown(lcd, file)[0][0], "n")
        same(lcd.state.chips[0].cgram, b"".join(shapes))
        same(abi.get_glyph(file, 3), shapes[3])
        abi.call(file, abi.RELEASE_GLYPH, bytes([3]))
        abi.set_cells(file, 0, 4, " ")
        same(shown(lcd, file)[0][0], "\3")
        fails(errno.ENOENT, abi.get_glyph, file, 3)


def test_cells_are_set_without_moving_the_cursor():
    lcd = Panel("gpio4-16x2")
    with lcd.open() as file:
        file.write(b"ab")
        abi.set_cells(file, 1, 13, ["5", "°", 0xf0ff, "x"])
        file.write(b"c")
        same(shown(lcd, file), ["abc", " " * 13 + "5\xdf\xff"])
        same(abi.get_cells(file, 1, 12, 5), " 5°\uf0ffx")
        abi.call(file, abi.CLEAR)
        same((shown(lcd, file), abi.cursor(file)), (["", ""], (0, 0)))


@cases("gpio4-rw-16x2", "gpio8-rw-16x2", "expander-16x2", "backpack-16x2")
def test_reads_come_from_the_chip_not_from_the_driver(name):
    lcd = Panel(name)
    with lcd.open() as file:
        abi.set_glyphs(file, abi.glyph(1, BELL))
        file.write(b"abc\nxyz\x1b[2;2H")
        same(abi.status(file), (0, 0x41))
        lcd.control("flip-ddram 1 0x20", "flip-cgram 8 0x10")
        ddram, cgram = abi.memory(file)
        same(ddram, b"aBc".ljust(40).ljust(64, b"\0")
             + b"xyz".ljust(40).ljust(64, b"\0"))
        same(cgram[8:16], b"\x14" + BELL[1:])
        abi.call(file, abi.REINIT)
        same((lcd.text, lcd.state.chips[0].cgram[8:16]),
             (["abc", "xyz"], BELL))


def glyphs(*entries, count=None, reserved=0):
    return (struct.pack("II", len(entries) if count is None else count,
                        reserved) + b"".join(entries))


def words(*values):
    return struct.pack(f"{len(values)}I", *(v & 0xffffffff for v in values))


GOOD = abi.glyph(0, BELL)
REFUSED = [
    (abi.SET_CURSOR, words(2, 0), errno.ERANGE),
    (abi.SET_CURSOR, words(0, 40), errno.ERANGE),
    (abi.SET_CURSOR, words(-1, 0), errno.ERANGE),
    (abi.SET_CURSOR, words(0, 0, 0, 1), errno.EINVAL),
    (abi.MOVE_CURSOR, words(0, -5), errno.ERANGE),
    (abi.MOVE_CURSOR, words(0, 2**31 - 1), errno.ERANGE),
    (abi.SHIFT, words(1, 1), errno.EINVAL),
    (abi.SET_MODES, words(1 << 10 | 1, 0), errno.EINVAL),
    (abi.SET_MODES, words(1, 2), errno.EINVAL),
    (abi.SET_MODES, words(1, 0, 1), errno.EINVAL),
    (abi.SET_MODES, words(abi.FONT_5X10 | 1, abi.FONT_5X10), errno.EOPNOTSUPP),
    (abi.SET_GLYPHS, glyphs(), errno.EINVAL),
    (abi.SET_GLYPHS, glyphs(GOOD, count=9), errno.EINVAL),
    (abi.SET_GLYPHS, glyphs(GOOD, reserved=1), errno.EINVAL),
    (abi.SET_GLYPHS, glyphs(GOOD, GOOD), errno.EINVAL),
    (abi.SET_GLYPHS, glyphs(GOOD, abi.glyph(8, BELL)), errno.EINVAL),
    (abi.SET_GLYPHS, glyphs(GOOD, abi.glyph(1, BELL[:7])), errno.EINVAL),
    (abi.SET_GLYPHS, glyphs(GOOD, abi.glyph(1, [32] * 8)), errno.EINVAL),
    (abi.SET_GLYPHS, glyphs(abi.glyph(1, TALL, 8)), errno.EINVAL),
    (abi.SET_GLYPHS, glyphs(abi.glyph(1, TALL)), errno.EINVAL),
    (abi.SET_GLYPHS, glyphs(abi.glyph(2, TALL)), errno.EOPNOTSUPP),
    (abi.SET_GLYPHS, glyphs(GOOD[:15] + b"\1"), errno.EINVAL),
    (abi.GET_GLYPH, abi.glyph(255, BELL), errno.EINVAL),
    (abi.RELEASE_GLYPH, abi.glyph(8, BELL), errno.EINVAL),
    (abi.SET_CELLS, words(2, 0, 1, 0, 65), errno.ERANGE),
    (abi.SET_CELLS, words(0, 39, 2, 0, 65, 65), errno.ERANGE),
    (abi.SET_CELLS, words(0, 1, -1, 0, 65), errno.ERANGE),
    (abi.SET_CELLS, words(0, 0, 1, 1, 65), errno.EINVAL),
    (abi.SET_CELLS, words(0, 0, 2, 0, 65, 10), errno.EILSEQ),
    (abi.SET_CELLS, words(0, 0, 2, 0, 65, 0xd800), errno.EILSEQ),
    (abi.SET_CELLS, words(0, 0, 2, 0, 65, 0x110000), errno.EILSEQ),
    (abi.GET_CELLS, words(0, 0, 41), errno.ERANGE),
    (abi.READ_STATUS, b"\1", errno.EINVAL),
    (abi.READ_STATUS, words(0, 1), errno.EINVAL),
    (abi.READ_MEMORY, b"\0\1", errno.EINVAL),
    (0xdc7f, b"", errno.ENOTTY),
    (abi.SHIFT + 0x10000, words(1), errno.ENOTTY),
]


def test_a_wrong_argument_gets_its_errno_and_changes_nothing():
    lcd = Panel("gpio4-rw-16x2")
    lcd.write("text")
    lcd.control("zero")
    with lcd.open() as file:
        for request, data, code in REFUSED:
            fails(code, abi.call, file, request, data)
        with lcd.open() as other:
            abi.set_layer(other, abi.UNDER, [""])
            for request in abi.looking() + abi.changing():
                if request >> 30:
                    fails(errno.EFAULT, fcntl.ioctl, other, request, 8)
        same((abi.cursor(file), abi.modes(file)), ((0, 4), abi.DEFAULT_MODES))
        fails(errno.ENOENT, abi.get_glyph, file, 0)
        same((shown(lcd, file), lcd.state.executed), (["text", ""], 0))


def test_changing_anything_needs_a_file_open_for_writing():
    lcd = Panel("gpio4-rw-16x2")
    with lcd.open("r") as file:
        for request in abi.changing():
            fails(errno.EBADF, abi.call, file, request)
        same(abi.status(file), (0, 0))


def test_nothing_leaks_out_through_padding():
    lcd = Panel("settings")
    with lcd.open("r") as file:
        same(abi.call(file, abi.GET_INFO, b"\xff" * 128)[18:],
             bytes(6) + b"hd44780".ljust(16, b"\0")
             + b"front panel".ljust(64 + 24, b"\0"))
        for request, used in ((abi.GET_CURSOR, 8), (abi.GET_SHIFT, 4),
                              (abi.GET_MODES, 8), (abi.TIOCGWINSZ, 4)):
            assert not any(abi.call(file, request, b"\xff" * 8)[used:])
        assert not any(abi.call(file, abi.GET_CELLS, words(0, 0, 1))[20:])


def test_a_32_bit_program_on_a_64_bit_kernel():
    lcd = Panel("gpio4-rw-20x4")
    same(get_class("/usr/bin/lcdctl32"), 1)
    shell("lcdctl32 glyph 2 --rows 4,14,14,14,31,0,4,0 && "
          "lcdctl32 print --at 2,3 --text hi && lcdctl32 shift left 1 && "
          "lcdctl32 cursor 1 2 underline && lcdctl32 reset")
    state = lcd.state
    same((lcd.text[1], state.cursors), (" hi", [[0, 0]]))
    same(state.chips[0].cgram[16:24], BELL)
    for command in "info --json", "show --chip":
        same(shell(f"lcdctl32 {command}"), shell(f"lcdctl {command}"))


def get_class(path):
    """ELF's mark: 1 for 32 bits."""
    with open(path, "rb") as file:
        return file.read(5)[4]


def test_the_frame_is_what_the_chip_should_hold():
    lcd = Panel("gpio4-40x4")
    lcd.write("21°C\n\n\n\\")
    with lcd.open("r") as file:
        same(abi.memory(file, 0, abi.GET_FRAME)[0][:5], b"21\xdfC ")
        ddram, cgram = abi.memory(file, 1, abi.GET_FRAME)
        same(ddram[0x40:0x68], lcd.state.rows[3].encode("latin-1"))
        same(cgram[ddram[0x40] * 8:][:8], lcd.glyph(3, 0))
        fails(errno.EINVAL, abi.memory, file, 2, abi.GET_FRAME)


def test_get_cursor_gives_the_place_of_this_files_next_write():
    lcd = Panel("gpio4-16x2")
    with lcd.open() as mine, lcd.open() as other:
        abi.set_cursor(mine, 1, 4)
        abi.set_cursor(other, 0, 9)
        same((abi.cursor(mine), abi.cursor(other)), ((1, 4), (0, 9)))
        mine.write(b"x")
        same(shown(lcd, mine), ["", "    x"])


def test_asking_for_the_size_does_not_keep_a_rows_old_text():
    lcd = Panel("gpio4-16x2")
    shell("echo old > /dev/lcd0row2; python3 -S -c 'import argparse; "
          "argparse.ArgumentParser().parse_args()' > /dev/lcd0row2")
    lcd.sync()
    same(lcd.text, ["", ""])
