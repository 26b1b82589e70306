# SPDX-License-Identifier: GPL-2.0-only
"""What the README's animation shows. Prints the panel's states."""

import time

import panel
from harness import same, shell, until
from inputs import Input, asking
from panel import Panel
from processes import running

STEP_MS = 100


def film(lcd, caption, seconds):
    """Each line has a caption, and the state that then lasts for a step."""
    for _ in range(round(seconds * 1000 / STEP_MS)):
        print(f"frame|{caption}|{panel.get(f'{lcd.sim}/state')}")
        time.sleep(STEP_MS / 1000)


def main():
    panel.set_up()
    lcd = Panel("gpio4-rw-16x2")
    panel.load("dummy")
    shell("hostname raspberrypi; date -s '2027-01-02 12:35:00'; ip link set "
          "dummy0 up; ip address add 192.168.1.23/24 dev dummy0")
    with running("lcdctl watch --pages 2 /usr/lib/gpiolcd/pages"):
        assert until(lambda: any(lcd.text))
        film(lcd, "pages", 5.5)

    lcd.write("21°C and sunny")
    panel.put("/dev/lcd0row2", "♪ Queen - Bohemian Rhapsody\n")
    lcd.sync()
    film(lcd, "scrolling", 5)
    with running("lcdctl print --for 1.5 --align center --text 'Door open'"):
        film(lcd, "a notice", 2)

    panel.put("/dev/lcd0row2", "Jazz FM\n")
    with Input() as keys, asking("lcdctl menu --title Radio Jazz News Rock"):
        for key in "down", "down", "select":
            film(lcd, "a menu", 0.9)
            keys.press(key)
    time.sleep(1)

    film(lcd, "self-repair", 0.7)
    for index in 0, 1, 5, 7, 8, 10, 12, 41, 43, 45, 46:
        lcd.control(f"flip-ddram {index} {index % 7 + 1}")
    lcd.set("repair_interval_ms", 3000)
    film(lcd, "self-repair", 5)
    same(lcd.text, ["21\xdfC and sunny", "Jazz FM"])
