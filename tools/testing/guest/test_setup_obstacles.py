# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl setup on a Pi that has had a tutorial, a HAT or a distribution."""

import contextlib
import os

from boards import (BEFORE, CONFIG, END, GPIO_PINS, HEAD, HELLO, LINE, obeyed,
                    passing_for, pi, read, setup)
from harness import cases, same, shell, until
from panel import get, put
from processes import running

BOOTS = {"debug": "pi"}

SIZE = "display_width=20,display_height=4"
PINS = GPIO_PINS.replace(" ", ",")
EXTRA = "/boot/firmware/extra.txt"


@contextlib.contextmanager
def loaded_at_boot(overlay, parameters):
    shell(f"dtoverlay {overlay} {parameters.replace(',', ' ')}")
    try:
        assert until(lambda: os.path.exists("/dev/lcd0"))
        yield
    finally:
        shell(f"/rig/dtoverlay.py -r {overlay}")


@cases(("--yes i2c", ""), ("--yes", ""), ("", "y"), ("i2c addr=0x27", "y"))
def test_a_bound_display_is_taken_over_and_given_back(words, answers):
    old = BEFORE + f"[all]\ndtoverlay=gpiolcd-i2c,{SIZE}\n".encode()
    with pi(config=old), loaded_at_boot("gpiolcd-i2c", SIZE):
        printed = setup(words, answers)
        for part in "already there", "/dev/lcd0", "line 7 of", "Reboot":
            assert part in printed, printed
        for _ in range(2):
            line, = obeyed()
            same(set(line.split(",")), set(LINE.decode().strip().split(",")))
            setup("--yes i2c-20x4")
        setup("--remove")
        same(read(), old)


@cases(("dtoverlay=hd44780-i2c-lcd,addr=39\r\ndtparam=display_height=4\r\n"
        "dtparam=i2c_arm=on,display_width=20\r\n", "pi-i2c", "i2c"),
       (f" dtoverlay=hd44780-lcd:{PINS},{SIZE},colour=red", "pi-gpio", "gpio"),
       (f"dtoverlay=gpiolcd,{PINS},{SIZE}\n" * 2, "pi-gpio", "gpio"),
       (f"dtoverlay=gpiolcd,{PINS},pin_en=3\n", "pi-gpio",
        "gpio-20x4 pin_en=10 pin_rs=8"))
def test_an_old_line_in_an_included_file_gives_its_parameters(old, name, kind):
    config = BEFORE + (b"[all]\ninclude extra.txt\ninclude config.txt\n"
                       b"include none\n")
    with pi(config=config, name=name) as lcd:
        put(EXTRA, old)
        assert "extra.txt" in setup(f"--yes {kind}")
        same((lcd.text, obeyed(EXTRA), len(obeyed())), (HELLO, [], 1))
        same(b"\ndtparam=i2c_arm=on" in read(EXTRA), "i2c_arm" in old)
        setup("--remove")
        same((read(), read(EXTRA).decode()), (config, old))
        same(sorted(os.listdir("/boot/firmware")),
             ["config.txt", "extra.txt", "overlays"])


def test_mainlines_16x1_stays_linear():
    with pi(config=b"dtoverlay=hd44780-lcd,lcd_display_height=1\n"):
        setup("--yes --no-trial gpio")
        same(obeyed(), ["dtoverlay=gpiolcd,display_height=1,layout=linear"])


@cases(("dtoverlay=gpiolcd-3wire", "--yes gpio", "", "GPIO 19 (pin_d6)"),
       ("dtoverlay=hd44780-lcd", "gpio-16x2", "n n", "GPIO 6 (pin_d4)"),
       ("dtoverlay=gpiolcd-mcp23008,addr=0x27", "--yes i2c", "", "0x27 is"),
       ("dtoverlay=hd44780-lcd,pin_bl=18", "--yes i2c bl_pwm", "", "GPIO 12"),
       ("dtoverlay=gpiolcd-i2c\ndtoverlay=gpiolcd-i2c,addr=0x26", "--yes i2c",
        "", "several displays"))
def test_two_overlays_never_share_a_pin_or_address(old, words, answers, cause):
    with pi(config=old.encode()):
        printed = setup(words, answers, 1)
        assert cause in printed, printed
        same(read(), old.encode())


def test_a_second_display_and_a_dead_section_are_left_alone():
    old = (b"[none]\ndtoverlay=gpiolcd-i2c\n[all]\n"
           b"dtoverlay=gpiolcd-i2c,addr=0x26,number=1\n")
    with pi(config=old):
        for words in "i2c-20x4 addr=0x27", "i2c-20x4":
            setup(f"--yes {words}")
            same(read(), old + HEAD + LINE + END)


@cases(("pi-i2c", "gpiolcd-i2c", SIZE, "i2c", "has the chip at 0x27"),
       ("pi-i2c", "gpiolcd-i2c", SIZE, "i2c addr=0x27", "the chip at 0x27"),
       ("pi-gpio", "gpiolcd", PINS, f"gpio {GPIO_PINS}", 'held by "gpiolcd"'))
def test_a_display_that_no_line_explains(name, overlay, given, words, cause):
    with pi(name=name), loaded_at_boot(overlay, given):
        printed = setup(f"--yes --no-trial {words}", status=1)
        assert cause in printed and "already there" in printed, printed
        same(read(), BEFORE)


@cases(("old", "pin_bl"), ("oldest", "could not load"))
def test_what_dtoverlay_cannot_load_is_saved_for_the_next_boot(age, cause):
    with pi(name="pi-gpio"):
        words = f"gpio-20x4 {GPIO_PINS} pin_bl=12"
        assert cause in setup(words, "n", 1, f"DTOVERLAY={age}")
        same(read(), BEFORE)
        assert "Reboot" in setup(words, "y", 0, f"DTOVERLAY={age}")
        assert b"pin_bl=12" in read() and not os.listdir("/sys/class/gpiolcd")


def test_the_trial_can_be_skipped():
    with pi() as lcd:
        assert "Reboot" in setup("--no-trial i2c-20x4", "y")
        same((read(), lcd.state.executed), (BEFORE + HEAD + LINE + END, 0))


def test_the_search_does_not_read_where_that_can_hang_a_display():
    with pi("aip31068", "address 0x3e") as lcd:
        assert "chip at 0x3e" in setup("--yes i2c-16x2", status=1)
        lcd.control("no-empty-writes")
        assert "0x3e safely; for those, give addr=" in setup(
            "--yes i2c-16x2", status=1)
        same(lcd.state.violations, {})


HOLDER = """
import fcntl, glob, os, struct, sys, time
chip = os.open(sorted(glob.glob("/dev/gpiochip*"))[-1], os.O_RDWR)
request = bytearray(struct.pack("I252x32sQ264xI28x", 8, b"lg", 8, 1))
fcntl.ioctl(chip, 0xc250b407, request)
if sys.argv[1:]:
    os.close(struct.unpack_from("i", request, 588)[0])
    registers = open("/dev/gpiomem", "w")
open("/tmp/ready", "w")
time.sleep(99)
"""


@cases(("", 'held by "lg", for process', ""),
       ("registers", "is an output, and process", "n"))
def test_a_script_that_has_a_pin_is_named(how, message, answers):
    put("/tmp/old_lcd.py", HOLDER)
    with pi(name="pi-gpio"), running(f"python3 -S /tmp/old_lcd.py {how}"):
        assert until(lambda: os.path.exists("/tmp/ready"), 30)
        os.remove("/tmp/ready")
        printed = setup(f"gpio-20x4 {GPIO_PINS}", answers, 1)
        for part in "GPIO 8 (pin_rs)", message, "old_lcd.py":
            assert part in printed, printed
        same(read(), BEFORE)


@cases(("bcm2837", 18, 2, 0), ("bcm2711", 13, 4, 1), ("bcm2837", 19, 2, 1),
       ("bcm2712", 18, 2, 2), ("bcm2712", 19, 2, 3), ("bcm2712", 12, 4, 0))
def test_the_pwm_follows_from_the_pin_and_the_board(soc, pin, func, channel):
    with pi(), passing_for(soc):
        printed = setup(f"--dry-run i2c bl_pwm bl_pwm_pin={pin}")
        assert f"bl_pwm_func={func},bl_pwm_channel={channel}" in printed
        same("audio=off" in printed, soc != "bcm2712", printed)


def test_a_pin_without_pwm_is_refused_and_audio_may_be_off():
    with pi(config=BEFORE + b"[all]\ndtparam=spi=on,audio=off\n"):
        assert "GPIO 17 has no PWM" in setup("i2c-16x2 bl_pwm bl_pwm_pin=17",
                                             status=2)
        assert "needs bl_pwm_func=2" in setup(
            "i2c-16x2 bl_pwm bl_pwm_pin=18 bl_pwm_func=4", status=2)
        assert "audio" not in setup("--dry-run i2c bl_pwm")


@cases("userconfig.txt", "usercfg.txt")
def test_on_volumio_and_alpine_the_block_goes_to_the_owners_file(name):
    theirs = (b"### DO NOT EDIT THIS FILE ###\ninclude volumioconfig.txt\n"
              b"include %s\n" % name.encode())
    with pi(config=theirs + HEAD + LINE + END):
        assert name in setup("--yes i2c-20x4")
        same((read(), read(f"/boot/firmware/{name}")),
             (theirs, HEAD + LINE + END))
        setup("--remove")
        same((read(), os.path.exists(f"/boot/firmware/{name}")),
             (theirs, False))


@cases("[pi5]", "[pi3]", "[none]", "[gpio4=1]")
def test_the_block_goes_to_no_file_that_is_included_under_a_filter(section):
    theirs = f"{section}\ninclude userconfig.txt\n".encode()
    with pi(config=theirs):
        put("/boot/firmware/userconfig.txt", b"a=1\n" + HEAD + LINE + END)
        setup("--yes --no-trial i2c-20x4 addr=0x27")
        same((read(), read("/boot/firmware/userconfig.txt")),
             (theirs + HEAD + LINE + END, b"a=1\n"))


def test_the_stub_of_an_unmounted_partition_is_not_written():
    stub = ("DO NOT EDIT THIS FILE\n\nThe file you are looking for has moved "
            "to /boot/firmware/config.txt")
    with pi():
        os.remove(CONFIG)
        put("/boot/config.txt", stub)
        try:
            assert "sudo mount /boot/firmware" in setup("--yes i2c", status=1)
            same(get("/boot/config.txt"), stub)
        finally:
            os.remove("/boot/config.txt")


def test_a_read_only_partition_is_found_before_the_trial():
    with pi() as lcd:
        shell("mount -o remount,ro /boot/firmware")
        assert "sudo mount -o remount,rw /boot/firmware\"" in setup(
            "--yes i2c-20x4", status=1)
        same(lcd.state.transfers, 0)
