# SPDX-License-Identifier: GPL-2.0-only
"""Each line of the saved displays works, waits or is named."""

import os

from harness import cases, same, shell
from machine import SAVED, add_bus, put

PINS = "pin_d4=4 pin_d5=5 pin_d6=6 pin_d7=7 pin_rs=8 pin_en=10"


def attach(text, status, before=""):
    put(SAVED, text)
    return shell(f"{before} lcdctl attach --saved", status)


@cases(("spi", "is not a kind"), ("i2c-16x9 bus=1", "1 to 4"),
       ("virtual label='x", "a quote is not closed"),
       ("i2c", "say which I2C bus"), ("i2c bus=", "needs a value"),
       ("i2c bus=“0”", "an editor's quotes"), ("i2c bus=0 adr=1", '"adr"'),
       ("gpio chip=0 pin_rs=1", "give pin_d4="),
       ("i2c bus=0 i2c-path=/x", "needs a device tree"),
       ("virtual boot_text=" + "x" * 30000, "at most 511 bytes"),
       ("\x1b[2J\u009b", r'"\x1b[2J\u009b"'))
def test_a_wrong_line_is_named(line, cause):
    printed = attach(f"# one\n\n{line}\n", 3)
    assert printed.startswith(f"lcdctl: {SAVED}:3: "), printed
    assert cause in printed, printed


@cases(("i2c bus=7", "I2C bus 7"), (f"gpio chip=x {PINS}", "GPIO chip x"),
       ("i2c bus=usb:10c4:ea90", "I2C bus usb:10c4:ea90"))
def test_a_line_waits_and_says_so_only_by_hand(line, missing):
    same(attach(line, 0),
         f"lcdctl: {SAVED}:1: this line waits, as there is no {missing}.\n")
    same(attach(line, 0, "ACTION=add DEVPATH=/x SUBSYSTEM=i2c"), "")


@cases("0", "00", "i2c-0", "I2C-0", "/dev/i2c-0", "'0'", "1c2ac00.i2c")
def test_a_bus_is_found_however_it_is_written(name):
    """There is no kernel here, so the next step fails."""
    add_bus(0, "platform/1c2ac00.i2c")
    assert "gpiolcd module" in attach(f"i2c bus={name}\n", 3)


def test_a_long_line_takes_little_memory():
    put(SAVED, "virtual boot_text=" + "\\n," * 300000)
    # ASan would keep all the memory that has been freed.
    pid = os.posix_spawnp("sh", ["sh", "-c", "lcdctl attach --saved 2>&-"], {
        **os.environ, "ASAN_OPTIONS": "detect_leaks=0:quarantine_size_mb=0"})
    _, status, usage = os.wait4(pid, 0)
    same(os.waitstatus_to_exitcode(status), 3)
    assert usage.ru_maxrss < 100_000, usage
