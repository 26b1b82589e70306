# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl run: several commands in a row, other backpacks, and its advice."""

from glass import LONG, first_rows, shows
from harness import cases, same, shell
from old_scripts import run
from panel import Panel, get, put
from processes import running

SECOND_ROW = ("os.write(open_bus(), strobed(0xc0) + b''.join("
              "strobed(code, RS | LIGHT) for code in b'cron'))")


@cases("", "--keep")
def test_a_write_to_the_light_changes_only_the_light(options):
    lcd = Panel("gpio4-16x2")
    run("os.write(open_bus(), showing('text'))")
    for byte, lit in (0, 0), (8, 1), (0xf7, 0):
        same(shell(f"lcdctl run {options} /usr/sbin/i2cset -y 1 0x27 {byte}"),
             "")
        same((lcd.text, lcd.state.lit), (["text", ""], lit))


def test_with_keep_a_script_writes_one_row_without_starting_the_chip():
    lcd = Panel("gpio4-16x2")
    shell("lcdctl glyph 1 --rows 1,2,3,4,5,6,7,8")
    lcd.write("Привет \1\nold text")
    same(run(SECOND_ROW, "--keep"), "")
    same((lcd.read().split("\n")[0][:6], lcd.text[1]), ("Привет", "crontext"))
    same(lcd.glyph(0, 7), bytes(range(1, 9)))


def test_with_keep_a_line_scrolls_on_and_a_page_stays():
    lcd = Panel("gpio4-20x4")
    with running("lcdctl watch --row 4 echo page"):
        shows(lcd, "", "", "", "page")
        put("/dev/lcd0row1", LONG + "\n")
        run(SECOND_ROW, "--keep")
        same(lcd.text[1:], ["cron", "", "page"])
        assert LONG[-20:] in first_rows(lcd, 8)


def test_with_keep_the_chip_has_the_screens_text_cursor_and_shift():
    lcd = Panel("gpio4-16x2")
    lcd.write("..abc\n..xy")
    shell("lcdctl shift left 2; lcdctl cursor 1,2")
    same(run("bus = open_bus()\nfor _ in range(2):\n"
             "    os.write(bus, bytes([0xff]))\n"
             "    print('%x' % (os.read(bus, 1)[0] >> 4), end='')\n"
             "    os.write(bus, bytes([0xfb]))\n"
             "os.write(bus, strobed(ord('!'), RS | LIGHT))", "--keep"), "62")
    same(lcd.text, ["ab!", "xy"])


def test_a_script_that_does_not_start_the_chip_is_told_of_keep():
    Panel("gpio4-16x2")
    same(run(SECOND_ROW).count("--keep"), 1)


@cases("2", "3", "4")
def test_another_pin_map_is_named_once_and_then_works(name):
    lcd = Panel("gpio4-16x2")
    text = (f"for byte in remapped(showing('hello') * 3, '{name}'):\n"
            "    os.write(open_bus(), bytes([byte]))")
    advice, = run(text).splitlines()
    assert advice.endswith(f"Try --map {name}."), advice
    same(run(text, f"--map {name}"), "")
    same((lcd.text, lcd.state.lit), (["hello", ""], 1))


def test_a_map_may_be_given_in_setups_words():
    lcd = Panel("gpio4-16x2")
    same(run("os.write(open_bus(), remapped(showing('hello'), '4'))",
             "--map pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_rs=4,pin_rw=5,"
             "pin_en=7,pin_bl=6"), "")
    same(lcd.text[0], "hello")


@cases(("--map 5", "1 to 4"), ("--map pcf", "mcp23008"),
       ("--map pin_rs=2", "both 2"), ("--pins 1,2,3", "RS, E and D4"),
       ("--pins 1,2,3,4,5,1", "twice"), ("--pins 1,2,3,4,5,x", '"x"'))
def test_wrong_options_name_their_cause(options, cause):
    assert cause in run("", options, status=2)


def test_another_address_is_named_unless_the_script_finds_ours():
    lcd = Panel("backpack-20x4")
    text = "os.write(open_bus(9, 0x3f), showing('hello'))"
    same(run(text, status=1).count("try --address 0x3f."), 1)
    same(run(text, "--address 0x3f"), "")
    same(run(f"try: {text}\nexcept OSError: "
             "os.write(open_bus(), showing('second'))"), "")
    same(lcd.text[0], "second")


def test_a_script_that_runs_on_gets_its_advice_meanwhile():
    lcd = Panel("gpio4-16x2")
    put("/tmp/loop.sh", "while :; do /usr/sbin/i2cset -y 1 0x38 0 2>&-; "
        "sleep 1; done")
    with running("lcdctl run sh /tmp/loop.sh"):
        first_rows(lcd, 10)
        same(get("/tmp/log").count("--address 0x38"), 1)


@cases("show_on_adafruit('hello')",
       "import smbus\nbus = smbus.SMBus(1)\n"
       "bus.write_i2c_block_data(0x20, IODIR, [0])\n"
       "for byte in remapped(showing('hello'), 'mcp23008'):\n"
       "    bus.write_byte_data(0x20, GPIO, byte)")
def test_a_script_for_adafruits_backpack(text):
    lcd = Panel("gpio4-16x2")
    assert "--map mcp23008" in run(text, status=1)
    same(run(text, "--address 0x20").count("--map mcp23008"), 1)
    same(run(text, "--map mcp23008"), "")
    same((lcd.text, lcd.state.lit), (["hello", ""], 1))


def test_the_owner_of_adafruits_backpack_needs_no_option():
    lcd = Panel("adafruit-16x2")
    same(run("show_on_adafruit('mine')"), "")
    same(lcd.text[0], "mine")
    same(run("os.write(open_bus(), showing('common'))"), "")
    same(lcd.text[0], "common")
