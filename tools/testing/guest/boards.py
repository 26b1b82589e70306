# SPDX-License-Identifier: GPL-2.0-only
"""Boards for lcdctl setup and attach: a Raspberry Pi, and any other."""

import contextlib
import os

from harness import shell
from panel import I2C, PLATFORM, Panel, get, load, put

CONFIG = "/boot/firmware/config.txt"
BEFORE = b"# For more options\ndtparam=audio=on\n\n[cm5]\ndtoverlay=dwc2\n"
HEAD = b'# BEGIN gpiolcd: "lcdctl setup" replaces this block\n[all]\n'
END = b"# END gpiolcd\n"
LINE = b"dtoverlay=gpiolcd-i2c,display_width=20,display_height=4,addr=0x27\n"
HELLO = ["Hello!", "gpiolcd", "", ""]
GPIO_PINS = "pin_d4=4 pin_d5=5 pin_d6=6 pin_d7=7 pin_rs=8 pin_en=10"
SAVED = "/etc/gpiolcd/displays"
MARK = "  # from lcdctl setup"


def read(path=CONFIG):
    with open(path, "rb") as file:
        return file.read()


def setup(words, answers="", status=0, before=""):
    put("/tmp/answers", "".join(f"{answer}\n" for answer in answers.split()))
    return shell(f"{before} lcdctl setup {words} < /tmp/answers", status)


def rewire(board):
    pins = board["sim,pins"]
    return [f"wire {line} {pin}" for line, pin in enumerate(pins)]


@contextlib.contextmanager
def pi(*commands, config=BEFORE, name="pi-i2c", room=64):
    shell("mkdir -p /boot/firmware /etc/default; mount -t tmpfs -o size={}k "
          "tmpfs /boot/firmware; ln -sf /rig/dtoverlay.py /usr/bin/dtoverlay"
          .format(room))
    os.symlink("/overlays", "/boot/firmware/overlays")
    put(CONFIG, config)
    lcd = Panel(name, *commands)
    if commands:
        lcd.control("brownout", "zero")
    for bus in PLATFORM, I2C:
        put(f"{bus}/drivers_autoprobe", 1)
    try:
        yield lcd
    finally:
        shell("ln -sf /rig/dtoverlay.py /usr/bin/dtoverlay; "
              "mount -o remount,rw /boot/firmware; rm -f /boot/firmware/*; "
              "lcdctl setup --remove; umount /boot/firmware")
        for bus in PLATFORM, I2C:
            put(f"{bus}/drivers_autoprobe", 0)


def free(name, *commands):
    """A panel that no driver has, and the words for where it is."""
    lcd = Panel(f"free-{name}", *commands)
    return lcd, f"bus={lcd.adapter[4:]}" if lcd.adapter else f"chip={lcd.name}"


@contextlib.contextmanager
def board(saved=None):
    if not os.path.exists("/sys/class/i2c-dev"):
        load("i2c-dev")
    if saved is not None:
        os.makedirs("/etc/gpiolcd", exist_ok=True)
        put(SAVED, saved)
    try:
        yield
    finally:
        shell(f"rm -f {SAVED}; for node in /sys/class/gpiolcd/*; do "
              "lcdctl detach $node; done; true")


def lines():
    return [line for line in get(SAVED).split("\n") if line[:1] != "#"]


def obeyed(path=CONFIG):
    return [line for line in read(path).decode().splitlines()
            if "lcd" in line and not line.startswith("#")]


@contextlib.contextmanager
def passing_for(soc, model="x"):
    path = "/sys/firmware/devicetree/base/compatible"
    put("/tmp/compatible", f"raspberrypi,{model}\0brcm,{soc}\0")
    shell(f"mount --bind /tmp/compatible {path}")
    try:
        yield
    finally:
        shell(f"umount {path}")
