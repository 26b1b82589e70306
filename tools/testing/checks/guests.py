# SPDX-License-Identifier: GPL-2.0-only
"""Boots kernels, and runs the tests of guest/ in them."""

import os
import re
import shlex
from concurrent.futures import ThreadPoolExecutor

from guest import catalog
from rig import image, kernels, modules, newest, programs, qemu
from rig.host import BUILD, ROOT, TESTING, once, run

SPLAT = re.compile(r"BUG:|WARNING:(?! memory leak will occur if overlay)|"
                   r"UBSAN|Call trace|kmemleak: \d+ new|"
                   r"Kernel panic|blocked for more|OF: ERROR")

# The timer really ticks at 62.5 MHz, so the guest's clock runs ten times slow.
FAST_HOST = catalog.tree(extra="timer { clock-frequency = <625000000>; };")


def raspberry_pi(header, *others, extra=""):
    """A board that passes for one, with the labels that overlays need."""
    return catalog.tree([header, *others], extra) + (
        '/ { compatible = "raspberrypi,3-model-b", "linux,dummy-virt"; };'
        f"gpio: &panel_{header.replace('-', '_')} {{}};")


PI = raspberry_pi("pi-gpio", "pi-i2c", "free-gpio4",
                  extra="pwm: pwm { #pwm-cells = <3>; };")
# A Pi whose header has only buttons and a knob on it.
PI_WITH_BUTTONS = catalog.tree(["gpio4-16x2"], catalog.node("gpio: buttons", {
    "compatible": "gpiolcd,simulated-buttons", "gpio-controller": True,
    "#gpio-cells": 2}))
# As on a real board, the display's node is no child of its GPIO chip's.
APART = catalog.tree(["bare"], catalog.node("display", {
    **catalog.GPIO4_RW, "display-width-chars": 16, "display-height-chars": 2,
}).replace("SELF", "panel_bare"))


@once
def modules_for(name):
    others = {"debug": kernels.debug, "newest": newest.kernel}
    kernel = others[name]() if name in others else kernels.stock(name)
    return kernel, modules.for_tests(kernel)


@once
def files():
    qemu.install()
    run("dtc", "-@", "-o", BUILD / "removable.dtbo",
        TESTING / "guest/removable.dtso")
    run("make", "-s", "-C", ROOT, "dtbs")
    return {**image.with_bytecode({**qemu.test_files(),
                                   **programs.user_files()}),
            **{f"overlays/{path.name}": path
               for path in ROOT.glob("dts/*.dtbo")},
            **{f"manual/{path.name}": path for path in [
                *ROOT.glob("Documentation/*"), *ROOT.glob("dts/bindings/*"),
                ROOT / "README.md", ROOT / "driver/uapi/gpiolcd.h"]},
            **{f"rig/{name}": ROOT / "tools/installed/system" / name
               for name in ("gpiolcd-headers", "gpiolcd-overlays")},
            "rig/setup.sh": ROOT / "tools/installed/system/setup.sh",
            "rig/removable.dtbo": BUILD / "removable.dtbo"}


# A suite asks for one of these in its BOOTS; see Documentation/testing.md.
MACHINES = {
    "usual": {},
    "pi": {"tree": PI},
    # As after a boot with our overlay: a display is on the header's lines.
    "pi with a display": {"tree": raspberry_pi("gpio4-20x4")},
    "pi with an 8-bit display": {"tree": raspberry_pi("gpio8-20x4")},
    "pi with buttons": {"tree": PI_WITH_BUTTONS},
    "links": {"tree": APART, "device_links": True},
    "no links": {"tree": APART},
    "fast host": {"tree": FAST_HOST},
    "slow cpu": {"shift": 2},
    "two cpus": {"exact": False},
}


def boot(report, name, suite, tree=None, exact=True, shift=0,
         device_links=False):
    with ThreadPoolExecutor() as pool:
        # On a new machine each takes a minute; a failure shows again below.
        pool.submit(lambda: (files(), image.python(), image.clients()))
        kernel, built = modules_for(name)
    pattern = shlex.quote(os.environ.get("GPIOLCD_ONLY", ""))
    guest = qemu.Guest(
        kernel, f"python3 -S -c 'import harness; harness.main()' {pattern} "
        f"test_{suite}",
        tree or catalog.tree(), built, [image.python()], files(), exact,
        shift=shift, device_links=device_links)
    if name != "debug":
        guest.images += image.clients(), image.i2c_clients()
    if name == "newest":
        # Like Debian's own libgpiod there; the kernel lacks the first ABI.
        guest.files = {**files(),
                       "usr/bin/lcd-wiring": files()["usr/bin/lcd-wiring-v2"]}
    lines = guest.run(lambda line: report(
        re.sub(r"^(not )?ok ", rf"\g<0>{name}: ", line)))
    for index, line in enumerate(lines):
        assert not SPLAT.search(line), "\n".join(lines[index:index + 40])
    return lines
