# SPDX-License-Identifier: GPL-2.0-only
"""The musl build, in a guest with busybox and no udev, systemd or Python."""

import re

from guest import catalog
from rig import kernels, modules, programs, qemu

SCRIPT = r"""
shows() {
    wanted=$(printf %s "$1" | od -An -tx1 | tr -d ' \n')
    for _ in $(seq 300); do
        if grep -q "$wanted" $SIM/glass; then echo "shown: $2"; return; fi
        sleep 0.1
    done
    exit 1
}
SIM=/sys/kernel/debug/lcdsim/free-backpack
for name in parport lcdsim gpiolcd; do insmod /modules/$name.ko || exit; done
lcdctl attach --saved || exit
lcdctl print --text '21°C'
shows "$(printf '21\337C')" text
printf 'Gr\374n' | lcdctl print --encoding latin1
shows "$(printf 'Gr\365n')" 'another encoding'

lcdctl clear
ip address add 192.0.2.7/24 dev lo scope global && ip link set lo up
lcdctl watch --pages 1 /usr/lib/gpiolcd/pages 2> /tmp/said &
shows 192.0.2.7 'the address'
shows "$(date +%Y)" 'the clock'
shows Load 'the load'
[ ! -s /tmp/said ] || { cat /tmp/said; exit 1; }
kill $!

(shows '>one' 'a menu' >&2; printf '\033[B'; sleep 1; printf '\r'; sleep 1) |
    terminal sh -c 'lcdctl menu one two > /tmp/answer'
[ "$(cat /tmp/answer)" = two ] && echo 'shown: its answer'
"""


def test_embedded(report):
    folder = programs.musl_tools()
    report("ok both tools and the library build with musl, without warnings")

    kernel = kernels.stock("6.12")
    lines = qemu.Guest(
        kernel, SCRIPT, catalog.tree(["free-backpack"]),
        [modules.build(name, kernel) for name in ("gpiolcd", "lcdsim")]
        + modules.shipped(kernel, "parport"),
        files={"usr/bin/lcdctl": folder / "lcdctl", **programs.pages(),
               "usr/bin/terminal": programs.compile_c(
                   programs.TESTING / "guest/terminal.c"),
               "etc/gpiolcd/displays": b"i2c-16x2 bus=free-backpack\n"}).run()
    shown = re.findall("shown: (.*)", "\n".join(lines))
    assert len(shown) == 7, lines[-30:]
    report(f"ok with only busybox: {', '.join(shown)}")
