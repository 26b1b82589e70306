# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl night."""

import time

from glass import shows
from harness import cases, same, shell, until
from inputs import Input, asking
from lights import LEDS, duties, pwm_led
from panel import Panel, put


@cases("gpio4-16x2", "backpack-20x4")
def test_nothing_lights_it_not_even_a_repair(name):
    lcd = Panel(name, repair=True)
    same(shell("lcdctl night; lcdctl night on; lcdctl night"), "off\non\n")
    for command in ("lcdctl backlight on", "lcdctl backlight flash",
                    "printf '\\ec\\e[L+' > /dev/lcd0", "lcdctl reset --all",
                    f"echo 1 > {LEDS}/lcd0::backlight/brightness",
                    "lcdctl print --for 0.5 --text Door > /dev/null 2>&1 &"):
        shell(command)
        assert not until(lambda: lcd.state.lit, 0.7), command
    lcd.write("text")
    lcd.abused = True
    lcd.control("brownout")
    time.sleep(10)
    shows(lcd, "text")
    same((lcd.state.lit, shell("lcdctl night")), (0, "on\n"))


@cases(("on", "off", 0), ("off", "on", 1))
def test_the_state_that_was_last_asked_for_comes_back(before, during, lit):
    lcd = Panel("gpio4-16x2")
    shell(f"lcdctl backlight {before}; lcdctl night on; "
          f"lcdctl backlight {during}; lcdctl night off")
    same(lcd.state.lit, lit)


def test_a_brightness_and_a_colour_wait_for_the_morning():
    with pwm_led("leds_pwm", "leds"):
        shell("lcdctl night on; lcdctl backlight 30%")
        assert not until(lambda: duties()[0], 1)
        shell("lcdctl night off")
        assert until(lambda: duties()[0] == 30), duties()
    with pwm_led("leds_pwm_multicolor", "rgb"):
        put(f"{LEDS}/rgb/trigger", "lcd0-backlight")
        shell("lcdctl night on; lcdctl backlight red; lcdctl backlight 50%")
        assert not until(lambda: any(duties()[1:]), 1)
        shell("lcdctl night off")
        assert until(lambda: duties()[1:] == [50, 0, 0]), duties()


def test_any_colour_lights_a_plate_of_one_colour():
    lcd = Panel("mono-light", bind=False)
    lcd.attach("/sys/bus/platform/drivers/leds-gpio", "mono-light:leds")
    lcd.bind()
    for colour in "blue", "red", "green":
        shell(f"lcdctl backlight off; lcdctl backlight {colour}")
        assert until(lambda: lcd.state.lit), colour


def test_backlight_prints_the_real_state_and_toggles_it():
    lcd = Panel("timed-light")
    same(shell("lcdctl backlight; lcdctl night on; lcdctl backlight; "
               "lcdctl night off"), "on\noff\n")
    assert until(lambda: not lcd.state.lit)
    for lit in 1, 0, 1:
        same(shell("lcdctl backlight; lcdctl backlight toggle"),
             "off\n" if lit else "on\n")
        same(lcd.state.lit, lit)


@cases("ws0010-gpio4", "ws0010-backpack")
def test_an_oled_goes_dark_at_night_and_at_the_timeout(name):
    lcd = Panel(name, repair=True)
    lcd.write("text")
    shell("lcdctl night on")
    assert not until(lambda: any(lcd.text), 7)
    shell("lcdctl night off")
    shows(lcd, "text")

    lcd.set("backlight_timeout_ms", 1000)
    lcd.write("new")
    shows(lcd, "new")
    shows(lcd)
    with Input() as keys, asking("lcdctl key") as program:
        keys.press("up")
        shows(lcd, "new")
        assert not program.has_ended()
