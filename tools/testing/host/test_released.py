# SPDX-License-Identifier: GPL-2.0-only
"""Documented output, exit statuses and stored files; see released.txt."""

import re
from pathlib import Path

import machine
from harness import cases, same, shell

MACHINES = {
    "bare": lambda: None,
    "pi": lambda: machine.make_pi("dtparam=audio=on\n"),
    "board": lambda: [machine.add_bus(0, "platform/1c2ac00.i2c"),
                      machine.add_bus(1, "platform/1ee0000.hdmi", "HDMI")],
}
_, *PARTS = re.split(r"^== (.*), on (\w+)\n", Path(__file__).with_name(
    "released.txt").read_text(), flags=re.MULTILINE)


@cases(*zip(PARTS[::3], PARTS[1::3], PARTS[2::3]))
def test_as_released(_, kind, transcript):
    MACHINES[kind]()
    steps = re.findall(r"^\$ (.*)\n((?:[^$\n].*\n)*)", transcript,
                       re.MULTILINE)
    assert steps
    for command, expected in steps:
        # Messages may be reworded freely, and all that setup says is one.
        is_message = re.search("lcdctl (setup(?!.*dry-run)|attach)", command)
        printed = shell(f"({command}) < /dev/null 2> /dev/null "
                        f"{'> /dev/null' if is_message else ''} || echo [$?]")
        same([line for line in printed.splitlines() if line],
             expected.splitlines(), command)
