# SPDX-License-Identifier: GPL-2.0-only
"""Mainline's driver and ours, side by side in exact virtual time."""

import fcntl
import gc
import os
import signal
import time
from types import SimpleNamespace

import bench_python
import catalog
import panel
from harness import same, shell, until
from inputs import CODES, EV_KEY, Input, asking
from lights import plate
from measuring import cpu_over, verdict
from panel import Panel

I2C_SLAVE_FORCE = 0x0706

# Title, our panel, mainline's, the least time for one instruction in us.
WIRINGS = [
    ("4-bit with RW", "gpio4-rw-20x4", "hit4-20x4", 37),
    ("4-bit write-only", "gpio4-20x4", "hit4-20x4", 100),
    ("8-bit with RW", "gpio8-rw-20x4", "hit8-20x4", 37),
    ("8-bit write-only", "gpio8-20x4", "hit8-20x4", 100),
    ("gpio-pcf857x", "expander-20x4", "hit-expander-20x4", 800),
    ("PCF8574 direct", "backpack-20x4", "hit-expander-20x4", 360),
    ("MCP23008", "mcp23008-20x4", "hit-mcp23008-20x4", 1160),
    ("MCP23017", "mcp23017-20x4", "hit-mcp23017-20x4", 1520),
    ("MCP23017 direct", "rgb-plate", "hit-mcp23017-20x4", 360),
]
# By the nanoseconds that an instruction of the CPU takes.
TARGETS = {1: {
    ("frame", "4-bit with RW"): 3.2, ("frame", "4-bit write-only"): 1.8,
    ("frame", "gpio-pcf857x"): 1.75, ("frame", "PCF8574 direct"): 3.8,
    ("frame", "MCP23008"): 1.5, ("frame", "MCP23017"): 1.5,
    ("frame", "MCP23017 direct"): 6,
    ("digit", "4-bit with RW"): 80, ("digit", "4-bit write-only"): 60,
    ("cpu", "4-bit with RW"): 5, ("cpu", "4-bit write-only"): 10,
    ("write", "4-bit with RW"): 150, ("write", "4-bit write-only"): 150,
}, 4: {
    ("frame", "4-bit with RW"): 2.2, ("frame", "4-bit write-only"): 1.8,
}}
# Polling doubles the pulses, and an expander's driver takes a transfer each.
SCROLLING_PERCENT = {"4-bit with RW": 0.3, "8-bit with RW": 0.3,
                     "gpio-pcf857x": 0.5, "MCP23008": 0.5, "MCP23017": 0.5}


def rows_of(lcd, start):
    return ["".join(chr(48 + (start + row * 7 + col) % 43)
                    for col in range(lcd.cols)) for row in range(lcd.rows)]


def addressed(rows):
    return "".join(f"\x1b[Lx0y{y};{row}" for y, row in enumerate(rows))


def timed(lcd, device, first, second, expected, cols=""):
    words = shell(
        f"frames {device} {lcd.sim}/clock '{first}' '{second}' {cols}")
    if expected:
        same(lcd.state.rows, expected)
    return SimpleNamespace(**dict(zip(("glass", "write", "sync", "cpu"),
                                      (int(n) / 1000 for n in words.split()))))


def measure(name):
    """Ours runs with its defaults, except that repair is measured apart."""
    lcd = Panel(name, bind=not name.startswith("hit"))
    device = "/dev/lcd0"
    if name.startswith("hit"):
        lcd.bind("hd44780")
        lcd.control("zero")
        device = "/dev/lcd"
    one, other = rows_of(lcd, 0), rows_of(lcd, 1)
    digit = [other[0], other[1][:9] + "!" + other[1][10:], *other[2:]]
    result = SimpleNamespace(
        frame=timed(lcd, device, addressed(one), addressed(other), other),
        digit=timed(lcd, device, addressed(other), addressed(digit), digit),
        char=timed(lcd, device, "\x1b[Lx9y1;?", "\x1b[Lx9y1;!", digit))
    lcd.detach()
    return result


def table(ns, key, heading, results, pick, instructions=0):
    print(f"\n{heading + ' (us)':<44}{'mainline':>10}{'gpiolcd':>10}"
          f"{'ratio':>8}{'floor':>9}{'/floor':>8}  target")
    for title, ours, theirs, least in WIRINGS:
        new, old = pick(results[ours]), pick(results[theirs])
        floor, target = instructions * least, TARGETS[ns].get((key, title))
        line = f"  {title:<42}{old:10.0f}{new:10.0f}{old / new:7.2f}x"
        line += f"{floor:9}{new / floor:8.2f}" if floor else " " * 17
        if target:
            line += f"  {target}x {verdict(old / new >= target)}"
        print(line.rstrip())


def two_controllers(results):
    print("\nFull frame on a 40x4 (us); target 1.25 times a 20x4's")
    for title, name, _, _ in WIRINGS[:4]:
        wide = measure(name.replace("20x4", "40x4")).frame.glass
        ratio = wide / results[name].frame.glass
        print(f"  {title:<42}{wide:20.0f}{ratio:7.2f}x"
              f"{verdict(ratio <= 1.25):>28}")


def through_a_layer(results):
    print("\nFull frame through a layer (us); target 1.05 times a write's")
    for title, name, _, _ in WIRINGS[:2] + WIRINGS[5:6]:
        lcd = Panel(name)
        frames = ("".join(rows_of(lcd, n)) for n in (0, 1))
        time_us = timed(lcd, lcd.path, *frames, None, lcd.cols).glass
        assert lcd.state.executed > 20 * lcd.rows * lcd.cols
        lcd.detach()
        ratio = time_us / results[name].frame.glass
        print(f"  {title:<42}{time_us:20.0f}{ratio:7.2f}x"
              f"{verdict(ratio <= 1.05):>28}")


def others():
    print("\nFull frame on other wirings (us)")
    targets = {"rgb-plate": 35000, "direct595-20x4": 12000,
               "backpack-sunxi": 32000, "backpack-told": 32000}
    for name in (*targets, "both-ports-20x4", "backpack-unstated",
                 "backpack-400k", "backpack-1m", "backpack-smbus-bytes",
                 "adafruit-20x4", "74hc164-20x4", "hef4094-20x4",
                 "winamp-20x4"):
        time_us, target = measure(name).frame.glass, targets.get(name)
        print(f"  {name:<42}{time_us:20.0f}",
              f" {target} {verdict(time_us <= target)}" if target else "")


def vendors_frame(lcd):
    """A transfer for each byte, with no pause between them, in us."""
    bus = os.open(f"/dev/{lcd.adapter}", os.O_WRONLY)
    fcntl.ioctl(bus, I2C_SLAVE_FORCE, 0x3e)
    rows = rows_of(lcd, 2)
    lcd.control("zero")
    for address, row in zip((0x80, 0xc0), rows):
        os.write(bus, bytes([0x80, address]))
        for code in row.encode():
            os.write(bus, bytes([0x40, code]))
    os.close(bus)
    same(lcd.state.rows, rows)
    return lcd.state.bus_ns / 1000


def own_ports():
    print("\nFull 16x2 frame on a chip's own I2C port (us), against the "
          "vendors' time on the wire")
    targets = {"aip31068-16x2": 0.95, "st7032-16x2": 2}
    panel.load("i2c-dev")
    for name in (f"{chip}-{bus}" for chip in ("aip31068", "st7032")
                 for bus in ("16x2", "400k")):
        ours, lcd = measure(name).frame.glass, Panel(name)
        theirs = vendors_frame(lcd)
        lcd.detach()
        print(f"  {name:<42}{theirs:10.0f}{ours:10.0f}{theirs / ours:7.2f}x",
              f"{targets[name]}x {verdict(theirs / ours >= targets[name])}"
              if name in targets else "")


def slab_kib():
    """Without the caches of paths that we open, which can be reclaimed."""
    panel.put("/proc/sys/vm/drop_caches", 2)
    time.sleep(1)
    for cache in os.listdir("/sys/kernel/slab"):
        panel.put(f"/sys/kernel/slab/{cache}/shrink", 1)
    words = panel.get("/proc/meminfo").split()
    return int(words[words.index("SUnreclaim:") + 1])


def kib_per_display(rows):
    """The mean over many, since slabs grow in steps."""
    lcds = [Panel(f"{wiring}-{size}", bind=False) for size in catalog.SIZES
            for wiring in ("gpio4", "gpio4-rw", "gpio8", "gpio8-rw")
            if f"x{rows}" in size]
    before = slab_kib()
    for lcd in lcds:
        lcd.bind()
        lcd.set("repair_interval_ms", 0)
        lcd.write("\x1b]" + "x" * 50000)
    grown = slab_kib() - before
    for lcd in lcds:
        lcd.detach()
    return grown / len(lcds)


def large_writes():
    print("\nOne large write")
    lcd = Panel("gpio4-20x4")
    for megabytes in 1, 10:
        text = "0123456789 21°C \x1b[1m!\n".encode().rjust(25) * 40000
        text *= megabytes
        with lcd.open() as file:
            before, start = slab_kib(), time.monotonic()
            same(file.write(text), len(text))
            os.fsync(file)
            spent, grown = time.monotonic() - start, slab_kib() - before
        same(lcd.text[3].strip(), "0123456789 21\xdfC !")
        print(f"  {megabytes:2} MB: {spent * 1000:6.1f} ms, "
              f"kernel slab grew by {grown} KiB")
    lcd.detach()


def idle():
    print("\nAn idle display with four glyphs, a cursor and default repair")
    for title, name, _, _ in WIRINGS:
        lcd = Panel(name, repair=True)
        interval = lcd.get("repair_interval_ms")
        lcd.write("Zażółć\x1b[?25h")
        lcd.control("zero")
        cost = cpu_over(lcd, 30)
        state = lcd.state
        lcd.set("repair_interval_ms", 0)
        time.sleep(1)
        cost -= cpu_over(lcd, 30)
        same(lcd.text[0][:2], "Za")
        print(f"  {title:<20}{cost * 100:7.3f} % of a CPU, "
              f"{state.bus_ns / 30e7:4.2f} % of I2C; every {interval} ms, the "
              f"cursor hides for {state.hiding_ns / 1e6:.1f} ms",
              verdict(state.bus_ns / 30e7 <= 2) if name == "rgb-plate" else "")
        lcd.detach()


def scrolling():
    print("\nScrolling a row of 20 cells (% of a CPU)")
    for title, name, _, _ in WIRINGS:
        target = SCROLLING_PERCENT.get(title, 0.2)
        lcd = Panel(name)
        cost = -cpu_over(lcd, 30)
        panel.put("/dev/lcd0row2", "0123456789" * 25)
        time.sleep(2)
        cost += cpu_over(lcd, 30)
        print(f"  {title:<20}{cost * 100:7.3f}  under {target}",
              verdict(cost * 100 < target))
        lcd.detach()


def watch(*words):
    return os.posix_spawnp("lcdctl", ["lcdctl", "watch", *words], os.environ)


def watch_cpu():
    print("\nlcdctl watch -- date +%T; target under 0.15 % of a CPU")
    lcd = Panel("gpio4-20x4")
    cost = -cpu_over(lcd, 100)
    pid = watch("--", "date", "+%T")
    cost += cpu_over(lcd, 100)
    own = int(panel.get(f"/proc/{pid}/schedstat").split()[0]) / 100e9
    os.kill(pid, signal.SIGTERM)
    print(f"  {cost * 100:.3f} % of a CPU, of which watch itself "
          f"{own * 100:.3f} %", verdict(cost < 0.0015))
    lcd.detach()


def shipped_pages(ns):
    print("\nThe shipped pages, with Debian's dash, date, ip and df")
    lcd = Panel("gpio4-20x4")
    shell("ip link set lo up; ln -sf dash /bin/sh")
    cost = -cpu_over(lcd, 120)
    pid = watch("--keep", "/usr/lib/gpiolcd/pages")
    time.sleep(5)
    forks = int(panel.get("/proc/loadavg").split()[-1])
    cost += cpu_over(lcd, 120)
    forks = int(panel.get("/proc/loadavg").split()[-1]) - forks
    assert until(lambda: lcd.text[1] == "No network yet", 30), lcd.text
    os.kill(pid, signal.SIGTERM)
    shell("ln -sf busybox /bin/sh")
    print(f"  {cost * 100:.2f} % of a CPU, {forks / 120:.1f} forks a second",
          f"; under 0.7 % {verdict(cost < 0.007)}" if ns == 4 else "")
    lcd.detach()


def own_kib(pid):
    status = panel.get(f"/proc/{pid}/status")
    return int(status.split("RssAnon:")[1].split()[0])


def many_pages():
    print("\nlcdctl watch's own memory with 50 pages; target under 2 MB")
    lcd = Panel("gpio4-20x4")
    shell("mkdir /tmp/many; cd /tmp/many; for n in $(seq 50); do "
          "printf '#!/bin/sh\\nseq 9' > $n.1h; done; chmod +x *")
    pid = watch("/tmp/many")
    time.sleep(5)
    same(lcd.text, list("1234"))
    kib = own_kib(pid)
    os.kill(pid, signal.SIGTERM)
    print(f"  {kib} KiB", verdict(kib < 2000))
    lcd.detach()


def run_byte():
    print("\nA byte from a script under lcdctl run; target under 200 us")
    lcd = Panel("gpio4-20x4")
    time_us = float(shell("lcdctl run -- python3 -S -c "
                          "'import backpack; backpack.time_a_byte()'"))
    same(lcd.text[0], "frame 9")
    print(f"  {time_us:.0f} us", verdict(time_us < 200))
    lcd.detach()


def press_to_glass(lcd, keys):
    """The mean of ten, in us."""
    total = 0
    for _ in range(10):
        start = int(panel.get(f"{lcd.sim}/clock").split()[0])
        keys.send(EV_KEY, CODES["down"], 1, 0.2)
        total += int(panel.get(f"{lcd.sim}/clock").split()[2]) - start
        keys.send(EV_KEY, CODES["down"], 0, 0.1)
    return total / 10000


def menus(results):
    print("\nFrom a press to the glass, in a menu whose every row changes "
          "(us); target 20 ms more than a frame")
    items = " ".join(letter * 19 for letter in "abcdefghijklmnopqrstuvwxyz")
    for title, name, _, _ in WIRINGS[1], WIRINGS[5]:
        lcd = Panel(name)
        with Input() as keys:
            with asking(f"lcdctl menu --selected {'e' * 19} {items}"):
                time_us = press_to_glass(lcd, keys)
                same(lcd.text[3], ">" + "o" * 19)
            frame = results[name].frame.glass
            print(f"  {title:<42}{time_us:20.0f}",
                  verdict(time_us <= frame + 20000))

            with asking("exec lcdctl number --max 999") as program:
                start = time.monotonic()
                for step in range(1, 401):
                    keys.turn(1, max(start + step / 200 - time.monotonic(), 0))
                time.sleep(0.1)
                lost = 400 - int(lcd.text[0])
                before = panel.get(f"/proc/{program.pid}/schedstat")
                time.sleep(30)
                slept = before == panel.get(f"/proc/{program.pid}/schedstat")
        print(f"    steps lost of 400, at 200 a second: {lost}",
              verdict(not lost))
        print("    no CPU while it waits:", verdict(slept))
        lcd.detach()


def plate_polling():
    print("\nReading the plate's buttons")
    with plate() as (lcd, _), asking("lcdctl key"):
        lcd.control("zero")
        cost = cpu_over(lcd, 10)
        print(f"  {lcd.state.bus_ns / 10e7:.1f} % of I2C, "
              f"{cost * 100:.2f} % of a CPU")


def watch_rounds():
    print("\nlcdctl watch's own memory; target under 2 MB")
    panel.load("gpiolcd virtual=20x4")
    pid = watch("--every", "1e-6", "--", "count")
    for rounds in 100, 10000, 100000:
        while int((panel.get("/dev/lcd0").split() or [0])[0]) < rounds:
            time.sleep(1)
        kib = own_kib(pid)
        print(f"  after {rounds} rounds: {kib} KiB",
              verdict(kib < 2000))


def main(ns):
    print(f"\n=== At {ns} ns an instruction ===")
    gc.disable()
    panel.set_up()
    # The kernel's deferred start-up work must not land in a measurement.
    time.sleep(20)
    results = {name: measure(name) for name in dict.fromkeys(
        name for wiring in WIRINGS for name in wiring[1:3])}
    table(ns, "frame", "Full frame", results, lambda r: r.frame.glass, 81)
    table(ns, "digit", "Same frame, one digit changed, fsync", results,
          lambda r: r.digit.sync)
    table(ns, "char", "One addressed character", results,
          lambda r: r.char.glass, 2)
    table(ns, "cpu", "CPU for a full frame", results, lambda r: r.frame.cpu)
    table(ns, "write", "In write() for a full frame", results,
          lambda r: r.frame.write)
    through_a_layer(results)
    bench_python.main(ns)
    run_byte()
    menus(results)
    shipped_pages(ns)
    if ns == 1:
        at_one_speed(results)


def at_one_speed(results):
    two_controllers(results)
    others()
    own_ports()
    large_writes()
    print("\nKernel memory for a display")
    # The driver core needs 3 KiB for each row's node, and for the device link.
    for rows, target in (1, 32), (2, 35), (4, 41):
        kib = kib_per_display(rows)
        print(f"  {rows} rows: {kib:.1f} KiB, under {target}",
              verdict(kib < target))
    idle()
    scrolling()
    watch_cpu()
    many_pages()
    plate_polling()
