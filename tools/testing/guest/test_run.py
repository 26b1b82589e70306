# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl run, with Debian's own smbus, smbus2 and i2c-tools."""

import os
import random
import re
import time

from backpack import E, LIGHT, RS, RW, START, strobed
from glass import stays
from harness import cases, same, shell, until
from old_scripts import run, script
from panel import Panel, put
from processes import running


def stream(seed, cols):
    """Pieces to send. An empty one stands for a read of the pins."""
    dice = random.Random(seed)
    pieces = [b"\0", *(strobed(n << 4)[:3] for n in (3, 3, 3, 2)),
              *map(strobed, START[2:])]

    def data(codes):
        return [strobed(code, RS | light) for code in codes]

    def go():
        return strobed(0x80 | dice.choice([0, 0x40]) + dice.randrange(
            dice.choice([cols, 40])), light)

    def read(pins):
        pins |= 0xf0 | RW | light
        return [bytes([pins, pins | E]), b"", bytes([pins])] * 2

    pieces += [strobed(0x40), *(strobed(dice.randrange(32), RS)
                                for _ in range(64)), strobed(0x80)]
    for _ in range(60):
        light = dice.choice([0, LIGHT])
        pieces += dice.choice([
            data(dice.randbytes(dice.randrange(24))), data(b"text\1\x0a"),
            [go()], [go(), *read(RS), *read(RS), go()], read(0),
            [strobed(0x40 | dice.randrange(64), light),
             *data(dice.randrange(32) for _ in range(9)), go()],
            [strobed(dice.choice([0x10, 0x14, 0x18, 0x1c]), light)],
            [strobed(dice.choice([2, 4, 5, 6, 6, 7, 0x0c, 0x0e, 0x0f]))],
            [strobed(dice.choice([1, 6, 6, 8, 0x0c, 0x0c]), light)]])
    return [*pieces, strobed(0x0e, light)]


def looks(lcd):
    """A glyph may have another code, so long as it looks the same."""
    state = lcd.state
    return state.lit, state.cursors, [
        [state.chips[0].cgram[ord(cell) % 8 * 8:][:8] if cell < "\x10"
         else cell for cell in row] for row in state.rows]


@cases(*((size, seed) for size in ("16x2", "20x4") for seed in range(4)))
def test_the_glass_and_the_reads_are_the_chips(size, seed):
    real = Panel("free-backpack" + ("" if size == "16x2" else f"-{size}"))
    real.abused = True  # Scripts keep fewer of the rules than a driver does.
    lcd = Panel(f"gpio4-{size}")
    put("/tmp/stream", "".join(
        piece.hex() + "\n" for piece in stream(seed, lcd.cols)))
    time.sleep(0.1)
    answers = shell(script(f"play({real.adapter[4:]}, 0.005)"))
    same(run(f"play(1, {seed % 2 * 0.006})"), answers)
    same(looks(lcd), looks(real))


@cases("import smbus\nbus = smbus.SMBus(1)\n"
       "for byte in data: bus.write_byte(0x27, byte)\n"
       "assert bus.read_byte(0x27) == data[-1]",
       "import smbus\nbus = smbus.SMBus(0)\n"
       "for at in range(0, len(data), 6):\n"
       "    bus.write_i2c_block_data(0x3f, data[at], list(data[at+1:at+6]))",
       "import smbus2\nbus = smbus2.SMBus(1)\n"
       "for at in range(0, len(data), 2):\n"
       "    bus.write_byte_data(0x27, *data[at:at + 2])",
       "from smbus2 import SMBus, i2c_msg\npins = i2c_msg.read(0x27, 2)\n"
       "SMBus(1).i2c_rdwr(i2c_msg.write(0x27, data), pins)\n"
       "assert bytes(pins) == data[-1:] * 2",
       "bus = os.dup(open_bus())\nos.write(bus, data[:9])\n"
       "if not os.fork(): os.write(bus, data[9:]); os._exit(0)\nos.wait()",
       "os.spawnv(os.P_WAIT, '/usr/sbin/i2ctransfer',\n"
       "          ['i', '-y', '1', f'w{len(data)}@0x27', *map(str, data)])")
def test_each_way_to_the_bus(way):
    lcd = Panel("gpio4-16x2")
    lcd.write("\nold")
    same(run(f"data = showing('hello')\n{way}"), "")
    same((lcd.text, lcd.state.lit), (["hello", ""], 1))


@cases("plain", "large", "time64")
def test_a_32_bit_program_and_a_build_tree(build):
    lcd = Panel("gpio4-16x2")
    same(shell(f"/armhf/lcdctl run /armhf/{build} abc"), "43\n")
    same(lcd.text, ["", "abc"])


@cases(("gpio4-40x4", ["hello, world", "", "", ""]),
       ("gpio4-8x2", ["hello, w", ""]),
       ("aip31068-16x2", ["hello, world", ""]))
def test_any_display_will_do(name, rows):
    lcd = Panel(name)
    run("os.write(open_bus(), showing('hello, world'))")
    same(lcd.text, rows)


def test_a_static_program_gets_a_warning():
    Panel("gpio4-16x2")
    assert "statically" in shell("/armhf/lcdctl run /armhf/static abc", 1)


def detected(options, bus):
    table = shell(f"lcdctl run {options} -- /usr/sbin/i2cdetect -y {bus}")
    return re.findall(r" ([0-7][0-9a-f])(?= )", table)


def test_it_answers_where_it_should_and_the_real_bus_elsewhere():
    Panel("gpio4-16x2")
    other = Panel("free-backpack", "address 0x23")
    other.abused = True
    bus = other.adapter[4:]
    same(detected("", 9), ["27", "3f"])
    same(detected("--address 0x20", bus), ["20", "23"])
    run(f"os.write(open_bus({bus}, 0x23), bytes([LIGHT]))")
    same(other.state.lit, 1)
    same(run(f"import smbus\nbus = smbus.SMBus({bus})\n"
             "bus.write_byte(0x23, 0x50)\nprint(bus.read_byte(0x23))")
         .split()[0], "80")
    same(other.state.lit, 0)
    assert "Errno 6" in run("os.write(open_bus(9, 0x48), b'x')", status=1)


def test_the_drivers_own_address_is_busy_but_for_run():
    lcd = Panel("backpack-20x4")
    command = script(f"os.write(open_bus({lcd.adapter[4:]}), showing('mine'))")
    assert "busy" in shell(command, 1)
    shell(f"lcdctl run {command}")
    same((lcd.text[0], detected("", lcd.adapter[4:])), ("mine", ["27"]))


def test_a_child_in_the_background_keeps_the_backpack():
    lcd = Panel("gpio4-16x2")
    child = script("time.sleep(1); os.write(open_bus(), showing('late'))")
    same(shell(f"lcdctl run bash -c '{child} &'"), "")
    same(lcd.text[0], "late")


def test_it_needs_no_root():
    lcd = Panel("backpack-20x4")
    os.chmod(lcd.path, 0o666)
    words = script(f"os.write(open_bus({lcd.adapter[4:]}), showing('user'))")
    shell("python3 -S -c 'import os, sys; os.setuid(9); "
          f"os.execvp(sys.argv[1], sys.argv[1:])' lcdctl run {words}")
    same(lcd.text[0], "user")


def test_the_status_and_the_signals_are_the_commands():
    lcd = Panel("gpio4-16x2")
    run("sys.exit(42)", status=42)
    same(shell("lcdctl run -- sh -c 'kill -USR1 $$' 2> /dev/null; echo $?"
               ).split()[-1], "138")
    assert "no such program" in shell("lcdctl run nosuch", 127)
    put("/tmp/old.py", "")
    assert "put python3" in shell("lcdctl run /tmp/old.py", 126)
    assert "needs a command" in shell("lcdctl run", 2)
    with running("lcdctl run " + script(
            "import signal\nbus = open_bus()\n"
            "signal.signal(15, lambda *_: os.write(bus, showing('bye')))\n"
            "os.write(bus, showing('up'))\nsignal.pause()")):
        assert until(lambda: lcd.text[0] == "up")
    same(lcd.text[0], "bye")


def test_it_has_the_screen_and_gains_notices_and_repair():
    lcd = Panel("gpio4-16x2", repair=True)
    with running("lcdctl watch echo page"):
        assert until(lambda: lcd.text[0] == "page")
        with running("lcdctl run " + script(
                "bus = open_bus()\ntime.sleep(3)\n"
                "os.write(bus, showing(''))\ntime.sleep(3)\n"
                "os.write(bus, showing('old'))\ntime.sleep(99)")):
            stays(lcd, 2)
            assert until(lambda: lcd.text == ["", ""])
            assert not until(lambda: lcd.text[0] == "page", 2)
            assert until(lambda: lcd.text[0] == "old")
            with running("lcdctl print --for 9 --row 2 --text Дверь"):
                assert until(lambda: lcd.read() == "old\nДверь\n")
            lcd.abused = True
            lcd.control("brownout")
            assert until(lambda: lcd.text == ["old", ""], 30), lcd.text
        shell("lcdctl clear")
        assert until(lambda: lcd.text[0] == "page")
