# SPDX-License-Identifier: GPL-2.0-only
"""The shipped overlays: on real Raspberry Pi trees, and in a booted Pi 3."""

import re
import struct

from guest import firmware
from rig import kernels, modules, programs, qemu
from rig.host import BUILD, ROOT, run

from .trees import HEADER_BUS, apply, compiled, displays, merged_trees, pi_tree

SET, CLEAR = 0x1c, 0x28


def as_bytes(value, gpio):
    if isinstance(value, str):
        return value.encode() + b"\0"
    if isinstance(value, tuple):
        return b"".join(gpio + struct.pack(">II", *value[at:at + 2])
                        for at in range(0, len(value), 2))
    return None if value is None else struct.pack(f">{len(value)}I", *value)


def test_parameters(report):
    for tree, title, expected in merged_trees("parameters"):
        root = firmware.read_blob(tree.read_bytes())
        gpio = root.find("gpio@7e200000").properties["phandle"]
        lcd, = displays(root).values()
        for name, value in expected.items():
            assert lcd.properties.get(name) == as_bytes(value, gpio), name
        report(f"ok overlay: {title}")
    check_placement(report)
    check_pwm(report)
    check_two_lights(report)
    check_buttons(report)


def check_placement(report):
    root = apply(pi_tree("bus"), "gpiolcd-i2c", f"i2c-path={HEADER_BUS}")
    assert "i2c_arm" not in root.find("__symbols__").properties
    assert list(displays(root)) == [f"{HEADER_BUS}/lcd@27"]
    report("ok overlay: on Debian's trees, i2c-path finds the header's bus")

    tree = pi_tree("unlabelled", "sun50i-h5-orangepi-pc2")
    run("dtc", "-q", "-o", tree.with_suffix(".dtbo"),
        ROOT / "dts/examples/backpack-by-path.dtso")
    run("fdtoverlay", "-i", tree, "-o", tree, tree.with_suffix(".dtbo"))
    assert list(displays(firmware.read_blob(tree.read_bytes()))) == [
        "/soc/i2c@1c2ac00/lcd@27"]
    report("ok overlay: the example by path applies to an Orange Pi's tree")

    tree = pi_tree("two")
    apply(tree, "gpiolcd")
    assert len(displays(apply(tree, "gpiolcd-3wire"))) == 2
    report("ok overlay: gpiolcd and gpiolcd-3wire make two nodes")


def check_pwm(report):
    assert "lcd-backlight@0" not in [
        node.name for _, node in apply(pi_tree("pwm"), "gpiolcd").walk()]
    root = apply(pi_tree("pwm"), "gpiolcd-i2c", "bl_pwm,bl_pwm_pin=19,"
                 "bl_pwm_func=2,bl_pwm_channel=1,bl_trigger=lcd1-backlight")
    leds = root.find("lcd-backlight@1")
    led, = leds.children
    pwm = root.with_phandle(led.properties["pwms"][:4])
    pins = root.with_phandle(leds.properties["pinctrl-0"]).properties
    assert (pwm.name, pwm.properties["status"]) == ("pwm@7e20c000", b"okay\0")
    assert (led.properties["pwms"][4:8] + pins["brcm,pins"]
            + pins["brcm,function"]) == struct.pack(">3I", 1, 19, 2)
    assert led.properties["linux,default-trigger"] == b"lcd1-backlight\0"
    assert "active-low" not in led.properties
    report("ok overlay: bl_pwm puts an LED on the Pi's PWM")

    for name in "gpiolcd", "gpiolcd-i2c", "gpiolcd-3wire":
        root = apply(pi_tree("pwm"), name, "bl_pwm,bl_active_low")
        assert "active-low" in root.find("led").properties, name
    report("ok overlay: bl_active_low inverts the PWM too")


def check_two_lights(report):
    tree = pi_tree("lights")
    apply(tree, "gpiolcd", "bl_pwm")
    apply(tree, "gpiolcd-grove", "pca9633")
    apply(tree, "gpiolcd-waveshare", "addr=0x3c,sn3193,board=dfrobot")
    apply(tree, "gpiolcd-grove", "addr=0x3d,sgm31323")
    apply(tree, "gpiolcd-waveshare", "addr=0x3b")
    root = apply(tree, "gpiolcd-i2c", "bl_pwm,bl_pwm_pin=13,bl_pwm_channel=1")
    assert {node.name: node.properties.get("status") for _, node in root.walk()
            if node.name.startswith("backlight@")} == dict.fromkeys(
                ["backlight@62", "backlight@6b", "backlight@30"])
    report("ok overlay: a second module leaves the first one's backlight on")

    for channel, pin in (0, 12), (1, 13):
        leds = root.find(f"lcd-backlight@{channel}")
        pins = root.with_phandle(leds.properties["pinctrl-0"])
        assert (leds.children[0].properties["pwms"][7],
                pins.properties["brcm,pins"][3]) == (channel, pin)
    report("ok overlay: two displays with bl_pwm have an LED and a pin each")


def check_buttons(report):
    """The flags are the binding's GPIO_ACTIVE_LOW and GPIO_PULL_UP."""
    root = apply(pi_tree("buttons"), "gpiolcd-buttons",
                 "key_select=17,key_back=4")
    gpio = root.find("gpio@7e200000").properties["phandle"]
    assert {int.from_bytes(node.properties["linux,code"], "big"):
            node.properties["gpios"]
            for node in root.find("gpiolcd-buttons").children
            if node.properties["status"] == b"okay\0"} == {
                353: as_bytes((17, 17), gpio), 355: as_bytes((4, 17), gpio)}
    assert "gpiolcd-knob" not in [node.name for _, node in root.walk()]
    report("ok overlay: only the buttons that have a pin are there")

    for words, pins, clicks in (("", (22, 17, 23, 17), 1),
                                ("knob_steps=2", (22, 17, 23, 17), 2),
                                ("knob_reverse,knob_steps=1",
                                 (23, 16, 22, 17), 4)):
        knob = apply(pi_tree("knob"), "gpiolcd-buttons",
                     f"knob_a=22,knob_b=23,{words}").find("gpiolcd-knob")
        assert knob.properties["gpios"] == as_bytes(pins, gpio)
        assert knob.properties["rotary-encoder,steps-per-period"][3] == clicks
    report("ok overlay: a knob has its steps for a click, and its direction")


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


SETUP = f"""
lcdctl setup --dry-run gpio-16x2 pin_rs=14 2>&1 | grep 'GPIO 14 .*serial' &&
! lcdctl setup --dry-run gpio-16x2 2>&1 | grep GPIO &&
lcdctl setup --dry-run i2c-16x2 | grep i2c-path={HEADER_BUS}
"""


def test_raspberry_pi_3(report):
    """The first display comes from the overlay exactly as it is shipped."""
    kernel, tree = kernels.stock("6.12"), pi_tree("pi3")
    run("fdtoverlay", "-i", tree, "-o", tree, compiled("gpiolcd"))
    apply(tree, "gpiolcd", "number=1,pin_d4=22,pin_d5=23,pin_d6=24,pin_d7=25,"
          "pin_en=17,pin_rs=27")
    Pi3(kernel, "insmod /modules/gpiolcd.ko && echo '21°C' > /dev/lcd0 && "
        "echo 'on a Pi 3' >> /dev/lcd0 && echo second > /dev/lcd1 && "
        "rmmod gpiolcd && " + SETUP,
        modules=[modules.build("gpiolcd", kernel)],
        files={"halt": b"", "usr/bin/lcdctl": programs.lcdctl()}).run()
    report("ok on a Pi 3, lcdctl setup warns of a pin that the UART has")
    trace = [(int(address, 16) & 0xff, int(value, 16)) for address, value in
             re.findall(r"addr (\w+) value (\w+) .*'bcm2835_gpio'",
                        Pi3.trace.read_text())]
    trace = [write for write in trace if write[0] in (SET, CLEAR)]
    seen = (decode(trace, 21, 20, [6, 13, 19, 26]),
            decode(trace, 17, 27, [22, 23, 24, 25]))
    assert seen == ([b"21\xdfC", b"on a Pi 3"], [b"second", b""]), seen
    report("ok a Pi 3 shows text on two displays, by its GPIO registers")
