# SPDX-License-Identifier: GPL-2.0-only
"""Finding a display by its I2C address, its node's name or its label."""

from __future__ import annotations

import errno
import glob
import os

from ._device import DEFAULT_PATH


def _first_dt_cell(path: str) -> bytes | None:
    try:
        with open(path, "rb") as file:
            return file.read(4)
    except OSError:
        return None


def _is_behind(display: str, chip: str) -> bool:
    """Whether the display is that I2C chip, or has its E line on it."""
    expander = _first_dt_cell(f"{display}/device/of_node/enable-gpios")
    if expander:
        return expander == _first_dt_cell(f"{chip}/of_node/phandle")
    return os.path.realpath(f"{display}/device") == os.path.realpath(chip)


def at_address(address: int | None, port: int | None = None) -> str:
    """Returns a display's node. The address only picks among several."""
    displays = sorted(glob.glob("/sys/class/gpiolcd/lcd*"))
    if address is None or not displays:
        return DEFAULT_PATH
    if len(displays) > 1:
        chips = [chip for bus in (port, "*") for chip
                 in glob.glob(f"/sys/bus/i2c/devices/{bus}-{address:04x}")]
        displays = [display for chip in chips for display in displays
                    if _is_behind(display, chip)]
    if not displays:
        raise OSError(errno.ENOENT, "there are several displays, and none is "
                      f'at {address:#04x}. See "lcdctl -d /dev/lcdN info"')
    return f"/dev/{os.path.basename(displays[0])}"


def by_name(name: str) -> str:
    """Returns the node of a display that is named as for lcdctl --device."""
    import json

    from ._lcdctl import Lcdctl

    with Lcdctl(["info", "--json", f"--device={name}"]) as info:
        return str(json.loads(info.read_all() or "")["device"])
