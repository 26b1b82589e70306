# SPDX-License-Identifier: GPL-2.0-only
"""Python's keys and dialogs, in programs that run for long."""

import asyncio
import os
import signal
import threading
import time

import gpiolcd
from glass import shows
from harness import cases, same, shell, until
from inputs import Input, asking
from panel import Panel, put
from processes import reap, spawn


def pressing(keys, *names):
    """Presses them in the background, once the dialog is there."""
    threading.Timer(0.5, keys.press, names).start()


def in_a_process(test):
    """So that the lcdctl behind wait_key() ends with the test."""
    def run():
        Panel("gpio4-16x2")
        reap([spawn(test)])
        assert until(lambda: not shell("pidof lcdctl; true"))
    return run


@in_a_process
def test_wait_key_loses_no_press_between_calls():
    with Input() as keys:
        same(gpiolcd.wait_key(timeout=0), None)
        sent, got = ["up", "down", "left", "select", "back"] * 5, []
        pressing(keys, *sent)
        for _ in range(40):
            got.append(gpiolcd.wait_key(0.1))
            time.sleep(0.2)
        same([key for key in got if key], sent)
        keys.press("right")
        same([gpiolcd.wait_key(0), gpiolcd.wait_key(0)], ["right", None])


@in_a_process
def test_a_terminal_serves_keys_and_menus_in_turn():
    master, slave = os.openpty()
    os.setsid()
    os.dup2(os.open(os.ttyname(slave), os.O_RDWR), 0)
    before = shell("stty -g")
    os.write(master, b"\x1b[A")
    same((gpiolcd.wait_key(1), shell("stty -g")), ("up", before))
    with gpiolcd.keys() as stream:
        threading.Timer(0.5, os.write, (master, b"\x1b[B\r")).start()
        same(gpiolcd.menu(["b", "c"]), "c")
        os.write(master, b"\x1b[D")
        same(next(stream), "left")


def test_keys_works_with_for_and_with_async_for():
    async def collect():
        return [key async for key in gpiolcd.keys(["up", "down"], timeout=1)]

    with Input() as keys:
        pressing(keys, "up", "left", "down")
        same(list(gpiolcd.keys(timeout=1)), ["up", "left", "down"])
        pressing(keys, "up", "left", "down")
        same(asyncio.run(collect()), ["up", "down"])


@cases(("number", ("Volume", 40), {"step": 5}, "up select", 45),
       ("number", (), {"step": 0.25}, "up select", 0.25),
       ("number", (), {}, "back", None),
       ("input", ("-PIN", " 1 "), {}, "select", " 1 "),
       ("input", (), {"ip": True}, "up right right right select", "1.0.0.0"),
       ("input", (), {"timeout": 0.1}, "", None),
       ("menu", (["a", "", "c"],), {}, "down select", ""),
       ("alert", ("-5°C",), {}, "select", True),
       ("alert", ("Door",), {}, "back", False))
def test_each_dialog_in_both_forms(name, arguments, named, presses, answer):
    Panel("gpio4-16x2")
    with Input() as keys:
        for call in (getattr(gpiolcd, name), getattr(gpiolcd.CharLCD(), name),
                     lambda *given, **more: asyncio.run(
                         getattr(gpiolcd.aio, name)(*given, **more))):
            pressing(keys, *presses.split())
            result = call(*arguments, **named)
            same((result, type(result)), (answer, type(answer)))
            time.sleep(0.6)


def test_a_cancelled_dialog_goes_at_once_and_the_next_one_works():
    lcd = Panel("gpio4-16x2")

    async def main():
        try:
            await asyncio.wait_for(gpiolcd.aio.menu(["one"]), 1)
        except asyncio.TimeoutError:
            same(lcd.read(), "\n\n")
            pressing(keys, "select")
            return await gpiolcd.aio.menu(["two"])

    with Input() as keys:
        same(asyncio.run(main()), "two")


@cases(signal.SIGTERM, signal.SIGKILL)
def test_no_dialog_outlives_its_program(number):
    lcd = Panel("gpio4-16x2")
    put("/tmp/script.py", "import gpiolcd\n"
        "with gpiolcd.CharLCD().notice('notice'): gpiolcd.alert('alert')\n")
    with asking("exec python3 -S /tmp/script.py") as program:
        shows(lcd, "alert")
        os.kill(program.pid, number)
        shows(lcd, within=0.3)
        assert until(lambda: not shell("pidof lcdctl; true"))


def test_a_wrong_value_raises_in_a_subclass_too_and_spoils_nothing():
    class Mine(gpiolcd.CharLCD):
        pass

    panel, lcd = Panel("gpio4-16x2"), Mine()
    for name, value in ("backlight", "off"), ("rows", "text"):
        try:
            setattr(lcd, name, value)
        except TypeError as error:
            assert name in str(error)
        else:
            raise AssertionError(name)
    lcd.backlight, lcd.rows = False, ["one"]
    lcd.close()
    same((panel.text, panel.state.lit), (["one", ""], 0))


def test_rows_neither_wait_nor_raise_before_close():
    panel = Panel("backpack-20x4")
    panel.abused = True
    lcd = gpiolcd.CharLCD()
    lcd.rows = [letter * 20 for letter in "abcd"]
    assert panel.text[3] != "d" * 20
    panel.sync()
    panel.control("unplug")
    for text in "ef":
        lcd.rows = [text]
        time.sleep(1)
    same(lcd.rows[0], "f")
    try:
        lcd.close()
    except OSError as error:
        assert "does not answer" in str(error)
    else:
        raise AssertionError("close() did not raise")


@cases("lcd7", "front panel", "/dev/lcd7")
def test_a_display_has_the_names_that_lcdctl_gives_it(name):
    panel = Panel("settings")
    with gpiolcd.CharLCD(name) as lcd:
        lcd.rows[1] = "found"
    same(panel.text[1], "found")


def test_charlcd_imports_no_slow_module():
    same(shell("""python3 -S -c 'import sys
from gpiolcd import CharLCD
print(*{"typing", "re", "enum", "collections", "threading"} & {*sys.modules})'
"""), "\n")
