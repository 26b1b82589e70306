# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl and the examples, as people run them."""

import json
import os
import time

from harness import cases, same, shell, until
from panel import Panel, put
from processes import running

BELL = bytes([4, 14, 14, 14, 31, 0, 4, 0])
DRAWN = "..#..\n.###.\n.###.\n.###.\n#####\n.....\n..#..\n.....\n"


def test_info_as_text_and_as_json():
    Panel("settings")
    info = json.loads(shell("lcdctl -d /dev/lcd7 info --json"))
    same([info[key] for key in ("label", "columns", "rows", "bus", "rom",
                                "readable", "backlight")],
         ["front panel", 16, 2, "gpio4", "a00", False, True])
    assert "columns      16\n" in shell("GPIOLCD_DEVICE=/dev/lcd7 lcdctl info")


def test_cursor_shift_backlight_modes_and_reset():
    lcd = Panel("gpio4-rw-16x2")
    shell("lcdctl print --text one && lcdctl print --append --text two && "
          "lcdctl print --at 2,3 --text --help && lcdctl cursor 2 1 both && "
          "lcdctl cursor right 4 && lcdctl cursor up && "
          "lcdctl shift left 3 && lcdctl shift right && lcdctl backlight off "
          "&& lcdctl mode wrap=off")
    state = lcd.state
    same((lcd.text, state.cursors, state.lit),
         (["etwo", "--help"], [[0, 2]], 0))
    same(shell("lcdctl cursor; lcdctl shift; lcdctl backlight; lcdctl status; "
               "lcdctl mode | grep wrap"),
         "1 5\n2\noff\nchip 0: ready, address 0x04\nwrap=off\n")
    lcd.control("execute 1")
    time.sleep(0.01)
    shell("lcdctl shift reset && lcdctl reset")
    same(lcd.text, ["onetwo", "  --help"])
    shell("lcdctl clear")
    same(lcd.text, ["", ""])
    shell("lcdctl glyph 0 /examples/bell.glyph && lcdctl reset --all")
    same((lcd.state.lit, lcd.state.cursors), (1, []))
    assert "not defined" in shell("lcdctl glyph 0", 1)


TEXT = "21°C – Grüße\nline €\n"


@cases((TEXT.encode(), ""), (TEXT.encode("utf-8-sig"), ""),
       (TEXT.encode("utf-16"), "--encoding utf-16"),
       (TEXT.encode("cp1252"), "--encoding cp1252"),
       (TEXT.replace("\n", "\r\n").encode(), ""),
       (TEXT.replace("\n", "\r").encode(), ""),
       ((TEXT + "\n \r\n\n").encode(), ""))
def test_print_takes_a_file_as_it_was_saved(data, options):
    lcd = Panel("gpio4-16x2")
    put("/tmp/text", data)
    shell(f"lcdctl print {options} /tmp/text")
    same(lcd.read(), TEXT)
    same(lcd.text[0], "21\xdfC - Gr\xf5\xe2e")


@cases((b"fine\r\n\xc3\xa9 \xe9", "/tmp/text:2: byte 0xe9"),
       (b"\n\nab\x81", "/tmp/text:3: byte 0x81"),
       (b"\x7fELF\2\1\1\0\0\0", "/tmp/text:1: byte 0x00"),
       ("a".encode("utf-16"), "/tmp/text:1: byte 0xff"))
def test_print_names_the_file_line_and_cause(data, message):
    lcd = Panel("gpio4-16x2")
    lcd.write("kept")
    put("/tmp/text", data)
    assert message in shell("lcdctl print /tmp/text", 3)
    same(lcd.text[0], "kept")


def test_print_drops_escapes_unless_asked_to_obey_them():
    lcd = Panel("gpio4-16x2")
    shell(r"printf '%%s\e[L-\f' | lcdctl print -")
    same((lcd.text[0], lcd.state.lit), ("%s^L", 1))
    shell(r"printf 'a\e[L-\0' | lcdctl print --escapes -")
    same((lcd.text[0], lcd.state.lit), ("a\0", 0))
    shell("lcdctl print /dev/null")
    same(lcd.text, ["", ""])


def test_a_glyph_file_reaches_the_chip_and_a_bad_one_changes_nothing():
    lcd = Panel("gpio4-16x2")
    put("/tmp/glyph", DRAWN)
    same(shell("lcdctl glyph 3 /tmp/glyph 2> /dev/null && lcdctl glyph 3"),
         DRAWN)
    same(lcd.state.chips[0].cgram[24:32], BELL)
    lcd.control("zero")
    put("/tmp/glyph", DRAWN * 3)
    shell("lcdctl glyph 6 /tmp/glyph", 3)
    same(lcd.state.executed, 0)


def test_several_glyphs_in_a_file_and_a_tall_one():
    lcd = Panel("gpio4-20x1")
    put("/tmp/glyph", DRAWN + "\n" + "#####\n" * 8)
    shell("lcdctl glyph 6 /tmp/glyph && lcdctl mode font-5x10=on && "
          "lcdctl glyph 0 --rows '1 2 3 4 5 6 7 8 9 10 11'")
    cgram = lcd.state.chips[0].cgram
    same((cgram[48:], cgram[:11]), (BELL + b"\x1f" * 8, bytes(range(1, 12))))


@cases("gpio4-rw-16x2", "gpio4-rw-16x1", "backpack-16x4", "gpio4-rw-40x4")
def test_show_draws_the_screen_or_the_chip(name):
    lcd = Panel(name)
    lcd.write(" 123456789 °\1")
    shell("lcdctl shift left; lcdctl glyph 1 /examples/bell.glyph")
    lines = shell("lcdctl show").split("\n")
    same(lines[1], "│" + "123456789 °₁".ljust(lcd.cols) + "│")
    same("".join(line[3:] + "\n" for line in lines[-9:-1]), DRAWN)
    same(shell("lcdctl show --chip").split("\n"), lines)
    lcd.control("flip-ddram 1 0x40")
    assert shell("lcdctl show --chip").split("\n")[1] != lines[1]


def test_errors_say_what_to_do():
    assert "sudo lcdctl setup" in shell("lcdctl info", 1)
    lcd = Panel("no-backlight")
    put("/tmp/file", "precious")
    shell("mkdir -p /etc; echo gpio:x:997: > /etc/group; "
          "echo pi:x:1000:1000::/:/bin/sh > /etc/passwd; "
          "chown 0:997 /dev/lcd0; chmod 660 /dev/lcd0")
    for command, status, advice in [
            ("su pi -c '/usr/bin/lcdctl clear'", 1, "usermod -aG gpio"),
            ("lcdctl show --chip", 1, "RW line"),
            ("lcdctl backlight on", 1, "pin_bl"),
            ("lcdctl mode font-5x10=on", 1, "one unsplit row"),
            ("lcdctl -d /tmp/file print --text x", 1, "not a gpiolcd"),
            ("lcdctl -d /dev/null clear", 1, "not a gpiolcd"),
            ("lcdctl cursor 3 1", 2, "from 1 to 2"),
            ("lcdctl cursor down 2", 2, "2 rows of 40 cells"),
            ("lcdctl print /none", 3, "No such file"),
            ("lcdctl", 2, "--help"), ("lcdctl paint", 2, "no command"),
            ("lcdctl clear --all", 2, "not an option"),
            ("lcdctl bar 101", 2, "0 to 100"),
            ("lcdctl big 12345", 2, "does not fit"),
            ("lcdctl mode wrap", 2, "NAME=on"),
            ("lcdctl glyph --help", 0, "--release")]:
        assert advice in shell(command, status), command
    same((shell("cat /tmp/file"), lcd.text), ("precious", ["", ""]))


def test_a_dead_panel_fails_the_command():
    lcd = Panel("backpack-16x2")
    lcd.abused = True
    lcd.control("unplug")
    assert "power and wires" in shell("lcdctl print --text x", 1)


def test_a_marquee_keeps_to_its_row():
    lcd = Panel("gpio4-8x2")
    lcd.write("fixed")
    shell("lcdctl marquee --row 2 --count 1 --delay 200 'u\u0308b' "
          "> /dev/null 2>&1 &")
    for place in range(7, -1, -1):
        row = (" " * place + "\xf5b")[:8]
        assert until(lambda: lcd.text == ["fixed", row]), lcd.text
    assert until(lambda: lcd.text == ["fixed", ""])
    time.sleep(0.5)


def test_a_bar_has_five_steps_a_cell():
    lcd = Panel("gpio4-16x2")
    shell("lcdctl bar --at 2,3 --width 10 46%")
    same((lcd.text[1][:6], len(lcd.text[1])), ("  " + "\xff" * 4, 7))
    same(lcd.glyph(1, 6), b"\x1c" * 8)


def test_big_digits():
    lcd = Panel("gpio4-16x2")
    shell("lcdctl big 10:28")
    top, bottom = b"\x1f\x1f" + bytes(6), bytes(6) + b"\x1f\x1f"
    same([row[4:8:2] + row[7] for row in lcd.text], ["\xff\xff\xa5"] * 2)
    same((lcd.glyph(0, 5), lcd.glyph(1, 5), lcd.glyph(0, 13)),
         (top, bottom, top[:4] + bottom[4:]))


def test_the_rom_page():
    lcd = Panel("gpio4-16x2")
    printed = shell("lcdctl romtest")
    same(lcd.text[0], "\x5c\xb1\xe4\xfd")
    for line in "a00       ¥アμ÷", "a02       \\±äý", "cyrillic  ¢Яф§":
        assert line in printed
    shell("lcdctl romtest 0xe0")
    same("".join(lcd.text), "".join(map(chr, range(0xe0, 0x100))))


def test_displays_are_listed_and_go_by_their_names():
    assert "attach virtual" in shell("lcdctl list")
    same(shell("lcdctl list --json 2> /dev/null"), "[]\n")
    door, first = Panel("settings"), Panel("backpack-20x4")
    same([line.split(maxsplit=4) for line in shell(
        "lcdctl list").splitlines()], [
            ["/dev/lcd0", "20x4", "pcf8574", "ok"],
            ["/dev/lcd7", "16x2", "gpio4", "ok", "front panel"]])
    same(json.loads(shell("lcdctl list --json"))[1], {
        "device": "/dev/lcd7", "columns": 16, "rows": 2, "bus": "gpio4",
        "label": "front panel", "state": "ok"})
    shell("lcdctl -d 'front panel' print --text a && lcdctl -dlcd7row2 print "
          "--text b && GPIOLCD_DEVICE=lcd0 lcdctl print --text c")
    same((door.text, first.text[0]), (["a", "b"], "c"))
    assert "Кухня: no such display" in shell("lcdctl -d Кухня clear", 1)
    shell("lcdctl attach virtual label=Кухня && lcdctl -d Кухня clear")
    node = shell("lcdctl attach virtual label=Кухня")
    assert "several displays" in shell("lcdctl -d Кухня clear", 1)
    shell(f"lcdctl detach {node.strip()} && lcdctl detach Кухня")


def test_the_examples_share_a_display():
    lcd = Panel("gpio4-16x2")
    shell("hostname pi; python3 -S /examples/glyph.py")
    same((lcd.text[0], lcd.glyph(0, 0)), ("\0 21\xdfC", BELL))
    put("/usr/bin/mpc", "#!/bin/sh\n[ $1 = idle ] && sleep 1 || "
        "echo 'A title much too long'")
    os.chmod("/usr/bin/mpc", 0o755)
    hearts = set()

    def tells_time():
        """The script sleeps for a second, from whenever it was started."""
        return lcd.text[0] in [
            time.strftime("%a %d  %H:%M:%S", time.localtime(time.time() - age))
            for age in (0, 1)]

    def beating():
        if lcd.text[1][:1] == "\1" and lcd.text[1].endswith(" pi"):
            hearts.add(lcd.glyph(1, 0))
        return len(hearts) >= 2 and tells_time()

    with running("/examples/clock.sh"):
        with running("/examples/status"):
            assert until(beating, step=0.1)
        with running("/examples/playing.sh"):
            assert until(lambda: lcd.text[1] == "le much too long"
                         and tells_time(), 9, 0.1), lcd.text


def test_the_udev_rule():
    lcd, first = Panel("settings"), Panel("gpio4-16x2")
    shell("mkdir -p /etc /run/udev; echo gpio:x:997: > /etc/group; "
          f"for d in {lcd.sysfs} {first.sysfs} /sys/class/misc/lcd "
          "/sys/class/gpiolcd-row/*; do udevadm test $d; done")
    for path in ("/dev/gpiolcd/by-label/front_panel", "/dev/lcd0", "/dev/lcd",
                 "/dev/lcd7row2"):
        same((os.stat(path).st_gid, os.stat(path).st_mode & 0o777),
             (997, 0o660))
    same(os.listdir("/dev/gpiolcd/by-label"), ["front_panel"])
    put("/dev/gpiolcd/by-label/front_panel", "found")
    same(lcd.text[0], "found")
