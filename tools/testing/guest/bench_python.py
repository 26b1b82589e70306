# SPDX-License-Identifier: GPL-2.0-only
"""make bench: the Python package."""

import os
import time

from gpiolcd import CharLCD
from harness import shell
from inputs import EV_REL, OWN_CODES, Input, asking
from measuring import verdict
from panel import Panel, get, put

INSTALLED = "/usr/lib/python3/dist-packages/gpiolcd"
IMPORT = """import os, time
os.setuid(1000)
start = time.monotonic()
from gpiolcd import CharLCD
print(time.monotonic() - start)
"""
LISTEN = """import asyncio, time, gpiolcd
async def main():
    async for key in gpiolcd.keys():
        print(time.monotonic(), flush=True)
asyncio.run(main())
"""


def redraw():
    print("\nPython: clear() and 80 characters, one changed; target 4 bytes")
    lcd = Panel("gpio4-20x4")
    script, sent, spent = CharLCD(), [], []
    for digit in range(11):
        lcd.control("zero")
        start = time.monotonic()
        script.clear()
        script.write_string(str(digit % 10).center(80, "x"))
        spent.append(time.monotonic() - start)
        time.sleep(0.1)
        sent.append(len(lcd.log()))
    print(f"  at most {max(sent[1:])} bytes, in {max(spent[1:]) * 1e6:.0f} us",
          verdict(max(sent[1:]) <= 4))
    script.close()
    lcd.detach()


def importing():
    """The package is copied and compiled as "make install" does it."""
    print("\nPython: from gpiolcd import CharLCD, as a user; target 39 ms")
    put("/tmp/import.py", IMPORT)
    shell(f"mkdir -p {INSTALLED}; cp /rig/gpiolcd/*.py {INSTALLED}; "
          f"python3 -m py_compile {INSTALLED}/*.py")
    ms = 1000 * float(shell("python3 -E /tmp/import.py"))
    print(f"  {ms:.1f} ms", verdict(ms <= 39))


def runs_of_all_programs():
    return [get(f"/proc/{pid}/schedstat")
            for pid in shell("pidof lcdctl python3").split()
            if int(pid) != os.getpid()]


def click_to_loop():
    print("\nPython: from a click of a knob to async for; target 10 ms")
    lcd, clicks = Panel("backpack-20x4"), []
    put("/tmp/listen.py", LISTEN)
    with Input(keys=OWN_CODES) as knob, asking(
            "exec python3 -S /tmp/listen.py", 5) as program:
        for _ in range(20):
            clicks.append(time.monotonic())
            knob.send(EV_REL, 0, 1, 0.2)
        seen = [float(word) for word in program.printed().split()]
        before = runs_of_all_programs()
        time.sleep(30)
        slept = len(before) == 2 and before == runs_of_all_programs()
    ms = 1000 * max(end - start for start, end in zip(clicks, seen,
                                                      strict=True))
    print(f"  at most {ms:.1f} ms", verdict(ms <= 10))
    print("  no CPU while it waits:", verdict(slept))
    lcd.detach()


def main(ns):
    redraw()
    if ns == 4:
        importing()
        click_to_loop()
