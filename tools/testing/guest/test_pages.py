# SPDX-License-Identifier: GPL-2.0-only
"""The pages that are shipped, and the manual's recipes, with real commands."""

import _socket
import contextlib
import os
import re
import signal

import harness
from glass import shows
from harness import cases, same, until
from panel import Panel, get, load, put, unload
from processes import running

PAGES = "/usr/lib/gpiolcd/pages"
SONG = "file: a.mp3\nArtist: Кино\nTitle: Кукушка\nPos: 0\nId: 1\n"


def shell(command):
    """Busybox's shell would run its own ip and df, whatever the path says."""
    return harness.shell(command, program="/bin/bash")


@contextlib.contextmanager
def network(*interfaces):
    load("dummy numdummies=0")
    for name, address in interfaces:
        shell(f"ip link add {name} up type dummy; "
              f"ip address add {address}/24 dev {name}")
    try:
        yield
    finally:
        unload("dummy")


def serve_mpd(server, state):
    answers = {"status": f"state: {state}\nsong: 0\nplaylistlength: 1\n",
               "currentsong": SONG}
    while True:
        with open(server._accept()[0], "r+b", 0) as client:
            client.write(b"OK MPD 0.23.5\n")
            listed = None
            for line in client:
                word = line.decode().strip()
                if word == "command_list_ok_begin":
                    listed = ""
                elif word == "command_list_end":
                    client.write(f"{listed}OK\n".encode())
                    listed = None
                elif listed is None:
                    client.write(f"{answers.get(word, '')}OK\n".encode())
                else:
                    listed += answers.get(word, "") + "list_OK\n"


@contextlib.contextmanager
def mpd(state):
    """As much of MPD's protocol as mpc needs, on the guest's own loopback."""
    shell("ip link set lo up; echo 127.0.0.1 localhost > /etc/hosts")
    server = _socket.socket()
    server.setsockopt(_socket.SOL_SOCKET, _socket.SO_REUSEADDR, 1)
    server.bind(("127.0.0.1", 6600))
    server.listen()
    pid = os.fork()
    if not pid:
        try:
            serve_mpd(server, state)
        finally:
            os._exit(1)
    server.close()
    try:
        yield
    finally:
        os.kill(pid, signal.SIGKILL)
        os.waitpid(pid, 0)


def matches(lcd, pattern):
    assert until(lambda: re.fullmatch(pattern, lcd.read()), 9), lcd.read()


def test_the_address_is_the_real_interfaces():
    lcd = Panel("gpio4-16x2")
    shell("hostname pi")
    with running(f"lcdctl watch -- bash {PAGES}/10-address.9s"), network(
            ("docker0", "172.17.0.1"), ("br-5f2c", "172.18.0.1")):
        shows(lcd, "pi", "No network yet")
        shell("ip link add eth9 up type dummy; ip link add wlan0 up type "
              "dummy; ip address add 192.168.100.200/24 dev wlan0")
        shows(lcd, "pi", "192.168.100.200")
        shell("ip route add default via 192.168.100.1; "
              "ip address add 10.0.0.2/24 dev eth9; sleep 2")
        shows(lcd, "pi", "192.168.100.200")
    same(get("/tmp/log"), "")


def test_at_its_own_interval_a_new_address_shows_within_ten_seconds():
    lcd = Panel("gpio4-16x2")
    shell(f"hostname pi; mkdir /tmp/alone; cp {PAGES}/10-address* /tmp/alone")
    with running("lcdctl watch /tmp/alone"), network():
        shows(lcd, "pi", "No network yet")
        for address in "10.0.0.2", "10.0.0.3":
            shell("ip link del eth9; ip link add eth9 up type dummy; "
                  f"ip address add {address}/24 dev eth9")
            shows(lcd, "pi", address, within=10)


@cases(("16x2", "20-clock", r"\w{3} \d\d \w{3} \d{4}\n\d\d:\d\d:\d\d\n"),
       ("16x2", "30-system.30s", r"48°C Load \d\.\d\d\nMem \d+% Disk \d+%\n"),
       ("20x4", "30-system.30s",
        r"CPU     48°C\nLoad    \d\.\d\d\nMemory  \d+%\nDisk    \d+%\n"))
def test_the_clock_and_the_systems_state(size, name, pattern):
    """The guest has no thermal zone, so the kernel's file is stood in for."""
    lcd = Panel(f"gpio4-{size}")
    shell("cd /sys/class/thermal; mount -t tmpfs none .; cd \"$PWD\"; "
          "mkdir thermal_zone0; echo 47774 > thermal_zone0/temp")
    try:
        with running(f"lcdctl watch -- bash {PAGES}/{name}"):
            matches(lcd, pattern)
    finally:
        shell("umount -l /sys/class/thermal")
    same(get("/tmp/log"), "")


def test_without_a_thermal_zone_the_rest_is_shown():
    assert re.fullmatch(r"Load \S+\nMem \d+% Disk \d+%\n",
                        shell(f"bash {PAGES}/30-system.30s"))


def test_the_song_shows_only_while_it_plays():
    lcd = Panel("gpio4-16x2")
    with running(f"env -u LANG lcdctl watch -- bash {PAGES}/40-song"):
        with mpd("play"):
            matches(lcd, "♪ Кукушка\nКино\n")
            lcd.sync()
        shows(lcd)
        with mpd("pause"):
            assert not until(lambda: any(lcd.text), 3)
    same(shell(f"PATH=/busybox {PAGES}/40-song"), "")
    same(get("/tmp/log"), "")


def recipe(heading):
    """The first example under a heading of the manual."""
    section = get("/manual/recipes.md").split(f"## {heading}\n")[1]
    return re.sub(r"(?m)^    ", "", re.search(r"(\n    .*)+", section)[0])


@cases(("The IP address", r"pi\n192\.168\.1\.23\n"),
       ("A clock", r" {4}\d\d:\d\d:\d\d\n\n"),
       ("A big clock", r"(.*[^ -~].*\n){2}"),
       ("The song that is playing", r"\nКино - Кукушка\n"),
       ("A sensor", r"Inside 21\.4°C\n\n"))
def test_the_manuals_recipes(heading, pattern):
    lcd = Panel("gpio4-16x2")
    sensor = "/sys/bus/w1/devices/"
    shell("hostname pi; mkdir -p /tmp/w1/28-0316a2; "
          "echo 21437 > /tmp/w1/28-0316a2/temperature")
    put("/tmp/recipe", recipe(heading).replace(sensor, "/tmp/w1/"))
    with network(("eth9", "192.168.1.23")), mpd("play"):
        shell("HOME=$(mktemp -d) bash /tmp/recipe > /tmp/log 2>&1 &")
        try:
            matches(lcd, pattern)
        finally:
            shell("killall lcdctl")


def test_the_recipe_for_the_web_before_and_after_the_network_is_up():
    lcd = Panel("gpio4-16x2")
    shell("ip link set lo up")
    put("/tmp/recipe", recipe("A page from the web").replace(
        "https://wttr.in", "http://127.0.0.1:8031"))
    shell("HOME=$(mktemp -d) bash /tmp/recipe > /tmp/log 2>&1 &")
    server = _socket.socket()
    try:
        assert until(lambda: "weather" in get("/tmp/log"))
        server.bind(("127.0.0.1", 8031))
        server.listen()
        server.settimeout(15)
        with open(server._accept()[0], "r+b", 0) as client:
            assert client.read(4096).startswith(b"GET /?format=")
            client.write("HTTP/1.0 200 OK\r\n\r\nСнег\n-3°C".encode())
        matches(lcd, "Снег\n-3°C\n")
    finally:
        server.close()
        shell("killall lcdctl")
