# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl selftest, on good panels and on bad ones."""

import os
import re
import signal
import time

from catalog import DB0, DB4, LIGHT, RW
from glass import LONG, first_rows
from harness import cases, same, shell, until
from inputs import asking
from panel import Panel, get, put
from processes import running

BOOTS = {"6.12": "slow cpu"}

BELL = bytes([4, 14, 14, 14, 31, 0, 4, 0])


def parse(printed):
    lines = printed.partition("--- gpiolcd selftest ---\n")[2].splitlines()
    return dict(line.split(None, 1) for line in lines)


def selftest(status, before=""):
    start = time.monotonic()
    report = parse(shell(f"{before} lcdctl selftest < /dev/null", status))
    assert time.monotonic() - start < 30, time.monotonic() - start
    return report


def furnish(lcd):
    shell(f"lcdctl glyph 2 --rows {','.join(map(str, BELL))}")
    lcd.write("Жук \2 21°C")
    shell("lcdctl shift left 1; lcdctl cursor 1,3 on; lcdctl backlight off")


def looks(lcd):
    state = lcd.state
    return state.lit, state.cursors, shell("lcdctl shift; lcdctl mode"), [
        [state.chips[0].cgram[ord(cell) % 8 * 8:][:8] if cell < "\x10"
         else cell for cell in row] for row in state.rows]


@cases("gpio4-rw-16x2", "gpio8-rw-20x4", "gpio4-rw-40x4", "gpio4-rw-16x1",
       "backpack-16x2", "expander-20x4", "mcp23017-8x1", "sleeping-16x4",
       "ws0010-gpio4-rw", "ks0073-backpack")
def test_a_good_panel_that_can_be_read(name):
    lcd = Panel(name, repair=True)
    furnish(lcd)
    before = looks(lcd)
    report = selftest(0)
    same((report["verdict"], report["start-up"]), ("good", "ok 5 times"))
    assert report["DDRAM"].startswith("ok") and report["text"] == "not checked"
    assert until(lambda: looks(lcd) == before), looks(lcd)
    shell("lcdctl glyph 1", 1)


def test_each_bit_of_each_cell_is_seen_at_both_levels():
    lcd = Panel("backpack-16x2")
    ones, zeros = 0, 0
    with asking("lcdctl selftest", 0) as program:
        while not program.has_ended():
            chip = lcd.state.chips[0]
            bits = int.from_bytes(chip.ddram[:80] + chip.cgram, "big")
            ones, zeros = ones | bits, zeros | ~bits
            time.sleep(0.03)
    every = int.from_bytes(b"\xff" * 80 + b"\x1f" * 64, "big")
    same((ones & every, zeros & every), (every, every))


@cases("gpio4-16x2", "gpio8-16x2", "74hc164-16x2", "hef4094-16x2",
       "74hc595-16x2", "adafruit-16x2", "mcp23008-16x2", "winamp-16x2",
       "aip31068-16x2", "st7032-16x2")
def test_with_no_terminal_it_claims_nothing_of_a_write_only_panel(name):
    Panel(name)
    report = selftest(0)
    assert report["verdict"].startswith("unknown"), report
    for result in "start-up", "DDRAM", "CGRAM", "text", "glyphs":
        assert "not checked" in report[result], report


@cases(("gpio4-rw-16x2", [f"tie {DB4 + 1} 1"], "one line is stuck"),
       ("gpio8-rw-16x2", [f"tie {DB0 + 2} 0"], "one line is stuck"),
       ("gpio4-rw-16x2", [f"swap {DB4} {DB4 + 1}"], "or swapped"),
       ("gpio8-rw-16x2", [f"swap {DB0} {DB0 + 1}"], "or swapped"),
       ("backpack-16x2", ["swap 6 7"], "or swapped"),
       ("gpio4-rw-16x2", ["noisy 0x40 211"], "one line, D6"),
       ("gpio8-rw-20x4", ["noisy 0x02 101"], "one line, D1"),
       ("backpack-20x4", ["noisy 0x10 211"], "one line, D4"),
       ("gpio4-rw-16x2", ["khz 60"], "the timing"),
       ("backpack-16x2", ["khz 30"], "the timing"),
       ("backpack-16x2", ["unplug"], "the supply"),
       ("aip31068-16x2", ["unplug"], "the supply"),
       ("gpio4-rw-16x2", ["after 500 pulse 0x30"], "noise"))
def test_a_fault_is_traced_to_its_cause(name, faults, cause):
    lcd = Panel(name)
    lcd.abused = True
    lcd.control(*faults)
    report = selftest(1)
    assert re.match(f"bad: [^.]*{cause}", report["verdict"]), report
    same(lcd.get("pulse_ns"), "2000")


@cases("gpio4-rw-16x2", "backpack-16x2")
def test_a_supply_that_drops_out_and_comes_back(name):
    lcd = Panel(name)
    lcd.abused = True
    control = f"{lcd.sim}/control"
    report = selftest(1, f"(sleep 0.3; echo unplug > {control}; sleep 0.3; "
                      f"echo plug > {control}) &")
    assert report["verdict"].startswith("bad: the supply"), report


def test_a_fault_that_repair_has_hidden_still_counts():
    """Each run loses a later pulse. Some, as in a wake-up, do no harm."""
    lcd = Panel("gpio4-rw-16x2")
    lcd.abused = True
    hidden = []
    for pulses in range(1, 13):
        lcd.control(f"after {pulses} lose")
        report = parse(shell("lcdctl selftest < /dev/null; true"))
        if report["DDRAM"].startswith("ok") and "FAILED" in report["repair"]:
            hidden.append(report["verdict"])
    assert len(hidden) >= 3 and all("noise" in each for each in hidden), hidden


def test_a_chip_that_was_too_slow_to_be_read_is_left_working():
    lcd = Panel("gpio4-rw-16x2", "khz 60")
    lcd.abused = True
    assert "stay set" in selftest(1)["verdict"]
    lcd.write("works")
    same((lcd.text[0], selftest(0)["verdict"]), ("works", "good"))


def test_without_root_it_says_that_the_timing_was_not_tried():
    lcd = Panel("gpio4-rw-16x2")
    lcd.abused = True
    lcd.control("khz 60")
    os.chmod(lcd.path, 0o666)
    report = selftest(1, "python3 -S -c 'import os, sys; os.setuid(9); "
                      "os.execvp(sys.argv[1], sys.argv[1:])'")
    assert "sudo" in report["timing"], report


def converse(lcd, judge):
    """Answer each question by the glass. Returns the status and the report."""
    master, slave = os.openpty()
    with asking(f"lcdctl selftest < {os.ttyname(slave)}") as program:
        asked = 0
        while not program.has_ended():
            time.sleep(0.1)
            printed = get("/tmp/answer")
            if printed.count("[y/n]") > asked:
                asked += 1
                os.write(master, b"y\n" if judge(lcd, printed) else b"n\n")
    os.close(master)
    os.close(slave)
    return program.status, parse(get("/tmp/answer"))


def by_eye(lcd, printed):
    if "backlight" in printed.splitlines()[-1]:
        return not lcd.state.lit
    state, bars = lcd.state, {bytes(8 - n) + b"\x1f" * n: chr(0x2580 + n)
                              for n in range(1, 9)}
    return re.findall("│(.*)│", printed)[-lcd.rows:] == ["".join(
        bars.get(state.chips[0].cgram[ord(cell) % 8 * 8:][:8], "?")
        if cell < "\x10" else cell.replace("\xff", "█") for cell in row)
        for row in state.rows]


@cases(("gpio4-16x2", [], 0, "good"), ("st7032-16x2", [], 0, "good"),
       ("gpio4-20x4", ["khz 70"], 1, "bad: the timing"),
       ("gpio4-16x2", [f"swap {DB4} {DB4 + 1}"], 1, "bad: one line"),
       ("gpio4-16x2", [f"tie {LIGHT} 1"], 1, "bad: the backlight"),
       ("gpio4-rw-16x2", [f"tie {RW} 0"], 0, "good. RW seems to be tied low"))
def test_at_a_terminal_it_asks_about_each_screen(name, faults, status, start):
    lcd = Panel(name, *faults)
    lcd.abused = bool(faults)
    lcd.write("text")
    actual, report = converse(lcd, by_eye)
    assert actual == status and report["verdict"].startswith(start), report
    if not status:
        same((lcd.text[0], report["glyphs"]), ("text", "ok, by eye"))


@cases(("backpack-16x2", signal.SIGINT), ("gpio4-16x2", signal.SIGTERM),
       ("backpack-16x2", signal.SIGUSR1), ("gpio4-16x2", signal.SIGALRM),
       ("backpack-16x2", signal.SIGKILL))
def test_everything_is_put_back_after_an_interrupt(name, number):
    lcd = Panel(name)
    furnish(lcd)
    before = looks(lcd)
    master, slave = os.openpty()
    with asking(f"exec lcdctl selftest < {os.ttyname(slave)}", 1) as program:
        assert looks(lcd) != before
        os.kill(program.pid, number)
        assert until(program.has_ended)
    lcd.sync()
    same((program.status, looks(lcd)), (-number, before))
    os.close(master)
    os.close(slave)


def test_beside_a_clock_a_long_line_and_a_page():
    lcd = Panel("gpio4-rw-20x4", repair=True)
    put("/dev/lcd0row1", LONG + "\n")
    with running("sh -c 'while date +%N$$$RANDOM > /dev/lcd0row2; do "
                 "sleep 0.1; done'"), running("lcdctl watch --keep echo page"):
        same([selftest(0)["verdict"] for _ in range(2)], ["good"] * 2)
        assert LONG[-20:] in first_rows(lcd, 8)
        same(lcd.text[2], "page")


def test_the_report_has_the_facts_and_nothing_private():
    Panel("settings")
    shell("hostname secret-host")
    printed = shell("lcdctl -d lcd7 selftest < /dev/null")
    report = parse(printed)
    assert os.uname().release in report["kernel"] and report["board"]
    assert get("/sys/module/gpiolcd/version") in report["versions"]
    assert "bus=gpio4 size=16x2" in report["wiring"], report
    assert "pulse_ns=5000" in report["parameters"], report
    assert "repairs=0" in report["counters"], report
    assert "secret" not in printed and "front panel" not in printed


@cases(*(n / 20 for n in range(1, 7)))
def test_what_others_do_meanwhile_stays_done(delay):
    lcd = Panel("gpio4-rw-16x2")
    same(selftest(0, f"(sleep {delay}; printf 'Door \\2' > /dev/lcd0; lcdctl "
                  "backlight off; lcdctl glyph 2 --rows 4,14,14,14,31,0,4,0)"
                  " &")["verdict"], "good")
    time.sleep(1)
    same((lcd.text[0], lcd.glyph(0, 5), lcd.state.lit, shell("lcdctl shift")),
         ("Door \2", BELL, 0, "0\n"))


def test_two_at_once_beside_a_flashing_notice():
    Panel("gpio4-rw-16x2", repair=True)
    with running("sh -c 'while :; do lcdctl print --for 20ms --text Ж; done'"):
        printed = shell("exec < /dev/null; lcdctl selftest & lcdctl selftest; "
                        "wait")
    same(re.findall("verdict +(.*)", printed), ["good"] * 2)
    shell("lcdctl glyph 0", 1)


@cases(signal.SIGUSR1, signal.SIGALRM, signal.SIGINT)
def test_a_signal_does_not_leave_the_slow_timing_behind(number):
    lcd = Panel("gpio4-rw-16x2")
    lcd.abused = True
    lcd.control("khz 60")
    with asking("exec lcdctl selftest", 0) as program:
        assert until(lambda: lcd.get("pulse_ns") != "2000", 30)
        os.kill(program.pid, number)
        assert until(program.has_ended)
    same((lcd.get("pulse_ns"), lcd.get("short_wait_us")), ("2000", "100"))
