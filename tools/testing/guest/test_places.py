# SPDX-License-Identifier: GPL-2.0-only
"""Every command that takes a place keeps to it."""

import os
import random
import time

from harness import cases, same, shell, until
from panel import Panel, get, put
from patterns import dots
from processes import running

FULL = [letter * 20 for letter in "abcd"]
LONG = "A title much too long for the glass"
ROW_2 = "-d /dev/lcd0row2"


def full():
    lcd = Panel("gpio4-20x4")
    lcd.write("".join(FULL))
    return lcd


@cases(("echo XY | lcdctl print --at 1,1", {0: "XY" + "a" * 18}),
       ("printf 'X\\r\\n\\nY\\nZ\\n' | lcdctl print --at 2,3",
        {1: "bbX" + "b" * 17, 3: "Y" + "d" * 19}),
       ("echo XY | lcdctl -d /dev/lcd print --at 1,1", {0: "XY" + "a" * 18}),
       ("lcdctl print --at 2,1 --words --text XY", {1: "XY" + "b" * 18}),
       ("lcdctl print --at 4,19 --pages 0.1 --text XYZ", {3: "d" * 18 + "Z"}),
       ("lcdctl print --at 3,5 --align left --text XY", {2: "ccccXY"}),
       (f"lcdctl {ROW_2} clear", {1: ""}), ("lcdctl clear --row 2", {1: ""}),
       ("lcdctl clear --at 2,3 --width 2", {1: "bb  " + "b" * 16}),
       (f"lcdctl {ROW_2} print --align center --text XY", {1: " " * 9 + "XY"}),
       (f"lcdctl {ROW_2} print --at 2,20 --text XY", {1: "b" * 19 + "X"}),
       (f"lcdctl {ROW_2} print /dev/null", {1: ""}),
       (f"lcdctl {ROW_2} bar 50", {1: "\xff" * 10}),
       ("lcdctl bar --row 2 50", {1: "\xff" * 10}),
       (f"lcdctl {ROW_2} marquee --count 1 --delay 1 --text hi", {1: ""}),
       ("lcdctl marquee --row 2 --align right -- -", {1: ""}),
       ("lcdctl big --row 2 ' '", {1: "", 2: ""}),
       ("lcdctl print --row 2 --align center --scroll --text XY",
        {1: " " * 9 + "XY"}))
def test_a_command_changes_just_this(command, changes):
    lcd = full()
    shell(f"exec < /dev/null; {command}")
    same(lcd.text, [changes.get(row, FULL[row]) for row in range(4)])


@cases((f"{ROW_2} big 1", "need 2 rows"), ("big --row 4 1", "ends at row 4"),
       ("big --row 2 --height 4 1", "need 4 rows"), ("big 1x", "only digits"),
       (f"{ROW_2} print --row 3 --text x", "is row 2"),
       (f"{ROW_2} print --width 21 --text x", "1 to 20"),
       (f"{ROW_2} bar --align right 5", "from the left"),
       ("print --at 2,3 --scroll --text x", "whole row"),
       ("clear --at 1,1 --row 1", "exclude"))
def test_a_command_that_is_refused_says_why_and_changes_nothing(words, cause):
    lcd = full()
    assert cause in shell(f"lcdctl {words}", 2)
    same(lcd.text, FULL)


def random_command(dice, rows):
    """Returns it, and the cells that it may change."""
    row, col, words = dice.choice(rows), 0, []
    way = dice.choice(["at", "row", "node", "node at"])
    if "node" in way:
        words.append(f"-d /dev/lcd0row{row + 1}")
    if "at" in way:
        col = dice.randrange(20)
        words.append(f"--at {row + 1},{col + 1}")
    if way == "row":
        words.append(f"--row {row + 1}")
    width = dice.choice([0, dice.randint(1, 20 - col)])
    words += [f"--width {width}"] * bool(width)
    words += dice.choice([[], [], ["--align left"], ["--align center"]])

    text = "X" * dice.randint(0, 20 - col)
    command = dice.choice([
        f"print --text '{text}'", f"print --words --text '{text}'",
        "print /tmp/line", f"print --scroll --text '{text}'", "clear",
        f"bar {dice.randint(0, 100)}", "big 7",
        "marquee --count 1 --delay 1 x"])
    put("/tmp/line", text + "\n")
    if len(words) == 1 + (way == "node at") and "at" in way:
        width = {"p": len(text), "big 7": 3}.get(
            command[0] if command[0] == "p" else command, 20 - col)
    else:
        width = width or 20 - col
    return " ".join([command, *words]), {
        (each, col + at) for at in range(width)
        for each in range(row, row + 1 + command.startswith("big"))}


def test_whatever_the_command_and_place_nothing_outside_it_changes():
    lcd, dice = Panel("gpio4-20x4"), random.Random(20)
    lcd.set("scroll_step_ms", 20)
    statuses = []
    for _ in range(200):
        moving = dice.choice([0, 3])
        lcd.write("".join(FULL))
        put(f"/dev/lcd0row{moving + 1}", LONG + "\n")
        command, place = random_command(dice, [1, 2, 3] if not moving
                                        else [0, 1])
        statuses.append(shell(f"lcdctl {command} 2> /dev/null; echo $?"))
        rows = lcd.state.rows
        changed = {(row, col) for row in range(4) for col in range(20)
                   if row != moving and rows[row][col] != FULL[row][col]}
        assert changed <= (place if statuses[-1] == "0\n" else set()), (
            command, rows)
        same(get(f"/dev/lcd0row{moving + 1}"), LONG, command)
    same(set(statuses), {"0\n", "2\n"})
    assert statuses.count("0\n") > 100


def test_a_title_scrolls_beside_a_fixed_part():
    lcd = full()
    with running("lcdctl marquee --at 2,1 --width 11 --text '--Кино 1988'"):
        assert until(lambda: lcd.text[1].startswith("--K"), 9), lcd.text
        same(lcd.text[1][7:], "1988" + "b" * 9)


def test_a_centred_line_that_does_not_fit_scrolls_with_no_process():
    lcd = full()
    shell(f"lcdctl print --row 2 --align center --scroll --text '{LONG}'")
    same(lcd.text[1], LONG[:20])
    assert until(lambda: lcd.text == [FULL[0], LONG[-20:], *FULL[2:]], 9)


def picture(lcd):
    shapes = {"\xff": "#", b"\x1f" * 4 + bytes(4): "^", "\xdf": "*",
              bytes(4) + b"\x1f" * 4: "_", b"\x1f\x1f" + bytes(6): "^",
              bytes(6) + b"\x1f\x1f": "_",
              b"\x1f\x1f" + bytes(4) + b"\x1f\x1f": "="}
    return ["".join(shapes.get(cell, cell if isinstance(cell, str) else "o")
                    for cell in dots(lcd, row)) for row in range(lcd.rows)]


@cases(("20x4", "--height 4 12:35", "^^#  ^^^# ^^^# #^^^",
        "  #  ___#o___# #___", "  #  #   o   #    #", "__#_ #___ ___# ___#"),
       ("16x4", "--height 4 10:47", "^#  #^# # # ^^#", " #  # #o#_#   #",
        " #  # #o  #   #", "_#_ #_#   #   #"),
       ("16x2", "21.5°C", "==# ^#  #==*#^^", "#__ _#_.__# #__"),
       ("16x2", "70℉", "^^# #^#*#==", "  # #_# #"),
       ("16x2", "-4%", "__#_# */", "    # /o"))
def test_big_clocks_temperatures_and_shares(size, words, *rows):
    lcd = Panel(f"gpio4-{size}")
    shell(f"lcdctl big {words}")
    same(picture(lcd), list(rows))


def test_the_last_page_has_its_time_and_a_late_one_comes_at_once():
    lcd = Panel("gpio4-8x1")
    shell("rm -f /tmp/pipe /tmp/ended; mkfifo /tmp/pipe; (lcdctl print "
          "--pages 2 < /tmp/pipe; touch /tmp/ended) > /dev/null 2>&1 &")
    with open("/tmp/pipe", "wb", 0) as pipe:
        pipe.write(b"first\n")
        time.sleep(3)
        pipe.write(b"late\n")
    assert until(lambda: lcd.text == ["late"], 0.3)
    assert not until(lambda: os.path.exists("/tmp/ended"), 1.7)
    assert until(lambda: os.path.exists("/tmp/ended"), 1)


def test_only_a_bare_print_at_moves_the_shared_cursor():
    lcd = Panel("gpio4-16x2")
    shell("lcdctl print --at 2,3 --text ab; printf c >> /dev/lcd0")
    shell("lcdctl print --at 1,1 --width 4 --text xy; printf d >> /dev/lcd0")
    shell("lcdctl print --at 1,9 --align left --text z; printf e >> /dev/lcd0")
    same(lcd.text, ["xy      z", "  abcde"])
