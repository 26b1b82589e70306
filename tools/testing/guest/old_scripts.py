# SPDX-License-Identifier: GPL-2.0-only
"""Scripts that drive a backpack or GPIO lines themselves, for lcdctl run."""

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
