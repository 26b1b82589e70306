# SPDX-License-Identifier: GPL-2.0-only
"""Every panel that a test can attach, and its device tree.

Stock kernels cannot change their tree, so all of them are in it from boot.
"""

from typing import Any

Properties = dict[str, Any]

# The simulated GPIO chip's lines.
DB0, DB4, RS, RW, E, E2, LIGHT, VCC, CLOCK, SERIAL, LATCH = (
    0, 4, *range(8, 17))
NOWHERE = 17

# Name: columns, rows, the glass's properties, the display node's.
SIZES: dict[str, tuple[int, int, Properties, Properties]] = {
    "8x1": (8, 1, {}, {}),
    "16x1": (16, 1, {"sim,split": True}, {}),
    "16x1-linear": (16, 1, {}, {"gpiolcd,layout": "linear"}),
    "20x1": (20, 1, {}, {}),
    "40x1": (40, 1, {}, {}),
    "8x2": (8, 2, {}, {}),
    "16x2": (16, 2, {}, {}),
    "20x2": (20, 2, {}, {}),
    "24x2": (24, 2, {}, {}),
    "40x2": (40, 2, {}, {}),
    "16x4": (16, 4, {"sim,third-row": 0x10}, {}),
    "16x4-at-14": (16, 4, {"sim,third-row": 0x14},
                   {"internal-buffer-width": 20}),
    "20x4": (20, 4, {"sim,third-row": 0x14}, {}),
    "40x4": (40, 4, {"sim,chips": 2}, {}),
}


class Cells(str):
    """Source text for the inside of <>; SELF stands for the panel's label."""


def lines(*numbers: int, chip: str = "SELF", flags: int = 0) -> Cells:
    return Cells(" ".join(f"&{chip} {n} {flags}" for n in numbers))


def parallel(data: range | list[int], rs: int, e: int, light: int,
             rw: int | None = None, chip: str = "SELF") -> Properties:
    return {"compatible": "gpiolcd,hd44780",
            "data-gpios": lines(*data, chip=chip),
            "rs-gpios": lines(rs, chip=chip),
            "enable-gpios": lines(e, chip=chip),
            "backlight-gpios": lines(light, chip=chip),
            "rw-gpios": None if rw is None else lines(rw, chip=chip)}


def three_wire(register: str) -> tuple[Properties, Properties]:
    return ({"sim,front": register, "sim,rw-low": True},
            {"compatible": f"gpiolcd,{register}", "clock-gpios": lines(CLOCK),
             "data-gpios": lines(SERIAL), "enable-gpios": lines(E),
             "backlight-gpios": lines(LIGHT)})


FOUR, EIGHT = range(DB4, RS), range(DB0, RS)
RW_LOW = {"sim,rw-low": True}
WRITE_ONLY = {"gpiolcd,write-only": True}
MAINLINE = {"compatible": "hit,hd44780"}
PCF8574 = {"sim,front": "pcf8574", "sim,pins": [RS, RW, E, LIGHT, *FOUR]}
BACKPACK = {"compatible": "gpiolcd,pcf8574", "reg": 0x27}
EXPANDER = parallel(range(4, 8), 0, 2, 3, 1, chip="SELF_chip")
GPIO4 = parallel(FOUR, RS, E, LIGHT)
GPIO4_RW = parallel(FOUR, RS, E, LIGHT, RW)
GPIO8_RW = parallel(EIGHT, RS, E, LIGHT, RW)

# Adafruit's boards, from their schematics. The plate's light is its red LED.
MCP23008 = {"sim,front": "mcp23008", "sim,address": 0x20, **RW_LOW,
            "sim,pins": [NOWHERE, RS, E, *FOUR, LIGHT]}
MCP23017 = {"sim,front": "mcp23017", "sim,address": 0x20,
            "sim,light-inverted": True,
            "sim,pins": [*[NOWHERE] * 6, LIGHT, NOWHERE, NOWHERE,
                         *reversed(FOUR), E, RW, RS]}
PLATE = {**parallel([12, 11, 10, 9], 15, 13, 6, 14, "SELF_chip"),
         "backlight-gpios": lines(6, chip="SELF_chip", flags=1)}
DIRECT_MCP23017 = {"compatible": "gpiolcd,mcp23017-backpack", "reg": 0x20}
EXPANDERS = {"pcf8574": "nxp,pcf8574", "mcp23008": "microchip,mcp23008",
             "mcp23017": "microchip,mcp23017"}


def parport(pin_1: int, pin_16: int) -> tuple[Properties, Properties]:
    return ({"sim,front": "parport",
             "sim,pins": [*EIGHT, pin_1, RW, pin_16, E2]},
            {"compatible": None})


def own_port(chip: str) -> tuple[Properties, Properties]:
    return ({"sim,front": "i2c-port", "sim,controller": chip,
             "sim,address": 0x3e},
            {"compatible": f"gpiolcd,{chip}", "reg": 0x3e})


# Name: the simulated board's properties, the display node's.
WIRINGS: dict[str, tuple[Properties, Properties]] = {
    "gpio4": (RW_LOW, GPIO4),
    "gpio4-rw": ({}, GPIO4_RW),
    "gpio8": (RW_LOW, parallel(EIGHT, RS, E, LIGHT)),
    "gpio8-rw": ({}, GPIO8_RW),
    "scattered": ({"sim,pins": [E, 7, LIGHT, 4, RW, E2, 6, RS, 5]},
                  parallel([3, 8, 6, 1], 7, 0, 2, 4)),
    "sleeping": ({"sim,sleeps": True}, GPIO4_RW),
    "expander": (PCF8574, EXPANDER),
    "backpack": (PCF8574, BACKPACK),
    "74hc595": ({"sim,front": "74hc595", **RW_LOW},
                parallel(range(4), 5, 4, 6, chip="SELF_chip")),
    "74hc164": three_wire("74hc164"),
    "hef4094": three_wire("hef4094"),
    "mcp23008": (MCP23008, parallel(range(3, 7), 1, 2, 7, chip="SELF_chip")),
    "mcp23017": (MCP23017, PLATE),
    "adafruit": (MCP23008, {"compatible": "gpiolcd,mcp23008-backpack",
                            "reg": 0x20}),
    "direct23017": (MCP23017, {
        **DIRECT_MCP23017, "gpiolcd,data-pins": [12, 11, 10, 9],
        "gpiolcd,enable-pins": 13, "gpiolcd,rw-pin": 14, "gpiolcd,rs-pin": 15,
        "gpiolcd,backlight-pin": 6, "gpiolcd,backlight-active-low": True}),
    "both-ports": ({**MCP23017, "sim,light-inverted": None, "sim,pins": [
        *[NOWHERE] * 2, E, *FOUR, LIGHT, RW, E2, RS]}, {
            **DIRECT_MCP23017, "gpiolcd,rw-pin": 8, "gpiolcd,rs-pin": 10,
            "gpiolcd,backlight-pin": 7}),
    "direct595": ({"sim,front": "74hc595", "sim,backpack": True, **RW_LOW}, {
        "compatible": "gpiolcd,74hc595-backpack", "clock-gpios": lines(CLOCK),
        "data-gpios": lines(SERIAL), "latch-gpios": lines(LATCH)}),
    "aip31068": own_port("aip31068"),
    "st7032": own_port("st7032"),
    "winamp": parport(E, RS),
    "8bit": parport(RS, E),
}

SECOND_ENABLE: dict[str, tuple[Properties, Properties]] = {
    **{name: ({}, {"enable-gpios": lines(E, E2)})
       for name in ("gpio4", "gpio4-rw", "gpio8", "gpio8-rw", "sleeping")},
    "winamp": ({}, {}), "8bit": ({}, {}),
    "backpack": ({"sim,pins": [RS, E2, E, LIGHT, *FOUR], **RW_LOW},
                 {"gpiolcd,enable-pins": [2, 1]}),
    "both-ports": ({}, {"gpiolcd,enable-pins": [2, 9]}),
    "direct595": ({}, {"gpiolcd,enable-pins": [2, 0]}),
    "adafruit": ({"sim,pins": [E2, RS, E, *FOUR, LIGHT]},
                 {"gpiolcd,enable-pins": [2, 0]}),
}


class Entry:
    def __init__(self, name: str, wiring: str, size: str,
                 board: Properties, display: Properties) -> None:
        self.name = name
        self.cols, self.rows, glass, shape = SIZES[size]
        self.board = {"compatible": "gpiolcd,simulated-panel",
                      "gpio-controller": True, "#gpio-cells": 2,
                      "sim,cols": self.cols, "sim,rows": self.rows,
                      **glass, **WIRINGS[wiring][0]}
        self.display = {"display-width-chars": self.cols,
                        "display-height-chars": self.rows,
                        **shape, **WIRINGS[wiring][1]}
        if size == "40x4":
            self.board.update(SECOND_ENABLE[wiring][0])
            self.display.update(SECOND_ENABLE[wiring][1])
        self.board.update(board)
        self.display.update(display)
        self.on_i2c = "reg" in self.display
        self.wiring = wiring
        self.address = self.board.get("sim,address", 0x27)
        self.expander = (str(self.board["sim,front"]) if wiring in (
            "expander", "mcp23008", "mcp23017") else "")
        self.parport = wiring in ("winamp", "8bit")
        self.lightless = self.parport or wiring in ("aip31068", "st7032")
        self.spi = wiring == "74hc595"
        self.switched = "sim,switched" in self.board
        self.bare = not self.display["compatible"]
        self.extra = self.beside = self.pins = ""

    def source(self) -> str:
        bus = {"#address-cells": 1, "#size-cells": 0}
        chip = {"gpio-controller": True, "#gpio-cells": 2}
        i2c = {**bus, "clock-frequency": None if "sim,unstated" in self.board
               else self.board.get("sim,hz", 100000),
               "compatible": self.board.get("sim,adapter")}
        children = "" if self.bare else node("display", self.display)
        if self.on_i2c and children:
            children = node("i2c", i2c, children + self.beside)
        if self.expander:
            children += node("i2c", i2c, node("SELF_chip: chip", {
                "compatible": EXPANDERS[self.expander], "reg": self.address,
                **chip}, self.pins))
        elif self.name == "pi-i2c":
            children += node("i2c_arm: i2c", i2c)
        if self.spi:
            children += node("spi", {
                "compatible": "spi-gpio", "sck-gpios": lines(CLOCK),
                "mosi-gpios": lines(SERIAL), "cs-gpios": lines(LATCH, flags=1),
                "num-chipselects": 1, **bus,
            }, node("SELF_chip: chip", {
                "compatible": "fairchild,74hc595", "reg": 0, **chip,
                "registers-number": 1, "spi-max-frequency": 1000000}))
        if self.switched:
            children += node("SELF_vcc: supply", {"regulator-name": "vcc"})
        return node(f"SELF: {self.name}", self.board,
                    children + self.extra).replace("SELF", self.label)

    @property
    def label(self) -> str:
        return "panel_" + self.name.replace("-", "_")


def node(name: str, properties: Properties, children: str = "") -> str:
    text = ""
    for key, value in properties.items():
        if value is True:
            text += f"{key};\n"
        elif isinstance(value, (Cells, int)):
            text += f"{key} = <{value}>;\n"
        elif isinstance(value, str):
            text += f'{key} = "{value}";\n'
        elif isinstance(value, tuple):
            text += f'{key} = "' + '", "'.join(value) + '";\n'
        elif value is not None:
            text += f"{key} = <{' '.join(map(str, value))}>;\n"
    return f"{name} {{\n{text}{children}}};\n"


PANELS: dict[str, Entry] = {}


def add(name: str, wiring: str, size: str = "16x2",
        board: Properties | None = None,
        display: Properties | None = None) -> None:
    PANELS[name] = Entry(name, wiring, size, board or {}, display or {})


def tree(names: list[str] | None = None, extra: str = "") -> str:
    nodes = "".join(PANELS[name].source() for name in names or (
        name for name in PANELS if not name.startswith("pi-")))
    return f"/ {{\n{nodes}{extra}}};\n"


MATRIX = [(wiring, size) for wiring in WIRINGS for size in SIZES
          if (size != "40x4" or wiring in SECOND_ENABLE)
          and (wiring != "st7032" or SIZES[size][1] <= 2)
          # No module parameter gives a layout.
          and not (SIZES[size][3] and wiring in ("winamp", "8bit"))]
for _wiring, _size in MATRIX:
    add(f"{_wiring}-{_size}", _wiring, _size)

for _size in "16x1-linear", "16x2", "40x2", "16x4", "20x4":
    add(f"hit4-{_size}", "gpio4-rw", _size,
        display={**MAINLINE, "gpiolcd,layout": None})
add("hit8-20x4", "gpio8-rw", "20x4", display=MAINLINE)
add("hit-expander-20x4", "expander", "20x4", display=MAINLINE)
add("hit-checked", "gpio4", display={
    **MAINLINE, "gpiolcd,repair-interval-ms": 1000})
for _wiring in "mcp23008", "mcp23017":
    add(f"hit-{_wiring}-20x4", _wiring, "20x4", display=MAINLINE)
add("two-lights", "gpio4", display={"backlight-gpios": lines(LIGHT, VCC)})
add("timed-light", "gpio4", display={"gpiolcd,backlight-timeout-ms": 2000})
add("dimmable", "gpio4", display={"backlight-gpios": None})
PANELS["dimmable"].extra = "".join(
    node(f"SELF_pwm{n}: pwm{n}", {"compatible": "pwm-gpio", "#pwm-cells": 3,
                                  "gpios": lines(n)}) for n in range(4)
) + node("leds", {"compatible": "pwm-leds"}, node("led", {
    "label": "dim", "pwms": Cells("&SELF_pwm0 0 100000000 0"),
    "max-brightness": 200, "linux,default-trigger": "lcd0-backlight"})
) + node("rgb", {"compatible": "pwm-leds-multicolor"}, node("multi-led", {
    "label": "rgb", "max-brightness": 255}, "".join(
        node(f"led-{n}", {"pwms": Cells(f"&SELF_pwm{n} 0 100000000 0"),
                          "color": n}) for n in (1, 2, 3))))
add("followed", "gpio4", display={"backlight-gpios": None})
PANELS["followed"].extra = node("leds", {"compatible": "gpio-leds"}, node(
    "led", {"gpios": lines(LIGHT), "retain-state-suspended": True,
            "linux,default-trigger": "lcd0-backlight"}))
add("mono-light", "gpio4", display={"backlight-gpios": None})
PANELS["mono-light"].extra = node("leds", {"compatible": "gpio-leds"}, node(
    "led", {"gpios": lines(LIGHT), "label": "lcd:mono:backlight",
            "linux,default-trigger": "lcd0-backlight"}))
add("write-only", "gpio4-rw", display=WRITE_ONLY)
add("active-low", "gpio4", board={"sim,light-inverted": True},
    display={"backlight-gpios": lines(LIGHT, flags=1)})
add("no-backlight", "gpio4", display={"backlight-gpios": None})
add("switched", "gpio4", board={"sim,switched": True},
    display={"vcc-supply": Cells("&SELF_vcc")})
add("bare", "gpio4-rw", display={"compatible": None})
add("bare8", "gpio8-rw", "20x4", display={"compatible": None})
for _rom in "a02", "cyrillic":
    add(f"rom-{_rom}", "gpio4", display={"gpiolcd,rom": _rom})
add("settings", "gpio4", display={
    "label": "front panel", "gpiolcd,number": 7, "gpiolcd,short-wait-us": 100,
    "gpiolcd,long-wait-us": 4100, "gpiolcd,busy-timeout-ms": 50,
    "gpiolcd,repair-interval-ms": 0, "gpiolcd,pulse-ns": 5000})
add("greeting", "gpio4", display={"gpiolcd,boot-text": "21°C %s\\nbooting"})
add("farewell", "gpio4", display={"gpiolcd,shutdown-text": "Bye %n"})
add("blanking", "backpack", display={"gpiolcd,shutdown": "blank"})

for _wiring in "gpio4", "gpio4-rw", "gpio8-rw", "backpack":
    for _kind, _size in (("ws0010", "16x2"), ("ks0073", "20x4"),
                         ("st7066u", "16x2")):
        add(f"{_kind}-{_wiring}", _wiring, _size, {"sim,controller": _kind},
            {"gpiolcd,controller": _kind})
for _size in "20x1", "16x1", "20x4", "40x4":
    add(f"ws0010-{_size}", "gpio4", _size, {"sim,controller": "ws0010"},
        {"gpiolcd,controller": "ws0010"})
add("ks0073-16x2", "gpio4", "16x2", {"sim,controller": "ks0073"},
    {"gpiolcd,controller": "ks0073"})
add("ws0010-unnamed", "gpio4", board={"sim,controller": "ws0010"})
add("st7066u-unnamed", "gpio4-rw", board={"sim,controller": "st7066u"})

ADAPTERS: dict[str, Properties] = {
    "400k": {"sim,hz": 400000}, "1m": {"sim,hz": 1000000},
    "smbus-blocks": {"sim,smbus-blocks": True},
    "smbus-bytes": {"sim,smbus-bytes": True}}
for _name, _board in ADAPTERS.items():
    add(f"backpack-{_name}", "backpack", "20x4", _board)
    add(f"backpack-{_name}-wo", "backpack", "20x4", _board, WRITE_ONLY)
# Recent kernels make a line shared if two nodes name it, so each has its own.
LIGHT_OF = {"aip31068": "bare", "st7032": "bare8"}
for _chip in LIGHT_OF:
    for _name, _board in {**ADAPTERS, "unstated": {
            "sim,hz": 400000, "sim,unstated": True}}.items():
        add(f"{_chip}-{_name}", _chip, "16x2", _board)
    add(f"{_chip}-lit", _chip,
        display={"backlight-gpios": lines(
            LIGHT, chip=f"panel_{LIGHT_OF[_chip]}")})
add("adafruit-400k", "adafruit", "20x4", {"sim,hz": 400000})
add("adafruit-ws0010", "adafruit", board={"sim,controller": "ws0010"},
    display={"gpiolcd,controller": "ws0010"})
add("st7032-5v", "st7032", display={"gpiolcd,supply-5v": True})
add("st7032-dogm", "st7032", display={
    "gpiolcd,bias": 4, "gpiolcd,booster": 0, "gpiolcd,follower": 1,
    "gpiolcd,contrast": 36})
LAMPS = {"pca9633": ("gpiolcd,pca9633-backlight", 0x62,
                     ("blue", "green", "red")),
         "sgm31323": ("gpiolcd,sgm31323-backlight", 0x30,
                      ("red", "green", "blue")),
         "sn3193": ("gpiolcd,sn3193-backlight", 0x6b, ("white",))}
for _name, (_compatible, _address, _colours) in LAMPS.items():
    add(f"lamp-{_name}", "aip31068", board={"sim,lamp": _address})
    PANELS[f"lamp-{_name}"].beside = node("lamp", {
        "compatible": _compatible, "reg": _address, "#address-cells": 1,
        "#size-cells": 0}, "".join(node(f"led-{n}", {
            "reg": n, "label": f"lcd:{colour}:backlight",
            "linux,default-trigger": "lcd0-backlight",
        }) for n, colour in enumerate(_colours)))
add("plate", "mcp23017")
PANELS["plate"].pins = "".join(node(f"SELF_{name}: {name}", {
    "pins": tuple(f"gpio{n}" for n in range(5)), "bias-pull-up": pull,
}) for name, pull in (("pulled", True), ("unpulled", 0)))
PANELS["plate"].extra = node("keys", {
    "compatible": "gpiolcd,keys", "pinctrl-names": ("default", "unpulled"),
    "pinctrl-0": Cells("&SELF_pulled"), "pinctrl-1": Cells("&SELF_unpulled"),
}, "".join(node(f"key-{n}", {"gpios": lines(n, chip="SELF_chip", flags=1),
                             "linux,code": code})
           for n, code in enumerate((353, 547, 545, 544, 546))))

# For lcdctl attach: a wiring with no display node, and some boards' chips.
for _wiring in ("gpio4", "gpio8-rw", "74hc164", "hef4094", "backpack",
                "adafruit", "aip31068", "st7032", "direct23017", "direct595"):
    add(f"free-{_wiring}", _wiring, display={"compatible": None})
add("free-backpack-20x4", "backpack", "20x4", display={"compatible": None})
add("free-40x4", "gpio4", "40x4", display={"compatible": None})
SOCS: dict[str, Properties] = {
    "sunxi": {"compatible": ("allwinner,simulated-pinctrl",
                             "gpiolcd,simulated-panel"), "sim,first-line": 64},
    "sunxi-r": {"compatible": ("allwinner,simulated-r-pinctrl",
                               "gpiolcd,simulated-panel")},
    "rockchip": {"sim,label": "gpio3"}, "twin": {"sim,label": "gpio3"},
    "long-label": {"sim,label": "/soc@0/bus@30000000/gpio@30200000/bank"},
    "bone": {"sim,label": "gpio-32-63", "gpio-line-names": tuple(
        f"P8_{n} [mode{n}]" for n in (*range(10, 26), 1))},
    "emmc": {"sim,muxed-to": "fe330000.mmc"},
    "spi": {"sim,muxed-to": "ff1d0000.spi"},
    "named": {"gpio-line-names": tuple(f"P9 {n}" for n in range(17))}}
for _name, _board in SOCS.items():
    add(f"free-{_name}", "gpio4", board=_board, display={"compatible": None})
add("free-capes", "backpack", display={"compatible": None})
PANELS["free-capes"].extra = node(
    "i2c", {"#address-cells": 1, "#size-cells": 0},
    node("cape_eeprom0@54", {"compatible": "atmel,24c256", "reg": 0x54}))
add("backpack-unstated", "backpack", "20x4",
    {"sim,hz": 400000, "sim,unstated": True}, WRITE_ONLY)
add("backpack-sunxi", "backpack", "20x4", {
    "sim,unstated": True, "sim,adapter": "allwinner,sun6i-a31-i2c"})
add("backpack-told", "backpack", "20x4", {"sim,unstated": True},
    {"gpiolcd,i2c-hz": 100000})
add("rgb-plate", "direct23017", "20x4", display={
    **dict.fromkeys(WIRINGS["direct23017"][1]),
    "compatible": "gpiolcd,rgb-plate", "reg": 0x20})
# Their E and backlight are their own. The command "share" joins the rest.
for _size in "20x4", "8x1", "40x4":
    add(f"sharer-{_size}", "gpio4-rw", _size, display={
        "data-gpios": None, "rs-gpios": None, "rw-gpios": None,
        "gpiolcd,share-lines-with": 0})
add("backpack-wo", "backpack", "20x4", display=WRITE_ONLY)
add("expander-wo", "expander", "20x4", display=WRITE_ONLY)
add("expander-1m", "expander", "20x4", {"sim,hz": 1000000})
add("backpack-remapped", "backpack", "20x4",
    {"sim,pins": [*FOUR, E, RW, RS, LIGHT], "sim,light-inverted": True},
    {"gpiolcd,data-pins": [0, 1, 2, 3], "gpiolcd,enable-pins": 4,
     "gpiolcd,rw-pin": 5, "gpiolcd,rs-pin": 6, "gpiolcd,backlight-pin": 7,
     "gpiolcd,backlight-active-low": True})
add("backpack-named", "backpack",
    display={"compatible": ("gpiolcd,backpack", "gpiolcd,pcf8574")})
add("pi-gpio", "gpio4", "20x4", display={"compatible": None})
add("pi-i2c", "backpack", "20x4", display={"compatible": None})
add("wrong-register", "74hc164", board={"sim,front": "hef4094"})
add("backpack-at-3f", "backpack", board={"sim,address": 0x3f})
add("backpack-on-pc", "backpack", "20x4",
    {"sim,hz": 1000000, "sim,smbus-blocks": True}, {"compatible": None})

# The property that the message must name, a wiring, and what is wrong.
WRONG: list[tuple[str, str, Properties]] = [
    ("data-gpios", "gpio4", {"data-gpios": lines(3, 4, 5, 6, 7)}),
    ("data-gpios", "gpio4", {"data-gpios": None}),
    ("data-gpios", "gpio4", {"data-gpios": lines(4, 5, 6, 6)}),
    ("rs-gpios", "gpio4", {"rs-gpios": None}),
    ("enable-gpios", "gpio4", {"enable-gpios": lines(E, E2, VCC)}),
    ("backlight-gpios", "gpio4", {"backlight-gpios": Cells("&SELF 12")}),
    ("clock-gpios", "74hc164", {"clock-gpios": None}),
    ("display-width-chars", "gpio4", {"display-width-chars": 0}),
    ("display-width-chars", "gpio4", {"display-width-chars": None}),
    ("display-width-chars", "gpio4", {"display-width-chars": 41}),
    ("display-width-chars", "gpio4", {"display-width-chars": 0xffffffff}),
    ("display-width-chars", "gpio4", {"display-width-chars": 40,
                                      "display-height-chars": 4}),
    ("display-height-chars", "gpio4", {"display-height-chars": 5}),
    ("display-height-chars", "gpio4", {"display-height-chars": True}),
    ("display-height-chars", "gpio4", {"enable-gpios": lines(E, E2)}),
    ("internal-buffer-width", "gpio4", {"display-height-chars": 4,
                                        "internal-buffer-width": 30}),
    ("gpiolcd,layout", "gpio4", {"gpiolcd,layout": "split"}),
    ("gpiolcd,rom", "gpio4", {"gpiolcd,rom": "a01"}),
    ("gpiolcd,rom", "gpio4", {"gpiolcd,rom": "a02",
                              "gpiolcd,controller": "ws0010"}),
    ("gpiolcd,controller", "gpio4", {"gpiolcd,controller": "%s%n"}),
    ("gpiolcd,short-wait-us", "gpio4", {"gpiolcd,short-wait-us": 0}),
    ("gpiolcd,repair-interval-ms", "gpio4", {"gpiolcd,repair-interval-ms": 1}),
    ("gpiolcd,pulse-ns", "gpio4", {"gpiolcd,pulse-ns": 799}),
    ("gpiolcd,number", "gpio4", {"gpiolcd,number": 256}),
    ("gpiolcd,shutdown", "gpio4", {"gpiolcd,shutdown": "off"}),
    ("label", "gpio4", {"label": "x" * 64}),
    ("gpiolcd,data-pins", "backpack", {"gpiolcd,data-pins": [4, 5, 6]}),
    ("gpiolcd,rs-pin", "backpack", {"gpiolcd,rs-pin": 4}),
    ("gpiolcd,rs-pin", "backpack", {"gpiolcd,rs-pin": 8}),
    ("gpiolcd,controller", "gpio4", {"gpiolcd,controller": "st7032"}),
    ("gpiolcd,controller", "aip31068", {"gpiolcd,controller": "ws0010"}),
    ("gpiolcd,contrast", "st7032", {"gpiolcd,contrast": 64}),
    ("gpiolcd,bias", "st7032", {"gpiolcd,bias": 3}),
    ("display-height-chars", "st7032", {"display-height-chars": 3}),
]
for _number, (_, _wiring, _wrong) in enumerate(WRONG):
    add(f"wrong-{_number}", _wiring, display=_wrong)
