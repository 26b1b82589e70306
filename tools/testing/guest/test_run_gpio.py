# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl run, for scripts that toggle GPIO lines through RPi.GPIO."""

import contextlib

from harness import cases, same, shell
from old_scripts import STAND_IN, gpio_script, real_module, run
from panel import Panel, put

BOOTS = {"6.12": "pi"}

BCM, BOARD = "7,8,25,24,23,18", "26,24,22,18,16,12"
EIGHT = "7,8,1,2,3,4,25,24,23,18"


@contextlib.contextmanager
def on_i2c():
    lcd = Panel("pi-i2c")
    node = shell(f"lcdctl attach i2c-20x4 bus={lcd.adapter}")
    try:
        yield lcd
    finally:
        shell(f"lcdctl detach {node}")


@cases((BCM, BCM, "BCM"), (BCM, BOARD, "BOARD"), (EIGHT, EIGHT, "BCM"))
def test_a_script_shows_on_any_display(option, pins, mode):
    with on_i2c() as lcd:
        same(run(gpio_script(pins, "start(); show('hello'); send(0xa8); "
                             "send(33, True); GPIO.cleanup()", mode),
                 f"--pins {option}"), "")
        same(lcd.text, ["hello", "!", "", ""])


def test_with_keep_and_a_pin_for_the_light():
    with on_i2c() as lcd:
        put("/dev/lcd0", "old")
        text = gpio_script(BCM, "start(); GPIO.setup(15, GPIO.OUT)\n")
        run(text + "GPIO.output(15, 0)", f"--pins {BCM},bl=15")
        same((lcd.text[0], lcd.state.lit), ("old", 0))
        run(text + "GPIO.PWM(15, 100).start(50); send(33, True)",
            f"--keep --pins {BCM},bl=15")
        same((lcd.text[0], lcd.state.lit), ("old!", 1))


def test_a_light_that_is_active_low():
    with on_i2c() as lcd:
        text = gpio_script(BCM, "start(); GPIO.setup(15, GPIO.OUT)\n")
        for level in 1, 0:
            run(text + f"GPIO.output(15, {level})", f"--pins {BCM},bl_low=15")
            same(lcd.state.lit, 1 - level)


def test_levels_may_come_from_a_generator():
    with on_i2c() as lcd:
        text = gpio_script(BCM, "start(); show('hello')")
        run(text.replace("[part & 1 << bit for bit in range(len(lines))]",
                         "(part & 1 << bit for bit in range(4))"),
            f"--pins {BCM}")
        same(lcd.text[0], "hello")


@cases(("", "rpigpio"), ("GPIOZERO_PIN_FACTORY=mock", "mock"))
def test_gpiozero_is_sent_through_the_wrapper(setting, factory):
    with on_i2c():
        same(shell(f"{setting} lcdctl run --pins {BCM} -- sh -c "
                   "'echo $GPIOZERO_PIN_FACTORY' 2> /dev/null").strip(),
             factory)


@cases("pass", "time.sleep(7); print('still running')")
def test_a_script_that_sends_nothing_is_told_once_what_is_served(text):
    with on_i2c():
        printed = run(text)
        same(printed.count("lcdctl:"), 1)
        assert "lgpio" in printed.splitlines()[0], printed


def test_a_script_for_a_40x4_or_an_mcp23017_is_not_served():
    with on_i2c():
        assert "40x4" in run("pass", f"--pins {BCM},9", 2)
        printed = run("bus = open_bus(1, 0x20)\n"
                      "for pair in (1, 0), (0x13, 0x20), (0x13, 0):\n"
                      "    os.write(bus, bytes(pair))", "--address 0x20")
        assert "MCP23017" in printed and "--map" not in printed, printed


def test_a_script_may_read_the_busy_flag_and_the_address():
    with on_i2c():
        same(run(gpio_script(BCM, """start(); show('abc'); send(0xc5)
GPIO.setup(9, GPIO.OUT, initial=1)
GPIO.setup(PINS[2:], GPIO.IN)
for _ in range(2):
    GPIO.output(8, 1)
    print(*map(GPIO.input, reversed(PINS[2:])))
    GPIO.output(8, 0)"""), f"--pins {BCM},rw=9"), "0 1 0 0\n0 1 0 1\n")


def test_other_pins_go_to_the_real_module_and_only_those():
    with on_i2c() as lcd, real_module(STAND_IN):
        same(run(gpio_script(BOARD, """start(); show('hello')
GPIO.setup([11, 26], GPIO.OUT)
GPIO.setup(13, GPIO.IN, pull_up_down=GPIO.PUD_UP)
GPIO.output([11, 26], GPIO.HIGH)
assert GPIO.input(13)
GPIO.add_event_detect(13, GPIO.FALLING, bouncetime=9)
GPIO.PWM(11, 50)
GPIO.cleanup([26, 11])
GPIO.cleanup()""", "BOARD"), f"--pins {BCM}").splitlines(), [
            "setwarnings False", "setmode 10", "setup 11 0 20",
            "setup 13 1 22", "output 11 1", "input 13",
            "add_event_detect 13 32 9", "PWM 11 50", "cleanup 11", "cleanup"])
        same(lcd.text[0], "hello")


@cases((None, "RPi.GPIO is not installed"),
       ("raise RuntimeError('not a Pi')", "does not work here (not a Pi)"))
def test_without_a_real_module_another_pin_says_why(source, cause):
    with on_i2c() as lcd, \
            real_module(source) if source else contextlib.nullcontext():
        printed = run("from RPi.GPIO import *\n" + gpio_script(
            BCM, "start(); show('hello'); setup(17, IN)"), f"--pins {BCM}", 1)
        assert "GPIO 17" in printed and cause in printed, printed
        same(lcd.text[0], "hello")


def test_a_display_on_i2c_leaves_the_module_alone():
    with on_i2c():
        assert "No module named" in run("import RPi.GPIO", status=1)


@cases(("Adafruit_CharLCD.Adafruit_CharLCD(1, 2, 3, 4, 5, 6, 16, 2)", 11),
       ("gpio.CharLCD(numbering_mode=10, pin_rs=1, cols=20, rows=4)", 10))
def test_our_classes_set_the_numbering_as_the_originals_do(call, mode):
    with on_i2c(), real_module(STAND_IN):
        same(shell("python3 -S -c 'from gpiolcd import gpio; import gpiolcd."
                   f"Adafruit_CharLCD as Adafruit_CharLCD; {call}'"),
             f"setmode {mode}\n")
