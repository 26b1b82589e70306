# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl run on a Pi whose display is on the header's GPIO lines."""

from harness import same
from old_scripts import STAND_IN, gpio_script, real_module, run
from panel import Panel

BOOTS = {"6.12": "pi with a display"}

OWN, BCM = "8,10,4,5,6,7", "7,8,25,24,23,18"


def test_without_the_option_the_pins_are_the_displays_own():
    lcd = Panel("gpio4-20x4")
    with real_module(STAND_IN):
        same(run(gpio_script(OWN, "start(); show('own'); GPIO.setup(12, "
                             "GPIO.OUT, initial=0); GPIO.cleanup()")),
             "setwarnings False\n")
        same((lcd.text[0], lcd.state.lit), ("own", 0))

        assert "held by the display's driver" in run(
            gpio_script(OWN, "start()"), f"--pins {BCM}", 1)
        printed = run(gpio_script("21,20,25,24,23,18", "start(); show('x')"))
        same(printed.count("GPIO 21,20,25,24,23,18 and not"), 1)
