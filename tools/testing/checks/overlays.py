# SPDX-License-Identifier: GPL-2.0-only
"""The shipped overlays: on real Raspberry Pi trees, and in a booted Pi 3."""

import re
import shutil
import struct

from rig import kernels, modules, overlay, qemu
from rig.host import BUILD, ROOT, run

SET, CLEAR = 0x1c, 0x28

# An overlay, its parameters, and the properties they must give. A tuple is
# the GPIO numbers and flags of a list of lines.
CASES = [
    ("gpiolcd", "", {
        "data-gpios": (6, 0, 13, 0, 19, 0, 26, 0), "enable-gpios": (21, 0),
        "rs-gpios": (20, 0), "rw-gpios": None, "backlight-gpios": None,
        "display-width-chars": [16], "display-height-chars": [2]}),
    ("gpiolcd", "pin_d4=1,pin_d5=2,pin_d6=3,pin_d7=4,pin_en=5,pin_rs=7,"
     "pin_rw=8,pin_bl=9,bl_active_low,write_only,display_width=20", {
         "data-gpios": (1, 0, 2, 0, 3, 0, 4, 0), "enable-gpios": (5, 0),
         "rs-gpios": (7, 0), "rw-gpios": (8, 0), "backlight-gpios": (9, 1),
         "gpiolcd,write-only": [], "display-width-chars": [20]}),
    ("gpiolcd", "pin_d0=1,pin_d1=2,pin_d2=3,pin_d3=4,pin_d4=7,pin_d5=8,"
     "pin_d6=9,pin_d7=10,pin_en=11,pin_en2=12,display_height=4", {
         "data-gpios": (1, 0, 2, 0, 3, 0, 4, 0, 7, 0, 8, 0, 9, 0, 10, 0),
         "enable-gpios": (11, 0, 12, 0), "display-height-chars": [4]}),
    ("gpiolcd", "rom=a02,controller=ks0073,label=x,layout=linear,number=2,"
     "buffer_width=20,short_wait_us=99,long_wait_us=98,busy_timeout_ms=97,"
     "repair_interval_ms=0,boot_text=hi,shutdown=blank,shutdown_text=bye,"
     "pulse_ns=4000", {
         "gpiolcd,pulse-ns": [4000],
         "gpiolcd,rom": "a02", "gpiolcd,controller": "ks0073", "label": "x",
         "gpiolcd,layout": "linear", "gpiolcd,number": [2], "reg": None,
         "internal-buffer-width": [20], "gpiolcd,short-wait-us": [99],
         "gpiolcd,long-wait-us": [98], "gpiolcd,busy-timeout-ms": [97],
         "gpiolcd,repair-interval-ms": [0], "gpiolcd,boot-text": "hi",
         "gpiolcd,shutdown": "blank", "gpiolcd,shutdown-text": "bye"}),
    ("gpiolcd-i2c", "", {"reg": [0x27], "gpiolcd,data-pins": [4, 5, 6, 7]}),
    ("gpiolcd-i2c", "addr=0x3f,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_en=4,"
     "pin_rw=5,pin_rs=6,pin_bl=7,bl_active_low,write_only,number=1", {
         "reg": [0x3f], "gpiolcd,data-pins": [0, 1, 2, 3],
         "gpiolcd,enable-pins": [4], "gpiolcd,rw-pin": [5],
         "gpiolcd,rs-pin": [6], "gpiolcd,backlight-pin": [7],
         "gpiolcd,backlight-active-low": [], "gpiolcd,write-only": [],
         "gpiolcd,number": [1]}),
    ("gpiolcd-i2c", "pin_en2=1,display_width=40,display_height=4",
     {"gpiolcd,enable-pins": [2, 1]}),
    ("gpiolcd-3wire", "", {"compatible": "gpiolcd,74hc164"}),
    ("gpiolcd-3wire", "hef4094,pin_clock=1,pin_data=2,pin_en=3,pin_bl=4", {
        "compatible": "gpiolcd,hef4094", "clock-gpios": (1, 0),
        "data-gpios": (2, 0), "enable-gpios": (3, 0),
        "backlight-gpios": (4, 0)}),
]


def compiled(name):
    qemu.install()
    run("make", "-s", "-C", ROOT, "dtbs")
    return ROOT / f"dts/{name}.dtbo"


def pi_tree(name, board="bcm2837-rpi-3-b"):
    """Debian's tree, with the label for I2C that Raspberry Pi's own add."""
    tree = BUILD / f"trees/{name}.dtb"
    tree.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(next(kernels.stock("6.12").root.glob(
        f"usr/lib/linux-image-*/broadcom/{board}.dtb")), tree)
    run("fdtput", "-ts", tree, "/__symbols__", "i2c_arm",
        run("fdtget", tree, "/__symbols__", "i2c1").strip())
    return tree


def merged_trees(prefix):
    for number, (name, parameters, expected) in enumerate(CASES):
        tree = pi_tree(f"{prefix}-{number}",
                       ("bcm2837-rpi-3-b", "bcm2711-rpi-4-b")[number % 2])
        overlay.apply(tree, compiled(name), parameters)
        yield tree, f"{name},{parameters}"[:50], expected


def as_bytes(value, gpio):
    if isinstance(value, str):
        return value.encode() + b"\0"
    if isinstance(value, tuple):
        return b"".join(gpio + struct.pack(">II", *value[at:at + 2])
                        for at in range(0, len(value), 2))
    return None if value is None else struct.pack(f">{len(value)}I", *value)


def test_parameters(report):
    for tree, title, expected in merged_trees("parameters"):
        root = overlay.read_blob(tree)
        gpio = root.find("gpio@7e200000").properties["phandle"]
        lcd, = (node for node in root.walk() if node.name.startswith("lcd@"))
        for name, value in expected.items():
            assert lcd.properties.get(name) == as_bytes(value, gpio), name
        report(f"ok overlay: {title}")


def decode(trace, e, rs, data):
    """The two DDRAM lines that a chip on these pins would end up with."""
    levels, address, high, wide = 0, 0, None, True
    memory = bytearray(b" " * 128)
    for register, value in trace:
        before = levels
        levels = levels | value if register == SET else levels & ~value
        if not before >> e & 1 or levels >> e & 1:
            continue
        nibble = sum((levels >> pin & 1) << bit
                     for bit, pin in enumerate(data))
        if not wide and high is None:
            high = nibble
            continue
        byte, high = nibble << 4 if wide else high << 4 | nibble, None
        if levels >> rs & 1 and address is not None:
            memory[address] = byte
            address = {0x27: 0x40, 0x67: 0}.get(address, address + 1)
        elif byte >= 0x40 and not levels >> rs & 1:
            address = byte - 0x80 if byte >= 0x80 else None
        elif byte >= 0x20 and not levels >> rs & 1:
            wide = bool(byte & 0x10)
        elif byte == 0x02 and not levels >> rs & 1:
            address = 0
    return [bytes(memory[start:start + 40]).rstrip() for start in (0, 0x40)]


class Pi3(qemu.Guest):
    tree = BUILD / "trees/pi3.dtb"
    trace = BUILD / "trees/pi3.trace"

    def machine(self, folder):
        return ["-M", "raspi3b", "-dtb", str(self.tree), "-trace",
                "memory_region_ops_write", "-D", str(self.trace), "-append",
                "earlycon=pl011,0x3f201000 keep_bootcon " + qemu.COMMAND_LINE]


def test_raspberry_pi_3(report):
    """The first display comes from the overlay exactly as it is shipped."""
    kernel, tree = kernels.stock("6.12"), pi_tree("pi3")
    run("fdtoverlay", "-i", tree, "-o", tree, compiled("gpiolcd"))
    overlay.apply(tree, compiled("gpiolcd"), "number=1,pin_d4=22,pin_d5=23,"
                  "pin_d6=24,pin_d7=25,pin_en=17,pin_rs=27")
    Pi3(kernel, "insmod /modules/gpiolcd.ko && echo '21°C' > /dev/lcd0 && "
        "echo 'on a Pi 3' >> /dev/lcd0 && echo second > /dev/lcd1 && "
        "rmmod gpiolcd", modules=[modules.build("gpiolcd", kernel)],
        files={"halt": b""}).run()
    trace = [(int(address, 16) & 0xff, int(value, 16)) for address, value in
             re.findall(r"addr (\w+) value (\w+) .*'bcm2835_gpio'",
                        Pi3.trace.read_text())]
    trace = [write for write in trace if write[0] in (SET, CLEAR)]
    seen = (decode(trace, 21, 20, [6, 13, 19, 26]),
            decode(trace, 17, 27, [22, 23, 24, 25]))
    assert seen == ([b"21\xdfC", b"on a Pi 3"], [b"second", b""]), seen
    report("ok a Pi 3 shows text on two displays, by its GPIO registers")
