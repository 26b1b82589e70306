# SPDX-License-Identifier: GPL-2.0-only
"""The files by which lcdctl knows a machine, made up for a test."""

import os
import shutil
from pathlib import Path

from harness import shell

PROJECT = Path(os.environ["PROJECT"])
FOLDERS = ["/boot", "/etc", "/run", "/sys"]
TREE = "/sys/firmware/devicetree/base"
CONFIG = "/boot/firmware/config.txt"
SAVED = "/etc/gpiolcd/displays"
OVERLAYS = ["gpiolcd", *(f"gpiolcd-{kind}" for kind in (
    "i2c", "3wire", "mcp23008", "mcp23017", "rgb-plate", "grove", "waveshare",
    "st7032", "buttons", "74hc595", "shared"))]


def hide_the_real_one():
    """Call in a mount namespace. Of /dev, only null and fd stay."""
    shell(" && ".join(f"mount -t tmpfs none {name}" for name in FOLDERS)
          + " && touch /run/null && mount --bind /dev/null /run/null"
          " && mount -t tmpfs none /dev && touch /dev/null"
          " && mount --move /run/null /dev/null"
          " && ln -s /proc/self/fd /dev/fd")


def empty():
    for folder in FOLDERS:
        for path in Path(folder).iterdir():
            if path.is_dir() and not path.is_symlink():
                shutil.rmtree(path)
            else:
                path.unlink()


def put(path, content):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_bytes(
        content if isinstance(content, bytes) else content.encode())


def read(path=CONFIG):
    return Path(path).read_bytes()


def make_pi(config, model="3-model-b", soc="bcm2837"):
    """One without the dtoverlay program, so that nothing is tried."""
    put(f"{TREE}/compatible", f"raspberrypi,{model}\0brcm,{soc}\0")
    for label in "gpio", "pwm", "i2c_arm":
        put(f"{TREE}/__symbols__/{label}", f"/soc/{label}\0")
        put(f"{TREE}/soc/{label}/name", f"{label}\0")
    for overlay in OVERLAYS:
        put(f"/boot/firmware/overlays/{overlay}.dtbo", "")
    put(CONFIG, config)


def add_bus(number, device, title="adapter"):
    """Returns the adapter's folder."""
    folder = f"/sys/devices/{device}/i2c-{number}"
    put(f"{folder}/name", title + "\n")
    os.makedirs("/sys/bus/i2c/devices", exist_ok=True)
    os.symlink(folder, f"/sys/bus/i2c/devices/i2c-{number}")
    return folder
