# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl input, and typing into lcdctl number."""

import os
import re
import time

from glass import shows
from harness import cases, same, shell
from inputs import EV_KEY, KEYBOARD, Input, asking
from panel import Panel, put


def current(lcd):
    lcd.sync()
    return re.search(r"\[(.+)\]", lcd.read())[1]


def wheel_of(lcd, knob):
    """Turns the wheel once round. The entries that follow OK tell where."""
    entries = []
    while len(entries) < 6 or entries[-3:] != entries[:3]:
        entries.append(current(lcd))
        knob.turn(1, 0.02)
    knob.turn(-3, 0.02)
    return entries[:-3]


def type_on(board, keys):
    for key in keys:
        if key.isupper():
            board.send(EV_KEY, KEYBOARD["shift"], 1)
        board.hold(key.lower(), 0.01, 0.02)
        board.send(EV_KEY, KEYBOARD["shift"], 0)


def test_hunter22_takes_at_most_100_clicks_and_presses_of_a_knob():
    lcd = Panel("gpio4-16x2")
    with Input(keys=["select"]) as knob, asking(
            "lcdctl input --secret 'Wi-Fi key'") as program:
        wheel, at, actions = wheel_of(lcd, knob), 0, 0
        same({entry for entry in wheel if len(entry) == 1},
             set(map(chr, range(32, 127))))
        for done, wanted in enumerate([*"hunter22", "OK"]):
            clicks = min((clicks for clicks in range(-60, 60)
                          if wheel[(at + clicks) % len(wheel)] == wanted),
                         key=abs)
            knob.turn(clicks, 0.02)
            time.sleep(0.2)
            shows(lcd, "Wi-Fi key", "*" * done + f"[{wanted}]")
            knob.press("select")
            at, actions = at + clicks, actions + abs(clicks) + 1
        program.ends(0, "hunter22\n")
        assert actions <= 100, actions


def test_two_buttons_enter_delete_and_finish_a_pin():
    lcd = Panel("gpio4-16x2")
    with Input(keys=["down", "select"]) as keys, asking(
            "lcdctl input --chars digits --max-length 2 PIN") as program:
        for presses, row in (("down down down select", "1[1]"),
                             ("select", "11[OK]"),
                             ("down", "11[Del]"), ("down", "11[OK]"),
                             ("down select", "1[Del]"),
                             ("down select", "10[OK]")):
            keys.press(*presses.split())
            shows(lcd, "PIN", row)
        keys.press("select")
        program.ends(0, "10\n")


def test_five_buttons_change_the_middle_of_a_text_in_any_script():
    lcd = Panel("gpio4-16x2")
    with Input() as keys, asking(
            "lcdctl input --chars 'абв ' --value ' аб'") as program:
        for presses, row in (("left left", " [а]б"), ("down right", " б[б]"),
                             ("down left", " [б]в"), ("up up", " [Del]бв"),
                             ("select", "[Del]бв"),
                             ("right right up up select", "бвв[в]")):
            keys.press(*presses.split())
            same(lcd.read().split("\n")[0], row)
        keys.press("up", "up", "down", "down", "down", "select", "down",
                   "select")
        program.ends(0, "бвв \n")


@cases(("8x1", 0, "wxyz[OK]"), ("16x1", 0, "opqrstuvwxyz[OK]"),
       ("8x2", 1, "wxyz[OK]"), ("40x4", 1, "abcdefghijklmnopqrstuvwxyz[OK]"))
def test_the_edited_character_stays_in_view(size, row, text):
    lcd = Panel(f"gpio4-{size}")
    with Input() as keys, asking(
            "lcdctl input --value abcdefghijklmnopqrstuvwxyz Name", 2):
        same(lcd.text[row], text)
        for letter in reversed("abcdefghijklmnopqrstuvwxyz"):
            keys.press("left")
            assert f"[{letter}]" in lcd.text[row], lcd.text


@cases(("a long select", lambda keys: keys.hold("select", 1), 4),
       ("back", lambda keys: keys.press("back"), 4),
       ("nothing", lambda keys: None, 124))
def test_it_is_cancelled_as_a_menu_is(_, action, status):
    Panel("gpio4-16x2")
    with Input() as keys, asking("lcdctl input --timeout 2") as program:
        keys.press("down", "down", "select")
        action(keys)
        program.ends(status)


def test_an_address_wraps_in_each_octet():
    lcd = Panel("gpio4-16x2")
    with Input() as keys, asking(
            "lcdctl input --ip --value 192.168.0.255 Gateway") as program:
        shows(lcd, "Gateway", "[192].168.0.255")
        keys.press("up", "right", "select", "down", "select", "left", "right")
        keys.turn(2)
        shows(lcd, "Gateway", "193.168.255.[1]")
        keys.press("select")
        program.ends(0, "193.168.255.1\n")


@cases(("input", [*"Hunter2", "x", "backspace", "kp2"], "Hunter22"),
       ("input", ["caps", *"ab1"], "AB1"),
       ("input --chars hex", "Cafxe", "cafe"),
       ("input --chars digits --max-length 3", ["remote 7", "kp8", *"123"],
        "781"),
       ("input --ip --value 1.2.3.4", "10.0.20.255", "10.0.20.255"),
       ("input --ip", [*"1.256", "backspace", *"5.3.4"], "1.255.3.4"),
       ("number --max 9999", "1234", "1234"),
       ("number --min -5 --step 0.5", [*"-2.59", "backspace"], "-2.5"))
def test_a_keyboard_types(words, typed, answer):
    Panel("gpio4-16x2")
    with Input("board", KEYBOARD) as board, asking(
            f"lcdctl {words} --keys board") as program:
        type_on(board, [*typed, "select"])
        program.ends(0, answer + "\n")


@cases(("number", "1234", "100"), ("number", "2.7", "3"),
       ("input --ip", "1.300.3.4", "1.[300?].0.0"))
def test_what_cannot_be_taken_as_typed_is_shown_first(words, typed, shown):
    lcd = Panel("gpio4-16x2")
    with Input("board", KEYBOARD) as board, asking(
            f"lcdctl {words} --keys board") as program:
        type_on(board, [*typed, "select"])
        time.sleep(0.3)
        same((lcd.text[0].strip(), program.has_ended()), (shown, False))


@cases(("input --secret", "pä$$ wörd€ \x7f\r", "pä$$ wörd€"),
       ("number --max 9999", "1234\r", "1234"), ("input", "\r", None))
def test_a_terminal_types_and_a_secret_is_not_echoed(words, typed, answer):
    Panel("gpio4-16x2")
    master, slave = os.openpty()
    with asking(f"lcdctl {words} <> {os.ttyname(slave)}") as program:
        os.write(master, typed.encode())
        program.ends(0, f"{answer or ''}\n")
    os.write(slave, b".")
    assert b"rd" not in os.read(master, 4096)
    os.close(master)
    os.close(slave)


@cases("lcdctl input --secret --value $(cat /tmp/key)",
       "lcdctl input --secret --value-file /tmp/key",
       "lcdctl input --secret --value-file - < /tmp/key",
       "python3 -c 'import gpiolcd; print(gpiolcd.input(secret=True, "
       "value=open(\"/tmp/key\").read().strip()))'")
def test_a_secret_that_is_edited_is_on_no_command_line(command):
    lcd = Panel("gpio4-16x2")
    put("/tmp/key", "hünter2\n")
    with Input() as keys, asking(command) as program:
        shows(lcd, "*******[OK]")
        running = shell("cat /proc/[0-9]*/cmdline; true")
        assert "--secret" in running and "nter2" not in running, running
        keys.press("select")
        program.ends(0, "hünter2\n")


@cases("\ufeff1.2.3.4\r\n", "1.2.3.4")
def test_a_value_from_a_file_is_read_as_other_text_is(text):
    lcd = Panel("gpio4-16x2")
    put("/tmp/value", text)
    with Input(), asking("lcdctl input --ip --value-file /tmp/value"):
        shows(lcd, "[1].2.3.4")


def test_down_alone_reaches_every_number_but_holding_it_stops_at_the_end():
    lcd = Panel("gpio4-16x2")
    with Input(keys=["down", "select"]) as keys, asking(
            "lcdctl number --max 3 --value 2 --follow") as program:
        keys.hold("down", 2)
        same(int(lcd.text[0]), 0)
        keys.press("down", "select")
        program.ends(0, "1\n0\n3\n3\n")


@cases(("back", 4), ("lcdctl dismiss", 4), ("sleep 2", 124))
def test_a_cancelled_number_ends_with_the_original_value(action, status):
    Panel("gpio4-16x2")
    with Input() as keys, asking(
            "lcdctl number --value 40 --follow --timeout 2") as program:
        keys.turn(2)
        keys.press(action) if action == "back" else shell(action)
        program.ends(status, "41\n42\n40\n")


@cases(("--ip --value 1.2.3", "1.2.3"), ("--ip --secret", "--secret"),
       ("--chars ''", "--chars"), ("--max-length 0", "--max-length"),
       ("--max-length 2 --value abc", "longer"), ("a b", '"b"'),
       ("--value a --value-file b", "combined"),
       ("--value-file /proc/meminfo", "one line"),
       ("--value \"$(printf 'a\\tb')\"", "control"))
def test_wrong_use_names_its_cause(words, cause):
    assert cause in shell(f"lcdctl input {words}", 2)
