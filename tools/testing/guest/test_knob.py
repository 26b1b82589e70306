# SPDX-License-Identifier: GPL-2.0-only
"""The overlay gpiolcd-buttons, with the kernel's own drivers behind it."""

import contextlib
import os
import time

from harness import cases, same, shell, until
from inputs import asking, nodes
from panel import PLATFORM, put

BOOTS = {"debug": "pi with buttons"}
A, B = 22, 23
# The lines that are low after each step, as a knob turns clockwise.
CLOCKWISE = [1 << A, 1 << A | 1 << B, 1 << B, 0]


def ground(mask, seconds):
    put("/sys/kernel/debug/lcdsim/buttons", mask)
    time.sleep(seconds)


@contextlib.contextmanager
def overlay(parameters):
    if not os.path.exists("/sys/kernel/debug/lcdsim/buttons"):
        put(f"{PLATFORM}/drivers/lcdsim-buttons/bind", "buttons")
    put(f"{PLATFORM}/drivers_autoprobe", 1)
    shell(f"python3 -S /rig/dtoverlay.py gpiolcd-buttons {parameters}")
    try:
        assert until(nodes)
        with asking("lcdctl key --follow", 1) as program:
            yield lambda: program.printed().split()
    finally:
        shell("python3 -S /rig/dtoverlay.py -r gpiolcd-buttons")


@cases(("", ["down"]), ("knob_reverse", ["up"]),
       ("knob_steps=4", ["down"]), ("knob_steps=2", ["down"] * 2),
       ("knob_steps=1", ["down"] * 4),
       ("knob_steps=1 knob_reverse", ["up"] * 4),
       ("knob_reverse knob_steps=1", ["up"] * 4))
def test_clockwise_is_down_however_many_steps_a_click_has(parameters, keys):
    with overlay(f"knob_a={A} knob_b={B} {parameters}") as pressed:
        for mask in CLOCKWISE:
            ground(mask, 0.1)
        same(pressed(), keys)


def test_each_button_has_its_name_and_no_code_that_the_console_takes():
    names = "up down left right select back".split()
    with overlay(" ".join(f"key_{name}={line}"
                          for line, name in enumerate(names))) as pressed:
        for line in range(len(names)):
            ground(1 << line, 0.1)
            ground(0, 0.2)
        same(pressed(), names)
        # The bitmap is printed in words of 64 bits, the highest first.
        same(shell("cat /sys/class/input/input*/capabilities/key").split()[
            -4:], ["0"] * 4)
