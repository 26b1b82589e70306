#!/usr/bin/python3 -S
# SPDX-License-Identifier: GPL-2.0-only
"""Stands in for Raspberry Pi's dtoverlay, in a guest.

Usage: dtoverlay NAME [PARAMETER...] | -r NAME

The simulator keeps an overlay applied while its file is open, so a process
stays behind to hold that.

With DTOVERLAY=old it is one from before November 2023, which loses the GPIO
references in a fragment that a parameter wakes. With DTOVERLAY=oldest it does
not find the overlays.
"""

import os
import signal
import sys

import firmware

if sys.argv[1] == "-r":
    with open(f"/run/{sys.argv[2]}.holder", "rb") as holder:
        os.kill(int(os.readlink(f"/run/{sys.argv[2]}.pid")), signal.SIGTERM)
        holder.read()
    os.remove(f"/run/{sys.argv[2]}.holder")
    os.remove(f"/run/{sys.argv[2]}.pid")
    sys.exit()

if os.environ.get("DTOVERLAY") == "oldest":
    sys.exit("* Failed to find overlays directory")

with open(f"/overlays/{sys.argv[1]}.dtbo", "rb") as file:
    blob = firmware.prepare(
        file.read(), sys.argv[2:],
        os.listdir("/sys/firmware/devicetree/base/__symbols__"),
        os.environ.get("DTOVERLAY") == "old")
overlay = os.open("/sys/kernel/debug/lcdsim/overlay", os.O_WRONLY)
try:
    os.write(overlay, blob)
except OSError:
    sys.exit("* Failed to apply overlay")
os.mkfifo(f"/run/{sys.argv[1]}.holder")
os.open(f"/run/{sys.argv[1]}.holder", os.O_RDWR)
signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGTERM])
pid = os.fork()
if pid:
    os.symlink(str(pid), f"/run/{sys.argv[1]}.pid")
else:
    os.closerange(0, 3)
    signal.sigwait([signal.SIGTERM])
    os.close(overlay)
os._exit(0)
