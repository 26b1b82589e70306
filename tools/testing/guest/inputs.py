# SPDX-License-Identifier: GPL-2.0-only
"""Input devices made with uinput, and programs that wait for them."""

import contextlib
import fcntl
import os
import signal
import struct
import time

from harness import same, until
from panel import get, load

# From <linux/input-event-codes.h> and <linux/uinput.h>.
EV_KEY, EV_REL, EV_ABS = 1, 2, 3
CODES = {"up": 103, "down": 108, "left": 105, "right": 106, "select": 28,
         "back": 1, "ok": 352, "exit": 174, "channel down": 403, "power": 116}
# Those of our overlays: BTN_DPAD_*, KEY_SELECT and KEY_CLEAR.
OWN_CODES = {"up": 544, "down": 545, "left": 546, "right": 547, "select": 353,
             "back": 355}
KEYBOARD = {**CODES, "shift": 42, "caps": 58, "backspace": 14, ".": 52,
            "-": 12, "kp2": 80, "kp8": 72, "remote 7": 0x207,
            **dict(zip("1234567890", range(2, 12))),
            **dict(zip("qwertyuiop", range(16, 26))),
            **dict(zip("asdfghjkl", range(30, 39))),
            **dict(zip("zxcvbnm", range(44, 51)))}
EVIOCGRAB = 0x40044590
DEV_CREATE, DEV_SETUP, ABS_SETUP = 0x5501, 0x405c5503, 0x401c5504
SET_EVBIT, SET_KEYBIT, SET_RELBIT, SET_ABSBIT = range(0x40045564, 0x40045568)


class Input:
    """Buttons, and a knob that is relative, or absolute within a range."""

    def __init__(self, name="gpiolcd-buttons", keys=CODES, positions=None):
        """The keys are names in CODES, or a table like it."""
        self.codes = keys if isinstance(keys, dict) else CODES
        for module in "evdev", "uinput":
            if not os.path.exists(f"/sys/module/{module}") and os.path.exists(
                    f"/modules/{module}.ko"):
                load(module)
        self.fd = os.open("/dev/uinput", os.O_WRONLY)
        fcntl.ioctl(self.fd, SET_EVBIT, EV_KEY)
        for key in keys:
            fcntl.ioctl(self.fd, SET_KEYBIT, self.codes[key])
        fcntl.ioctl(self.fd, SET_EVBIT, EV_ABS if positions else EV_REL)
        fcntl.ioctl(self.fd, SET_ABSBIT if positions else SET_RELBIT, 0)
        if positions:
            fcntl.ioctl(self.fd, ABS_SETUP,
                        struct.pack("H2x6i", 0, 0, 0, positions, 0, 0, 0))
        fcntl.ioctl(self.fd, DEV_SETUP, struct.pack("8x80s4x", name.encode()))
        before = nodes()
        fcntl.ioctl(self.fd, DEV_CREATE)
        self.path, = nodes() - before

    def __enter__(self):
        return self

    def __exit__(self, *_):
        os.close(self.fd)

    def send(self, kind, code, value, pause=0.0):
        os.write(self.fd, struct.pack("16xHHi24x", kind, code, value))
        time.sleep(pause)

    def hold(self, key, seconds, pause=0.1):
        self.send(EV_KEY, self.codes[key], 1, seconds)
        self.send(EV_KEY, self.codes[key], 0, pause)

    def press(self, *keys):
        for key in keys:
            self.hold(key, 0.05)

    def turn(self, steps, pause=0.15):
        for _ in range(abs(steps)):
            self.send(EV_REL, 0, 1 if steps > 0 else -1, pause)

    def is_grabbed(self):
        """If it is not, its keys also reach the console."""
        with open(self.path, "rb") as node:
            try:
                fcntl.ioctl(node, EVIOCGRAB, 1)
            except OSError:
                return True
        return False


def nodes():
    return {f"/dev/input/{name}" for name in os.listdir("/sys/class/input")
            if name.startswith("event")}


class Asking:
    def __init__(self, pid, answer, complaints):
        self.pid, self.status = pid, None
        self.answer, self.complaints = answer, complaints

    def has_ended(self):
        if self.status is None:
            pid, status = os.waitpid(self.pid, os.WNOHANG)
            self.status = os.waitstatus_to_exitcode(status) if pid else None
        return self.status is not None

    def printed(self):
        with open(self.answer, "rb") as answer:
            return answer.read().decode(errors="surrogateescape")

    def ends(self, status, printed=""):
        assert until(self.has_ended), "it is still waiting"
        same((self.status, self.printed()), (status, printed),
             get(self.complaints))

    def signal(self, number):
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self.pid, number)


@contextlib.contextmanager
def asking(command, seconds_to_start=0.3, name=""):
    """Programs that run at the same time need a name each."""
    files = f"/tmp/answer{name}", f"/tmp/complaints{name}"
    pid = os.posix_spawn("/bin/sh", [
        "sh", "-c", "exec < /dev/null > {} 2> {}; ".format(*files) + command],
        os.environ, setpgroup=0)
    program = Asking(pid, *files)
    time.sleep(seconds_to_start)
    try:
        yield program
    finally:
        program.signal(signal.SIGKILL)
        until(program.has_ended)
        time.sleep(0.1)
