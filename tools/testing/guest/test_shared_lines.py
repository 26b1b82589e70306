# SPDX-License-Identifier: GPL-2.0-only
"""Displays with the same RS, RW and data lines, and an E each."""

import threading
import time

from boards import board
from catalog import E, LIGHT
from harness import cases, same, shell
from panel import Panel, put

BOOTS = {"6.12": "usual", "6.1": "usual", "debug": "usual"}


def four():
    return [Panel(name, "share", repair=True) for name in (
        "gpio4-rw-16x2", "sharer-20x4", "sharer-8x1", "sharer-40x4")]


def screen(lcd, number):
    return [chr(65 + (number + row) % 26) * lcd.cols
            for row in range(lcd.rows)]


def draw_at_once(lcds, frames=12):
    def draw(lcd, start):
        for number in range(start, start + frames):
            lcd.write("\n".join(screen(lcd, number)))

    threads = [threading.Thread(target=draw, args=(lcd, 5 * index))
               for index, lcd in enumerate(lcds)]
    for thread in threads:
        thread.start()
    for index, (thread, lcd) in enumerate(zip(threads, lcds)):
        thread.join()
        same(lcd.text, screen(lcd, 5 * index + frames - 1))


def test_traffic_for_one_never_disturbs_another():
    lcds = four()
    lcds[2].set("repair_interval_ms", 100)
    draw_at_once(lcds)
    shell("lcdctl -d lcd1 backlight off; lcdctl -d lcd3 reset")
    same([(lcd.state.lit, lcd.get("repairs"), lcd.get("busy_flag"))
          for lcd in lcds], [(lit, "0", "works") for lit in (1, 0, 1, 1)])


@cases("stuck 1", "unplug", "khz 20")
def test_a_dead_or_slow_one_does_not_starve_the_others(fault):
    first, broken, *others = four()
    broken.abused = True
    broken.set("busy_timeout_ms", 2000)
    broken.control(fault)
    with broken.open() as file:
        file.write(b"x" * 80)
        start = time.monotonic()
        draw_at_once([first], 3)
        assert time.monotonic() - start < 1.5
        draw_at_once([first, *others], 3)
        broken.control("stuck 0", "plug", "khz 270")
        shell("lcdctl -d lcd1 reset")


@cases(0, 1, 3)
def test_any_of_them_can_go_and_come_back(index):
    lcds = four()
    lcds[index].unbind()
    draw_at_once(lcds[:index] + lcds[index + 1:], 2)
    lcds[index].bind()
    draw_at_once(lcds, 2)


def pins(first, own, more=""):
    return (f"chip={first.name} pin_rs=8 pin_rw=9 pin_d4=4 pin_d5=5 pin_d6=6 "
            f"pin_d7=7 pin_en={own.name}:{E} pin_bl={own.name}:{LIGHT} {more}")


def test_attach_shares_lines_that_are_the_same_and_refuses_a_part():
    first, second, third = (Panel(name, "share") for name in (
        "bare", "bare8", "free-gpio8-rw"))
    with board():
        shell(f"lcdctl attach gpio-16x2 {pins(first, first)}")
        for other in "pin_rs=13", "pin_d4=5 pin_d5=4":
            said = shell(f"lcdctl attach gpio {pins(first, second, other)}", 1)
            assert "(pin_d4) is taken by lcd0" in said, said
        shell(f"lcdctl attach gpio-20x4 {pins(first, second)}")
        shell("lcdctl detach lcd0")
        shell(f"lcdctl attach gpio-16x2 {pins(first, third, 'number=2')}")
        shell(f"lcdctl attach gpio-16x2 {pins(first, first)}")
        for number in range(3):
            put(f"/dev/lcd{number}", f"display {number}")
        same([lcd.text[0] for lcd in (first, second, third)],
             ["display 0", "display 1", "display 2"])
