# SPDX-License-Identifier: GPL-2.0-only
"""An MCP23017, driven directly: its spare pins, and Adafruit's plate."""

import fcntl
import os
import random
import time

from boards import board, free
from glass import shows
from harness import cases, same, shell, until
from lights import LEDS, bind_plate_parts, plate, plate_events
from panel import Panel, load, put
from patterns import fill
from spare_pins import INPUT, OUTPUT, PULL_UP, Line

BOOTS = {"6.12": "usual", "6.1": "usual", "debug": "usual"}

I2C_SLAVE = 0x0703
# GPB0 is on the panel's port in the plate's wiring, and GPA0 is on the other.
SPARE = (("direct23017-20x4", 8), ("direct23017-20x4", 0),
         ("both-ports-20x4", 1), ("both-ports-20x4", 15))


def is_high(lcd, line):
    state = lcd.state
    assert state.outputs >> line & 1
    return not state.low_lines >> line & 1


@cases(*SPARE)
def test_a_spare_output_never_moves_with_the_displays_traffic(name, pin):
    lcd = Panel(name)
    for level in 1, 0:
        with Line(lcd, pin, OUTPUT, level):
            lcd.control(f"watch {1 << pin}")
            fill(lcd, level)
            shell("lcdctl backlight off; lcdctl reset; lcdctl backlight on")
            same((is_high(lcd, pin), lcd.state.watched_changes), (level, 0))


@cases(*SPARE)
def test_a_spare_input_has_a_pull_up_and_the_panels_pins_are_busy(name, pin):
    lcd = Panel(name)
    with Line(lcd, pin, INPUT | PULL_UP) as line:
        same(line.level(), 1)
        lcd.control(f"press {1 << pin}")
        same(line.level(), 0)
    try:
        Line(lcd, 10, INPUT)
    except OSError as error:
        same(error.strerror, "Device or resource busy")
    else:
        raise AssertionError("the panel's pin was given away")


@cases(*((name, bank) for name in ("direct23017-20x4", "both-ports-20x4")
         for bank in (0, 0x80)))
def test_it_finds_the_chip_in_either_bank_and_leaves_a_relay_on(name, bank):
    """The addresses are those of the datasheet's table 3-5, for BANK = 0."""
    if not os.path.exists("/sys/class/i2c-dev"):
        load("i2c-dev")
    lcd = Panel(name, bind=False)
    with open(f"/dev/{lcd.adapter}", "wb", 0) as bus:
        fcntl.ioctl(bus, I2C_SLAVE, 0x20)
        for write in (0x14, 0x01), (0x00, 0xfe), (0x0a, bank):
            bus.write(bytes(write))
    assert is_high(lcd, 0)
    lcd.control("watch 1")
    lcd.bind()
    lcd.write("found")
    same((lcd.text[0], is_high(lcd, 0), lcd.state.watched_changes),
         ("found", 1, 0))


@cases(*SPARE)
def test_after_a_power_loss_in_a_frame_all_is_back_in_five_seconds(name, pin):
    lcd, dice = Panel(name, repair=True), random.Random(pin)
    lcd.abused = True
    unused = 0b111100 if "direct" in name else 0x7800
    with Line(lcd, pin, OUTPUT, 1):
        for round_ in range(8):
            lcd.control(f"watch {1 << pin | unused}")
            lcd.control(f"after {dice.randint(1, 120)} brownout")
            rows = [str(round_) * 20] * 4
            put(lcd.path, "\n".join(rows))
            assert until(lambda: lcd.text == rows and lcd.state.lit, 5)
            # It floats while the power is off, and then it is high again.
            same((is_high(lcd, pin), lcd.state.watched_changes), (1, 2))
        lcd.control("brownout")
        assert until(lambda: lcd.text == rows and is_high(lcd, pin), 5)


def test_the_plate_sees_every_short_press_while_a_row_scrolls():
    with plate(repair=True) as (lcd, keys):
        lcd.set("scroll_step_ms", 50)
        put("/dev/lcd0row1", "0123456789" * 9)
        for number in range(50):
            lcd.control(f"press {1 << number % 5}")
            time.sleep(0.04)
            lcd.control("press 0")
            code = (353, 547, 545, 544, 546)[number % 5]
            same(keys(0.1 + number / 1000), [(code, 1), (code, 0)])


@cases(("", "lcd:red:backlight"), ("mono", "lcd:mono:backlight"))
def test_attach_gives_a_plate_its_leds_and_buttons(words, led):
    lcd, bus = free("direct23017")
    with board():
        shell(f"lcdctl attach rgb-plate {bus} number=2 {words}")
        bind_plate_parts(lcd)
        shell("lcdctl -d lcd2 print --text plate")
        shows(lcd, "plate")
        assert os.path.exists(f"{LEDS}/{led}") and plate_events()
        shell("lcdctl -d lcd2 backlight blue; lcdctl -d lcd2 backlight red")
        assert until(lambda: lcd.state.low_lines & 0x1c0 == 0x040)
        shell("lcdctl -d lcd2 backlight off")
        assert until(lambda: not lcd.state.low_lines & 0x1c0)
        del lcd.bound[1:]
    assert not os.path.exists(f"{LEDS}/{led}")


def test_attach_takes_any_wiring():
    lcd, bus = free("direct23017")
    with board():
        shell(f"lcdctl attach mcp23017 {bus} pin_d4=12,pin_d5=11,pin_d6=10,"
              "pin_d7=9 pin_en=13 pin_rw=14 pin_rs=15; echo any > /dev/lcd0")
        shows(lcd, "any")
