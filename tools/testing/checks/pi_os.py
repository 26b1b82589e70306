# SPDX-License-Identifier: GPL-2.0-only
"""Buttons on a whole system that has Raspberry Pi OS's habits."""

import struct
import time

from guest import firmware
from rig import debian as packages
from rig.host import ROOT, run

from .booted import await_boot, await_glass, glass

SIM = "/sys/kernel/debug/lcdsim"
LINES = {"up": 5, "down": 6, "select": 17, "back": 27}
# Raspberry Pi OS has a rule that sorts after ours and gives every input device
# to the group input. Its first user is in that group, and logged in on tty1.
DIFFERENCES = """
echo 'SUBSYSTEM=="input", GROUP="input", MODE="0660"' |
    sudo tee /etc/udev/rules.d/99-com.rules
sudo usermod -aG input owner
sudo mkdir -p /etc/systemd/system/getty@tty1.service.d
printf '[Service]\\nExecStart=\\nExecStart=-/sbin/agetty -a owner %%I\\n' |
    sudo tee /etc/systemd/system/getty@tty1.service.d/autologin.conf
echo 'touch /tmp/typed' > .bash_history
"""
PAGES = """
echo 'i2c-20x4 bus=lcdsim addr=0x27' |
    sudo install -Dm644 /dev/stdin /etc/gpiolcd/displays
for name in one two; do
    printf '#!/bin/sh\\necho %s' $name |
        sudo install -D /dev/stdin /etc/gpiolcd/lcd0.d/$name
done
printf '[Service]\\nEnvironment="OPTIONS=--pages 1h --timeout 60"\\n' |
    sudo install -Dm644 /dev/stdin \\
        /etc/systemd/system/gpiolcd-pages@lcd0.service.d/slow.conf
sudo systemctl enable gpiolcd-pages@lcd0 gpiolcd-menu@lcd0
"""


def overlays_keys():
    """The shipped overlay's node, in the words of the simulator's "keys"."""
    packages.install("device-tree-compiler")
    run("make", "-s", "-C", ROOT, "dtbs")
    node = firmware.read_blob(firmware.prepare(
        (ROOT / "dts/gpiolcd-buttons.dtbo").read_bytes(),
        [f"key_{name}={line}" for name, line in LINES.items()],
        ["gpio"])).find("gpiolcd-buttons")
    assert node.properties["compatible"] == b"gpio-keys\0"
    words = [node.properties["label"][:-1].decode()]
    for key in (child.properties for child in node.children):
        if key["status"] == b"okay\0":
            words += map(str, struct.unpack(">4x4I", key["gpios"] + key[
                "linux,code"] + key["debounce-interval"]))
    return " ".join(words)


def plug(console, words):
    console.run(f"echo {words} | sudo tee {SIM}/keys; sudo udevadm settle")
    time.sleep(3)


def press(console, *lines):
    """One process does it, since a slow fork would make the press long."""
    console.run("sudo bash -c 'mkfifo /run/idle; exec 3<> /run/idle; "
                f"rm /run/idle; for n in {' '.join(map(str, lines))}; do "
                f"echo $((1 << n)) > {SIM}/buttons; read -u3 -t0.1; "
                f"echo 0 > {SIM}/buttons; read -u3 -t0.3; done; true'")


def check_injection(console):
    node = console.run("ls /sys/devices/platform/gpio-keys*/input/*/ | "
                       "grep ^event").strip()
    assert {"gpio", "input"} <= set(console.run("id -Gn").split())
    console.run(f": < /dev/input/{node}")
    assert "denied" in console.run(f"true >> /dev/input/{node}", 1)


def check_buttons(report, debian):
    debian.run(DIFFERENCES + PAGES)
    debian.make_disk()
    with debian.boot() as console:
        await_boot(console)
        await_glass(console, b"one")
        time.sleep(25)
        said = console.run("sudo journalctl -b -o cat -u gpiolcd-menu@lcd0 | "
                           "grep -v '^Started' | cat")
        assert said.count("\n") == 1 and "waiting" in said, said
        report("ok without buttons, the menu's service says so once")

        plug(console, overlays_keys())
        terminal = console.run("sudo cat /dev/vcs1; echo")
        assert "owner@debian" in terminal, terminal
        press(console, LINES["up"])
        await_glass(console, b"two")
        report("ok under Raspberry Pi OS's udev rule, buttons turn the pages")

        press(console, LINES["select"])
        await_glass(console, b">Address")
        press(console, LINES["down"])
        await_glass(console, b" Address")
        press(console, LINES["back"])
        await_glass(console, b"two")
        assert console.run("sudo cat /dev/vcs1; echo") == terminal
        console.run("test ! -e /tmp/typed")
        report("ok the buttons work the menu, and nothing reaches tty1")

        check_injection(console)
        report("ok a member of gpio cannot inject a press")

        # KEY_UP and KEY_ENTER do reach the shell, so the check above can fail.
        plug(console, "other 20 17 103 10 21 17 28 10")
        press(console, 20, 21)
        console.run("for _ in $(seq 30); do test -e /tmp/typed || sleep 1; "
                    "done; test -e /tmp/typed")
        assert glass(console)[0] == b"two"
    debian.run("sudo rm -r /etc/gpiolcd")
