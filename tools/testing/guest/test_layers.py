# SPDX-License-Identifier: GPL-2.0-only
"""Layers, through their ioctls."""

import contextlib
import errno
import os
import random
import select
import time

import abi
from abi import OVER, RESTART, UNDER, set_layer
from glass import LONG, first_rows, shows, stays
from harness import cases, fails, same, shell, until
from panel import Panel, put
from processes import reap, spawn

BOOTS = {"6.12": "usual", "debug": "usual", "6.1": "usual"}

BELL = bytes([4, 14, 14, 14, 31, 0, 4, 0])


def test_three_levels():
    lcd = Panel("gpio4-16x2")
    with lcd.open() as under, lcd.open() as over:
        set_layer(over, OVER, ["over", ""], col=2, cols=6)
        set_layer(under, UNDER, ["u" * 16, "v" * 16])
        put("/dev/lcd0row2", "shared screen\n")
        same(lcd.text, ["uuover  uuuuuuuu", "sh      creen"])
        same(lcd.read(), "uuover  uuuuuuuu\nsh      creen\n")
        same(abi.memory(over, request=abi.GET_FRAME)[0][:6], b"uuover")
        same(abi.get_cells(over, 0, 0, 6) + abi.get_cells(over, 1, 0, 6),
             "      shared")
        over.close()
        same(lcd.text, ["u" * 16, "shared screen"])
    same(lcd.text, ["", "shared screen"])


def test_under_it_minds_only_its_own_columns_and_newer_layers():
    lcd = Panel("gpio4-16x2")
    put("/dev/lcd0row1", "left\n")
    with lcd.open() as old, lcd.open() as new:
        set_layer(old, UNDER, ["old one", "old two"], col=8, cols=8)
        set_layer(new, UNDER, ["new", "new"])
        shows(lcd, "left    old one", "new")
        same((abi.shown(old), abi.shown(new)), (1, 2))


def test_poll_tells_when_other_rows_show():
    lcd = Panel("gpio4-16x2")
    with lcd.open() as file, select.epoll() as poller:
        fails(errno.ENOENT, abi.shown, file)
        poller.register(file, select.EPOLLPRI)
        set_layer(file, UNDER, ["a", "b"])
        for line, rows in ("", 3), ("x", 1), ("", 3):
            put("/dev/lcd0row2", line + "\n")
            assert poller.poll(2)
            same(abi.shown(file), rows)
            set_layer(file, UNDER, ["c", line])
            same(poller.poll(1), [])


@cases("echo > /dev/lcd0row1", "echo other > /dev/lcd0row1",
       "lcdctl print --row 1 --text other", "lcdctl clear --width 5")
def test_the_screen_is_free_once_the_clearers_text_is_gone(command):
    lcd = Panel("gpio4-16x2")
    with lcd.open() as file:
        set_layer(file, UNDER, ["under"], row=1)
        shell("echo hello > /dev/lcd0; lcdctl print --at 1,4 --text p")
        stays(lcd, 2)
        same(lcd.text, ["helpo", ""])
        shell(command)
        assert until(lambda: lcd.text[1] == "under"), lcd.text


@cases("\f", "\033c", "\033[H\033[J", "\033[LI")
def test_no_clear_removes_a_layer_but_each_takes_the_screen(clear):
    lcd = Panel("gpio4-16x2")
    with lcd.open() as under, lcd.open() as over:
        set_layer(over, OVER, ["over"])
        set_layer(under, UNDER, ["under"], row=1)
        with lcd.open() as owner:
            owner.write(clear.encode())
            os.fsync(owner)
            shows(lcd, "over")
            stays(lcd, 2)
        shows(lcd, "over", "under")


@cases("gpio4-16x2", "gpio4-20x4", "gpio4-16x1", "gpio4-40x4")
def test_it_stands_still_in_a_shift_and_hides_the_cursor(name):
    lcd = Panel(name)
    lcd.write("0123456789\033[1;5H\033[?25h")
    with lcd.open() as file:
        set_layer(file, OVER, ["ab"], col=2, cols=2)
        for row, cursors in (("01ab456789", [[0, 4]]), ("12ab56789", []),
                             ("23ab6789", []), ("34ab789", [[0, 1]])):
            os.fsync(file)
            same((lcd.text[0][:10].rstrip(), lcd.state.cursors),
                 (row, cursors))
            abi.shift(file, 1)


def test_it_stands_still_in_mainlines_shift_of_four_rows():
    lcd = Panel("gpio4-20x4")
    with lcd.open() as file:
        set_layer(file, OVER, ["notice"], cols=20)
        put("/dev/lcd", "\033[LL\033[LL")
        same(lcd.text, ["notice", "", "", ""])


def test_a_line_scrolls_within_its_rectangle_and_an_update_goes_on():
    lcd = Panel("gpio4-16x2")
    lcd.write("x" * 16)
    with lcd.open() as file:
        set_layer(file, OVER, [LONG + " 1"], col=4, cols=8)
        shows(lcd, "xxxxThe_quicxxxx")
        same(first_rows(lcd, 3)[:4],
             [f"xxxx{LONG[at:][:8]}xxxx" for at in range(4)])
        for flags in OVER, OVER | RESTART:
            set_layer(file, flags, [LONG + " 2"], col=4, cols=8)
            os.fsync(file)
            same("The" in lcd.text[0], flags != OVER)


def test_all_rows_change_in_one_frame_and_glyphs_show():
    lcd = Panel("gpio4-20x4")
    with lcd.open() as file:
        abi.set_glyphs(file, abi.glyph(3, BELL))
        os.fsync(file)
        frames = int(lcd.get("frames"))
        set_layer(file, OVER, ["a", "b", "\uf003", "▌"], cols=20)
        os.fsync(file)
        same(int(lcd.get("frames")), frames + 1)
        same((lcd.glyph(2, 0), lcd.glyph(3, 0)), (BELL, bytes([28] * 8)))


def test_the_light_is_on_under_a_notice_and_then_as_others_left_it():
    lcd = Panel("timed-light")
    with lcd.open() as clock:
        for second in range(4):
            set_layer(clock, UNDER, [str(second)])
            time.sleep(1)
        assert not lcd.state.lit
        for command, lit in ("true", 0), ("lcdctl backlight on", 1):
            with lcd.open() as notice:
                set_layer(notice, OVER, ["Door"])
                time.sleep(3)
                assert lcd.state.lit
                shell(command)
            same(lcd.state.lit, lit)


def test_what_is_refused_changes_nothing():
    lcd = Panel("gpio4-16x2")
    with lcd.open() as file, lcd.open("r") as reader, open(
            "/dev/lcd0row2", "r+b", 0) as row:
        set_layer(file, OVER, ["kept"])
        for code, *wrong in (
                (errno.EINVAL, OVER | 4096, ["x"]), (errno.EINVAL, OVER, []),
                (errno.EINVAL, UNDER, ["x"]),
                (errno.EINVAL, OVER, ["x"], 0, 0, 0),
                (errno.EINVAL, OVER, ["x"], 0, 0, 16, 1),
                (errno.ERANGE, OVER, ["x"] * 200),
                (errno.ERANGE, OVER, ["x"], 2),
                (errno.ERANGE, OVER, ["x"], 0, 255, 255),
                (errno.EILSEQ, OVER, ["x", "\n"]),
                (errno.EILSEQ, OVER, ["\ud800"])):
            fails(code, set_layer, file, *wrong)
        fails(errno.EBADF, set_layer, reader, OVER, ["x"])
        fails(errno.ERANGE, set_layer, row, OVER, ["x"], 0)
        set_layer(row, OVER, ["y" * 256], 1)
        shows(lcd, "kept", "y" * 16)


def test_there_are_64_layers():
    lcd = Panel("gpio4-16x2")
    with contextlib.ExitStack() as stack:
        files = [stack.enter_context(lcd.open()) for _ in range(65)]
        for number, file in enumerate(files[:64]):
            set_layer(file, OVER, [str(number)])
        fails(errno.ENOSPC, set_layer, files[64], OVER, ["x"])
        assert "too many" in shell("lcdctl print --for 1 --text x", 1)
        files[9].close()
        set_layer(files[64], OVER, ["last"])
        shows(lcd, "last")


def come_and_go(lcd, seed):
    """Only the unbind may end it, and only after some rounds."""
    dice, files, rounds = random.Random(seed), [], 0
    try:
        while True:
            files.append(lcd.open())
            set_layer(files[-1], dice.randrange(4),
                      [LONG[:dice.randrange(30)]] * dice.randint(1, 2))
            dice.choice(files).write(dice.choice([b"\f", b"text", b""]))
            dice.choice(files).read()
            if len(files) > 5:
                files.pop(dice.randrange(5)).close()
            rounds += 1
            if rounds == 10:
                put(f"/tmp/layers-{seed}", "")
    except OSError as error:
        assert error.errno in (errno.ENODEV, errno.ENOENT, errno.ENXIO), error
        assert rounds >= 10


def test_layers_come_and_go_while_the_display_is_unbound():
    lcd = Panel("gpio4-16x2")
    lcd.set("scroll_step_ms", 50)
    shell("rm -f /tmp/layers-?")
    children = [spawn(come_and_go, lcd, seed) for seed in range(3)]
    with lcd.open() as file:
        set_layer(file, UNDER, [LONG])
        os.fsync(file)
        assert until(lambda: int(lcd.get("frames")) > 100 and all(
            os.path.exists(f"/tmp/layers-{n}") for n in range(3)), 60)
        lcd.unbind()
        fails(errno.ENODEV, set_layer, file, UNDER, ["x"])
        time.sleep(1)
    reap(children)


def tag(file, name, request=abi.SET_TAG):
    abi.call(file, request, name)


def test_a_tag_replaces_and_a_dismissed_layer_can_come_back():
    lcd = Panel("gpio4-16x2")
    with lcd.open() as old, lcd.open() as new:
        for file, text in (old, "old"), (new, "new"):
            tag(file, b"knob")
            set_layer(file, OVER, [text], row=file is new)
        shows(lcd, "", "new")
        same((abi.is_dismissed(old), abi.is_dismissed(new)), (True, False))
        set_layer(old, OVER, ["again"])
        shows(lcd, "again")
        tag(new, b"knob", abi.DISMISS_LAYER)
        shows(lcd)
        fails(errno.ENOENT, tag, new, b"", abi.DISMISS_LAYER)
        for wrong in b"x" * 32, b"a\0b", bytes(32) + b"\1":
            fails(errno.EINVAL, tag, new, wrong)


def test_spelling_stops_where_the_cells_are_full():
    lcd = Panel("gpio4-16x2")
    with lcd.open("r") as file:
        same(abi.spell(file, "℃\1\n".encode() + b"\xdf"),
             (6, "°C\uf001\uf0df"))
        same(abi.spell(file, ("x" * 255 + "℃").encode()), (255, "x" * 255))
        fails(errno.EINVAL, abi.spell, file, b"", 1025)
