# SPDX-License-Identifier: GPL-2.0-only
"""make demo and make demo-shell."""

import os
import shutil
import sys
from pathlib import Path

import picture
from guest import catalog

from . import image, kernels, modules, programs, qemu
from .host import BUILD, Failure, progress

DEFAULT_TEXT = "21°C Zażółć 5€\n▂▄▆█ gpiolcd"
WIRINGS = ["gpio4", "gpio4-rw", "gpio8", "gpio8-rw", "scattered", "sleeping",
           "backpack", "74hc164", "hef4094", "aip31068", "st7032"]

# The user's text reaches the guest as a file, never as part of a command.
SCRIPT = """
for name in parport lcdsim gpiolcd; do insmod /modules/$name.ko || exit; done
for _ in $(seq 50); do [ -c /dev/lcd0 ] || sleep 0.1; done
[ -c /dev/lcd0 ] && cat /text > /dev/lcd0 || exit
"""
PRINT_STATE = "cat /sys/kernel/debug/lcdsim/*/state"
GLASS = """#!/bin/sh
sync /dev/lcd0
exec python3 -S /rig/picture.py /sys/kernel/debug/lcdsim/*/state
"""
SHELL = """
stty cols {0.columns} rows {0.lines}
glass
echo 'Try: echo hello > /dev/lcd0; glass     Also: lcdctl --help; exit'
echo 'For the pages: lcdctl watch /usr/lib/gpiolcd/pages & watch -tn1 glass'
setsid cttyhack sh
true
"""


def guest_showing(text: bytes, name: str,
                  module: Path | None = None) -> qemu.Guest:
    kernel = kernels.stock("6.12")
    return qemu.Guest(
        kernel, SCRIPT + PRINT_STATE, catalog.tree([name]),
        [module or modules.build("gpiolcd", kernel),
         modules.build("lcdsim", kernel), *modules.shipped(kernel, "parport")],
        files={"text": text})


def state_of(guest: qemu.Guest) -> str:
    return next(line for line in guest.run() if line.startswith("{"))


def demo(interactive: bool) -> None:
    size = os.environ.get("GPIOLCD_SIZE") or "16x2"
    wiring = os.environ.get("GPIOLCD_WIRING") or "gpio4"
    text = os.environ.get("GPIOLCD_TEXT") or DEFAULT_TEXT
    text = text.replace("\\n", "\n")
    if wiring not in WIRINGS:
        raise Failure(f"WIRING is one of: {' '.join(WIRINGS)}")
    if (wiring, size) not in catalog.MATRIX:
        raise Failure(f"with {wiring}, SIZE is one of: " + " ".join(
            each for name, each in catalog.MATRIX if name == wiring))

    progress("building the driver and the simulated panel")
    guest = guest_showing(os.fsencode(text) + b"\n", f"{wiring}-{size}")
    if not interactive:
        progress("booting, and writing the text to /dev/lcd0")
        state = state_of(guest)
        print(picture.for_terminal(state))
        (BUILD / "panel.png").write_bytes(
            picture.as_png(*picture.from_state(state)))
        print('Try "make demo TEXT=hello SIZE=20x4", or "make demo-shell".',
              file=sys.stderr)
        return

    guest.command = SCRIPT + SHELL.format(shutil.get_terminal_size())
    guest.images = [image.python()]
    guest.exact, guest.cpus = False, 1
    guest.files.update({**qemu.test_files(), "usr/bin/glass": GLASS.encode(),
                        "usr/bin/lcdctl": programs.lcdctl(),
                        **programs.pages()})
    progress("booting")
    guest.interact()
