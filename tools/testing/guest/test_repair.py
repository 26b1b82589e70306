# SPDX-License-Identifier: GPL-2.0-only
"""A garbled panel comes back by itself."""

import os
import random
import time

import abi
from harness import cases, same, until
from panel import Panel

# This mostly spins on the clock, which is quicker on a slow CPU.
BOOTS = {"6.12": "slow cpu"}

STRAY_INSTRUCTIONS = [0x01, 0x02, 0x04, 0x05, 0x07, 0x08, 0x0e, 0x0f, 0x18,
                      0x1c, 0x20, 0x24, 0x30, 0x48]


def look(lcd):
    """All that a user set, and the modes that later writes depend on."""
    state = lcd.state
    return (state.rows, state.cursors, state.lit,
            [(chip.shift and chip.ddram, chip.cgram[:16], chip.display,
              chip.underline, chip.blink, chip.increment, chip.autoshift,
              chip.two_lines, chip.eight_bits, chip.half)
             for chip in state.chips])


def frame(lcd, start):
    return b"\x1b[H\0\1" + bytes(
        65 + (start + i) % 26 for i in range(lcd.rows * lcd.cols - 5))


def furnish(lcd, file):
    abi.set_glyphs(file, abi.glyph(0, range(8)), abi.glyph(1, range(20, 28)))
    abi.set_modes(file, abi.UNDERLINE, abi.BACKLIGHT)
    abi.shift(file, 2)
    looks = []
    for start in 0, 1:
        file.write(frame(lcd, start))
        os.fsync(file)
        looks.append(look(lcd))
    return looks


def oled_can_mend(lcd, fault):
    """Only a restart undoes a slip or a function set, and that takes proof."""
    if fault.startswith("execute"):
        return not 0x20 <= int(fault.split()[1]) < 0x40
    if lcd.name == "ws0010-gpio8-rw" and fault.startswith("pulse"):
        return not 0x10 <= int(fault.split()[1]) < 0x40
    return fault.startswith("flip") or lcd.get("busy_flag") == "works"


def faults(lcd, dice):
    found = [f"pulse {nibble << 4}" for nibble in range(16)]
    found += [f"execute {byte}" for byte in STRAY_INSTRUCTIONS]
    found += ["lose", "misread"] * 4
    found += [f"flip-ddram {dice.randrange(80)} {1 << bit}"
              for bit in range(0, 8, 2)]
    found += [f"flip-cgram {dice.randrange(16)} {1 << bit}" for bit in (0, 4)]
    if len(lcd.state.chips) > 1:
        found = [dice.choice(["", "second "]) + fault for fault in found]
    found += ["brownout", "unplug"] * 2
    found += [f"refuse {dice.randrange(40)}" if lcd.adapter else "lose"
              for _ in range(2)]
    if lcd.name.startswith("ws0010"):
        found = [fault if oled_can_mend(lcd, fault) else
                 f"flip-ddram {dice.randrange(128)} 2" for fault in found]
    dice.shuffle(found)
    return found


def suffer(lcd, rounds, deadline):
    """Half of the faults strike within a frame. Nothing is written after."""
    dice, lcd.abused = random.Random(lcd.name), True
    with lcd.open() as file:
        looks, shown = furnish(lcd, file), 1
        for fault in [f for _ in range(rounds) for f in faults(lcd, dice)]:
            time.sleep(dice.random() * deadline / 10)
            if dice.random() < 0.5 or fault.endswith(("lose", "misread")):
                lcd.control(f"after {dice.randint(1, lcd.cols)} {fault}")
                shown = 1 - shown
                file.write(frame(lcd, shown))
            else:
                lcd.control(fault)
            # Some faults wait for traffic, such as a data byte to misread.
            while not until(lambda: not lcd.state.armed, 0.2, 0.05):
                shown = 1 - shown
                file.write(frame(lcd, shown))
            if fault == "unplug":
                time.sleep(dice.random())
                lcd.control("plug")
            text = [row.rstrip(" ") for row in looks[shown][0]]
            mended = until(lambda: lcd.text == text
                           and look(lcd) == looks[shown], deadline, 0.25)
            assert mended, (fault, look(lcd), looks[shown])
    assert until(lambda: lcd.get("state") == "ok")


@cases(("gpio4-16x2", 3), ("gpio4-rw-20x4", 2), ("gpio8-20x4", 2),
       ("gpio8-rw-16x2", 2), ("expander-8x2", 1), ("expander-wo", 1),
       ("backpack-16x2", 1), ("backpack-wo", 1), ("gpio4-16x1", 1),
       ("gpio4-40x4", 1), ("gpio8-rw-40x4", 1), ("74hc164-16x2", 1),
       ("hef4094-16x2", 1), ("74hc595-8x2", 1), ("ws0010-gpio4", 1),
       ("ws0010-gpio4-rw", 1), ("ws0010-gpio8-rw", 1), ("ws0010-backpack", 1),
       ("mcp23008-16x2", 1), ("mcp23017-16x2", 1), ("winamp-40x4", 1),
       ("adafruit-16x2", 1), ("8bit-16x2", 1), ("ks0073-gpio4", 1),
       ("st7066u-gpio4-rw", 1))
def test_50_faults_a_round_are_each_mended_within_5_s(name, rounds):
    lcd = Panel(name, repair=True)
    same(len(faults(lcd, random.Random())), 50)
    suffer(lcd, rounds, 5)


@cases("gpio4-16x2", "gpio4-rw-20x4", "gpio8-16x2", "backpack-16x2",
       "expander-8x2", "hef4094-16x2", "gpio4-rw-40x4", "ws0010-gpio4-rw",
       "ks0073-gpio4", "st7066u-backpack", "mcp23008-8x2", "mcp23017-8x2",
       "winamp-16x2")
def test_checking_a_healthy_panel_disturbs_nothing(name):
    lcd = Panel(name, repair=True)
    with lcd.open() as file:
        before = furnish(lcd, file)[1]
    lcd.control("zero")
    time.sleep(7.5)
    assert until(lambda: look(lcd) == before, 1)
    state = lcd.state
    assert state.executed
    same((state.clears, state.blankings, state.changes, state.light_changes,
          lcd.get("repairs")), (0, 0, 0, 0, "0"))


@cases("gpio4-16x2", "gpio4-rw-16x2", "backpack-16x2")
def test_a_repair_neither_clears_nor_blanks(name):
    lcd = Panel(name, repair=True)
    lcd.write("some text")
    lcd.control("flip-ddram 0 0x20", "pulse 0", "zero")
    time.sleep(5)
    state = lcd.state
    same((lcd.text[0], state.clears, state.blankings, state.changes),
         ("some text", 0, 0, 1))
    same(lcd.get("repairs"), "0" if name == "gpio4-16x2" else "1")


def test_with_rw_a_slip_within_a_frame_is_mended_before_fsync_returns():
    lcd = Panel("gpio4-rw-20x4")
    lcd.abused = True
    for pulse in range(1, 60, 3):
        lcd.control(f"after {pulse} lose")
        lcd.write(chr(65 + pulse % 26) * 77)
        same("".join(lcd.text), chr(65 + pulse % 26) * 77)


def test_the_interval_can_be_changed_and_switched_off():
    lcd = Panel("gpio4-16x2")
    lcd.write("text")
    lcd.control("flip-ddram 0 0x20")
    time.sleep(10)
    same(lcd.text[0], "Text")
    lcd.set("repair_interval_ms", 200)
    assert until(lambda: lcd.text[0] == "text", 0.4)


def test_a_flood_of_frames_does_not_starve_repair():
    lcd = Panel("backpack-16x2", repair=True)
    lcd.write("text")
    lcd.control("flip-ddram 0 0x20")
    with lcd.open() as file:
        for count in range(500):
            file.write(b"\x1b[2;1H" + b"%d" % (count % 10) * 16)
            time.sleep(0.01)
        same(lcd.text[0], "text")
