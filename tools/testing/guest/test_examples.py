# SPDX-License-Identifier: GPL-2.0-only
"""Every example of the manual runs, or is listed here with the reason."""

import os
import re
import signal
import time

import manual
from glass import shows
from harness import cases, same, shell, until
from inputs import Input
from lights import pwm_led
from panel import Panel, get, put

PAGES = manual.pages("/manual")
# An example is left out if one of these patterns is found in it.
CANNOT_RUN = {
    r"^(sudo )?make ": "builds or installs; see checks/test_owner.py",
    "^pip install": "needs pip and the source",
    "usermod|mokutil": "changes a whole system; see checks/test_owner.py",
    "systemctl enable": "needs systemd; see checks/test_service.py",
    "lcdctl setup": "needs a Pi's files; see host/test_manual.py",
    "bus=1|i2c-1/|--keys gpio_ir|leds/NAME": "names the user's own hardware",
    "^sudo dtoverlay": "needs a Pi's dtoverlay program",
    "modprobe gpiolcd-parport": "needs a PC's parallel port",
    r"-- mpc|w1/devices|wttr\.in": "needs a server or a sensor; see "
                                   "test_pages.py",
}
# The guest's only user is root.
PRELUDE = 'set -e; sudo() { "$@"; }; HOME=/tmp/home; mkdir -p $HOME; cd\n'
OLD_SCRIPT = "from backpack import *\nos.write(open_bus(1), b'\\x08')\n"


def examples(page):
    return manual.examples("/manual", page)


def is_left_out(text):
    return any(re.search(each, text, re.MULTILINE) for each in CANNOT_RUN)


def command_for(page, index, language, text):
    if language == "c":
        return f"/examples/{page}-{index}"
    put("/tmp/example", text if language == "python" else PRELUDE + text)
    return {"python": "python3 -S", "sh": "bash"}[language] + " /tmp/example"


def run(command, keys):
    """Returns whether it has ended by itself, which it must do with 0."""
    pid = os.posix_spawn(
        "/bin/sh", ["sh", "-c", f"exec {command} < /dev/null > /tmp/printed "
                    "2> /tmp/errors"], os.environ, setsid=True)
    for _ in range(12):
        time.sleep(0.7)
        ended, status = os.waitpid(pid, os.WNOHANG)
        if ended:
            same(status, 0, get("/tmp/errors"))
            return True
        keys.press("select")
    os.killpg(pid, signal.SIGKILL)
    os.waitpid(pid, 0)
    return False


def run_page(page, keys):
    shell("mkdir -p /tmp/home")
    put("/tmp/home/old_script.py", OLD_SCRIPT)
    for index, (language, text) in enumerate(examples(page)):
        if not is_left_out(text):
            ended = run(command_for(page, index, language, text), keys)
            same(get("/tmp/errors"), "", text)
            assert ended or re.search("watch|follow|presses", text), text


@cases(*(page for page in PAGES if page not in (
    "backlight.md", "i2c-displays.md") and not all(
        is_left_out(text) for _, text in examples(page))))
def test_the_examples_of_a_page_run_from_top_to_bottom(name):
    Panel("gpio4-16x2")
    try:
        with Input() as keys:
            run_page(name, keys)
    finally:
        shell("lcdctl detach lcd1; true")


def test_the_examples_for_a_backlight_with_colours():
    Panel("gpio4-16x2")
    with pwm_led("leds_pwm_multicolor", "rgb"), Input() as keys:
        put("/sys/class/leds/rgb/trigger", "lcd0-backlight")
        run_page("backlight.md", keys)


def test_the_examples_for_an_st7032():
    Panel("st7032-16x2")
    with Input() as keys:
        run_page("i2c-displays.md", keys)


def test_each_reason_is_still_needed():
    texts = [text for page in PAGES for _, text in examples(page)]
    assert sum(not is_left_out(text) for text in texts) > 25
    for pattern in CANNOT_RUN:
        assert re.search(pattern, "\n".join(texts), re.MULTILINE), pattern


def test_the_event_loop_outlives_a_dead_panel_and_a_removed_display():
    source = get("/examples/follow.c").split("*/\n", 1)[1].expandtabs(4)
    assert ("c", source + "\n") in examples("gpiolcd.4")
    lcd = Panel("backpack-16x2")
    lcd.abused = True
    pid = int(shell("/examples/gpiolcd.4-1 > /tmp/log 2>&1 & echo $!"))
    lcd.write("first")
    lcd.control("unplug")
    shell("echo lost > /dev/lcd0; true")
    assert until(lambda: "does not answer" in get("/tmp/log"))
    before = get(f"/proc/{pid}/schedstat")
    time.sleep(0.5)
    same(get(f"/proc/{pid}/schedstat"), before, "it spins")
    lcd.control("plug")
    shows(lcd, "lost")
    lcd.unbind()
    time.sleep(2)
    lcd.bind()
    lcd.write("back")
    assert until(lambda: "back" in get("/tmp/log")), get("/tmp/log")
    os.kill(pid, signal.SIGTERM)
