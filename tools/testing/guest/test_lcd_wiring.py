# SPDX-License-Identifier: GPL-2.0-only
"""lcd-wiring against miswired panels, built on libgpiod 1 and on 2."""

import itertools
import os
import re

from catalog import E, LIGHT, RS, RW
from harness import cases, same, shell, until
from panel import PLATFORM, Panel

# This mostly spins on the clock, which is quicker on a slow CPU.
BOOTS = {"6.12": "slow cpu"}

NAMES = {**{pin: f"D{pin}" for pin in range(8)}, RS: "RS", RW: "RW", E: "E"}
FOUR_BITS = [4, 5, 6, 7, RS, RW, E]
PROGRAMS = "lcd-wiring", "lcd-wiring-v2"


def command(lcd, program="lcd-wiring"):
    chip, = (entry for entry in os.listdir(f"{PLATFORM}/devices/{lcd.name}")
             if entry.startswith("gpiochip"))
    data = "0,1,2,3,4,5,6,7" if lcd.name == "bare8" else "4,5,6,7"
    return (f"{program} --chip /dev/{chip} --data {data} --rs {RS} --rw {RW} "
            f"--en {E} --bl {LIGHT}")


@cases(*itertools.product(PROGRAMS, ["bare", "bare8"]))
def test_the_pattern(program, name):
    lcd = Panel(name, "khz 125")
    printed = shell(f"{command(lcd, program)} pattern")
    same([row[:16] for row in lcd.text[:2]],
         ["U*U*0123456789AB", "abcdefghijklmnop"])
    assert lcd.text[0][:16] in printed
    same((lcd.state.rw_rises, lcd.state.lit), (0, 1))


def test_step_raises_one_line_at_a_time_and_names_the_pin():
    lcd = Panel("bare")
    lcd.abused = True
    with os.popen(f"{command(lcd)} step > /tmp/said", "w") as keys:
        for pin, number in zip(FOUR_BITS, [11, 12, 13, 14, 4, 5, 6]):
            assert until(lambda: f"{NAMES[pin]} (LCD pin {number}, GPIO {pin})"
                         in shell("tail -1 /tmp/said || true"))
            same(lcd.state.pins & ~0xf, 1 << pin)
            print(file=keys, flush=True)


@cases(*itertools.product(PROGRAMS, [270, 125]))
def test_a_sound_panel_is_timed(program, khz):
    lcd = Panel("bare", f"khz {khz}")
    printed = shell(f"{command(lcd, program)} --safe-to-read diagnose")
    measured = int(re.search(r"about (\d+) kHz", printed)[1])
    assert abs(measured - khz) < khz * 0.08, printed
    same("short_wait_us" in printed, khz < 190)


def miswirings(pins):
    for pin in pins:
        yield f"open {pin}", f"{NAMES[pin]} is open"
        yield f"tie {pin} 0", f"{NAMES[pin]} is stuck low"
        yield f"tie {pin} 1", f"{NAMES[pin]} is stuck high"
    for one, other in itertools.combinations(pins, 2):
        yield (f"swap {one} {other}",
               f"{NAMES[one]} and {NAMES[other]} are swapped")


def suspects(name, fault, program):
    lcd = Panel(name, fault)
    lcd.abused = True
    printed = shell(f"{command(lcd, program)} --safe-to-read diagnose", 1)
    lcd.detach()
    return re.sub(r" \(.*?\)", "", printed).replace("  ", "").splitlines()[1:]


@cases(("bare", FOUR_BITS, "lcd-wiring"),
       ("bare8", [0, 1, 3, 6], "lcd-wiring-v2"))
def test_every_single_fault_is_among_the_suspects(name, pins, program):
    """Open and stuck high read alike, and so do all silent panels."""
    for fault, verdict in miswirings(pins):
        found = suspects(name, fault, program)
        most = (9 if "the panel has no power" in found
                else 4 if re.search("R[SW]|high", verdict) else 1)
        assert verdict in found and len(found) <= most, (fault, found)


def test_a_panel_without_power():
    assert "the panel has no power" in suspects("bare", "unplug", "lcd-wiring")


def test_it_reads_only_when_told_that_is_safe():
    lcd = Panel("bare")
    assert "5 V" in shell(f"{command(lcd)} diagnose", 2)
    same(lcd.state.reads, 0)


@cases(*PROGRAMS)
def test_it_says_who_holds_a_line(program):
    lcd = Panel("gpio4-rw-16x2")
    printed = shell(f"{command(lcd, program)} pattern", 3)
    assert 'RS (LCD pin 4, GPIO 8) is held by "gpiolcd"' in printed, printed


def test_the_commands_that_free_the_drivers_lines_work_while_it_is_open():
    lcd = Panel("gpio4-rw-16x2")
    diagnose = f"{command(lcd)} --safe-to-read diagnose"
    with lcd.open():
        release, restore = re.findall(r"echo .*", shell(
            f"{diagnose} 2>&1; true").replace("sudo ", ""))
        shell(f"{release} && {diagnose}; {restore}")
    lcd.write("back")
    same(lcd.text[0], "back")
