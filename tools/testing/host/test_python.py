# SPDX-License-Identifier: GPL-2.0-only
"""What the Python package works out without a display."""

import sys

from harness import cases, same, shell
from machine import PROJECT


@cases(("x86_64", "0x8080dc00 0xdc13 0x4210dc51 0xc010dc40"),
       ("mips64", "0x4080dc00 0x2000dc13 0x8210dc51 0xc010dc40"),
       ("ppc", "0x4080dc00 0x2000dc13 0x8210dc51 0xc010dc40"))
def test_the_ioctl_numbers_are_those_of_the_processor(machine, numbers):
    """The directions are in the kernel's arch/*/include/uapi/asm/ioctl.h."""
    same(shell(f"""cd {PROJECT}/tools/installed/python; {sys.executable} -Bc '
import os
os.uname = lambda: os.uname_result(["{machine}"] * 5)
from gpiolcd._abi import GET_INFO, HOME, SET_CELLS, GET_GLYPH
print(*map(hex, (GET_INFO, HOME, SET_CELLS, GET_GLYPH)))'"""), numbers + "\n")
