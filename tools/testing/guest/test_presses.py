# SPDX-License-Identifier: GPL-2.0-only
"""Keys and knobs: where they come from, and what counts as a press."""

import os
import signal
import time

import gpiolcd
from glass import shows, stays
from harness import cases, same, shell, until
from inputs import CODES, EV_ABS, EV_KEY, Input, asking
from lights import plate
from panel import Panel, get, put
from processes import reap, spawn
from watching import folder

COUNT = "lcdctl number --min -500 --max 500 --value 0"


def value(lcd):
    lcd.sync()
    return int(lcd.text[0])


@cases(*((key, key) for key in ("up", "down", "left", "right", "select",
                                "back")),
       ("ok", "select"), ("exit", "back"), ("channel down", "down"))
def test_key_prints_the_name_and_needs_no_display(key, name):
    with Input() as keys, asking("lcdctl key") as program:
        keys.press(key)
        program.ends(0, name + "\n")


def test_a_step_is_down_or_up_and_a_timeout_prints_nothing():
    with Input() as keys:
        for steps, name in (1, "down\n"), (-1, "up\n"):
            with asking("lcdctl key") as program:
                keys.turn(steps)
                program.ends(0, name)
        same(shell("lcdctl key --timeout 0.5", 124), "")


def test_a_device_that_nobody_named_is_never_read():
    with Input("AT Keyboard") as board, Input("pwr", ["power"]) as power:
        assert "--keys" in shell("lcdctl key < /dev/null", 1)
        with Input(), asking("lcdctl key --timeout 1") as program:
            board.press("down")
            power.press("power")
            program.ends(124)
        for command in (f"lcdctl key --keys {power.path}",
                        "lcdctl key --keys pwr --keys 'AT Keyboard'",
                        "GPIOLCD_KEYS='AT Keyboard,pwr' lcdctl key"):
            with asking(command) as program:
                power.press("power")
                program.ends(0, "select\n")
        assert '"AT Keyboard"' in shell("lcdctl key --keys typo", 1)
        assert "not an input" in shell("lcdctl key --keys /dev/null", 1)


def test_a_held_key_repeats_after_half_a_second_15_times_a_second():
    lcd = Panel("gpio4-16x2")
    with Input() as keys, asking(COUNT):
        keys.hold("up", 0.4)
        same(value(lcd), 1)
        keys.hold("up", 2.5)
        assert 30 <= value(lcd) <= 33, lcd.text
        stays(lcd, 1)


def test_a_devices_own_repeats_add_nothing():
    lcd = Panel("gpio4-16x2")
    with Input() as keys, asking(COUNT):
        for state in 1, 2, 2, 2, 2, 0:
            keys.send(EV_KEY, CODES["up"], state, 0.05)
        same(value(lcd), 1)


def test_bounces_are_one_press():
    lcd = Panel("gpio4-16x2")

    def bounce(key, seconds):
        for state, pause in ((1, 0.002), (0, 0.002), (1, seconds),
                             (0, 0.003), (1, 0.001), (0, 0.1)):
            keys.send(EV_KEY, CODES[key], state, pause)

    with Input() as keys:
        with asking(COUNT) as program:
            bounce("up", 0.1)
            same(value(lcd), 1)
            bounce("select", 0.1)
            program.ends(0, "1\n")
        with asking(COUNT) as program:
            bounce("select", 1.2)
            program.ends(4)


@cases("gpio4-16x2", "backpack-20x4")
def test_a_fast_knob_loses_no_step_and_the_glass_does_not_lag(name):
    lcd = Panel(name)
    with Input() as keys, asking(COUNT):
        keys.turn(400, 0.004)
        time.sleep(0.1)
        same(int(lcd.text[0]), 400)


def test_an_absolute_knob_goes_on_at_its_ends_and_rolls_over():
    lcd = Panel("gpio4-16x2")
    with Input(positions=24) as knob, asking(COUNT):
        for position, total in ((0, -1), (0, -2), (1, -1), (4, 2), (0, -2),
                                (23, -3), (24, -2), (24, -1), (0, 0)):
            knob.send(EV_ABS, 0, position, 0.1)
            same(value(lcd), total, position)


def test_pushing_the_knob_does_not_move_the_choice():
    Panel("gpio4-16x2")
    with Input() as knob, asking("lcdctl menu a b c d") as program:
        knob.turn(1, 0.5)
        knob.turn(1, 0.03)
        knob.send(EV_KEY, CODES["select"], 1, 0.02)
        knob.turn(1, 0.05)
        knob.send(EV_KEY, CODES["select"], 0)
        program.ends(0, "b\n")


def test_the_press_that_wakes_the_light_does_nothing_else():
    lcd = Panel("timed-light")
    with Input() as keys, asking(COUNT) as program:
        for _ in range(3):
            time.sleep(1.5)
            assert lcd.state.lit
            keys.press("up")
        for wake in (lambda: keys.press("up"), lambda: keys.turn(1),
                     lambda: keys.hold("select", 1.2)):
            assert until(lambda: not lcd.state.lit)
            wake()
            same((lcd.state.lit, value(lcd)), (1, 3))
        keys.press("select")
        program.ends(0, "3\n")


def test_two_readers_both_let_the_waking_press_pass():
    lcd = Panel("timed-light")
    folder(a="echo a", b="echo b")
    with Input() as keys, asking(
            "lcdctl watch --pages 1h /tmp/pages & lcdctl key") as program:
        assert until(lambda: not lcd.state.lit)
        keys.press("down")
        same((lcd.state.lit, lcd.text[0], program.has_ended()), (1, "a", 0))
        keys.press("down")
        shows(lcd, "b")
        program.ends(0, "down\n")


def test_a_device_that_comes_back_works_again():
    lcd = Panel("gpio4-16x2")
    first = Input("remote")
    with asking(f"{COUNT} --keys remote"):
        with first:
            first.press("up")
        time.sleep(10)
        with Input("other") as other, Input("remote") as again:
            time.sleep(0.3)
            other.press("up")
            again.press("up")
            same(value(lcd), 2)


def test_a_waiting_menu_is_never_woken():
    Panel("gpio4-8x2")
    with Input(), asking("exec lcdctl menu 'A long item' b") as program:
        before = get(f"/proc/{program.pid}/schedstat")
        time.sleep(30)
        same(get(f"/proc/{program.pid}/schedstat"), before)


@cases(("lcdctl menu a b c", b"\x1b[B\x1bOB\x1b[1;5A\r", 0, "b\n"),
       ("lcdctl menu a b c", b"\x1b", 4, ""),
       ("lcdctl menu a b && lcdctl menu c d", b"\r\x1b[B\r", 0, "a\nd\n"),
       ("lcdctl key", b"x\x1b[D", 0, "left\n"))
def test_a_terminal_serves_and_is_left_as_it_was(command, typed, *result):
    Panel("gpio4-16x2")
    master, slave = os.openpty()
    tty = os.ttyname(slave)
    before = shell(f"stty -g < {tty}")
    with asking(f"exec <> {tty}; {command}") as program:
        os.write(master, typed)
        program.ends(*result)
    same(shell(f"stty -g < {tty}"), before)
    os.close(master)
    os.close(slave)


@cases("SIGTERM", "SIGUSR1", "SIGALRM")
def test_a_signal_leaves_the_terminal_as_it_was(name):
    Panel("gpio4-16x2")
    master, slave = os.openpty()
    tty = os.ttyname(slave)
    before = shell(f"stty -g < {tty}")
    with asking(f"exec lcdctl menu a b <> {tty}") as program:
        assert until(lambda: shell(f"stty -g < {tty}") != before)
        program.signal(signal.Signals[name])
        program.ends(-signal.Signals[name])
    same(shell(f"stty -g < {tty}"), before)
    os.close(master)
    os.close(slave)


def test_the_plate_sees_each_press_of_40_ms():
    with plate() as (lcd, _), asking(COUNT):
        for press in range(50):
            lcd.control("press 8")
            time.sleep(0.04)
            lcd.control("press 0")
            time.sleep(0.1 + press / 997)
        same(value(lcd), 50)


def test_keys_turn_the_pages_both_ways_slow_ones_too():
    lcd = Panel("gpio4-16x2")
    folder(a="echo a", b="sleep 0.75; echo b", c="echo c; echo; echo c2")
    with Input("pad") as keys, asking(
            "lcdctl watch --keys pad --pages 1h /tmp/pages"):
        shows(lcd, "a")
        for key, page in (("down", "b"), ("right", "c"), ("down", "c2"),
                          ("up", "c"), ("left", "b"), ("up", "a"),
                          ("up", "c"), ("select", "c")):
            keys.press(key)
            shows(lcd, page, within=2)
            stays(lcd, 1)


def test_pages_take_buttons_that_come_later_but_not_a_menus_presses():
    lcd = Panel("gpio4-16x2")
    folder(a="echo a", b="echo b", c="echo c")
    with asking("lcdctl watch --pages 1h /tmp/pages"), Input() as keys:
        time.sleep(0.3)
        keys.press("down")
        shows(lcd, "b")
        with asking("lcdctl menu x y") as program:
            keys.press("down", "select")
            program.ends(0, "y\n")
        shows(lcd, "b")
        stays(lcd, 1)


def test_python_has_the_same():
    lcd = Panel("gpio4-16x2")
    stations = ["Jazz", 101.7, "Две\nстроки"]

    def script():
        same(gpiolcd.wait_key(timeout=0.2), None)
        put("/tmp/ready", "")
        same(gpiolcd.wait_key(), "left")
        same(gpiolcd.menu(stations, "Radio", selected=101.7), stations[2])
        same(gpiolcd.CharLCD().menu(["one"], keys=keys.path), None)
        same(gpiolcd.menu(["one"], timeout=0.5), None)

    with Input() as keys:
        pid = spawn(script)
        assert until(lambda: os.path.exists("/tmp/ready"))
        time.sleep(0.3)
        keys.press("left")
        shows(lcd, "Radio", ">101.7")
        keys.press("down", "select")
        shows(lcd, ">one")
        keys.press("back")
        reap([pid])
