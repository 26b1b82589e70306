# SPDX-License-Identifier: GPL-2.0-only
"""Nothing can hurt the kernel. For the debug kernel, on two CPUs."""

import ctypes
import errno
import mmap
import os
import random
import signal
import time

import abi
import test_attach as attach
import test_layers as layers
import test_shared_lines as shared
import test_waiting as waiting
from harness import cases, fails, kernel_log, same, shell, until
from panel import PLATFORM, Panel, get, load, put
from processes import LIBC, outlive, reap, spawn

BOOTS = {"debug": "two cpus"}


@cases(("gpio4-rw-16x2", "lcd0"), ("backpack-16x2", "lcd0"),
       ("gpio4-rw-16x2", "lcd"), ("gpio4-rw-16x2", "lcd0row2"))
def test_unbinding_while_in_use_gives_enodev(name, node):
    lcd = Panel(name)
    lcd.set("repair_interval_ms", 100)
    put("/sys/class/leds/lcd0::backlight/trigger", "timer")
    lcd.path = f"/dev/{node}"
    lcd.set("scroll_step_ms", 20)
    put("/dev/lcd0row1", "a line that is too long for the row")
    outlive(lcd, lcd.unbind)


def test_removing_the_overlay_while_in_use_gives_enodev():
    lcd = Panel("bare")
    with open("/sys/kernel/debug/lcdsim/overlay", "wb", 0) as overlay, \
            open("/rig/removable.dtbo", "rb") as blob:
        overlay.write(blob.read())
        put(f"{PLATFORM}/drivers/gpiolcd/bind", "removable")
        lcd.path = "/dev/lcd0"
        lcd.write("overlay")
        same(lcd.text[0], "overlay")
        # The children must not keep the overlay's file open.
        os.register_at_fork(after_in_child=overlay.close)
        outlive(lcd, overlay.close)


def test_an_old_file_does_not_reach_a_new_display():
    lcd = Panel("gpio4-16x2")
    with lcd.open() as old:
        lcd.unbind()
        lcd.bind()
        lcd.write("new")
        fails(errno.ENODEV, old.write, b"old")
        shell("rmmod gpiolcd", 1)
    same(lcd.text[0], "new")


def test_loading_and_unloading_100_times():
    lcd = Panel("gpio4-rw-8x1", bind=False)
    with open("/modules/gpiolcd.ko", "rb") as file:
        module = file.read()
    for count in range(100):
        lcd.bind()
        lcd.write(f"{count}")
        same(LIBC.delete_module(b"gpiolcd", 0), 0)
        lcd.bound.pop()
        same(lcd.text, [f"{count}"])
        same(LIBC.init_module(module, len(module), b""), 0)


@cases(("switched", 1000), ("backpack-16x2", 30), ("74hc164-16x2", 30))
def test_a_probe_unwinds_wherever_an_allocation_fails(name, most):
    """A bus's own allocations come first; the rest are the same for all."""
    lcd = Panel(name, bind=False)
    put("/sys/kernel/debug/failslab/ignore-gfp-wait", "N")
    put("/sys/kernel/debug/failslab/verbose", 0)
    lcd.bind()
    driver, device = lcd.bound[-1]
    lcd.unbind()
    bind = os.open(f"{driver}/bind", os.O_WRONLY)
    fail = os.open("/proc/thread-self/fail-nth", os.O_RDWR)
    failures = nth = left = 0
    while not left and nth < most:
        nth += 1
        os.write(fail, b"%d" % nth)
        bound = LIBC.write(bind, device.encode(), len(device)) > 0
        left = int(os.pread(fail, 20, 0))
        os.write(fail, b"0")
        if bound:
            put(f"{driver}/unbind", device)
        failures += not bound
        same(os.listdir("/sys/class/gpiolcd") + os.listdir("/sys/class/leds"),
             [])
        assert not lcd.entry.switched or not lcd.state.powered
    os.close(bind)
    os.close(fail)
    assert failures > 5, failures
    lcd.bind()
    lcd.write("fine")
    same((lcd.node, lcd.text[0]), ("lcd0", "fine"))


def for_seconds(seconds, action):
    end, dice = time.monotonic() + seconds, random.Random(1)
    while time.monotonic() < end:
        action(dice)


def test_many_users_at_once_and_two_scripts_that_own_a_row_each():
    lcd = Panel("gpio4-rw-20x4")
    lcd.set("repair_interval_ms", 100)
    file = lcd.open()

    def script(row, letters):
        shell(f"for i in $(seq 40); do for c in {letters}; do {{ "
              f"printf '\\e[{row};1H'; printf $c$c$c; printf $c$c$c; }} "
              "> /dev/lcd0; done; done")

    def whole(letter):
        return lambda _: file.write(b"\x1b[3;1H" + letter * 20
                                    + b"\x1b[m" * 200 + letter * 20)

    def check(_):
        rows = lcd.read().split("\n")
        assert set(rows[0]) <= set("ab") and set(rows[1]) <= set("xy"), rows
        assert len(set(rows[2] + rows[3])) <= 1, rows

    def meddle(dice):
        lcd.set("rom", dice.choice(["a00", "a02", "cyrillic"]))
        lcd.set("repair_interval_ms", dice.choice([0, 100]))
        lcd.set("shutdown_text", "x" * dice.randrange(1, 500))
        put("/sys/class/leds/lcd0::backlight/brightness", dice.randrange(2))
        abi.set_glyphs(file, abi.glyph(dice.randrange(8), [1] * 8))
        dice.choice([abi.status, abi.memory, abi.info])(file)

    reap([spawn(script, 1, "a b"), spawn(script, 2, "x y"),
          *(spawn(for_seconds, 4, action)
            for action in (whole(b"1"), whole(b"2"), check, meddle))])
    file.close()
    lcd.set("repair_interval_ms", 0)
    lcd.sync()
    assert until(lambda: lcd.text[:2] == ["bbbbbb", "yyyyyy"]), lcd.text
    same(lcd.get("repairs"), "0")


def test_signals_never_leave_half_a_byte_on_the_bus():
    lcd = Panel("gpio4-rw-20x4")

    def victim():
        with lcd.open() as file:
            while True:
                file.write(os.urandom(40).hex().encode())
                os.fsync(file)
                abi.memory(file)

    for turn in range(15):
        pid = spawn(victim)
        time.sleep(0.05 + turn * 0.003)
        os.kill(pid, signal.SIGKILL)
        os.waitpid(pid, 0)
        with lcd.open() as file:
            # This waits for a read that the victim left behind.
            abi.status(file)
        same(lcd.state.chips[0].half, 0)
        same(lcd.text, lcd.read().split("\n")[:4])
    same(lcd.get("repairs"), "0")


@cases("gpio4-rw-16x1-linear", "gpio8-rw-40x4")
def test_random_ioctls_sizes_and_pointers(name):
    lcd, dice = Panel(name), random.Random(name)
    area = mmap.mmap(-1, 8192)
    base = ctypes.addressof(ctypes.c_char.from_buffer(area))
    LIBC.mprotect(ctypes.c_void_p(base + 4096), 4096, 0)
    outcomes = set()
    with lcd.open() as file:
        for _ in range(1000):
            request = dice.choice(abi.looking() + abi.changing())
            if dice.random() < 0.2:
                request ^= 1 << dice.randrange(32)
            area[:48] = b"".join(dice.choice([
                0, 0, 0, 0, 1, 2, 0x0800, 0x0b02, 39, 65, 0xffffffff,
                dice.getrandbits(32)]).to_bytes(4, "little")
                for _ in range(12))
            pointer = dice.choice([base] * 8 + [
                0, base + 4090, base + 4096, 0xffff800080000000])
            failed = LIBC.ioctl(file.fileno(), ctypes.c_ulong(request),
                                ctypes.c_void_p(pointer))
            outcomes.add(ctypes.get_errno() if failed else 0)
        same(LIBC.write(file.fileno(), ctypes.c_void_p(base + 4096), 9), -1)
        same(ctypes.get_errno(), errno.EFAULT)
        same(LIBC.write(file.fileno(), ctypes.c_void_p(base + 4090), 9), 6)
    usual = {0, errno.EINVAL, errno.ERANGE, errno.EFAULT, errno.ENOTTY}
    assert usual <= outcomes <= usual | {
        errno.ENOENT, errno.EILSEQ, errno.EOPNOTSUPP}, outcomes
    lcd.write("\x1bcstill fine")
    same(lcd.text[0], "still fine")


def suspend():
    put("/sys/module/suspend/parameters/pm_test_delay", 1)
    put("/sys/power/pm_test", "devices")
    put("/sys/power/state", "freeze")


def test_suspend_cuts_the_supply_and_resume_restores_the_screen():
    lcd, unswitched = Panel("switched"), Panel("backpack-16x2")
    lcd.write("Zażółć\x1b[?25h")
    unswitched.write("stays")
    put("/dev/lcd1row2", "0123456789ABCDEFGHIJ\n")
    before = (lcd.state.rows, lcd.state.cursors, lcd.glyph(0, 2))
    lcd.set("repair_interval_ms", 100)
    lcd.control("zero")
    unswitched.control("zero")
    suspend()
    lcd.set("repair_interval_ms", 0)
    assert until(lambda: (lcd.state.rows, lcd.state.cursors) == before[:2])
    state = lcd.state
    same((state.power_cuts, state.light_changes, state.lit), (1, 2, 1))
    same(lcd.glyph(0, 2), before[2])
    assert until(lambda: unswitched.state.light_changes == 2)
    assert until(lambda: unswitched.text[0] == "stays")
    for start in "4", "0":
        assert until(lambda: unswitched.text[1][:1] == start, 9)
    lcd.unbind()
    same((lcd.state.powered, lcd.state.pins >> 4), (0, 0))


def test_an_led_that_follows_is_dark_in_suspend_and_stays_at_unbind():
    lcd = Panel("followed", bind=False)
    lcd.attach(f"{PLATFORM}/drivers/leds-gpio", "followed:leds")
    lcd.bind()
    assert until(lambda: lcd.state.lit)
    lcd.control("zero")
    suspend()
    assert until(lambda: (lcd.state.light_changes, lcd.state.lit) == (2, 1))
    for text, lit in ("\x1b[L+", 1), ("\x1b[L-", 0):
        lcd.write(text)
        lcd.unbind()
        time.sleep(0.3)
        same(lcd.state.lit, lit)
        lcd.bind()


def test_a_supply_that_fails_at_resume_is_tried_again():
    lcd = Panel("switched")
    lcd.write("back")
    lcd.control("refuse-supply 5")
    suspend()
    assert until(lambda: lcd.get("state") == "dead")
    assert until(lambda: lcd.text[0] == "back" and lcd.get("state") == "ok",
                 10)


def test_other_suites_on_two_cpus_and_before_the_scan():
    """Only tests that set no deadline, since a busy host delays this guest."""
    for test, *case in (
            (layers.test_layers_come_and_go_while_the_display_is_unbound,),
            (layers.test_there_are_64_layers,),
            (shared.test_traffic_for_one_never_disturbs_another,),
            (shared.test_any_of_them_can_go_and_come_back, 0),
            (waiting.test_long_writes_never_interleave,),
            (attach.test_a_bad_description_is_refused_with_its_errno,),
            *((attach.test_each_kind_comes_and_goes, *case)
              for case in attach.test_each_kind_comes_and_goes.cases)):
        test(*case)
        for lcd in reversed(Panel.attached[:]):
            lcd.detach()


def test_no_memory_has_leaked():
    """Last, so that it covers everything before it."""
    shell("rmmod gpiolcd")
    for _ in range(2):
        time.sleep(3)
        put("/sys/kernel/debug/kmemleak", "scan")
    same(get("/sys/kernel/debug/kmemleak"), "")
    load("gpiolcd")
    assert not any("kmemleak" in line for line in kernel_log())
