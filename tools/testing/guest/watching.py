# SPDX-License-Identifier: GPL-2.0-only
"""Folders of pages for lcdctl watch."""

import os

from harness import shell
from panel import put


def page(name, script):
    os.makedirs("/tmp/pages", exist_ok=True)
    put(f"/tmp/pages/{name}", f"#!/bin/sh\n{script}\n")
    os.chmod(f"/tmp/pages/{name}", 0o755)


def folder(**scripts):
    shell("rm -rf /tmp/pages")
    for name, script in scripts.items():
        page(name, script)


def sleepers():
    return shell("ps | grep '[s]leep 99' || true")
