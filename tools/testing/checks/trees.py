# SPDX-License-Identifier: GPL-2.0-only
"""Our overlays, applied to the kernel's own trees for the Raspberry Pi."""

import shutil

from guest import firmware
from rig import kernels, qemu
from rig.host import BUILD, ROOT, run

HEADER_BUS = "/soc/i2c@7e804000"

# An overlay, its parameters, and the properties they must give. A tuple is
# the GPIO numbers and flags of a list of lines.
CASES = [
    ("gpiolcd", "", {
        "data-gpios": (6, 0, 13, 0, 19, 0, 26, 0), "enable-gpios": (21, 0),
        "rs-gpios": (20, 0), "rw-gpios": None, "backlight-gpios": None,
        "display-width-chars": [16], "display-height-chars": [2]}),
    ("gpiolcd", "pin_d4=1,pin_d5=2,pin_d6=3,pin_d7=4,pin_en=5,pin_rs=7,"
     "pin_rw=8,pin_bl=9,bl_active_low,write_only,display_width=20", {
         "data-gpios": (1, 0, 2, 0, 3, 0, 4, 0), "enable-gpios": (5, 0),
         "rs-gpios": (7, 0), "rw-gpios": (8, 0), "backlight-gpios": (9, 1),
         "gpiolcd,write-only": [], "display-width-chars": [20]}),
    ("gpiolcd", "pin_d0=1,pin_d1=2,pin_d2=3,pin_d3=4,pin_d4=7,pin_d5=8,"
     "pin_d6=9,pin_d7=10,pin_en=11,pin_en2=12,display_height=4", {
         "data-gpios": (1, 0, 2, 0, 3, 0, 4, 0, 7, 0, 8, 0, 9, 0, 10, 0),
         "enable-gpios": (11, 0, 12, 0), "display-height-chars": [4]}),
    ("gpiolcd", "rom=a02,controller=ks0073,label=x,layout=linear,number=2,"
     "buffer_width=20,short_wait_us=99,long_wait_us=98,busy_timeout_ms=97,"
     "repair_interval_ms=0,boot_text=hi,shutdown=blank,shutdown_text=bye,"
     "pulse_ns=4000", {
         "gpiolcd,pulse-ns": [4000],
         "gpiolcd,rom": "a02", "gpiolcd,controller": "ks0073", "label": "x",
         "gpiolcd,layout": "linear", "gpiolcd,number": [2], "reg": None,
         "internal-buffer-width": [20], "gpiolcd,short-wait-us": [99],
         "gpiolcd,long-wait-us": [98], "gpiolcd,busy-timeout-ms": [97],
         "gpiolcd,repair-interval-ms": [0], "gpiolcd,boot-text": "hi",
         "gpiolcd,shutdown": "blank", "gpiolcd,shutdown-text": "bye"}),
    ("gpiolcd-i2c", "", {"reg": [0x27], "gpiolcd,data-pins": [4, 5, 6, 7]}),
    ("gpiolcd-i2c", "addr=0x3f,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_en=4,"
     "pin_rw=5,pin_rs=6,pin_bl=7,bl_active_low,write_only,number=1", {
         "reg": [0x3f], "gpiolcd,data-pins": [0, 1, 2, 3],
         "gpiolcd,enable-pins": [4], "gpiolcd,rw-pin": [5],
         "gpiolcd,rs-pin": [6], "gpiolcd,backlight-pin": [7],
         "gpiolcd,backlight-active-low": [], "gpiolcd,write-only": [],
         "gpiolcd,number": [1]}),
    ("gpiolcd-i2c", "pin_en2=1,display_width=40,display_height=4",
     {"gpiolcd,enable-pins": [2, 1]}),
    ("gpiolcd-3wire", "", {"compatible": "gpiolcd,74hc164"}),
    ("gpiolcd-3wire", "hef4094,pin_clock=1,pin_data=2,pin_en=3,pin_bl=4", {
        "compatible": "gpiolcd,hef4094", "clock-gpios": (1, 0),
        "data-gpios": (2, 0), "enable-gpios": (3, 0),
        "backlight-gpios": (4, 0)}),
    ("gpiolcd", r"boot_text=a\x2cb\nc,scroll_step_ms=50,"
     "backlight_timeout_ms=7",
     {"gpiolcd,boot-text": "a,b\nc", "gpiolcd,scroll-step-ms": [50],
      "gpiolcd,backlight-timeout-ms": [7]}),
    ("gpiolcd-mcp23008", "addr=0x21,number=3", {"gpiolcd,number": [3]}),
    ("gpiolcd-mcp23008", "pin_d4=0,pin_bl=3,pin_rw=7,bl_active_low", {
        "gpiolcd,data-pins": [0, 4, 5, 6], "gpiolcd,backlight-pin": [3],
        "gpiolcd,rw-pin": [7], "gpiolcd,backlight-active-low": []}),
    ("gpiolcd-mcp23017", "write_only,pin_rw=14,pin_bl=6,pin_en2=15",
     {"gpiolcd,write-only": []}),
    ("gpiolcd-rgb-plate", "write_only", {"gpiolcd,write-only": []}),
    ("gpiolcd-grove", "sgm31323", {"compatible": "gpiolcd,aip31068"}),
    ("gpiolcd-waveshare", "sn3193,number=1", {"reg": [0x3e]}),
    ("gpiolcd-st7032", "addr=0x3c,supply_5v,bias=4,booster=0,follower=2,"
     "contrast=20", {
         "reg": [0x3c], "gpiolcd,supply-5v": [], "gpiolcd,bias": [4],
         "gpiolcd,booster": [0], "gpiolcd,follower": [2],
         "gpiolcd,contrast": [20]}),
]


def compiled(name):
    qemu.install()
    run("make", "-s", "-C", ROOT, "dtbs")
    return ROOT / f"dts/{name}.dtbo"


def pi_tree(name, board="bcm2837-rpi-3-b"):
    """Debian's tree, as it is."""
    tree = BUILD / f"trees/{name}.dtb"
    tree.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(next(kernels.stock("6.12").root.glob(
        f"usr/lib/linux-image-*/*/{board}.dtb")), tree)
    return tree


def apply(tree, name, parameters=""):
    """Change a tree as "dtoverlay=name,parameters" would, and return it."""
    labels = firmware.read_blob(tree.read_bytes()).find("__symbols__")
    blob = tree.with_suffix(".dtbo")
    blob.write_bytes(firmware.prepare(
        compiled(name).read_bytes(), list(filter(None, parameters.split(","))),
        list(labels.properties)))
    run("fdtoverlay", "-i", tree, "-o", tree, blob)
    return firmware.read_blob(tree.read_bytes())


def displays(root):
    return {path: node for path, node in root.walk()
            if "display-width-chars" in node.properties}


def merged_trees(prefix):
    for number, (name, parameters, expected) in enumerate(CASES):
        tree = pi_tree(f"{prefix}-{number}",
                       ("bcm2837-rpi-3-b", "bcm2711-rpi-4-b")[number % 2])
        apply(tree, name, parameters)
        yield tree, f"{name},{parameters}"[:50], expected
