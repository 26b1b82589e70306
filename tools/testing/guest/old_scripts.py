# SPDX-License-Identifier: GPL-2.0-only
"""Scripts that drive a backpack or GPIO lines themselves, for lcdctl run."""

import contextlib
import os

from harness import shell
from panel import load, put

if not os.path.exists("/sys/class/i2c-dev"):
    load("i2c-dev")


def script(text):
    """Returns the command for a script that can use all of backpack.py."""
    put("/tmp/script.py", f"from backpack import *\n{text}\n")
    return "python3 -S /tmp/script.py"


def run(text, options="", status=0):
    return shell(f"lcdctl run {options} -- {script(text)}", status)


# The usual form of a script that toggles GPIO lines itself. It needs PINS,
# with RS, E and the data lines, and MODE.
GPIO_SCRIPT = """
import RPi.GPIO as GPIO

def start():
    GPIO.setwarnings(False)
    GPIO.setmode(MODE)
    GPIO.cleanup()
    GPIO.setup(PINS, GPIO.OUT, initial=GPIO.LOW)

def send(byte, is_data=False):
    lines = PINS[2:]
    GPIO.output(PINS[0], is_data)
    for part in [byte] if len(lines) == 8 else [byte >> 4, byte]:
        GPIO.output(lines, [part & 1 << bit for bit in range(len(lines))])
        GPIO.output(PINS[1], True)
        time.sleep(0.0005)
        GPIO.output(PINS[1], False)

def show(text):
    for byte in START if len(PINS) == 6 else [0x38, *START[3:]]:
        send(byte)
    for code in text.encode():
        send(code, True)
"""


def gpio_script(pins, text, mode="BCM"):
    return f"{GPIO_SCRIPT}\nPINS, MODE = [{pins}], GPIO.{mode}\n{text}"


# The real module needs a Pi's registers, so this one prints its calls.
STAND_IN = """
mode = None

def getmode():
    return mode

def setmode(new):
    globals().update(mode=new)
    print("setmode", new)

def __getattr__(name):
    if not name.islower() and name != "PWM" or name.startswith("_"):
        raise AttributeError(name)
    return lambda *words, **named: print(name, *words, *named.values()) or 1
"""


@contextlib.contextmanager
def real_module(source):
    os.makedirs("/rig/RPi/GPIO")
    put("/rig/RPi/__init__.py", "")
    put("/rig/RPi/GPIO/__init__.py", source)
    try:
        yield
    finally:
        shell("rm -r /rig/RPi")
