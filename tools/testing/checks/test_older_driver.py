# SPDX-License-Identifier: GPL-2.0-only
"""Between an upgrade and the reboot, the last release's module is loaded."""

import re

from rig import image, kernels, programs, qemu, repository
from rig.host import cached, run

COMMANDS = ["lcdctl print --text x", "lcdctl print --for 1 --text x",
            "lcdctl menu --timeout 1 a b", "lcdctl watch -- date",
            "python3 -S -c 'import gpiolcd; gpiolcd.CharLCD()'"]


def released_module(kernel):
    def make(folder):
        repository.commit(folder / "source", repository.LAST_RELEASE)
        run(*kernel.make, f"M={folder / 'source'}", "modules")

    return cached("released-module", make, repr(
        (kernel.kdir, repository.LAST_RELEASE))) / "source/gpiolcd.ko"


def test_older_driver(report):
    kernel = kernels.stock("6.12")
    script = "insmod /modules/gpiolcd.ko virtual=16x2 || exit\n" + "".join(
        f'said=$(timeout 5 {command} 2>&1 | tail -n 1); echo "said: $said"\n'
        for command in COMMANDS) + "echo text > /dev/lcd0; cat /dev/lcd0"
    lines = qemu.Guest(kernel, script, "", [released_module(kernel)],
                       [image.python()], programs.user_files()).run()
    said = re.findall("said: (.*)", "\n".join(lines))
    for command, message in zip(COMMANDS, said, strict=True):
        assert "Reboot" in message, (command, message)
        report(f"ok with an older driver, advice to reboot from: {command}")
    assert "text" in lines, lines[-20:]
