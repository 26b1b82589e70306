# SPDX-License-Identifier: GPL-2.0-only
"""One table of instructions, for everything that interprets them.

The results are from the datasheet, but for address 0x28, which a recording
from a real panel shows to be taken as 0x40.
"""

import time

from backpack import LIGHT, RS, START, open_bus, strobed
from gpiolcd import I2C_LCD_driver
from harness import cases, same, shell
from old_scripts import gpio_script, script
from panel import Panel, put
from processes import LINK, bridge

CLEAR, HOME, LEFTWARDS, RIGHTWARDS, SHIFTING = 1, 2, 4, 6, 7
OFF, ON, CURSOR = 0x08, 0x0c, 0x0e
BACK, FORWARD, ALL_LEFT, ALL_RIGHT = 0x10, 0x14, 0x18, 0x1c
CGRAM, AT = 0x40, 0x80
STRIPES = "\x15\x0a" * 4

# A size; instructions, and texts that are data; the rows; and the cursor.
TABLE = [
    ("16x2", ["one", AT | 0x41, "two"], ["one", " two"]),
    ("16x2", ["old", AT | 0x40, "old", CLEAR, "x"], ["x", ""]),
    ("16x2", ["abc", ALL_LEFT, HOME, "X"], ["Xbc", ""]),
    ("16x2", ["Hello", AT | 0x28, "counter"], ["Hello", "counter"]),
    ("16x2", [AT | 0x68, "top"], ["top", ""]),
    ("16x2", [AT | 0x26, "abcd"], ["", "cd"]),
    ("16x2", [AT | 0x67, "abc"], ["bc", ""]),
    ("16x2", [AT | 0x40, BACK, "ab"], ["", "b"]),
    ("16x2", [LEFTWARDS, AT | 3, "abc"], [" cba", ""]),
    ("16x2", [LEFTWARDS, CLEAR, "ab"], ["ab", ""]),
    ("16x2", ["abc", BACK, BACK, "X", FORWARD, "Y"], ["aXcY", ""]),
    ("16x2", ["abc", AT | 0x40, "def", ALL_LEFT], ["bc", "ef"]),
    ("16x2", [AT | 0x27, "z", HOME, "a", ALL_RIGHT], ["za", ""]),
    ("16x2", [AT | 0x10, SHIFTING, "ab"], ["ab".rjust(16), ""]),
    ("16x2", ["gone", OFF], ["", ""]),
    ("16x2", ["back", OFF, ON], ["back", ""]),
    ("16x2", [AT | 0x42, "x", CURSOR], ["", "  x"], [1, 3]),
    ("16x2", [CGRAM | 8, STRIPES, AT, "\1"], ["\1", ""]),
    ("20x4", [AT | 0x14, "three", AT | 0x54, "four"],
     ["", "", "three", "four"]),
    ("20x4", [AT | 0x28, "two"], ["", "two", "", ""]),
]


def words_of(steps):
    """Pairs of a byte and whether it is data."""
    for step in steps:
        if isinstance(step, int):
            yield step, False
        else:
            yield from ((ord(character), True) for character in step)


def for_backpack(steps):
    return [strobed(byte, LIGHT | RS * is_data)
            for byte, is_data in words_of([*START, *steps])]


def the_simulated_chip(size, steps):
    lcd = Panel("free-backpack" + ("" if size == "16x2" else f"-{size}"))
    lcd.abused = True  # An address that does not exist counts as a violation.
    time.sleep(0.1)
    with open(open_bus(lcd.adapter[4:]), "wb", 0) as bus:
        for piece in b"\0", *for_backpack(steps):
            bus.write(piece)
            time.sleep(0.005)
    return lcd


def run(size, steps):
    lcd = Panel(f"gpio4-{size}")
    shell("lcdctl run " + script(
        f"os.write(open_bus(), {b''.join(for_backpack(steps))})"))
    return lcd


def run_with_pins(size, steps):
    lcd, pins = Panel(f"gpio4-{size}"), "7,8,25,24,23,18"
    shell(f"lcdctl run --pins {pins} " + script(gpio_script(
        pins, f"start(); show('')\nfor word in {list(words_of(steps))}: "
        "send(*word)")))
    return lcd


def the_bridge(size, steps):
    lcd = Panel(f"gpio4-{size}")
    with bridge("serial"):
        put(LINK, b"".join(bytes([byte] if is_data else [0xfe, byte])
                           for byte, is_data in words_of(steps)))
        time.sleep(0.1)
        lcd.seen = lcd.state
    return lcd


def python(size, steps):
    lcd, driver = Panel(f"gpio4-{size}"), I2C_LCD_driver.lcd()
    for byte, is_data in words_of(steps):
        driver.lcd_write(byte, int(is_data))
    lcd.sync()
    return lcd


@cases(*((interpreter, *row) for row in TABLE for interpreter in (
    the_simulated_chip, run, run_with_pins, the_bridge, python)))
def test_the_glass_is_as_the_table_says(interpreter, size, steps, rows,
                                        *cursors):
    lcd = interpreter(size, steps)
    state = getattr(lcd, "seen", None) or lcd.state
    same([row.rstrip(" ") for row in state.rows], rows, steps)
    same(state.cursors, list(cursors), steps)
    if STRIPES in steps:
        same(state.chips[0].cgram[8:16], STRIPES.encode())
