# SPDX-License-Identifier: GPL-2.0-only
"""The modules, built for kernels that are not booted here."""

import re

from rig import kernels, modules
from rig.host import run

# An optional subsystem: its options, how its symbols start, and the modules
# that cannot be built without it.
SUBSYSTEMS = {
    "I2C": (["I2C"], "i2c_", {"gpiolcd-leds"}),
    "GPIO": (["GPIOLIB"], "gpiod_", {"gpiolcd-keys"}),
    "input": (["INPUT"], "input_", {"gpiolcd-keys"}),
    "LEDs": (["NEW_LEDS", "LEDS_CLASS"], "led_", {"gpiolcd-leds"}),
    "LED triggers": (["LEDS_TRIGGERS"], "led_trigger", set()),
    "parport": (["PARPORT"], "parport_", {"gpiolcd-parport"}),
    "pinctrl": (["PINCTRL"], "pinctrl_", set()),
    "regulators": (["REGULATOR"], "regulator_", set()),
    "a device tree": (["OF"], "of_", set()),
}


def test_other_architectures(report):
    for arch in "armhf", "amd64":
        modules.build("gpiolcd", kernels.stock("6.12", arch))
        report(f"ok the module builds for {arch} without warnings")


def check_without(missing):
    kernel = kernels.minimal([
        "EXPERT", *(option for name, (options, _, _) in SUBSYSTEMS.items()
                    if name not in missing for option in options)])
    config = (kernel.kdir / ".config").read_text()
    built = list(modules.build("gpiolcd", kernel, "KBUILD_MODPOST_WARN=1",
                               quiet=False).parent.glob("*.ko"))
    symbols = run("readelf", "-sW", *built)
    expected = set(modules.BUILT)
    for options, prefix, dependants in map(SUBSYSTEMS.get, missing):
        assert f"CONFIG_{options[0]}=y" not in config, options
        assert not re.search(f"UND (devm_)?{prefix}", symbols), prefix
        expected -= dependants
    assert {module.stem for module in built} == expected, built


def test_missing_subsystems(report):
    for name in SUBSYSTEMS:
        check_without([name])
        report(f"ok the modules build without {name}")
    check_without(list(SUBSYSTEMS))
    report("ok the module builds without any optional subsystem")
