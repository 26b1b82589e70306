# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl watch with pages that are slow, rare, failing or drawn."""

import os
import re
import signal
import time

from glass import first_rows, shows, stays
from harness import cases, same, shell, until
from panel import Panel, get, put
from processes import running
from watching import folder, page, sleepers

NOTE = "cut -d' ' -f1 /proc/uptime >> /tmp/runs"


def gaps():
    """Between the runs that have been noted, in whole seconds."""
    times = [float(word) for word in get("/tmp/runs").split()]
    return [round(b - a) for a, b in zip(times, times[1:])]


def start_of(period):
    """Runs keep in step with the time of day, so set that to a known one."""
    put("/tmp/runs", "")
    time.clock_settime(time.CLOCK_REALTIME, 1000000 * period + 1)


def test_a_page_is_not_run_again_at_every_turn():
    lcd = Panel("gpio4-16x2")
    folder(a=f"{NOTE}; echo a", b="echo b")
    start_of(600)
    with running("lcdctl watch /tmp/pages --every 10m --pages 20"):
        shows(lcd, "a")
        time.sleep(800)
    gap, = gaps()
    assert 598 <= gap <= 640, gap


@cases(("a.2s", 2), ("50-a.1m.sh", 60), ("a.b.1h", 3600))
def test_a_name_gives_an_interval_that_holds_while_it_is_hidden(name, seconds):
    lcd = Panel("gpio4-16x2")
    folder(**{name: f"{NOTE}; echo a"})
    start_of(seconds)
    with running("lcdctl watch /tmp/pages"):
        shows(lcd, "a")
        lcd.write("hello")
        signal.alarm(5 * seconds + 60)
        time.sleep(3.2 * seconds)
    same(gaps()[1:3], [seconds] * 2)


def test_a_slow_page_holds_up_nothing_and_never_runs_twice_at_once():
    lcd = Panel("gpio4-16x2")
    folder(a="date +%s", **{"b.1s": f"{NOTE}; sleep 5; echo slow"})
    start_of(1)
    with running("lcdctl watch --pages 4 /tmp/pages"):
        assert until(lambda: lcd.text[0].isdigit())
        seen = first_rows(lcd, 22)
    steps = {int(b) - int(a) for a, b in zip(seen, seen[1:])
             if "slow" not in (a, b)}
    assert steps == {1} and seen.count("slow") == 2, seen
    assert min(gaps()) >= 5, gaps()
    same(get("/tmp/log"), "")


def test_a_slow_page_without_an_interval_is_run_ahead_of_its_turn():
    lcd = Panel("gpio4-16x2")
    folder(a="echo a", b="sleep 2; date +%s")
    with running("lcdctl watch --pages 10 /tmp/pages"):
        for _ in range(2):
            shows(lcd, "a", within=11)
            assert until(lambda: lcd.text[0].isdigit(), 22, 0.2)
        time.sleep(0.3)
        assert time.time() - int(lcd.text[0]) < 3


def test_a_failing_page_is_retried_and_its_last_output_lasts_for_a_time():
    lcd = Panel("gpio4-16x2")
    folder(**{"a.1m": f"{NOTE}; cat /tmp/value"})
    shell("rm -f /tmp/value")
    start_of(60)
    with running("lcdctl watch /tmp/pages"):
        time.sleep(25)
        put("/tmp/value", "sunny")
        shows(lcd, "sunny", within=6)
        os.remove("/tmp/value")
        time.sleep(178)
        shows(lcd, "sunny", within=0)
        shows(lcd, within=3)
    same((gaps()[:2], gaps()[3:6]), ([10, 20], [10, 20, 40]))
    same(len(get("/tmp/log").splitlines()), 1)


@cases(("grep -c x /dev/null", "0"),
       ("-n 2 sh -c 'echo inactive; exit 3'", "inactive"),
       ("-n2 echo -h --row 9", "-h --row 9"), ("df -h /dev", "Filesystem"))
def test_a_command_needs_no_dashes_and_no_status_of_0(words, row):
    lcd = Panel("gpio4-16x2")
    with running(f"lcdctl watch {words}"):
        assert until(lambda: lcd.text[0] == row), lcd.text
    same(get("/tmp/log"), "")


@cases("--timeout 1", "--timeout 99")
def test_a_page_that_is_stopped_may_tidy_up_but_not_stay(timeout):
    Panel("gpio4-16x2")
    folder(**{"a.1h": "trap 'echo > /tmp/tidied' TERM\n"
              "while :; do sleep 99 & wait; done"})
    shell("rm -f /tmp/tidied")
    with running(f"lcdctl watch {timeout} /tmp/pages"):
        time.sleep(3)
        same(bool(sleepers()), "99" in timeout)
    assert os.path.exists("/tmp/tidied") and not sleepers()


def test_sigusr1_turns_the_page():
    lcd = Panel("gpio4-16x2")
    folder(a="echo a", b="echo b")
    with running("lcdctl watch --pages 1h /tmp/pages"):
        for text in "aba":
            shows(lcd, text, within=1)
            stays(lcd, 1)
            shell("killall -USR1 lcdctl")


def test_drawings_are_pages():
    lcd = Panel("gpio4-16x2")
    folder(a='echo "CPU $(lcdctl bar --width 10 40)|"; lcdctl bar 50',
           b="lcdctl big 7", c="echo c")
    with running("lcdctl watch --pages 1 --align right /tmp/pages"):
        for _ in range(2):
            shows(lcd, " CPU " + "\xff" * 4 + " " * 6 + "|", "\xff" * 8)
            assert until(lambda: lcd.text[1] == "\xff".rjust(16)), lcd.text
            shows(lcd, "c".rjust(16))


def test_print_needs_no_display_and_leaves_one_alone():
    same(shell("lcdctl bar --print --width 4 60; lcdctl big --print 4"),
         "██▍ \n█▂█\n  █\n")
    lcd = Panel("gpio4-8x2")
    same((shell("lcdctl bar --print 100"), lcd.text),
         ("█" * 8 + "\n", [""] * 2))


@cases(("10.5", "9.5", 2), ("100%", "99%", 2), ("-12°C", "1", 2),
       ("88:88", "1", 4))
def test_big_erases_the_rest_of_the_last_number_and_no_more(old, new, height):
    lcd = Panel("gpio4-20x4")
    big = f"lcdctl big --height {height} --text"
    label = ("lcdctl print --at 1,20 --text °; lcdctl print --at 2,20 --text "
             "' '; lcdctl print --at 4,20 --text .")
    shell(f"{big} {new}; {label}")
    alone = lcd.read()
    shell(f"{big} {old}; {label}; {big} {new}")
    same(lcd.read(), alone)


def test_big_spares_signs_that_follow_its_digits():
    lcd = Panel("gpio4-16x2")
    shell("lcdctl big 21; lcdctl print --at 1,8 --text °C; lcdctl big 9")
    same(lcd.text[0][3:], "    \xdfC")


def test_each_cause_is_mentioned_once_and_says_what_to_do():
    lcd = Panel("gpio4-16x2")
    folder(a="echo a", b="echo $(date +%T) down >&2; exit 1")
    put("/tmp/pages/crlf", "#!/bin/sh\r\necho x\r\n")
    shell("ln -s /nowhere /tmp/pages/dangling; mkdir -p -m700 /tmp/home; "
          "cp /tmp/pages/a /tmp/home; ln -s /tmp/home/a /tmp/pages/closed; "
          "chmod 666 /dev/lcd0; chmod 755 /tmp/pages")
    with running("python3 -S -c 'import os; os.setuid(9); os.execlp("
                 '"lcdctl", "l", "watch", "--pages=0.5", "/tmp/pages")\''):
        assert until(lambda: lcd.text[0] == "a"), get("/tmp/log")
        time.sleep(4)
        shell("chmod +x /tmp/pages/crlf; sleep 4")
    log = get("/tmp/log").splitlines()
    for name, advice in (("b", "down"), ("closed", "Copy the page"),
                         ("crlf", "chmod a+rx"), ("crlf", "sed -i"),
                         ("dangling", "broken link")):
        assert any(f"/{name}: " in line and advice in line
                   for line in log), log
    same(len(log), 5, log)


def test_check_prints_screens_and_faults_without_a_display():
    folder(a="echo Привет $COLUMNS; printf '\\1 goes beyond the frame\\nx'")
    assert shell("lcdctl watch --check /tmp/pages").endswith("""
┌────────────────┐
│Привет 16       │
│₁ goes beyond th│e frame
└────────────────┘
┌────────────────┐
│x               │
│                │
└────────────────┘
""")
    page("b", "echo no sensor >&2; exit 4")
    shell("chmod 700 /tmp/pages")
    printed = shell("lcdctl watch /tmp/pages --check", 3)
    assert "b: fails with status 4: no sensor" in printed, printed
    assert "/tmp/pages is closed to others" in printed, printed


def test_with_standard_error_closed_no_complaint_lands_on_the_glass():
    lcd = Panel("gpio4-16x2")
    folder(a="exit 1")
    shell("lcdctl print --row 9 --text x 2>&-", 2)
    with running("sh -c 'exec lcdctl watch /tmp/pages <&- >&- 2>&-'"):
        stays(lcd, 2)
    same(lcd.text, ["", ""])


def test_alone_it_lists_the_commands_and_help_explains_each_option():
    listed = shell("lcdctl", 2)
    commands = re.findall(r"(?m)^  (\w+)", listed)
    assert {"watch", "print", "setup"} < set(commands), listed
    for command in commands:
        usage, _, rest = shell(f"lcdctl {command} --help").partition(
            "\n\n  --device")
        for option in re.findall(r"--[\w-]+", usage.partition("\n\n")[2]):
            assert re.search(rf"(?m)^  {option} .*\w", rest), (command, option)


def test_a_page_that_prints_shows_whatever_its_status():
    lcd = Panel("gpio4-16x2")
    folder(a="cat /tmp/value; grep -q OK /tmp/value || exit 2")
    put("/tmp/value", "OK")
    with running("lcdctl watch /tmp/pages"):
        shows(lcd, "OK")
        put("/tmp/value", "DEGRADED")
        shows(lcd, "DEGRADED", within=1.5)
        stays(lcd, 20)


def test_within_a_page_print_is_its_output():
    lcd = Panel("gpio4-16x2")
    folder(a="lcdctl print --align right --text a", b="echo b | lcdctl print")
    with running("lcdctl watch --pages 1 /tmp/pages"):
        for row in ["a".rjust(16), "b"] * 2:
            shows(lcd, row)


def test_with_keep_an_alarm_stays_and_the_boot_text_goes():
    lcd = Panel("greeting")
    put("/dev/lcd0row2", "ALARM\n")
    for _ in range(2):
        with running("lcdctl watch --keep -- echo page"):
            shows(lcd, "page", "ALARM")
        shows(lcd, "", "ALARM")


def test_an_empty_bar_holds_its_row_and_big_makes_do_with_one():
    lcd = Panel("gpio4-16x2")
    folder(a="lcdctl big 12:35")
    shell("lcdctl bar --row 2 0")
    with running("lcdctl watch --keep /tmp/pages"):
        shows(lcd, "12:35")
        stays(lcd)


def test_a_child_in_a_session_of_its_own_is_killed_too():
    lcd = Panel("gpio4-16x2")
    folder(**{"a.1h": "setsid sh -c 'sleep 99; true' > /dev/null 2>&1 &\n"
              "sleep 0.3; echo a"})
    with running("lcdctl watch /tmp/pages"):
        shows(lcd, "a")
        assert until(lambda: not sleepers())


def test_one_signal_turns_one_page_even_a_slow_one():
    lcd = Panel("gpio4-16x2")
    folder(a="echo a", b="sleep 0.75; echo b", c="echo c")
    with running("lcdctl watch --pages 1h /tmp/pages"):
        for text in "abcab":
            shows(lcd, text, within=2)
            stays(lcd, 1)
            shell("killall -USR1 lcdctl")


@cases(86400 * 400, -86400)
def test_a_step_of_the_clock_neither_stalls_nor_rushes_the_pages(step):
    lcd = Panel("gpio4-16x2")
    folder(a="echo a", **{"b.4s": f"{NOTE}; echo b"})
    start_of(4)
    with running("lcdctl watch --pages 2 /tmp/pages"):
        shows(lcd, "a")
        time.clock_settime(time.CLOCK_REALTIME, time.time() + step)
        same(first_rows(lcd, 15), list("abababab"))
    assert len(gaps()) >= 3 and max(gaps()) <= 4, gaps()
