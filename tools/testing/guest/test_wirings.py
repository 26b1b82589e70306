# SPDX-License-Identifier: GPL-2.0-only
"""Start-up, timing, and what is special to one bus or controller."""

import errno
import os
import time

import abi
import catalog
from harness import cases, fails, same
from panel import Panel
from patterns import fill

BOOTS = {"6.12": "usual", "6.1": "usual"}

STATES = {
    "just powered": ["brownout"],
    "8 bits, all modes on": ["execute 0x3c", "execute 0x0f", "execute 0x05",
                             "execute 0x18", "execute 0x45"],
    "4 bits": ["execute 0x20"],
}


@cases("gpio4", "gpio4-rw", "gpio8", "gpio8-rw", "backpack", "74hc164")
def test_start_up_from_any_state(wiring):
    lcd = Panel(f"{wiring}-16x2", bind=False)
    for start, commands in enumerate([
            *STATES.values(),
            *(["execute 0x28", f"pulse {high << 4}"] for high in range(16))]):
        for command in commands:
            lcd.control(command)
            until_idle()
        lcd.bind()
        fill(lcd, start)
        same((lcd.state.cursors, lcd.get("repairs")), ([], "0"), commands)
        lcd.unbind()


def until_idle():
    """Longer than an instruction, and far shorter than a power-up."""
    time.sleep(0.0002)


SLOWED_BY_I2C = ("expander", "backpack", "mcp23008", "mcp23017", "adafruit",
                 "aip31068", "st7032", "direct23017", "both-ports")


@cases(*((f"{wiring}-16x2", 125 if wiring in SLOWED_BY_I2C else 105)
         for wiring in catalog.WIRINGS),
       *((name, 125) for name in ("backpack-1m-wo", "backpack-400k-wo",
                                  "backpack-1m", "adafruit-400k",
                                  "expander-1m", "aip31068-400k",
                                  "st7032-400k")),
       ("write-only", 105), ("gpio4-20x4", 140), ("gpio4-rw-16x4", 350))
def test_a_slow_or_fast_panel_loses_nothing(name, khz):
    lcd = Panel(name, f"khz {khz}")
    fill(lcd)
    fill(lcd, 1)
    same(lcd.get("repairs"), "0")


def test_too_slow_a_panel_drops_bytes_until_the_waits_are_raised():
    lcd = Panel("gpio4-16x2", "khz 80")
    time.sleep(0.01)
    assert lcd.state.violations["while-busy"]
    lcd.set("short_wait_us", 130)
    lcd.set("long_wait_us", 5300)
    with lcd.open() as file:
        abi.call(file, abi.REINIT)
    lcd.control("zero")
    fill(lcd)


@cases("gpio4-rw-20x4", "gpio8-rw-20x4")
def test_the_busy_flag_follows_an_oscillator_that_drifts_and_jitters(name):
    lcd = Panel(name, "jitter 1")
    for start, khz in enumerate((270, 350, 270, 190, 60, 270, 125, 300) * 2):
        lcd.control(f"khz {khz}")
        fill(lcd, start)
    same(lcd.get("repairs"), "0")


@cases("expander-20x4", "backpack-20x4")
def test_an_expander_is_read_once_a_frame_not_once_a_byte(name):
    lcd = Panel(name)
    lcd.control("zero")
    fill(lcd)
    same(lcd.state.reads, 1)
    # The gpio-pcf857x of 6.1 cannot set several lines in one transfer.
    if name.startswith("expander") and os.uname().release[:4] != "6.1.":
        assert lcd.state.transfers <= 81 * 4 + 20, lcd.state.transfers


@cases("hit4-16x2", "hit8-20x4", "hit-expander-20x4", "write-only",
       "backpack-wo")
def test_rw_never_rises(name):
    lcd = Panel(name)
    fill(lcd)
    with lcd.open() as file:
        abi.call(file, abi.REINIT)
        fails(errno.EOPNOTSUPP, abi.status, file)
    same((lcd.state.rw_rises, lcd.get("busy_flag")), (0, "none"))


def test_an_active_low_backlight():
    lcd = Panel("active-low")
    same((lcd.state.lit, lcd.state.pins >> catalog.LIGHT & 1), (1, 0))


@cases("ws0010-gpio4", "ws0010-gpio4-rw", "ws0010-backpack")
def test_an_oled_survives_20_reloads_with_the_power_on(name):
    lcd = Panel(name, "brownout", bind=False)
    for turn in range(20):
        lcd.bind()
        fill(lcd, turn)
        lcd.unbind()
        if turn % 3 == 1:
            until_idle()
            lcd.control(f"pulse {turn * 16 % 256}")


def test_an_oled_selects_its_cyrillic_table():
    lcd = Panel("ws0010-gpio4")
    lcd.set("rom", "cyrillic")
    lcd.write("Я")
    same((lcd.text[0], lcd.state.chips[0].font_table), ("\xb1", 2))
    fails(errno.EOPNOTSUPP, lcd.set, "rom", "a02")


def test_a_40x4_has_one_cursor_and_glyphs_in_both_halves():
    lcd = Panel("gpio4-rw-40x4")
    lcd.write("\\\n\n\n\\\x1b[?25h")
    same(lcd.glyph(0, 0), lcd.glyph(3, 0))
    same(lcd.state.cursors, [[3, 1]])
    lcd.write("\x1b[2;40H")
    same(lcd.state.cursors, [[1, 39]])
    with lcd.open() as file:
        same(abi.memory(file, 1)[0][0x40], ord(lcd.state.rows[3][0]))


def test_a_backpack_leaves_room_on_the_bus():
    lcd = Panel("backpack-20x4")
    lcd.control("zero")
    fill(lcd)
    state = lcd.state
    assert state.transfers <= 20 and state.longest_transfer_ns <= 3e6, state


@cases(("direct595-20x4", "+"), ("direct595-20x4", "-"),
       ("direct595-40x4", "+"))
def test_every_code_gets_through_a_74hc595(name, light):
    lcd = Panel(name)
    lcd.write(f"\x1b[L{light}")
    lcd.control("zero")
    with lcd.open() as file:
        for first in range(16, 256, 16):
            row, codes = first // 16 % 4, range(first, first + 16)
            abi.set_cells(file, row, 0, [0xf000 + code for code in codes])
            os.fsync(file)
            same(lcd.state.rows[row][:16], "".join(map(chr, codes)))
    same((lcd.state.lit, lcd.state.light_changes), (light == "+", 0))
