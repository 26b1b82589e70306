# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl attach and detach."""

import errno
import os

from boards import GPIO_PINS, board, free, rewire
from catalog import E, FOUR, LIGHT, RS, RW
from harness import cases, fails, same, shell, until
from panel import I2C, PLATFORM, Panel, get, load, put, unload
from processes import outlive

BOOTS = {"6.12": "usual", "debug": "two cpus", "6.1": "usual"}

DRIVER = f"{PLATFORM}/drivers/gpiolcd"
EIGHT = "pin_d0=0 pin_d1=1 pin_d2=2 pin_d3=3 pin_rw=9"
THREE = "pin_clock=14 pin_data=15 pin_en=10"


def devices():
    return {*os.listdir(f"{PLATFORM}/devices"), *os.listdir(f"{I2C}/devices"),
            *os.listdir("/sys/class/leds"), *os.listdir("/sys/class/gpiolcd"),
            *os.listdir("/sys/kernel/software_nodes")}


@cases(("gpio4", f"gpio-16x2 {GPIO_PINS} pin_bl=12", "gpio4"),
       ("gpio8-rw", f"gpio {EIGHT} {GPIO_PINS} pin_bl=12", "gpio8"),
       ("40x4", f"gpio-40x4 {GPIO_PINS} pin_en2=11 pin_bl=12", "gpio4"),
       ("74hc164", f"3wire {THREE} pin_bl=12", "74hc164"),
       ("hef4094", f"3wire hef4094 {THREE} pin_bl=12", "hef4094"),
       ("backpack", "i2c-16x2", "pcf8574"),
       ("adafruit", "mcp23008", "mcp23008"),
       ("aip31068", "grove", "i2c"), ("st7032", "st7032 supply_5v", "i2c"))
def test_each_kind_comes_and_goes(name, words, bus):
    lcd, where = free(name)
    before = devices()
    for _ in range(2):
        same(shell(f"lcdctl attach {words} {where}"), "/dev/lcd0\n")
        put("/dev/lcd0", f"top\033[{lcd.rows};2Hend")
        same((lcd.text[0], lcd.text[-1], lcd.state.lit),
             ("top", " end", not lcd.entry.lightless))
        same(get("/sys/class/gpiolcd/lcd0/bus"), bus)
        if name == "st7032":
            same(lcd.state.chips[0].drive, "14506c79")
        shell("lcdctl detach lcd0")
        same(devices(), before)


def test_a_pin_map_and_the_other_parameters():
    lcd, where = free("backpack", *rewire(
        {"sim,pins": [*FOUR, E, RW, RS, LIGHT]}), "address 0x3f", "brownout",
        "zero")
    same(shell(f"lcdctl attach i2c,addr=0x3f {where} pin_d4=0 pin_d5=1 "
               "pin_d6=2 pin_d7=3 pin_en=4 pin_rw=5 pin_rs=6 pin_bl=7 "
               "bl_active_low rom=a02 number=5 'label=Café, №1' write_only "
               r"'boot_text=it is %s\nup' scroll_step_ms=0"), "/dev/lcd5\n")
    assert until(lambda: lcd.text == ["it is %s", "up"]), lcd.text
    same([get(f"/sys/class/gpiolcd/lcd5/{name}") for name in (
        "rom", "label", "busy_flag", "scroll_step_ms")] + [lcd.state.lit],
        ["a02", "Café, №1", "none", "0", 0])
    shell("lcdctl detach /dev/lcd5")


@cases(("sunxi", "PC{}"), ("sunxi-r", "PL{}"), ("named", "'P9 {}'"),
       ("rockchip", None), ("rockchip", "gpio3:{}"), ("gpio4", "NUMBER:{}"))
def test_the_ways_to_name_a_pin(name, form):
    lcd, _ = free(name)
    chip, = (entry[len("gpiochip"):] for entry in os.listdir(
        f"{PLATFORM}/devices/{lcd.name}") if entry.startswith("gpiochip"))
    pins = {pin: form.replace("NUMBER", chip).format(line) if form else
            f"GPIO3_{'AB'[line // 8]}{line % 8}" for pin, line in zip(
                ("d4", "d5", "d6", "d7", "rs", "en"), (*FOUR, RS, E))}
    shell("lcdctl attach gpio " + " ".join(f"pin_{pin}={line}"
                                           for pin, line in pins.items()))
    shell("echo hello > /dev/lcd0; lcdctl detach lcd0")
    same(lcd.text[0], "hello")


@cases(("grove pca9633", "0x62", 0), ("grove sgm31323", "0x30", 0),
       ("waveshare pca9633", "0x60", 0), ("waveshare sn3193", "0x6b", 10),
       ("waveshare sn3193 board=waveshare", "0x6b 1", 42),
       ("waveshare sn3193 board=dfrobot", "0x6b 2", 30))
def test_a_backlight_chip_comes_and_goes_with_its_display(words, lamp, total):
    lcd, where = free("aip31068", f"lamp {lamp}")
    before = devices()
    shell(f"lcdctl attach {words} {where} number=2")
    assert until(lambda: lcd.state.lamp == [255] * 3)
    same(lcd.state.lamp_ma, total)
    if not total:
        shell("lcdctl -d /dev/lcd2 backlight red; "
              "lcdctl -d /dev/lcd2 backlight blue")
        assert until(lambda: lcd.state.lamp == [0, 0, 255]), lcd.state.lamp
    shell("lcdctl detach lcd2")
    same(devices(), before)


def test_one_vendors_current_is_too_much_for_the_others_board():
    lcd, where = free("aip31068", "lamp 0x6b 2")
    lcd.abused = True
    shell(f"lcdctl attach waveshare sn3193 board=waveshare {where}")
    assert until(lambda: "overdriven" in lcd.state.violations)


def test_virtual_displays():
    same(shell("lcdctl attach virtual-40x4; lcdctl attach virtual-40x4"),
         "/dev/lcd0\n/dev/lcd1\n")
    same(shell("echo x > /dev/lcd1row4; cat /dev/lcd1"), "\n\n\nx\n")
    shell("lcdctl detach lcd0 && lcdctl detach lcd1")


@cases("/dev/lcd0", "/dev/lcd0row2")
def test_a_plain_file_in_the_place_of_a_node_is_named(path):
    before = devices()
    put(path, "early")
    try:
        assert "plain file" in shell(f"lcdctl -d {path} info", 1)
        assert f"sudo rm {path}" in shell("lcdctl attach virtual", 1)
        same((devices(), get(path)), (before, "early"))
    finally:
        os.remove(path)
    same(shell("lcdctl attach virtual && lcdctl detach lcd0"), "/dev/lcd0\n")


def test_what_goes_wrong_is_named_and_leaves_nothing_behind():
    Panel("gpio4-16x2")
    backpack = Panel("backpack-16x2")
    (_, bus), (_, chip) = free("aip31068"), free("gpio4")
    free("rockchip"), free("twin")
    before = devices()
    for words, status, cause in (
            ("attach i2c", 2, "bus=1"), ("attach i2c bus=99", 1, "no I2C bus"),
            (f"attach i2c {bus}", 1, "does not answer at 0x27"),
            (f"attach grove {bus} pca9633", 1, "backlight's chip does not"),
            (f"attach i2c bus={backpack.adapter}", 1, "taken by /dev/lcd1"),
            (f"attach i2c {bus} bl_pwm", 2, "bl_pwm needs a device tree"),
            (f"attach rgb-plate {bus} key_up=4", 2, "needs a device tree"),
            (f"attach gpio {chip} pin_rs=8", 2, "give pin_d4="),
            (f"attach gpio {GPIO_PINS}", 2, "on which chip"),
            (f"attach gpio {GPIO_PINS} chip=x", 1, "free-gpio4, with 17"),
            (f"attach gpio {GPIO_PINS} {chip} pin_rs=17", 1, "no line 17"),
            (f"attach gpio {GPIO_PINS} {chip} pin_rs=PC5", 1, "no line PC5"),
            (f"attach gpio {GPIO_PINS} {chip} pin_rs=4", 2, "the same line"),
            (f"attach gpio {GPIO_PINS} chip=gpio4-16x2", 1, 'by "gpiolcd"'),
            (f"attach gpio {GPIO_PINS} chip=gpio3", 1, "two GPIO chips"),
            ("attach virtual controller=ws0010 rom=a02", 2, "ws0010 has"),
            ("detach lcd0", 1, "not from attach"),
            ("detach lcd9", 1, "no such display")):
        printed = shell(f"lcdctl {words}", status)
        assert cause in printed, (words, printed)
        same(devices(), before, words)


def test_a_bad_description_is_refused_with_its_errno():
    lcd, _ = free("gpio4")
    backpack = Panel("backpack-16x2")
    size = "cells display-width-chars 8\0cells display-height-chars 1\0"
    gpio = f"7\0{size}text compatible gpiolcd,74hc164\0"
    before = devices()
    for text, code in (
            ("7", errno.EINVAL), ("x", errno.ENODEV), ("-1", errno.ENODEV),
            (backpack.adapter, errno.ENODEV), (backpack.client, errno.EBUSY),
            ("7\0cells x", errno.EINVAL), ("7\0\0", errno.EINVAL),
            ("7\0line x 1", errno.EINVAL), ("7\0what x 1", errno.EINVAL),
            ("7" + "\0flag x" * 41, errno.E2BIG),
            ("7" + "\0line x 0 0 0 y" * 17, errno.E2BIG),
            (gpio + "line enable 0 0 0 gone", errno.ENODEV),
            (gpio + f"line enable 0 0 0 {lcd.name}", errno.ENOENT)):
        fails(code, put, f"{DRIVER}/attach", text)
        same(devices(), before, text)
    fails(errno.ENODEV, put, f"{DRIVER}/detach", 7)
    same(os.stat(f"{DRIVER}/attach").st_mode & 0o777, 0o200)


@cases(("gpio8-rw", f"gpio {EIGHT} {GPIO_PINS}", False),
       ("gpio8-rw", f"gpio {EIGHT} {GPIO_PINS}", True),
       ("backpack", "i2c", False), ("backpack", "i2c", True))
def test_the_chip_or_the_adapter_may_go_while_files_are_open(name, words, own):
    lcd, where = free(name)
    lcd.abused = True
    for _ in range(2):
        lcd.path = shell(f"lcdctl attach {words} {where}").strip()
        outlive(lcd, (lambda: shell("lcdctl detach lcd0")) if own else
                (lambda: put(f"{PLATFORM}/drivers/lcdsim/unbind", lcd.name)))
        if not own:
            put(f"{PLATFORM}/drivers/lcdsim/bind", lcd.name)


def test_the_module_may_go_and_come_back():
    (lines, chip), (backpack, bus) = free("gpio4"), free("backpack")
    for text in "one", "two":
        shell(f"lcdctl attach gpio {GPIO_PINS} {chip} && lcdctl attach i2c "
              f"{bus} && echo {text} | tee /dev/lcd0 > /dev/lcd1")
        with open("/dev/lcd0", "rb"):
            shell("rmmod gpiolcd", 1)
        unload("gpiolcd")
        assert "attached" not in " ".join(os.listdir(f"{PLATFORM}/devices"))
        load("gpiolcd")
        same((lines.text[0], backpack.text[0]), (text, text))


def test_attach_takes_a_74hc595():
    lcd, chip = free("direct595")
    with board():
        shell(f"lcdctl attach 74hc595 {chip} pin_clock=14 pin_data=15 "
              "pin_latch=16; echo shifted > /dev/lcd0; lcdctl backlight off")
        same((lcd.text[0], lcd.state.lit), ("shifted", 0))
