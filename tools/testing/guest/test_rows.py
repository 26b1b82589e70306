# SPDX-License-Identifier: GPL-2.0-only
"""/dev/lcdNrowM: scripts share a display by rows, and long lines scroll."""

import errno
import os
import time

import abi
from harness import cases, fails, same, shell, until
from panel import Panel, get, put
from processes import kill, spawn

BOOTS = {"6.12": "usual", "debug": "usual"}

TITLE = "0123456789AB"


def with_long_line():
    lcd = Panel("gpio4-8x2")
    put("/dev/lcd0row2", TITLE + "\n")
    assert until(lambda: lcd.text[1] == TITLE[2:10])
    return lcd


def test_each_row_has_a_node_for_as_long_as_the_display():
    lcd, other = Panel("gpio4-20x4"), Panel("gpio4-8x1")
    same(shell("ls /dev/lcd?row*").split(),
         [*(f"/dev/lcd0row{row}" for row in "1234"), "/dev/lcd1row1"])
    same(sorted(os.listdir("/sys/class/gpiolcd")), ["lcd0", "lcd1"])
    shell("for row in 4 2 1 3; do echo row $row > /dev/lcd0row$row; done; "
          "echo other > /dev/lcd1row1")
    same((lcd.text, other.text), ([f"row {n}" for n in "1234"], ["other"]))
    with open("/dev/lcd0row3", "r+b", 0) as row:
        same(abi.call(row, abi.TIOCGWINSZ)[:4], bytes([1, 0, 20, 0]))
        row.write(b"x" * 30 + b"\n")
        lcd.unbind()
        fails(errno.ENODEV, row.write, b"x")
        fails(errno.ENODEV, row.read, 1)
        fails(errno.ENODEV, row.close)
    same(shell("ls /dev/lcd?row*").split(), ["/dev/lcd1row1"])


@cases(("new\n", "new"), ("new", "new"), ("1\n2\n3\n", "3"), ("\n", ""),
       ("a\n\n", ""), ("dos\r\n", "dos"), ("\r\n", ""), ("100%\r9%", "9%"),
       ("kept\r", "kept"), ("a\tb\n", "a       b"), ("abc\b\bX\n", "aXc"),
       ("x\f", ""), ("21℃ u\u0308\n", "21\xdfC \xf5"), ("\1\n", "\1"),
       ("\x1b[31mred\x1b[m\x1b[K\n", "red"), ("\x1b[L+\n", "old text"),
       ("\x1b[2J\x1b[H\x1bc\x1b[LI\x1b[Lx0y0;\x1b[Ax\n", "x"),
       ("", ""))
def test_a_line_replaces_its_row_and_touches_no_other(text, row):
    lcd = Panel("gpio4-16x4")
    for pieces in [text.encode()], [bytes([b]) for b in text.encode()]:
        lcd.write("top\nold text\nthird\nlast")
        with open("/dev/lcd0row2", "wb", 0) as file:
            for piece in pieces:
                file.write(piece)
        lcd.write("!", "a")
        same(lcd.text, ["top", row, "third", "last!"])


def test_a_row_reads_as_its_whole_line():
    lcd = Panel("gpio4-8x2")
    lcd.write("top")
    put("/dev/lcd0row2", "Zażółć " + "x" * 300 + "\n")
    same((get("/dev/lcd0row1"), get("/dev/lcd0row2")),
         ("top", "Zażółć " + "x" * 249))


def test_a_long_line_rests_moves_rests_and_starts_again():
    lcd = Panel("gpio4-8x2")
    same(lcd.get("scroll_step_ms"), "300")
    shell(f"echo still > /dev/lcd0row1; echo {TITLE} > /dev/lcd0row2")
    seen = [(0, time.monotonic())]
    while len(seen) < 7:
        assert until(lambda: lcd.text[1][0] != TITLE[seen[-1][0]])
        time.sleep(0.02)  # until the whole row has been sent
        top, row = lcd.text
        same((top, row), ("still", TITLE[int(row[0]):][:8]))
        seen.append((int(row[0]), time.monotonic()))
    same([place for place, _ in seen], [0, 1, 2, 3, 4, 0, 1])
    same([round((b[1] - a[1]) / 0.3) for a, b in zip(seen, seen[1:])],
         [5, 1, 1, 1, 5, 5])


CPU = "CPU 9% eth0 192.168.100.123"
UPTIME = " 09:59:58 up 59 min,  1 user,  load average: 0.08, 0.03, 0.01"


def write_in(*pieces, pause=0):
    with open("/dev/lcd0row2", "wb", 0) as file:
        for piece in pieces:
            file.write(piece.encode())
            time.sleep(pause)


def place_after(first, *pieces):
    """How far the second line has moved, if the first had moved by two."""
    lcd = Panel("gpio4-8x2")
    lcd.set("rom", "cyrillic")
    write_in(first)
    with lcd.open() as file:
        assert until(lambda: abi.get_cells(file, 1, 0, 8) == first[2:10])
        lcd.set("scroll_step_ms", 60000)
        write_in(*pieces)
        return "".join(pieces).index(abi.get_cells(file, 1, 0, 8))


@cases((CPU, "CPU 10% eth0 192.168.100.123\n"),
       (CPU, "CPU 100% wlan0 10.0.0.7"),
       (CPU, "CPU", " 10% eth0 192.1", "68.100.123\n"),
       (CPU, "GPU ", "9% eth0 192.168.100.123\n"), (CPU, *CPU),
       ("CPU  9% RAM 99.5%", "CPU 10% RAM 100%\n"),
       (UPTIME, " 10:01:02 up  1:00,  2 users,  load average: 1.5, 1.0, 0.5"),
       ("12:00:01 10.0.0.7 up", "12:00:02 10.0.0.7 down\n"),
       ("Погода: ясно, +5°C", "Погода: пасмурно, -12°C\n"))
def test_an_update_keeps_the_place(first, *pieces):
    same(place_after(first, *pieces), 2)


@cases((TITLE, "abcdefghijkl\n"), (TITLE, "abc", "defghijk", "l\n"),
       ("Кино - Группа крови", "Кино - Место для шага\n"),
       ("The Rolling Stones - Paint It Black",
        "The Rolling Stones - Start Me Up"),
       ("CPU 12% RAM 30%", "Disk 50% Swap 3%\n"),
       ("Supercalifragilistic", "Expialidociousnesses\n"))
def test_another_line_starts_at_its_start(first, *pieces):
    same(place_after(first, *pieces), 0)


@cases(("length", 1, 0, [CPU + "\n"], [CPU.replace("9%", "10%") + "\n"]),
       ("two writes", 0.1, 0, ["CPU 9% ", CPU[7:] + "\n"]),
       ("with a pause", 0.2, 0.1, ["CPU 9% ", CPU[7:] + "\n"]),
       ("no newline", 0.1, 0, ["CPU 9% ", CPU[7:]]))
def test_a_line_that_is_rewritten_keeps_its_pace(_, period, pause, *lines):
    lcd = Panel("gpio4-16x2")
    write_in(CPU)

    def rewrite():
        for pieces in lines * 100:
            write_in(*pieces, pause=pause)
            time.sleep(period)

    def has_ended():
        assert len(lcd.text[1]) > 14, "the line's start was shown by itself"
        return lcd.text[1].endswith(".123")

    pid, start = spawn(rewrite), time.monotonic()
    try:
        assert until(has_ended, 9, 0.05)
    finally:
        kill(pid)
    assert 14.5 < (time.monotonic() - start) / 0.3 < 17.5


def test_a_line_that_is_left_unfinished_is_shown_and_comes_to_rest():
    lcd = Panel("gpio4-16x2")
    with open("/dev/lcd0row2", "wb", 0) as file:
        for text, seconds in ("CPU 9%", 0.7), ("done", 0.02):
            file.write(f"\r{CPU}\n{text}".encode())
            assert until(lambda: lcd.text[1] == text, seconds)
            file.write(f"\r{CPU}\n".encode())
            file.write(text.encode())
            assert until(lambda: lcd.text[1] == text, seconds)
        time.sleep(7)
        assert is_still(lcd)


@cases("echo 'IP 192.168.1.100 '", "printf '%-20s' 'IP 192.168.1.100'",
       "printf 'IP 192.168.1.100\\t\u00a0\\r\\n'")
def test_blanks_at_the_end_never_make_a_line_scroll(command):
    lcd = Panel("gpio4-16x2")
    shell(f"{command} > /dev/lcd0row2")
    assert is_still(lcd)
    same(lcd.text[1], "IP 192.168.1.100")


def test_nor_scroll_further():
    lcd = Panel("gpio4-8x2")
    put("/dev/lcd0row2", TITLE.ljust(40) + "\n")
    assert not until(lambda: len(lcd.text[1]) < 8, 9)


def is_still(lcd):
    lcd.sync()
    frames = lcd.get("frames")
    time.sleep(2)
    return (lcd.get("frames") == frames
            and "gpiolcd_scrolling_timer" not in get("/proc/timer_list"))


def test_a_step_of_0_cuts_the_line_off():
    lcd = with_long_line()
    assert until(lambda: "gpiolcd_scrolling_timer" in get("/proc/timer_list"))
    lcd.set("scroll_step_ms", 0)
    assert is_still(lcd)
    same((lcd.text[1], get("/dev/lcd0row2")), (TITLE[:8], TITLE))
    lcd.set("scroll_step_ms", 20)
    assert until(lambda: lcd.text[1] == TITLE[4:], 1, 0.005)
    fails(errno.ERANGE, lcd.set, "scroll_step_ms", 19)


@cases("echo x > /dev/lcd0", "printf '\\e[2;3Hx' > /dev/lcd0",
       "printf '\\e[2;8H\\e[K' > /dev/lcd0", "lcdctl clear",
       "lcdctl bar --at 2,1 --width 1 0", "printf '\\nx' > /dev/lcd",
       "echo short > /dev/lcd0row2")
def test_anything_else_that_writes_to_the_row_ends_its_scrolling(command):
    lcd = with_long_line()
    shell(command)
    assert is_still(lcd)
    # An empty bar holds its place with a no-break space.
    same(get("/dev/lcd0row2").replace("\xa0", " "), lcd.text[1])


@cases("true", "cat /dev/null", "python3 -S -c pass", "ls /dev/pts/none; true")
def test_a_command_that_prints_nothing_blanks_the_row(command):
    lcd = with_long_line()
    put("/dev/lcd0row1", "top")
    shell(f"{{ {command}; }} >> /dev/lcd0row2; {{ {command}; }} > /dev/lcd0")
    same((lcd.text[0], get("/dev/lcd0row2")), ("top", TITLE))
    shell(f"{{ {command}; }} > /dev/lcd0row2")
    assert is_still(lcd)
    same(lcd.text, ["top", ""])


def test_opening_alone_changes_nothing_nor_does_closing_after_an_ioctl():
    lcd = with_long_line()
    with open("/dev/lcd0row2", "wb", 0) as file:
        os.close(os.dup(file.fileno()))
        assert until(lambda: lcd.text[1] == TITLE[4:])
        abi.info(file)
    os.close(os.open("/dev/lcd0row2", os.O_RDONLY | os.O_TRUNC))
    same(get("/dev/lcd0row2"), TITLE)


def test_other_rows_settings_and_repair_leave_it_scrolling():
    lcd = with_long_line()
    lcd.set("repair_interval_ms", 500)
    lcd.write("\x1b[Htop\x1b[K\x1b[L-")
    lcd.control("flip-ddram 0 0x20")
    assert until(lambda: lcd.text == ["top", TITLE[:8]], 9)


def test_slots_go_to_the_cells_that_can_be_seen():
    lcd = Panel("gpio4-8x2")
    lcd.set("scroll_step_ms", 50)
    put("/dev/lcd0row1", "ąćęłóśźżĄĆĘŁÓŚŹŻ.\n")
    assert until(lambda: lcd.text[0][7:] == ".")
    assert all(code < "\x08" for code in lcd.text[0][:7]), lcd.text


@cases((r"\e[L+", "kept"), (r"\e[LG10102030405060708;\e[?25h\r", "kept"),
       (r"\e[LL\e[LR", "kept"), ("", ""), (r"\e[L+x", "x"), (r"\e[0m", ""),
       (r"\e[L+\n", ""))
def test_a_newline_after_only_settings_is_not_text(text, row):
    lcd = Panel("gpio4-16x2")
    lcd.write("kept")
    shell(f"echo -e '{text}' > /dev/lcd0")
    same(lcd.text, [row, ""])


@cases("( flock 9; echo x > /dev/lcd0row1 ) 9> /dev/lcd0row1",
       "sh -c 'echo x > /proc/self/fd/1' > /dev/lcd0row1",
       "sh -c 'echo x > /dev/lcd0' > /dev/lcd0row1")
def test_a_file_that_wrote_nothing_spares_newer_text(command):
    lcd = Panel("gpio4-16x2")
    for _ in "new", "the same again":
        shell(command)
        same(lcd.text, ["x", ""])


@cases(*"LRnNFfd")
def test_text_for_one_row_cannot_spoil_the_others(letter):
    lcd = Panel("gpio4-20x4")
    lcd.write("a\nb\nc\nd")
    lcd.control("zero")
    put("/dev/lcd0row1", f"A\033[L{letter}\n")
    same(lcd.text, ["A", "b", "c", "d"])
    same([word for word in lcd.log() if word < 0x80], [])
