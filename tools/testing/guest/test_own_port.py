# SPDX-License-Identifier: GPL-2.0-only
"""Displays that speak I2C themselves, and their backlights.

Any read, and any byte that comes too soon, fails a test as it ends.
"""

import errno
import os
import time

import abi
import catalog
from harness import cases, fails, kernel_log, same, shell, until
from panel import I2C, Panel, put
from patterns import ARROW, fill, pattern

BOOTS = {"6.12": "usual", "6.1": "usual"}

CHIPS = "aip31068-16x2", "st7032-16x2"
SLOWEST = {"aip31068": "khz 190", "st7032": "khz 380"}


@cases(*(f"{chip}-{bus}" for chip in SLOWEST for bus in (
    "40x2", "400k", "1m", "unstated", "smbus-blocks", "smbus-bytes")))
def test_the_slowest_chip_loses_no_byte_on_any_bus(name):
    lcd = Panel(name, SLOWEST[name.split("-")[0]], "brownout", repair=True)
    for start in range(3):
        fill(lcd, start)
        time.sleep(2)
    same((lcd.state.rows, lcd.state.violations), (pattern(lcd, 2), {}))


@cases(("aip31068-16x2", [0x38, 0x38, 0x38]),
       ("st7032-16x2", [0x38, 0x39, 0x14, 0x70, 0x56, 0x6c, 0x38]),
       ("st7032-5v", [0x38, 0x39, 0x14, 0x79, 0x50, 0x6c, 0x38]),
       ("st7032-dogm", [0x38, 0x39, 0x1c, 0x74, 0x52, 0x69, 0x38]))
def test_the_start_up_is_the_vendors(name, first):
    same(Panel(name, "brownout").log()[:len(first) + 3], [*first, 8, 1, 6])


@cases(*((name, fault) for name in CHIPS
         for fault in ("brownout", "unplug", "execute 0x39", "lose 1")))
def test_repair(name, fault):
    lcd = Panel(name, repair=True)
    lcd.abused = fault in ("brownout", "unplug")
    lcd.write("Жук\nrepaired\x1b[LL")
    before = lcd.state.rows, lcd.glyph(0, 0 if lcd.text[0][0] < " " else 1)
    lcd.control(fault)
    if fault == "unplug":
        assert until(lambda: lcd.get("state") == "dead")
        lcd.control("plug")
    time.sleep(8)
    same((lcd.state.rows, lcd.glyph(0, 0 if lcd.text[0][0] < " " else 1)),
         before)
    assert "write-only" not in lcd.state.violations


@cases(*CHIPS)
def test_a_check_sends_no_wake_up_and_never_blanks(name):
    lcd = Panel(name, repair=True)
    lcd.control("zero")
    time.sleep(4.5)
    same((lcd.log().count(0x38), lcd.state.blankings), (1, 0))


@cases(*CHIPS)
def test_what_needs_reading_is_refused(name):
    lcd = Panel(name)
    assert "cannot be read" in shell("lcdctl status", 1)
    assert "Row" not in shell("lcdctl show; lcdctl reset")
    same((lcd.get("bus"), lcd.get("controller")), ("i2c", name[:-5]))


def test_contrast_leaves_glyphs_and_the_shift_working():
    lcd = Panel("st7032-16x2")
    same(shell("lcdctl contrast; lcdctl contrast 45; lcdctl contrast"),
         "32\n45\n")
    same(lcd.state.chips[0].drive, "14566c7d")
    with lcd.open() as file:
        abi.set_glyphs(file, abi.glyph(1, ARROW))
        file.write(b"ab\1")
        abi.shift(file, 1)
    same((lcd.text[0], lcd.glyph(0, 1), lcd.state.chips[0].drive),
         ("b\1", ARROW, "14566c7d"))
    fails(errno.ERANGE, lcd.set, "contrast", 64)
    assert "0 to 63" in shell("lcdctl contrast 50%", 2)
    Panel("aip31068-16x2")
    assert "pot" in shell("lcdctl -d /dev/lcd1 contrast 5", 1)


def test_an_st7032_has_its_own_rom():
    lcd = Panel("st7032-16x2")
    lcd.write("█21°C äöüñ Ωアｱ")
    same(lcd.text[0][1:], "21\xf2C \x84\x94\x81\x9b \x1e\xb1\xb1")
    same(lcd.glyph(0, 0), b"\x1f" * 8)


def test_silence_is_put_down_to_the_weak_ack():
    lcd = Panel("st7032-16x2", "unplug", bind=False)
    kernel_log()
    fails(errno.ENXIO, lcd.bind)
    assert "weak an ACK" in " ".join(kernel_log())


def lit(name):
    lcd = Panel(f"lamp-{name}")
    lcd.attach(f"{I2C}/drivers/gpiolcd-leds",
               f"{lcd.client[:-4]}{catalog.LAMPS[name][1]:04x}")
    glows(lcd, 255, 255, 255)
    return lcd


def glows(lcd, *rgb, within=1):
    assert until(lambda: all(
        abs(a - b) <= 2 and bool(a) == bool(b)
        for a, b in zip(lcd.state.lamp, rgb)), within), lcd.state.lamp


@cases(*catalog.LAMPS)
def test_the_backlight_takes_a_colour_a_share_and_the_time_out(name):
    lcd = lit(name)
    others = 77 if name == "sn3193" else 0
    if name != "sn3193":
        shell("lcdctl backlight blue; lcdctl backlight red")
        glows(lcd, 255, 0, 0)
    shell("lcdctl backlight 30%")
    glows(lcd, 77, others, others)
    lcd.set("backlight_timeout_ms", 2000)
    glows(lcd, 0, 0, 0, within=3)
    put("/dev/lcd0", "news")
    glows(lcd, 77, others, others)


@cases(*catalog.LAMPS)
def test_the_backlight_returns_after_a_loss_of_power(name):
    lcd = lit(name)
    shell("lcdctl backlight " + ("on" if name == "sn3193" else "yellow"))
    lcd.control("brownout")
    glows(lcd, 0, 0, 0)
    glows(lcd, 255, 255, 255 * (name == "sn3193"), within=4)


@cases(*range(1, 10))
def test_a_brownout_between_two_transfers_does_not_overdrive_a_pca9633(count):
    lcd = lit("pca9633")
    lcd.control(f"reset-before {count}")
    for level in 1, 2, 3:
        put("/sys/class/leds/pca963x:lcd:red:backlight/brightness", level)
        time.sleep(0.1)
    same(lcd.state.violations, {})


def test_a_pca9633s_leds_have_the_names_that_the_kernels_driver_gives():
    lit("pca9633")
    assert os.path.exists("/sys/class/leds/pca963x:lcd:red:backlight")


def test_the_leds_back_off_from_a_bus_that_is_lost():
    lcd = lit("sn3193")
    lcd.control("hold-bus 2")
    time.sleep(60)
    lcd.control("zero")
    time.sleep(100)
    assert 3 <= lcd.state.transfers <= 4, lcd.state.transfers
    lcd.control("hold-bus 0", "brownout")
    glows(lcd, 255, 255, 255, within=33)


@cases("aip31068", "st7032")
def test_the_backlight_may_be_on_a_gpio_line(chip):
    light = Panel(catalog.LIGHT_OF[chip])
    Panel(f"{chip}-lit")
    for word, level in ("on", 1), ("off", 0):
        shell(f"lcdctl backlight {word}")
        same(light.state.lit, level)


@cases(("aip31068", "aip31068", 0x3e), ("st7032", "st7032", 0x3e),
       ("mcp23008", "adafruit", 0x20))
def test_new_device_takes_the_chips_name(chip, wiring, address):
    lcd = Panel(f"free-{wiring}")
    put(f"{I2C}/devices/{lcd.adapter}/new_device", f"gpiolcd-{chip} {address}")
    lcd.attach(f"{I2C}/drivers/gpiolcd-pcf8574", lcd.client)
    put("/dev/lcd0", "one\ntwo")
    same(lcd.text, ["one", "two"])
