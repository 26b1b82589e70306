# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl setup on a board that is no Pi, and the file of saved displays."""

import os

from boards import (GPIO_PINS, HELLO, MARK, SAVED, board, free, lines, read,
                    rewire, setup)
from catalog import E, FOUR, LIGHT, RS, RW
from harness import cases, same, shell
from panel import PLATFORM, Panel, get


def test_it_lists_the_buses_searches_one_saves_keeps_and_removes():
    inner = Panel("expander-16x2", bind=False)
    lcd, bus = free("backpack", "address 0x3f")
    inner.control("zero")
    with board():
        assert "bus=1" in setup("--yes i2c", status=2)
        assert "nothing was changed" in shell("echo | lcdctl setup i2c", 1)
        same(lcd.state.transfers, 0)
        printed = setup("", f"i2c {bus[4:]} 16x2 y y")
        for part in "pcf8574 at 0x27; probably", "free-backpack", "/dev/lcd0":
            assert part in printed, printed
        line = "i2c-16x2 bus=free-backpack addr=0x3f"
        same((lcd.text, lines(), inner.state.transfers),
             (HELLO[:2], [line + MARK], 0))

        setup("--yes i2c rom=a02")
        setup(f"--yes i2c-16x2 {bus}")
        same(sorted(lines()[0].split()),
             sorted(f"{line}{MARK} rom=a02".split()))
        same(shell("lcdctl attach --saved; cat /sys/class/gpiolcd/*/rom"),
             "a02\n")
        printed = setup(f"--yes --afresh i2c-16x2 {bus}")
        assert "dropping" in printed and ": rom=a02" in printed, printed

        assert "Would remove" in setup("--dry-run --remove")
        same(lines(), [line + MARK])
        setup("--remove")
        same((os.path.exists("/etc/gpiolcd"),
              os.listdir("/sys/class/gpiolcd")), (False, []))


def test_several_runs_at_once_each_get_their_line():
    with board():
        shell("for n in 1 2 3; do lcdctl setup --yes virtual-8x1 number=$n & "
              "done; wait")
        same(sorted(lines()),
             [f"virtual-8x1 number={n}{MARK}" for n in (1, 2, 3)])


@cases("", "virtual number=7\n")
def test_on_a_read_only_etc_nothing_is_removed_and_setup_says_so(own):
    with board(own):
        setup("--yes virtual-8x1 number=1")
        saved = get(SAVED)
        shell("mount --bind /etc /etc; mount -o remount,bind,ro /etc")
        try:
            printed = setup("--remove", status=1)
        finally:
            shell("umount /etc")
        assert "Read-only" in printed and "Removed" not in printed, printed
        same((get(SAVED), os.listdir("/sys/class/gpiolcd")), (saved, ["lcd1"]))


def test_a_dry_run_changes_nothing():
    lcd, bus = free("backpack")
    with board():
        assert setup(f"--dry-run i2c-20x4,{bus} 'label=a b'").endswith(
            "\ni2c-20x4 bus=free-backpack label=a\\x20b addr=0x27\n")
        same((lcd.state.executed, os.path.exists(SAVED)), (0, False))


def test_on_an_mcp2221_the_search_switches_no_relay():
    relays, bus = free("backpack", "mcp2221", "address 0x3c")
    before = relays.state.pins
    with board():
        assert "0x3a to 0x3e safely" in setup(f"--dry-run i2c {bus}")
        assert "give pca9633" in setup(f"--dry-run grove {bus}")
        same(relays.state.pins, before)


def test_it_goes_through_the_pin_maps():
    lcd, bus = free("backpack", *rewire(
        {"sim,pins": [*FOUR, RS, RW, E, LIGHT]}), "brownout")
    lcd.abused = True
    with board():
        setup(f"i2c-16x2 {bus}", "y n n n y")
        assert lcd.text == HELLO[:2] and "pin_en=6" in lines()[0]


def test_adafruits_backpack_is_suggested_when_no_pin_map_works():
    lcd, bus = free("adafruit")
    lcd.abused = True
    with board():
        assert "setup mcp23008" in setup(f"i2c-16x2 {bus}", "y n n n n n", 1)


def test_a_second_display_gets_a_line_and_the_owners_lines_stay():
    lcd, _ = free("gpio4")
    chip, = (entry for entry in os.listdir(f"{PLATFORM}/devices/{lcd.name}")
             if entry.startswith("gpiochip"))
    own = "# Кухня\nvirtual-8x1 label='a b'  # mine\n"
    with board(own):
        shell("lcdctl attach --saved")
        for _ in range(2):
            setup(f"--yes gpio-16x2 chip={chip} {GPIO_PINS}")
            same(read(SAVED).decode(), f"{own}gpio-16x2 chip=free-gpio4 "
                 f"{GPIO_PINS} number=1{MARK}\n")
        assert "wires are right" in setup("gpio-16x2 rom=a02", "y n n y", 1)
        same(get("/sys/class/gpiolcd/lcd1/rom"), "a00")
        assert "that you wrote" in setup("--remove")
        same((read(SAVED).decode(), os.listdir("/sys/class/gpiolcd")),
             (own, ["lcd0"]))


def test_another_address_is_another_display_only_while_the_first_answers():
    first, bus = free("backpack")
    _, other_bus = free("adafruit")
    with board():
        setup(f"--yes i2c {bus}")
        first.abused = True
        first.control("unplug")
        shell("echo x > /dev/lcd0; true")
        assert "number=1" in setup(f"--yes mcp23008 {other_bus}", status=2)
        first.control("plug")
        shell("lcdctl reset")
        setup(f"--yes mcp23008 {other_bus}")
        setup("--yes rom=a02 number=1")
        same([get(f"/sys/class/gpiolcd/lcd{n}/rom") for n in (0, 1)],
             ["a00", "a02"])


TEXT = ("# Küche\n\n  i2c-16x2\tbus=free-backpack boot_text='Tür #1' # x\n"
        "virtual-8x1\xa0number=4")


@cases(TEXT.encode(), TEXT.replace("\n", "\r\n").encode("utf-8-sig"),
       TEXT.encode("utf-16"), TEXT.replace("\n", "\r").encode("cp1252"))
def test_the_file_reads_the_same_however_it_was_saved(saved):
    free("backpack")
    with board(saved):
        same(shell("lcdctl attach --saved 2> /dev/null; cat /dev/lcd0"),
             "/dev/lcd0\n/dev/lcd4\nTür #1\n\n")
        same(shell("lcdctl attach --saved 2> /dev/null"), "")


def test_a_bad_line_is_named_and_an_absent_display_waits():
    with board("i2c-16x9 bus=1\nspi\nvirtual label='x\ni2c\n"
               "i2c bus=free-backpack\nvirtual\n"
               f"gpio chip=free-gpio4 {GPIO_PINS}\n"):
        printed = shell("lcdctl attach --saved", 3)
        same([f"displays:{number}: " in printed for number in range(1, 8)],
             [True] * 5 + [False, True], printed)
        same(printed.count("this line waits"), 2, printed)
        same(os.listdir("/sys/class/gpiolcd"), ["lcd0"])
        free("aip31068"), free("backpack"), free("gpio4")
        shell("for _ in 1 2 3; do lcdctl attach --saved & done; wait")
        same(sorted(os.listdir("/sys/class/gpiolcd")),
             ["lcd0", "lcd1", "lcd2"])


def test_lines_that_are_alike_each_get_a_display_or_are_named():
    _, bus = free("backpack")
    with board(f"virtual-16x2\nvirtual-16x2\ni2c bus=I2C-{bus[4:]}\n"
               "i2c-20x4 bus=free-backpack\n"):
        for new in "/dev/lcd0 /dev/lcd1 /dev/lcd2", "":
            printed = shell("lcdctl attach --saved 2> /tmp/errors", 3)
            same(printed.split(), new.split())
            assert "displays:4: line 3 already has" in get("/tmp/errors")
        same(shell("lcdctl detach lcd0; lcdctl attach --saved 2> /dev/null; "
                   "true"), "/dev/lcd0\n")


def test_when_the_answers_run_out_the_saved_display_returns():
    lcd, bus = free("backpack")
    with board(f"i2c-16x2 {bus} addr=0x27 rom=a02\n"):
        shell("lcdctl attach --saved")
        assert "no answer" in setup(f"i2c-16x2 {bus} rom=a00", status=2)
        same(get("/sys/class/gpiolcd/lcd0/rom"), "a02")


def test_without_a_likely_bus_it_names_the_boards_own_tool():
    assert "boot loader" in setup("i2c", status=1)
    Panel("expander-16x2", bind=False)
    shell("touch /etc/armbian-release")
    assert "armbian-config" in setup("--yes i2c-16x2", status=2)
    same(shell("rm /etc/armbian-release; lcdctl setup --remove"), "")
