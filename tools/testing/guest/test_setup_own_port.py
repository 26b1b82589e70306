# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl setup, with displays that speak I2C themselves."""

from boards import BEFORE, HELLO, pi, read, setup
from harness import cases, same, shell, until

BOOTS = {"debug": "pi"}


@cases(("grove", 0, ""), ("grove", 0x62, ",pca9633"),
       ("grove", 0x30, ",sgm31323"), ("waveshare", 0x60, ",pca9633"),
       ("waveshare", 0x6b, ",sn3193"))
def test_the_backlights_chip_is_found(kind, address, parameter):
    with pi("aip31068", "address 0x3e", f"lamp {address}") as lcd:
        for _ in range(2):
            setup(f"--yes {kind}-20x4")
            same(lcd.text, HELLO)
            assert read().endswith(
                f"gpiolcd-{kind},display_width=20,display_height=4,addr=0x3e"
                f"{parameter}\n# END gpiolcd\n".encode()), read()
        if address:
            shell("lcdctl backlight " + ("on" if address == 0x6b else "red"))
            assert until(lambda: lcd.state.lamp == (
                [255] * 3 if address == 0x6b else [255, 0, 0])), lcd.state.lamp


def test_a_lone_chip_at_3e_is_asked_about_and_contrast_is_stepped_through():
    with pi("st7032", "address 0x3e") as lcd:
        assert "grove, waveshare or st7032" in setup("--yes i2c", status=1)
        setup("i2c-20x2", "st7032 n n y")
        lcd.path = "/dev/lcd0"
        lcd.sync()
        same((lcd.text[:2], lcd.state.chips[0].drive), (HELLO[:2], "14556c78"))
        assert b"gpiolcd-st7032,display_width=20," in read()
        assert b"addr=0x3e,contrast=24\n" in read()


def test_silence_is_put_down_to_the_weak_ack():
    with pi("st7032", "address 0x3c"):
        assert "ACK may be too weak" in setup("--yes st7032", status=1)
        same(read(), BEFORE)


def test_enter_names_no_kind_for_a_lone_chip_at_3e():
    with pi("aip31068", "address 0x3e") as lcd:
        assert "nothing was written" in shell(
            "echo | lcdctl setup i2c-16x2", 1)
        same((lcd.state.executed, read()), (0, BEFORE))
