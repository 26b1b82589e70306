# SPDX-License-Identifier: GPL-2.0-only
"""A simulated panel with a driver bound to it, as a test sees it."""

import json
import os
from types import SimpleNamespace
from typing import Any

import catalog

PLATFORM = "/sys/bus/platform"
I2C = "/sys/bus/i2c"
PARPORT = f"{PLATFORM}/drivers/gpiolcd_parport"


def put(path: str, text: object) -> None:
    with open(path, "wb", buffering=0) as file:
        file.write(text if isinstance(text, bytes) else str(text).encode())


def get(path: str) -> str:
    with open(path, "rb", buffering=0) as file:
        return file.read().decode().removesuffix("\n")


def load(*modules: str) -> None:
    """Each may be followed by its parameters."""
    for module in modules:
        name, _, parameters = module.partition(" ")
        if os.system(f"insmod /modules/{name}.ko {parameters} 2> /dev/null"):
            raise OSError(f"cannot load {module}")


def unload(module: str) -> None:
    if os.system(f"rmmod {module}"):
        raise OSError(f"cannot unload {module}")


def set_up() -> None:
    """Load the modules, so that each driver binds only when told to."""
    put(f"{PLATFORM}/drivers_autoprobe", 0)
    put(f"{I2C}/drivers_autoprobe", 0)
    load(*(name for name in (
        "parport", "ledtrig-timer", "leds-gpio", "leds-pwm", "pwm-gpio",
        "led-class-multicolor", "leds-pwm-multicolor", "gpio-pcf857x",
        "pinctrl-mcp23s08", "pinctrl-mcp23s08_i2c", "spi-bitbang", "spi-gpio",
        "gpio-74x164", "charlcd", "hd44780_common", "hd44780", "lcdsim",
        "gpiolcd", "gpiolcd-keys", "gpiolcd-leds"
    ) if os.path.exists(f"/modules/{name}.ko")))


def encode(text: str | bytes) -> bytes:
    return text.encode() if isinstance(text, str) else text


def read_state(folder: str) -> SimpleNamespace:
    """The simulator's state; in rows, each character is one chip code."""
    state: SimpleNamespace = json.loads(
        get(f"{folder}/state"), object_hook=lambda d: SimpleNamespace(**d))
    state.rows = [bytes.fromhex(row).decode("latin-1") for row in state.rows]
    state.violations = vars(state.violations)
    for chip in state.chips:
        chip.cgram = bytes(row & 0x1f for row in bytes.fromhex(chip.cgram))
        chip.ddram = bytes.fromhex(chip.ddram)
    return state


class Panel:
    attached: list["Panel"] = []

    def __init__(self, name: str, *commands: str, bind: bool = True,
                 repair: bool = False) -> None:
        """Commands go to the simulator before the driver binds."""
        self.entry = entry = catalog.PANELS[name]
        self.name, self.cols, self.rows = name, entry.cols, entry.rows
        self.sim = f"/sys/kernel/debug/lcdsim/{name}"
        self.abused = False
        self.bound: list[tuple[str, str]] = []
        self.attached.append(self)

        self.attach(f"{PLATFORM}/drivers/lcdsim", name)
        self.adapter = next((entry for entry in os.listdir(
            f"{PLATFORM}/devices/{name}") if entry.startswith("i2c-")), "")
        self.client = self.adapter[4:] + (
            f"-{entry.display.get('reg', entry.address):04x}")
        if entry.expander:
            self.attach(f"{I2C}/drivers/" + (
                "pcf857x" if entry.expander == "pcf8574" else "mcp230xx"),
                self.client)
        if entry.parport:
            # The kernel has just looked for printers, at the panel's expense.
            self.control("brownout", "zero")
        if entry.spi:
            self.attach(f"{PLATFORM}/drivers/spi_gpio", f"{name}:spi")
        self.control(*commands)
        if bind and (entry.parport or not entry.bare):
            self.bind()
            if not repair:
                self.set("repair_interval_ms", 0)
            self.sync()

    def attach(self, driver: str, device: str) -> None:
        put(f"{driver}/bind", device)
        self.bound.append((driver, device))

    def bind(self, driver: str = "gpiolcd") -> None:
        if self.entry.parport:
            load(f"gpiolcd-parport port=0 wiring={self.entry.wiring} "
                 f"size={self.cols}x{self.rows}")
            self.bound.append((PARPORT, "gpiolcd_parport.0"))
        elif self.entry.on_i2c:
            self.attach(f"{I2C}/drivers/gpiolcd-pcf8574", self.client)
        else:
            self.attach(f"{PLATFORM}/drivers/{driver}", f"{self.name}:display")
        if driver == "gpiolcd":
            self.node, = os.listdir("/".join(self.bound[-1]) + "/gpiolcd")
            self.path = f"/dev/{self.node}"
            self.sysfs = f"/sys/class/gpiolcd/{self.node}"

    def unbind(self) -> None:
        driver, device = self.bound.pop()
        if driver == PARPORT:
            unload("gpiolcd_parport")
        else:
            put(f"{driver}/unbind", device)

    def detach(self) -> None:
        """Unless a test abused the panel, no rule may have been broken."""
        self.attached.remove(self)
        while len(self.bound) > 1:
            self.unbind()
        violations = self.state.violations
        self.unbind()
        assert self.abused or not violations, violations

    def control(self, *commands: str) -> None:
        for command in commands:
            put(f"{self.sim}/control", command)

    @property
    def state(self) -> SimpleNamespace:
        return read_state(self.sim)

    @property
    def text(self) -> list[str]:
        """Tests poll this, so it spares itself the rest of the state."""
        return [bytes.fromhex(row).decode("latin-1").rstrip(" ")
                for row in get(f"{self.sim}/glass").split()]

    def log(self, chip: int = 0) -> list[int]:
        return [int(word, 16)
                for word in get(f"{self.sim}/log").split("\n")[chip].split()]

    def glyph(self, row: int, col: int) -> bytes:
        """The eight rows of the CGRAM glyph that a cell shows."""
        state = self.state
        code = ord(state.rows[row][col])
        assert code < 16, f"cell {row},{col} shows ROM code {code:#x}"
        chip = state.chips[row // 2 if len(state.chips) > 1 else 0]
        return bytes(chip.cgram[code % 8 * 8:][:8])

    def open(self, mode: str = "r+") -> Any:
        return open(self.path, mode + "b", buffering=0)

    def write(self, text: str | bytes, mode: str = "w") -> None:
        """As the shell's > does, or with mode "a" its >>."""
        with self.open(mode) as file:
            file.write(encode(text))

    def read(self) -> str:
        with self.open("r") as file:
            return str(file.read().decode())

    def sync(self) -> None:
        with self.open() as file:
            os.fsync(file)

    def get(self, attribute: str) -> str:
        return get(f"{self.sysfs}/{attribute}")

    def set(self, attribute: str, value: object) -> None:
        put(f"{self.sysfs}/{attribute}", value)
