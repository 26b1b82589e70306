# SPDX-License-Identifier: GPL-2.0-only
"""The backlight's time-out, and LEDs that follow it."""

import time

import abi
from harness import cases, kernel_log, same, shell, until
from lights import LEDS, duties, pwm_led
from panel import Panel, get, put

TIMEOUT = "/sys/class/gpiolcd/lcd0/backlight_timeout_ms"


def lit_after(lcd, seconds):
    time.sleep(seconds)
    return lcd.state.lit


def test_the_light_goes_out_after_the_last_change_and_new_text_lights_it():
    lcd = Panel("timed-light")
    same(lcd.get("backlight_timeout_ms"), "2000")
    same((lit_after(lcd, 1.5), lit_after(lcd, 1)), (1, 0))
    for command in ("echo one > /dev/lcd0", "echo two > /dev/lcd0row2",
                    "lcdctl backlight on"):
        shell(command)
        same((lit_after(lcd, 0), lit_after(lcd, 1.9), lit_after(lcd, 0.2)),
             (1, 1, 0), command)
    lcd.set("backlight_timeout_ms", 0)
    same((lit_after(lcd, 0.1), lit_after(lcd, 5)), (1, 1))


def test_the_same_text_a_scrolling_row_and_a_repair_are_no_change():
    lcd = Panel("timed-light", repair=True)
    title = "echo A title much too long for the glass > /dev/lcd0row2"
    shell(f"echo same > /dev/lcd0; {title}")
    same(lit_after(lcd, 2.5), 0)
    lcd.control("zero", "flip-ddram 0 1")
    for _ in range(5):
        shell(f"printf '\\e[Hsame' > /dev/lcd0; echo same > /dev/lcd0row1; "
              f"{title}; sleep 1")
    same((lcd.text[0], lcd.state.light_changes), ("same", 0))
    assert not lcd.text[1].startswith("A title")
    shell(title.replace("glass", "grass"))
    same(lcd.state.lit, 1)


def test_a_light_that_was_switched_off_stays_off():
    lcd = Panel("timed-light")
    lcd.write("\x1b[L-")
    lcd.control("zero")
    for text in "one", "two":
        lcd.write(text)
        time.sleep(3)
    same((lcd.state.lit, lcd.state.light_changes), (0, 0))


def test_a_flash_outlasts_the_time_out():
    lcd = Panel("timed-light")
    lcd.write("\x1b[L*")
    same((lit_after(lcd, 3.9), lit_after(lcd, 0.2)), (1, 0))


def test_a_second_backlight_line_is_mentioned():
    kernel_log()
    lcd = Panel("two-lights")
    line, = kernel_log()
    assert "backlight-gpios: using only the first" in line and lcd.state.lit


def test_a_dimmed_led_comes_back_as_bright_as_it_was():
    with pwm_led("leds_pwm", "leds") as lcd:
        with lcd.open() as file:
            assert abi.info(file).caps & abi.CAP_BACKLIGHT
        for command, duty in [
                ("true", 100), ("lcdctl backlight 30%", 30),
                ("lcdctl backlight off", 0),
                ("printf '\\e[L+' > /dev/lcd0", 30),
                (f"echo 100 > {LEDS}/dim/brightness", 50),
                (f"echo 100 > {TIMEOUT}; sleep 0.2", 0),
                (f"echo 0 > {TIMEOUT}", 50),
                ("lcdctl backlight 0", 0), ("lcdctl backlight on", 50),
                ("lcdctl backlight off; lcdctl backlight 5", 5)]:
            shell(command)
            assert until(lambda: duties()[0] == duty), (command, duties())
        assert "no colour" in shell("lcdctl backlight red", 1)


def test_a_coloured_led_keeps_its_colour():
    with pwm_led("leds_pwm_multicolor", "rgb"):
        put(f"{LEDS}/rgb/trigger", "lcd0-backlight")
        for command, colour in [("yellow", [100, 100, 0]), ("off", [0, 0, 0]),
                                ("'#ff3300'", [100, 20, 0]),
                                ("50%", [50, 10, 0]), ("off", [0, 0, 0]),
                                ("on", [50, 10, 0])]:
            shell(f"lcdctl backlight {command}")
            assert until(lambda: duties()[1:] == colour), (command, duties())


def test_another_displays_light_can_follow_but_not_its_own():
    first, second = Panel("gpio4-16x2"), Panel("gpio4-8x2")
    put(f"{LEDS}/lcd1::backlight/trigger", "lcd0-backlight")
    first.write("\x1b[L-")
    assert until(lambda: not second.state.lit)
    first.write("\x1b[L+")
    assert until(lambda: second.state.lit)
    shell(f"echo lcd0-backlight > {LEDS}/lcd0::backlight/trigger; true")
    assert "[none]" in get(f"{LEDS}/lcd0::backlight/trigger")
    same((lit_after(first, 0.5), get(f"{LEDS}/lcd0::backlight/brightness")),
         (1, "1"))
    put(f"{LEDS}/lcd0::backlight/brightness", 0)
    same(lit_after(first, 0.5), 0)


def test_a_backlight_that_cannot_dim_is_on_for_any_share():
    lcd = Panel("gpio4-16x2")
    for share, lit in ("0", 0), ("1", 1), ("0%", 0), ("50%", 1):
        same((shell(f"lcdctl backlight {share}"), lcd.state.lit), ("", lit))


@cases(("blue", 1, "no colour"), ("150%", 2, "percentage"),
       ("mauve", 2, "colour"))
def test_what_a_plain_backlight_cannot_do(word, status, message):
    Panel("gpio4-16x2")
    assert message in shell(f"lcdctl backlight {word}", status)
