# SPDX-License-Identifier: GPL-2.0-only
"""Who gets a press: only what the display is showing."""

import contextlib
import errno
import fcntl
import itertools
import random
import signal
import struct
import time

import abi
from glass import shows, stays
from harness import cases, fails, same, shell, until
from inputs import CODES, EV_KEY, EVIOCGRAB, OWN_CODES, Input, asking
from lights import plate
from panel import Panel, get, put
from watching import folder

BOOTS = {"6.12": "usual", "6.1": "usual"}
COUNT = "exec lcdctl number --max 999 --follow"
FOLLOW = "exec lcdctl key --follow"
# Dialogs grab a device with a keyboard's codes, and not one with ours.
DEVICES = cases(("our codes", OWN_CODES), ("a keyboard's codes", CODES))


def dialog(command, name):
    """It has been open for longer than the 300 ms in which it is deaf."""
    return asking(command, 0.5, name)


@cases("print --for 2 --text 'Backup done'", "bar --for 2 --at 2,16 50")
def test_a_covered_menu_takes_no_keys(notice):
    lcd = Panel("gpio4-16x2")
    with Input() as keys, asking(
            "lcdctl menu --title 'Shut down?' No Yes") as menu:
        with asking(f"lcdctl {notice}", name="notice") as cover:
            keys.press("down", "select")
            cover.ends(0)
        shows(lcd, "Shut down?", ">No")
        keys.press("select")
        menu.ends(0, "No\n")


def test_a_menu_on_a_display_that_is_off_takes_no_keys():
    lcd = Panel("gpio4-16x2")
    with Input() as keys, asking("lcdctl menu No Yes") as menu:
        shell("lcdctl mode display=off")
        keys.press("down", "select")
        shell("lcdctl mode display=on")
        shows(lcd, ">No", " Yes")
        assert not menu.has_ended()


def test_select_does_not_choose_an_item_that_the_title_hides():
    lcd = Panel("gpio4-16x1")
    with Input() as keys, asking("lcdctl menu --title Erase? Yes") as menu:
        keys.press("select")
        shows(lcd, ">Yes", within=0.2)
        assert not menu.has_ended()


@DEVICES
def test_dialogs_stack_and_others_get_nothing_meanwhile(_, codes):
    lcd = Panel("gpio4-16x2")
    folder(a="echo a", b="echo b")
    with Input(keys=codes) as keys, asking(FOLLOW, name="key") as follower, \
            asking("lcdctl watch --pages 1h /tmp/pages", name="pages"):
        with dialog("lcdctl menu one two", "first") as first:
            with dialog("lcdctl menu three four", "second") as second:
                keys.press("down", "select")
                second.ends(0, "four\n")
            shows(lcd, ">one", " two")
            keys.press("down", "select")
            first.ends(0, "two\n")
        shows(lcd, "a")
        keys.press("down")
        shows(lcd, "b")
        same(follower.printed(), "down\n")


def test_an_interrupting_dialog_is_deaf_at_first_but_a_submenu_is_not():
    lcd = Panel("gpio4-16x2")
    with Input(keys=OWN_CODES) as keys, dialog("lcdctl menu a", "a"), asking(
            "lcdctl menu No Yes && lcdctl menu x y", 0) as second:
        assert until(lambda: lcd.text[0] == ">No", step=0.005)
        time.sleep(0.2)
        keys.hold("select", 0.02)
        same(second.printed(), "")
        keys.hold("select", 0.02, 0)
        assert until(lambda: lcd.text[0] == ">x", step=0.005)
        keys.hold("down", 0.02, 0.02)
        keys.press("select")
        second.ends(0, "No\ny\n")


def test_a_notice_takes_no_keys_from_key_or_the_pages():
    lcd = Panel("gpio4-16x2")
    folder(a="echo a", b="echo b")
    with Input() as keys, asking(
            "lcdctl watch --pages 1h /tmp/pages & "
            "lcdctl bar --for 9 --row 2 25 & lcdctl key") as program:
        keys.press("down")
        shows(lcd, "b", "\xff" * 4)
        program.ends(0, "down\n")


def test_buttons_that_serve_two_displays_answer_only_the_newest_dialog():
    Panel("gpio4-16x2"), Panel("gpio4-20x4")
    with Input(keys=OWN_CODES) as keys, \
            asking(FOLLOW, name="key") as follower, \
            dialog(f"{COUNT} -d lcd1", "old") as old:
        keys.press("up")
        with dialog(f"{COUNT} -d lcd0 --value 50", "new") as new:
            keys.press("up")
            same((follower.printed(), old.printed(), new.printed()),
                 ("", "1\n", "51\n"))


def test_a_named_keyboard_stays_grabbed_while_any_of_its_dialogs_is_open():
    Panel("gpio4-16x2")
    with Input("board") as board, Input(keys=OWN_CODES) as own:
        with dialog(f"{COUNT} --keys board", "first") as first:
            assert board.is_grabbed()
            with dialog("exec lcdctl alert Fire", "alert"):
                assert board.is_grabbed() and not own.is_grabbed()
                board.press("up")
            with dialog(f"{COUNT} --value 50 --keys board", "top") as top:
                assert board.is_grabbed()
                board.press("up")
                same(top.printed(), "51\n")
            assert board.is_grabbed()
            board.press("up")
            same(first.printed(), "1\n")
        assert not board.is_grabbed()

        with open(board.path, "rb") as other:
            fcntl.ioctl(other, EVIOCGRAB, 1)
            assert "has grabbed it" in shell("lcdctl menu --keys board a", 1)


def test_a_late_reader_keeps_its_presses_and_gets_no_others():
    Panel("gpio4-16x2")
    with Input(keys=OWN_CODES) as keys, \
            asking(FOLLOW, name="key") as follower:
        follower.signal(signal.SIGSTOP)
        keys.hold("up", 0.6)
        keys.hold("select", 1)
        with asking(COUNT) as number:
            number.signal(signal.SIGSTOP)
            keys.press("up")
            with asking("lcdctl print --for 1 --text x", name="x") as notice:
                keys.press("up", "select")
                notice.ends(0)
            keys.press("up", "select")
            number.signal(signal.SIGCONT)
            number.ends(0, "1\n2\n2\n")
        keys.press("left", "select")
        follower.signal(signal.SIGCONT)
        time.sleep(0.3)
        same(follower.printed().split(),
             ["up", "up", "back", "left", "select"])


def test_unplugging_with_select_held_is_no_choice():
    Panel("gpio4-16x2")
    keys = Input()
    with asking("lcdctl menu Yes") as menu:
        with keys:
            keys.send(EV_KEY, CODES["select"], 1, 0.1)
        assert not until(menu.has_ended, 2)


def test_a_plate_that_fails_with_select_held_makes_no_choice():
    with plate() as (lcd, _), asking("lcdctl key") as program:
        lcd.control("press 1")
        time.sleep(0.2)
        lcd.control("unplug", "press 0")
        assert not until(program.has_ended, 2)


def test_the_driver_remembers_16_changes_of_focus():
    def flags(file, at):
        return struct.unpack("16xI12x", abi.call(
            file, abi.GET_FOCUS, struct.pack("Q", at)))[0]

    lcd = Panel("gpio4-16x2")
    with lcd.open() as mine, lcd.open() as other:
        fails(errno.EINVAL, abi.set_layer, mine, abi.DIALOG, ["under"])
        before = time.monotonic_ns()
        abi.set_layer(mine, abi.OVER | abi.DIALOG, ["dialog"])
        visible = time.monotonic_ns()
        abi.set_layer(other, abi.OVER, ["notice"])
        same([(flags(mine, at), flags(other, at))
              for at in (before, visible, time.monotonic_ns())],
             [(0, 0), (3, 1), (1, 1)])
        for _ in range(8):
            abi.call(other, abi.DISMISS_LAYER)
            abi.set_layer(other, abi.OVER, ["notice"])
        fails(errno.ERANGE, flags, mine, visible)


@cases(*((seed, codes) for seed, codes in enumerate((OWN_CODES, CODES) * 2)))
def test_at_random_a_press_reaches_only_what_is_on_top(seed, codes):
    """Each dialog is a counter, and the model says how far each has come."""
    rng, names = random.Random(seed), itertools.count()
    lcd, stack, counts = Panel("gpio4-16x2"), [], {}

    def start(kind):
        name = f"{kind}{next(names)}"
        program = programs.enter_context(dialog(
            f"{COUNT} {name}" if kind == "d" else
            f"exec lcdctl print --for 1h --now --row {rng.choice('12')} "
            f"--text {name}", name))
        stack.append((name, program))
        if kind == "d":
            counts[program] = 0

    def end(index, action):
        _, program = stack.pop(index)
        action(program)
        assert until(program.has_ended)
        time.sleep(0.5)

    def press():
        dialogs = [name for name, _ in stack if name[0] == "d"]
        if not dialogs:
            counts[follower] += 1
        elif stack[-1][0] == dialogs[-1]:
            assert lcd.text[0].startswith(dialogs[-1] + " "), lcd.text
            counts[stack[-1][1]] += 1
        keys.press("up")

    with Input(keys=codes) as keys, contextlib.ExitStack() as programs:
        follower = programs.enter_context(asking(FOLLOW, name="key"))
        counts[follower] = 0
        for _ in range(60):
            step = rng.choice(["press"] * 4 + ["d", "d", "n"]
                              + ["kill", "dismiss"] * min(len(stack), 2))
            if step == "press":
                press()
            elif step == "kill":
                end(rng.randrange(len(stack)),
                    lambda program: program.signal(signal.SIGKILL))
            elif step == "dismiss":
                end(-1, lambda _: shell("lcdctl dismiss"))
            else:
                start(step)
        assert sum(counts.values()) > 8
        for program, count in counts.items():
            same(len([line for line in program.printed().split()
                      if line != "0"]), count, program.answer)


def test_an_alert_waits_with_the_light_on_and_its_press_opens_no_menu():
    lcd = Panel("timed-light")
    with Input() as keys, asking("bash /examples/menu.sh", name="menu"), \
            asking("lcdctl alert 'The freezer door is open'") as alert:
        shows(lcd, "The freezer door", " is open")
        shell("lcdctl print --for 0.5 --text later")
        keys.press("down", "left", "right")
        stays(lcd, 60)
        same((lcd.text[0], lcd.state.lit), ("The freezer door", 1))
        keys.press("select")
        alert.ends(0)
        shows(lcd)
        stays(lcd, 1)


@cases(("back", 4), ("lcdctl dismiss door", 4), ("sleep 2", 124),
       ("lcdctl print --for 0.1 --tag door --text shut", 4))
def test_an_alerts_other_ends(action, status):
    Panel("gpio4-16x2")
    with Input() as keys, asking(
            "lcdctl alert --tag door --timeout 2 Open") as alert:
        keys.press(action) if action == "back" else shell(action)
        alert.ends(status)


def test_an_alert_shows_without_keys_and_takes_those_that_come():
    lcd = Panel("gpio4-16x2")
    with asking("lcdctl alert 'a\nb'") as alert:
        shows(lcd, "a", "b")
        with Input() as keys:
            time.sleep(0.3)
            keys.press("select")
            alert.ends(0)


def test_follow_loses_none_of_200_clicks_a_second():
    Panel("backpack-20x4")
    with Input() as keys, asking(
            "lcdctl key --follow --only up,down | while read -r key; do "
            "usleep 10000; echo $key; done") as program:
        keys.press("left", "select")
        keys.turn(400, 0.004)
        keys.turn(-1)
        assert until(lambda: program.printed() == "down\n" * 400 + "up\n", 9)


def test_follow_ends_with_its_reader():
    with Input() as keys, asking("lcdctl key --follow | head -1") as program:
        keys.press("up")
        program.ends(0, "up\n")


@cases(("left,right", "b"), ("none", "a"))
def test_watch_takes_only_the_keys_that_it_is_given(only, page):
    lcd = Panel("gpio4-16x2")
    folder(a="echo a", b="echo b", c="echo c", d="echo d")
    with Input() as keys, asking(
            f"lcdctl watch --only {only} --pages 1h /tmp/pages"):
        keys.turn(2)
        keys.press("right")
        time.sleep(1)
        shows(lcd, page, within=0)
    assert '"enter"' in shell("lcdctl key --only up,enter", 2)


def test_a_service_says_once_that_it_waits_for_buttons():
    lcd = Panel("gpio4-16x2")
    with asking("GPIOLCD_WAIT_FOR_KEYS=1 bash /examples/menu.sh") as menu:
        time.sleep(100)
        same(get(menu.complaints).count("\n"), 0)
        assert "waiting" in get(menu.complaints)
        with Input() as keys:
            time.sleep(0.3)
            keys.press("select")
            shows(lcd, ">Address", " Temperature")


def test_the_example_radio():
    lcd = Panel("gpio4-16x2")
    shell("mkdir -p /tmp/bin; echo 40 > /tmp/volume; echo Silence > /tmp/song")
    put("/tmp/bin/mpc", """#!/bin/sh
        [ "$1" != -q ] || shift
        case $1 in
        current) cat /tmp/song ;;
        lsplaylists) printf 'Jazz FM\\nNews\\n' ;;
        load) echo "$2" > /tmp/song ;;
        volume) echo $(($(cat /tmp/volume) $2)) > /tmp/next
            mv /tmp/next /tmp/volume; echo "volume: $(cat /tmp/volume)%" ;;
        esac""")
    shell("chmod +x /tmp/bin/mpc")
    with Input() as keys, asking("PATH=/tmp/bin:$PATH sh /examples/radio.sh"):
        shows(lcd, "Silence")
        keys.turn(20, 0.03)
        keys.turn(-5, 0.03)
        shows(lcd, "Silence", "Volume 70%")
        keys.press("select")
        shows(lcd, "Station", ">Jazz FM")
        keys.turn(1)
        keys.press("select")
        shows(lcd, "News")
        same(get("/tmp/volume"), "70")
