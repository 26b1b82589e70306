# SPDX-License-Identifier: GPL-2.0-only
"""Under lcdctl run, a program can do all that it can on a real bus."""

from backpack import showing
from glass import shows
from harness import cases, same, shell, until
from old_scripts import run, script
from panel import Panel, get, put
from processes import running

NATIVE = "lcdctl", "i2c-calls"


@cases(*((part, *NATIVE) for part in ("transfers", "ioctls", "workers",
                                      "signals", "threads", "files", "user")),
       *((part, "/armhf/lcdctl", f"/armhf/calls-{build}")
         for part in ("transfers", "ioctls", "files")
         for build in ("plain", "time64")))
def test_the_results_are_those_of_i2c_dev(part, lcdctl, program):
    real = Panel("free-backpack")
    real.abused = True
    Panel("gpio4-16x2")
    command = f"{program} /dev/{real.adapter} {part}"
    expected = shell(f"ulimit -n 100; {command}").splitlines()
    assert expected
    real.control("address 0x20")
    actual = shell(f"ulimit -n 100; {lcdctl} run {command}").splitlines()
    same([pair for pair in zip(actual, expected, strict=True)
          if pair[0] != pair[1]], [])


def test_without_a_real_bus_the_file_is_still_a_character_device():
    Panel("gpio4-16x2")
    same(run("import stat\nprint(stat.S_ISCHR(os.fstat(open_bus(9)).st_mode))")
         .split()[0], "True")


def servers():
    return shell("pidof lcdctl; true").split()


@cases("subprocess.Popen(late, start_new_session=True)",
       "os.closerange(3, 99); os.fork() or os.fork() or "
       "os.execvp(late[0], late)")
def test_a_launcher_may_leave_its_script_behind(launch):
    lcd = Panel("gpio4-16x2")
    late = script("time.sleep(5); os.write(open_bus(), showing('late'))")
    put("/tmp/launcher.py",
        f"import os, subprocess\nlate = {late.split()}\n{launch}\n")
    shell("exec > /tmp/out 2>&1; lcdctl run python3 -S /tmp/launcher.py")
    shows(lcd, "late", within=9)
    assert until(lambda: not servers())
    same(get("/tmp/out"), "")


def test_an_open_bus_outlasts_the_environment():
    lcd = Panel("gpio4-16x2")
    put("/tmp/hello", showing("bare"))
    run("os.dup2(open_bus(), 1)\n"
        "os.execve('/bin/sh', ['sh', '-c', "
        "'(sleep 3; dd if=/tmp/hello status=none) &'], {})")
    shows(lcd, "bare")
    assert until(lambda: not servers())


def test_a_sensor_outlasts_the_display_which_may_come_back():
    lcd = Panel("gpio4-16x2")
    sensor = Panel("free-backpack", "address 0x23")
    sensor.abused = True
    bus = sensor.adapter[4:]
    with running("lcdctl run " + script(
            f"lcd, sensor = open_bus({bus}), open_bus({bus}, 0x23)\n"
            "os.write(sensor, b'P')\n"
            "while True:\n"
            "    os.write(lcd, showing(os.read(sensor, 1).hex()))\n"
            "    os.write(sensor, bytes([os.read(sensor, 1)[0] ^ LIGHT]))\n"
            "    time.sleep(0.5)")):
        shows(lcd, "50")
        lcd.unbind()
        for lit in 0, 1, 0, 1:
            assert until(lambda: sensor.state.lit == lit)
        lcd.bind()
        shows(lcd, "58")
    same(get("/tmp/log"), "lcdctl: /dev/lcd0: the display was removed. "
         "The program goes on without it.")
