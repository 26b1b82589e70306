# SPDX-License-Identifier: GPL-2.0-only
"""What goes over the bus. These need exact time; how fast is for the bench."""

import os
import time

import abi
from bench import kib_per_display
from harness import cases, same, shell
from panel import Panel
from patterns import fill


def data(text):
    return [0x100 + byte for byte in text.encode()]


def sent(lcd, text):
    lcd.control("zero")
    lcd.write(text)
    return lcd.log()


def test_a_full_frame_is_one_address_and_80_cells_in_ddram_order():
    lcd = Panel("gpio4-20x4")
    lcd.write("\x1b[2;2H.")
    same(sent(lcd, "a" * 20 + "b" * 20 + "c" * 20 + "d" * 20),
         [0x80] + data("a" * 20 + "c" * 20 + "b" * 20 + "d" * 20))


def test_only_changes_are_sent_through_or_over_a_gap():
    lcd = Panel("gpio4-16x2")
    lcd.write("0123456789")
    same(sent(lcd, "0123456789"), [])
    same(sent(lcd, "0a2b4567c9"), [0x81, *data("a2b"), 0x88, *data("c")])


@cases((1, [0x18]), (-1, [0x1c]), (38, [0x1c, 0x1c]), (40, []))
def test_a_shift_step_is_one_instruction(cells, log):
    lcd = Panel("gpio4-16x2")
    lcd.write("marquee")
    lcd.control("zero")
    with lcd.open() as file:
        abi.shift(file, cells)
    same(lcd.log(), log)


def test_the_cursor_is_off_during_an_upload_and_ddram_is_selected_after():
    lcd = Panel("gpio4-16x2")
    lcd.write("ab\x1b[?25h")
    same(sent(lcd, "\x1b[LG1" + "41" * 8 + ";"),
         [0x0c, 0x48, *[0x101] * 8, 0x82, 0x0e])


@cases(r"printf '\fone\ntwo\nthree\n' > /dev/lcd0",
       r"{ printf '\f'; echo one; echo two; echo three; } > /dev/lcd0",
       r"{ echo one; echo two; echo three; } > /dev/lcd0",
       r"exec 3>> /dev/lcd0; for i in 1 2 3 4 5 6 7 8 9; do printf '\f' >&3; "
       "echo one >&3; echo two >&3; echo three >&3; done")
def test_clearing_and_writing_the_same_text_sends_nothing(command):
    lcd = Panel("gpio4-20x4")
    lcd.write("one\ntwo\nthree")
    lcd.control("zero")
    for program in "/bin/sh", "/bin/bash":
        shell(command, program=program)
        same((lcd.log(), lcd.text), ([], ["one", "two", "three", ""]))


def test_a_newer_frame_replaces_one_that_was_not_drawn():
    lcd = Panel("backpack-16x2")
    lcd.control("zero")
    with lcd.open() as file:
        for letter in range(65, 91):
            file.write(b"\x1b[H" + bytes([letter]) * 32)
        os.fsync(file)
    same(lcd.text, ["Z" * 16] * 2)
    letters = [word for word in lcd.log() if word >= 0x100]
    assert len(letters) in (32, 64, 96), len(letters)


@cases(b"\f", b"\x1b[H")
def test_a_steady_flood_reaches_the_glass(start):
    lcd = Panel("gpio4-16x2")
    seen = set()
    with lcd.open() as file:
        for count in range(100):
            file.write(start + b"%d" % count)
            time.sleep(0.0005)
            seen.add(lcd.text[0])
    assert len(seen) > 20, seen


def test_with_repair_off_an_idle_display_is_silent():
    lcd = Panel("gpio4-rw-16x2")
    lcd.control("zero")
    time.sleep(10)
    same((lcd.state.executed, lcd.state.reads), (0, 0))


def test_a_panel_that_slows_down_within_a_frame_loses_nothing():
    lcd = Panel("gpio4-rw-20x4")
    lcd.control("zero", "after 60 khz 130")
    fill(lcd)
    same(lcd.get("repairs"), "0")


def test_the_clones_do_need_their_property():
    oled = Panel("ws0010-unnamed")
    oled.write("text")
    same(oled.text, ["", ""])
    sitronix = Panel("st7066u-unnamed")
    assert sitronix.state.violations["early-poll"]
    oled.abused = sitronix.abused = True


def test_the_hef4094s_filter_does_need_its_time():
    lcd = Panel("wrong-register")
    lcd.abused = True
    lcd.set("pulse_ns", 20000)
    lcd.write("text")
    assert lcd.state.violations["register-timing"] and lcd.text[0] != "text"


def test_a_display_takes_little_memory_whatever_is_written():
    """Under 32 KiB, until the driver core's 3 KiB for each row add up."""
    assert 4 < kib_per_display(1) < 32
    assert 4 < kib_per_display(4) < 40


def test_an_interrupt_within_a_pulse_does_not_make_the_chip_seem_quick():
    for pulse in range(1, 20):
        lcd = Panel("gpio4-rw-8x2")
        lcd.control("khz 190", f"after {pulse} stall 30")
        fill(lcd)
        lcd.detach()
