# SPDX-License-Identifier: GPL-2.0-only
"""What real panels need beyond their datasheets. These need exact time."""

import time

import abi
import catalog
from harness import cases, kernel_log, same, until
from panel import Panel, get, put
from patterns import fill, pattern
from timing import TIMED, check_edges

CLOCK = "/sys/devices/system/clocksource/clocksource0/current_clocksource"
OLEDS = ("ws0010-gpio4", "ws0010-gpio4-rw", "ws0010-gpio8-rw",
         "ws0010-backpack")


@cases("gpio4-rw-20x4", "gpio8-rw-20x4", "gpio4-rw-40x4")
def test_a_panel_whose_bytes_take_uneven_times_loses_none(name):
    lcd = Panel(name, "uneven 7", "second uneven 7")
    lcd.control("zero")
    for start in range(5):
        fill(lcd, start)
    state = lcd.state
    same((state.violations, lcd.get("repairs")), ({}, "0"))
    assert state.reads >= state.executed >= 400


@cases(*TIMED)
def test_the_edges_keep_their_margins_with_a_1_mhz_clock(name):
    usual = get(CLOCK)
    put(CLOCK, "lcdsim-1mhz")
    try:
        same({time.monotonic_ns() % 1000 for _ in range(20)},
             {time.monotonic_ns() % 1000})
        check_edges(Panel(name), 2000, 1000, 200)
    finally:
        put(CLOCK, usual)


@cases(*TIMED, "backpack-1m", "expander-1m")
def test_the_pulse_can_be_lengthened(name):
    lcd = Panel(name)
    same(lcd.get("pulse_ns"), "2000")
    lcd.set("pulse_ns", 60000)
    lcd.control("zero")
    check_edges(lcd, 60000, 30000, 6000)


@cases(*(f"{wiring}-16x2" for wiring in catalog.WIRINGS), "gpio4-40x4",
       "backpack-1m-wo", "backpack-1m", "write-only")
def test_a_home_and_a_clear_of_4_8_ms_lose_no_byte(name):
    """With a 0 pending, the first pulse of a wake-up completes a Home."""
    lcd = Panel(name, "long 4800", "second long 4800", "brownout", repair=True)
    fill(lcd)
    if name in ("gpio4-16x2", "backpack-1m-wo", "write-only"):
        lcd.control("pulse 0")
    time.sleep(7)
    same((lcd.state.rows, lcd.state.violations), (pattern(lcd), {}))


@cases("gpio4-16x2", "backpack-wo")
def test_glyphs_are_written_straight_after_a_wake_up(name):
    lcd = Panel(name, repair=True)
    lcd.write("Жж")
    glyph = lcd.glyph(0, 0)
    lcd.control("zero", f"flip-cgram {ord(lcd.text[0][0]) * 8} 0x1f")
    assert until(lcd.log, step=0.01)
    time.sleep(0.05)
    same(lcd.glyph(0, 0), glyph)
    same(sum(word >= 0x100 for word in lcd.log()), 16)


def test_a_slow_panel_on_a_fast_bus_of_unstated_speed():
    fill(Panel("backpack-unstated", "khz 190"))


@cases(("backpack-16x2", 70), ("expander-16x2", 70))
def test_one_refused_transfer_at_start_up_leaves_reading_on(name, transfers):
    for refused in range(transfers):
        lcd = Panel(name, bind=False)
        lcd.abused = True
        lcd.control(f"refuse {refused}")
        kernel_log()
        try:
            lcd.bind()
        except OSError:
            # The kernel's GPIO driver failed to hand over a line.
            assert lcd.entry.expander
        else:
            lcd.sync()
            same((lcd.get("busy_flag"), kernel_log()), ("works", []), refused)
        lcd.detach()


@cases(("gpio4-16x2", [0x3f, 0x3f, 0x3f, 0x2f, 0x28]),
       ("gpio8-16x2", [0x38] * 4))
def test_a_cold_start_follows_the_datasheet(name, wake):
    """An open DB0-3 reads as ones."""
    lcd = Panel(name, "brownout", "junk")
    log = lcd.log()
    same(log[:len(wake) + 3], [*wake, 0x08, 0x01, 0x06])
    same(([word for word in log if 0x0c <= word <= 0x0f], log[-1]),
         ([0x0c], 0x0c))


@cases("gpio4-16x2", "gpio4-rw-40x4", "backpack-16x2", "ks0073-gpio4", *OLEDS)
def test_junk_in_memory_never_shows(name):
    lcd = Panel(name, "brownout", "junk", "second junk")
    same((lcd.state.junk_flashes, set(lcd.text)), (0, {""}))


@cases(("gpio4-rw-20x4", 0x28), ("gpio8-rw-20x4", 0x38),
       ("backpack-20x4", 0x28))
def test_a_panel_that_reads_back_right_is_not_woken(name, function):
    lcd = Panel(name, repair=True)
    fill(lcd)
    lcd.control("zero")
    time.sleep(4.5)
    same([word for word in lcd.log() if word < 0x40], [function, 6, 2, 0x0c])


def test_a_write_only_panel_is_woken_blind():
    lcd = Panel("gpio4-16x2", repair=True)
    lcd.control("zero")
    time.sleep(4.5)
    same([word >> 4 for word in lcd.log()[:4]], [3, 3, 2, 2])


@cases(*OLEDS)
def test_a_lit_and_healthy_oled_is_never_restarted(name):
    lcd = Panel(name, "brownout", repair=True)
    lcd.write("top\nbottom")
    lcd.control("zero", "flip-ddram 0 0x20")
    time.sleep(7.5)
    same((lcd.text, lcd.state.restarts), (["top", "bottom"], 0))
    same({word for word in lcd.log() if word < 0x40}, {2, 6, 0x0c})


@cases(*OLEDS)
def test_a_reset_leaves_the_rows_of_an_oled_in_order(name):
    lcd = Panel(name)
    lcd.write("top\nbottom")
    with lcd.open() as file:
        abi.call(file, abi.REINIT)
    same((lcd.text, lcd.state.restarts), (["top", "bottom"], 1))


def test_a_careless_restart_does_swap_the_simulated_oleds_rows():
    lcd = Panel("ws0010-gpio4")
    lcd.write("top\nbottom")
    for nibble in 0, 0, 0, 0, 0, 2, 2, 8:
        lcd.control(f"pulse {nibble << 4}")
        time.sleep(0.001)
    same(lcd.text, ["bottom", "top"])


def test_mainlines_boards_are_checked_only_if_they_ask():
    quiet = Panel("hit4-16x2", repair=True)
    asking = Panel("hit-checked", repair=True)
    for lcd in quiet, asking:
        lcd.sync()
        lcd.control("zero")
    time.sleep(7)
    same((quiet.state.executed, quiet.get("repair_interval_ms")), (0, "0"))
    assert asking.state.executed


@cases("backpack-20x4", "backpack-wo")
def test_an_idle_backpack_spares_the_bus_and_the_cursor(name):
    lcd = Panel(name, repair=True)
    lcd.write("Zażółć\x1b[?25h")
    time.sleep(1)
    lcd.control("zero")
    time.sleep(60)
    state = lcd.state
    assert 0 < state.bus_ns <= 0.02 * 60e9, state.bus_ns / 60e9
    assert 0 < state.hiding_ns <= 25e6, state.hiding_ns


def test_a_check_keeps_to_what_can_be_seen():
    lcd = Panel("gpio4-16x2", repair=True)
    lcd.control("flip-ddram 16 1", "zero")
    time.sleep(4.5)
    same(sum(word >= 0x100 for word in lcd.log()), 32)
    lcd.write("\x1b[LL")
    same(lcd.text[0].strip(), "!")
    assert until(lambda: lcd.text == ["", ""], step=0.25)


def test_a_ks0073_has_its_own_rom():
    """The codes are those of the EA DIP204's character table."""
    lcd = Panel("ks0073-gpio4")
    lcd.write("$@[\\]^_{|}ÄÖÑÜ§äöñüà")
    same((lcd.get("rom"), lcd.text[0]),
         ("ks0073", "\xa2\xa0\xfa\xfb\xfc\x1d\xc4\xfd\xfe\xff[\\]^_{|}~\x7f"))
    lcd.write("█▊▌▍▏~")
    same(lcd.text[0], "\x1f\xd7\xd8\xd9\xda\xce")
