# SPDX-License-Identifier: GPL-2.0-only
"""/dev/lcd against mainline's real driver, which also checks the simulator."""

import errno
import os
import random

from harness import cases, fails, kernel_log, same
from panel import Panel, put

# This mostly spins on the clock, which is quicker on a slow CPU.
BOOTS = {"6.12": "slow cpu"}


def look(lcd):
    state = lcd.state
    chip = state.chips[0]
    return (state.rows, state.cursors, state.lit, chip.cgram, chip.display,
            chip.underline, chip.blink, chip.two_lines,
            chip.tall and not chip.two_lines)


def stream(lcd, dice):
    """Random input, less the cases in which the manual says mainline errs."""
    x, out = 0, [b"\x1b[L-\x1b[Lc\x1b[Lb"]
    out += [b"\x1b[LG%d%s;" % (slot, b"00" * 8) for slot in range(8)]
    lines = b"\x1b[LN" if lcd.rows > 1 else b"\x1b[Ln"
    for _ in range(300):
        kind = dice.random()
        if kind < 0.3:
            piece = bytes(dice.choices([*range(8), 9, 11, *range(14, 27),
                                        *range(28, 256)],
                                       k=dice.randint(1, 12)))
            x = max(x, min(x + len(piece), lcd.cols))
        elif kind < 0.4:
            piece = dice.choices([b"\n", b"\r", b"\f", b"\x1b[H", b"\x1b[2J",
                                  b"\x1b[H\x1b[LI", b"\x1b[L1\n"],
                                 [8, 3, 1, 2, 1, 1, 1])[0]
            x = 0
        elif kind < 0.5:
            x, y = dice.randrange(lcd.cols + 1), dice.randrange(lcd.rows)
            piece = dice.choice([b"\x1b[Lx%dy%d;" % (x, y), b"\x1b[Lx%d;" % x,
                                 b"\x1b[Ly%dx00%d;" % (y, x)])
        elif kind < 0.55:
            rows = dice.randbytes(dice.choice([8, 8, 3])).hex().encode()
            piece = b"\x1b[LG%d%s;" % (dice.randrange(9), rows)
            piece *= x < lcd.cols
        elif kind < 0.7:
            piece = dice.choice([b"\b", b"\x1b[Ll", b"\x1b[Lr"]) * (
                x < lcd.cols)
            x = max(0, x + bool(piece) * (1 if piece[-1:] == b"r" else -1))
        elif kind < 0.73:
            out.append(b"\f\x1b[Ln" if lcd.rows > 1 else b"\f\x1b[LN")
            out.append(b"lines")
            piece, x = lines, 5
        else:
            piece = dice.choice([b"\x1b[L%c" % c for c in b"DDdCcBb+-FfLLRk"]
                                + [b"\x1b[Lx1z;", b"\x1b[Lyx;"])
            piece *= x < lcd.cols or piece[-1:] != b"k"
        out.append(piece)
    return out + [b"\x1b[L-", b"\x1b[L*"]


def glasses(lcd, pieces):
    seen = []
    with open("/dev/lcd", "wb", buffering=0) as device:
        for start, piece in enumerate(pieces):
            device.write(piece)
            if start > 8 and (start % 5 == 0 or piece == b"lines"
                              or start == len(pieces) - 1):
                if lcd.bound[-1][0].endswith("gpiolcd"):
                    os.fsync(device)
                seen.append((start, look(lcd)))
    return seen


@cases("hit4-16x1-linear", "hit4-16x2", "hit4-40x2", "hit4-16x4", "hit4-20x4",
       "hit8-20x4")
def test_the_same_bytes_leave_the_same_glass(name):
    lcd = Panel(name, bind=False)
    pieces = stream(lcd, random.Random(name))
    lcd.bind("hd44780")
    theirs = glasses(lcd, pieces)
    lcd.unbind()
    same(lcd.state.violations, {})
    lcd.control("brownout")
    lcd.bind()
    lcd.set("repair_interval_ms", 0)
    for (index, ours), (_, expected) in zip(glasses(lcd, pieces), theirs):
        same(ours, expected, pieces[index - 5:index + 1])


def test_mainline_runs_cleanly_through_an_expander():
    lcd = Panel("hit-expander-20x4", bind=False)
    lcd.bind("hd44780")
    lcd.control("zero")
    put("/dev/lcd", "one\ntwo\nthree\nfour")
    same(lcd.text, ["one", "two", "three", "four"])


@cases((b"a\x1b[31mb\x1b[0mc", "abc", ""),
       (b"0123456789abcdef\bX", "0123456789abcdeX", ""),
       (b"\n12\x1b[LI\x1b[Lcab\ncd", "ab", "cd"),
       (b"a\x1b[Lx0y7;lost\nb", "b", ""),
       (b"a\x1b[L?b", "ab", ""))
def test_where_mainline_is_broken_we_do_the_sane_thing(text, *rows):
    lcd = Panel("hit4-16x2")
    put("/dev/lcd", text)
    same(lcd.text, list(rows))


def test_it_is_misc_156_and_goes_with_display_0():
    first, second = Panel("gpio4-16x2"), Panel("gpio4-20x4")
    same(os.stat("/dev/lcd").st_rdev, os.makedev(10, 156))
    put("/dev/lcd", "x")
    same((first.text[0], second.text[0]), ("x", ""))
    first.unbind()
    fails(errno.ENOENT, os.stat, "/dev/lcd")


def test_it_lives_beside_mainline():
    theirs = Panel("hit4-16x2", bind=False)
    theirs.bind("hd44780")
    kernel_log()
    ours = Panel("gpio4-20x4")
    assert "/dev/lcd is not available" in kernel_log()[-1]
    ours.write("ours")
    put("/dev/lcd", "theirs")
    same((ours.text[0], theirs.text[0]), ("ours", "theirs"))

    theirs.unbind()
    ours.unbind()
    put("/sys/module/gpiolcd/parameters/charlcd", "N")
    try:
        ours.bind()
    finally:
        put("/sys/module/gpiolcd/parameters/charlcd", "Y")
    theirs.bind("hd44780")
