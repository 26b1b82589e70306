# SPDX-License-Identifier: GPL-2.0-only
"""Explains why there is no stand-in for the package of this name."""

raise ImportError(
    'gpiolcd has no stand-in for the "drivers" package, and its scripts need '
    'none. Keep "import drivers", and run the script unchanged: '
    "lcdctl run -- python3 script.py")
