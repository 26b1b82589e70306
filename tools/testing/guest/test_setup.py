# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl setup, from nothing bound to text on the glass.

For a boot of its own, with a stand-in for the Pi's dtoverlay.
"""

import os
import re
import struct
import time

import catalog
import firmware
from boards import (BEFORE, CONFIG, END, GPIO_PINS, HEAD, HELLO, LINE, pi,
                    read, rewire, setup)
from catalog import E, FOUR, LIGHT, RS, RW
from harness import cases, same, shell, until
from lights import plate_events
from panel import PLATFORM, Panel, get, put

BOOTS = {"debug": "pi"}


def test_it_asks_finds_tries_saves_replaces_and_removes():
    with pi("address 0x3f") as lcd:
        printed = setup("", "i2c 20x4 y y")
        assert "chip at 0x3f" in printed and "> /dev/lcd0" in printed, printed
        same((lcd.text, read()), (
            HELLO, BEFORE + HEAD + LINE.replace(b"0x27", b"0x3f") + END))

        put(CONFIG, read() + b"[pi4]\nlater=1\n")
        setup("--yes i2c-20x4 rom=a02")
        same(get("/sys/class/gpiolcd/lcd0/rom"), "a02")
        same(read(), BEFORE + HEAD + LINE.replace(
            b"addr=0x27", b"rom=a02,addr=0x3f") + END + b"[pi4]\nlater=1\n")

        put(CONFIG, read().replace(b"[pi4]\nlater=1\n", b""))
        setup("--remove")
        same((read(), os.listdir("/sys/class/gpiolcd")), (BEFORE, []))


def test_a_second_display_is_added_while_the_first_answers():
    with pi() as first:
        second = Panel("pi-gpio")
        setup("--yes i2c-20x4")
        setup(f"--yes gpio-20x4 {GPIO_PINS}")
        put("/dev/lcd1", "second")
        setup("--yes rom=a02 number=0")
        same((first.text, second.text[0], get(
            "/sys/class/gpiolcd/lcd0/rom")), (HELLO, "second", "a02"))
        setup("--remove lcd0")
        same((os.listdir("/sys/class/gpiolcd"), read().count(b"=gpiolcd")),
             (["lcd1"], 1))


def test_a_full_disk_or_half_a_block_leaves_the_file_alone():
    with pi(room=8):
        put("/boot/firmware/filler", "x")
        assert "No space left" in setup("--yes i2c-20x4", status=1)
        same((read(), sorted(os.listdir("/boot/firmware"))),
             (BEFORE, ["config.txt", "filler", "overlays"]))
        put(CONFIG, HEAD + BEFORE)
        assert "has no" in setup("--remove", status=1)
        same(read(), HEAD + BEFORE)


def test_on_debian_the_block_goes_where_it_survives():
    made = (b"# Do not modify this file!\n#\n# It is automatically generated "
            b"upon install or update of either the\n# firmware or the Linux "
            b"kernel.\n# /etc/default/raspi-firmware\n")
    with pi(config=made):
        assert "update-initramfs" in setup("--yes i2c-20x4")
        same((read(), read("/etc/default/raspi-firmware-custom")),
             (made, HEAD + LINE + END))
        assert "still loaded" in setup("--remove")
        assert not os.path.exists("/etc/default/raspi-firmware-custom")


def test_a_dry_run_prints_the_block_within_98_columns():
    with pi() as lcd:
        lcd.control("zero")
        lines = shell("lcdctl setup --dry-run i2c-20x4,number=1 bl_pwm "
                      "'boot_text=Hello, world' write_only=off "
                      f"label={'x' * 63} 2> /dev/null").split("\n")[2:-2]
        same(lines, [
            "dtoverlay=gpiolcd-i2c,display_width=20,display_height=4,number=1,"
            "bl_pwm", r"dtparam=boot_text=Hello\x2c\x20world",
            f"dtparam=label={'x' * 63}",
            "dtparam=bl_trigger=lcd1-backlight,addr=0x27"])
        same((read(), lcd.state.pins & 0xff0), (BEFORE, 0x7f0))


@cases(("--yes i2c-20x4", "", "address 0x22"), ("i2c-20x4", "n", "zero"),
       ("i2c-20x4", "", "zero"))
def test_no_chip_is_written_to_unless_it_is_known_to_be_the_displays(
        words, answers, command):
    with pi(command) as lcd:
        assert "chip at" in setup(words, answers, 1 if answers or "--" in words
                                  else 2)
        same((read(), lcd.state.pins & 0x7f0), (BEFORE, 0x7f0))


def test_an_empty_bus_is_reported():
    with pi("unplug") as lcd:
        lcd.control("unplug")
        assert "four wires" in setup("--yes i2c-16x2", status=1)


@cases((2, [*FOUR, E, RW, RS, LIGHT], True),
       (3, [*FOUR, RS, RW, E, LIGHT], True),
       (4, [*FOUR, RS, RW, LIGHT, E], False))
def test_it_goes_through_contrast_and_each_pin_map(number, pins, inverted):
    with pi(*rewire({"sim,pins": pins})) as lcd:
        lcd.abused = True
        assert "contrast" in setup("i2c-20x4", "y " + "n " * number + "y")
        same((lcd.text, lcd.state.lit), (HELLO, not inverted))
        assert b"pin_en=%d" % pins.index(E) in read()
        same(b"bl_active_low" in read(), inverted)


def test_on_gpio_lines_it_ends_with_lcd_wiring_and_writes_nothing():
    with pi(name="pi-gpio") as lcd:
        shell("mkdir -p /usr/local/bin; printf '#!/bin/sh\\nexec "
              "/usr/bin/lcd-wiring --chip $(ls /dev/gpiochip* | tail -1) "
              "\"$@\"' > /usr/local/bin/lcd-wiring; chmod +x /usr/local/bin/*")
        assert "wires are right" in setup(f"gpio-20x4 {GPIO_PINS}", "n n y", 1)
        assert "U*U*" in "".join(lcd.text), lcd.text
        same((read(), os.listdir("/sys/class/gpiolcd")), (BEFORE, []))
        setup(f"gpio-20x4 {GPIO_PINS}", "y")
        same(lcd.text, HELLO)


def test_settings_that_were_loaded_at_boot_wait_for_the_next():
    with pi():
        setup("--yes i2c-20x4")
        os.rename("/run/gpiolcd-setup.lcd0", "/tmp/record")
        assert "loaded at boot" in setup("--yes i2c-16x2")
        os.rename("/tmp/record", "/run/gpiolcd-setup.lcd0")
        assert b"display_width=16" in read() and b"addr=0x27" in read()


@cases(("i2c", "-i2c"), ("gpio", ""), ("3wire", "-3wire"),
       ("mcp23008", "-mcp23008"), ("mcp23017", "-mcp23017"),
       ("rgb-plate", "-rgb-plate"), ("74hc595", "-74hc595"),
       ("grove", "-grove"), ("waveshare", "-waveshare"), ("st7032", "-st7032"))
def test_it_knows_just_the_parameters_that_each_overlay_has(kind, suffix):
    names = {name for path in os.listdir("/overlays")
             for name in firmware.parameters_of(read(f"/overlays/{path}"))}
    unknown = shell(f"for name in {' '.join(names)}; do lcdctl setup --dry-run"
                    f" {kind} $name=? 2>&1 | grep -o 'no parameter.*'; done; "
                    "true")
    same({name for name in names if f'"{name}"' not in unknown},
         {name for overlay in (suffix, "-buttons") for name in
          firmware.parameters_of(read(f"/overlays/gpiolcd{overlay}.dtbo"))})


def limits_in_the_binding():
    """For each overlay parameter that has them: its property's text."""
    texts = dict(re.findall(r"^  (\S+):\n((?:    .*\n)+)",
                            get("/manual/gpiolcd,hd44780.yaml"), re.MULTILINE))
    for name, target in firmware.read_blob(read(
            "/overlays/gpiolcd-i2c.dtbo")).find(
            "__overrides__").properties.items():
        text = texts.get(re.split(b"[:?\0]", target[4:])[0].decode(), "")
        if re.search("^    (maximum|enum):", text, re.MULTILINE):
            yield name, text


def test_the_binding_setup_the_driver_and_the_manual_agree_on_limits():
    def is_refused(name, value):
        return re.search(f"{name} (must be|is one of)", shell(
            f"lcdctl setup --dry-run mcp23017 {name}={value} 2>&1; true"))

    with pi():
        setup("--yes i2c-20x4")
        limits = dict(limits_in_the_binding())
        assert len(limits) > 15, limits
        for name, text in limits.items():
            assert f"fB{name}=" in get("/manual/lcdctl.1"), name
            sysfs = f"/sys/class/gpiolcd/lcd0/{name}"
            manual = get("/manual/sysfs-class-gpiolcd").partition(
                f"/{name}\n")[2].partition("What:")[0]
            if "enum:" in text:
                good = re.search(r"enum: \[(.*)\]", text)[1].split(", ")
                same(is_refused(name, "?").string.split(": ")[2].split(
                    "\n")[0].split(), good)
                bad = ["x"]
            else:
                least = re.search(r"(?:minimum:|at least) (\d+)", text)
                good = [int(least[1]) if least else 0,
                        int(re.search(r"maximum: (\d+)", text)[1])]
                bad = [good[0] - 1, good[1] + 1]
            for value in good + bad:
                same(bool(is_refused(name, value)), value in bad, name)
                if manual and name != "controller":
                    shell(f"echo {value} > {sysfs}", int(value in bad))
                assert value in bad or not manual or re.search(
                    rf"\b{value}\b", manual), (name, value)
            if name.endswith(("_us", "_ns")):
                put(sysfs, 5000)


def test_adafruits_backpack():
    with pi(*rewire(catalog.MCP23008), f"tie {RW} 0", "mcp 23008",
            "address 0x20") as lcd:
        setup("--yes mcp23008-20x4")
        same((lcd.text, lcd.state.lit), (HELLO, 1))


def test_a_74hc595():
    with pi("74hc595", name="pi-gpio") as lcd:
        setup("--yes 74hc595-20x4 pin_clock=14 pin_data=15 pin_latch=16")
        same((lcd.text, lcd.state.lit), (HELLO, 1))


def test_a_display_on_the_same_lines_with_another_e():
    with pi("share", name="pi-gpio") as first:
        second = Panel("free-gpio4", "share", "e-from-first")
        setup(f"--yes gpio-20x4 {GPIO_PINS}")
        assert "pin_d4" in setup(
            f"--yes gpio {GPIO_PINS} pin_en=11 pin_rs=14", status=1)
        setup(f"--yes gpio {GPIO_PINS} pin_en=11")
        assert b"gpiolcd-shared," in read() and b"share=0" in read()
        put("/dev/lcd0", "first")
        put("/dev/lcd1", "second")
        same((first.text[0], second.text[0]), ("first", "second"))


def test_another_mcp23017_board():
    with pi(*rewire(catalog.MCP23017), "mcp 23017", "address 0x20") as lcd:
        setup("--yes mcp23017-20x4 pin_d4=12 pin_d5=11 pin_d6=10 pin_d7=9 "
              "pin_en=13 pin_rw=14 pin_rs=15 pin_bl=6")
        same((lcd.text, get("/sys/class/gpiolcd/lcd0/busy_flag"),
              lcd.state.lit), (HELLO, "works", 1))


def colour(lcd):
    """Each of the three is lit by a low line."""
    return "".join(name for line, name in zip((6, 7, 8), "rgb")
                   if lcd.state.low_lines >> line & 1)


def test_adafruits_plate_with_its_colours_and_buttons():
    with pi(*rewire(catalog.MCP23017), "mcp 23017", "address 0x20") as lcd:
        setup("rgb-plate-20x4", "y y")
        same((lcd.text, get("/sys/class/gpiolcd/lcd0/busy_flag")),
             (HELLO, "works"))
        for word, lit in [("on", "rgb"), ("yellow", "rg"), ("off", ""),
                          ("on", "rg"), ("blue", "b"), ("flash", "b")]:
            shell(f"lcdctl backlight {word}")
            assert until(lambda: colour(lcd) == lit), (word, colour(lcd))

        assert not os.path.exists(f"{PLATFORM}/drivers/gpio-keys-polled")
        with open(plate_events(), "rb", 0) as events:
            for line, key in enumerate((353, 547, 545, 544, 546)):
                for pressed in 1, 0:
                    lcd.control(f"press {pressed << line}")
                    time.sleep(0.2)
                    same(struct.unpack_from("16xHHi", events.read(480)),
                         (1, key, pressed))


ENABLE = "enable gpiolcd-pages@lcd0.service"


@cases(("i2c-20x4", "y y y", f"{ENABLE} --now"), ("i2c-20x4", "y y n", ""),
       ("i2c-20x4", "y y", ""), ("--yes i2c-20x4", "", ""),
       ("--yes --enable-pages --no-trial i2c-20x4", "", ENABLE))
def test_the_pages_are_off_until_asked_for(words, answers, called):
    put("/usr/bin/systemctl", '#!/bin/sh\necho "$@" >> /tmp/called\n')
    shell("chmod +x /usr/bin/systemctl; : > /tmp/called")
    try:
        with pi():
            setup(words, answers)
            same(get("/tmp/called"), called)
    finally:
        os.remove("/usr/bin/systemctl")


def test_remove_disables_the_pages_of_a_numbered_display():
    wants = "/etc/systemd/system/dev-lcd1.device.wants"
    put("/usr/bin/systemctl", '#!/bin/sh\necho "$@" > /tmp/called\n')
    shell(f"chmod +x /usr/bin/systemctl; mkdir -p {wants}; "
          f"touch {wants}/gpiolcd-pages@lcd1.service")
    try:
        with pi(config=HEAD + LINE[:-1] + b",number=1\n" + END):
            setup("--remove")
            same(get("/tmp/called"),
                 "disable --now gpiolcd-pages@lcd1.service")
    finally:
        shell(f"rm -r /usr/bin/systemctl {wants}")
