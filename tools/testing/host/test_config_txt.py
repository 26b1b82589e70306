# SPDX-License-Identifier: GPL-2.0-only
"""lcdctl setup loses and changes nothing that the owner did not ask it to."""

from contextlib import contextmanager

from boards import BEFORE, END, HEAD, LINE, obeyed
from harness import cases, same, shell
from machine import CONFIG, make_pi, read

SAVE = "--yes --no-trial"


@contextmanager
def pi(config=BEFORE, **board):
    make_pi(config, **board)
    yield


def setup(words, status=0):
    return shell(f"lcdctl setup {words} < /dev/null", status)


def settings():
    return [line for line in read().decode().splitlines()
            if line and not line.startswith("#")]


def parameters():
    return set(",".join(obeyed()).split(",")[1:])


@cases(("hd44780-lcd,pin_rs=25,pin_en=24", "gpio", {"pin_rs=25", "pin_en=24"}),
       ("hd44780-lcd,pin_rs=25 # LCD, front", "gpio", {"pin_rs=25"}),
       ("hd44780-lcd\t# LCD", "gpio", set()),
       ("gpiolcd-st7032,supply_5v", "st7032", {"supply_5v", "addr=0x3e"}))
def test_the_same_command_twice_keeps_the_parameters(old, kind, kept):
    with pi(config=f"dtoverlay={old}\n".encode()):
        setup(f"{SAVE} {kind}-16x2")
        first = read()
        assert "dropping" not in setup(f"{SAVE} {kind}-16x2")
        same((read(), parameters()),
             (first, {"display_width=16", "display_height=2", *kept}))


def test_what_is_given_anew_wins_and_what_is_dropped_is_printed():
    with pi():
        setup(f"{SAVE} gpio pin_rs=25 write_only bl_pwm number=1")
        assert ": write_only\n" in setup(
            f"{SAVE} gpio write_only=off number=2 rom=a02")
        same(parameters(), {"pin_rs=25", "bl_pwm", "number=2", "rom=a02",
                            "bl_trigger=lcd2-backlight"})
        assert "pin_rs=25" in setup(f"{SAVE} --afresh gpio rom=a02")
        assert ": rom=a02" in setup(f"{SAVE} 3wire")
        same(obeyed(), ["dtoverlay=gpiolcd-3wire"])


def test_a_fault_in_an_old_line_is_put_down_to_that_line():
    with pi(config=b"\ndtoverlay=hd44780-lcd,pin_rs=x\n"):
        printed = setup(f"{SAVE} gpio", status=2)
        assert "line 2 of /boot/firmware/config.txt: pin_rs must" in printed


@cases(f"{SAVE} i2c-20x4 addr=0x27", "--remove")
def test_others_lines_in_our_block_survive(words):
    with pi(config=BEFORE + HEAD + LINE + b"dtparam=spi=on\n" + END):
        shell(rf"sed -i '/^\[all\]/a dtoverlay=w1-gpio' {CONFIG}")
        for _ in range(2):
            setup(words)
            ours = ["dtoverlay="] if "remove" in words else [
                "[all]", LINE.decode().strip()]
            same(settings()[3:],
                 ["[all]", "dtoverlay=w1-gpio", *ours, "dtparam=spi=on"])


@cases("\n", "\r\n")
def test_later_lines_keep_their_meaning(newline):
    old = newline.join(["dtoverlay=vc4-kms-v3d", "dtoverlay=hd44780-lcd",
                        "dtparam=audio=on", ""]).encode()
    with pi(config=old):
        for _ in range(2):
            setup(f"{SAVE} gpio")
            same(settings(), ["dtoverlay=vc4-kms-v3d", "dtoverlay=",
                              "dtparam=audio=on", "[all]",
                              "dtoverlay=gpiolcd"])
        setup("--remove")
        same(read(), old)


def test_what_the_last_release_commented_out_comes_back():
    old = b"dtoverlay=hd44780-i2c-lcd\n"
    with pi(config=b'# until "lcdctl setup --remove": ' + old + HEAD + LINE
            + END):
        setup(f"{SAVE} i2c-20x4")
        same(obeyed(), [LINE.decode().strip()])
        setup("--remove")
        same(read(), old)


@cases(("4-model-b", 25), ("400", 25), ("3-model-b-plus", 7),
       ("5-compute-module", 5), ("model-zero-2-w", 2))
def test_other_models_lines_are_left_alone(model, pin):
    pins = {"pi3": 7, "pi4": 25, "pi5": 5, "pi0": 2}
    with pi(model=model, soc="bcm2711", config="".join(
            f"[{name}]\ndtoverlay=hd44780-lcd,pin_rs={each}\n"
            for name, each in pins.items()).encode()):
        setup(f"{SAVE} gpio")
        same(obeyed(), [*(f"dtoverlay=hd44780-lcd,pin_rs={each}"
                          for each in pins.values() if each != pin),
                        f"dtoverlay=gpiolcd,pin_rs={pin}"])


@cases(BEFORE.replace(b"\n", b"\r\n"), BEFORE[:-1], b"a\r\nb", b"",
       b"\xef\xbb\xbf\xe9\0x\n")
def test_the_rest_of_the_file_stays_byte_for_byte(config):
    with pi(config=config):
        for _ in range(2):
            assert "Reboot" in setup("--yes i2c-20x4 addr=0x27")
        newline = b"\r\n" if b"\r" in config else b"\n"
        if config and not config.endswith(b"\n"):
            config += newline
        same(read(), config + (HEAD + LINE + END).replace(b"\n", newline))
        setup("--remove")
        same(read(), config)


@cases(("--remove", b""), (f"{SAVE} i2c-20x4", HEAD + LINE + END))
def test_a_line_that_was_joined_to_the_blocks_end_is_kept(words, block):
    with pi(config=b"a=1\n" + HEAD + LINE + END[:-1] + b"gpu_mem=16\n"):
        setup(words)
        same(read(), b"a=1\n" + block + b"gpu_mem=16\n")


def test_later_lines_keep_their_section_when_the_block_goes():
    with pi(config=BEFORE + HEAD + LINE + END + b"later=1\n"):
        setup("--remove")
        same(read(), BEFORE + b"[all]\nlater=1\n")


@cases(("spi", "is not a kind"), ("i2c-20", "such as 20x4"),
       ("i2c-20x5", "1 to 4"), ("gpio-40x4", "needs pin_en2"),
       ("i2c addr=27", "needs 0x"), ("i2c pin_rs=8", "0 to 7"),
       ("gpio pin_rs=21", "pin_rs and pin_en are both 21"),
       ("gpio pin_bl=12 bl_pwm", "both 12"),
       ("gpio addr=0x27", "no parameter"),
       ("i2c rom=a01", "one of: a00"), ("i2c pulse_ns=fast", "800 to"),
       ("i2c 'boot_text=\\e'", "firmware accepts"),
       (f"i2c boot_text={'x' * 90}", "98 columns"))
def test_what_is_wrong_is_named_before_anything_changes(words, message):
    with pi():
        printed = setup(f"--yes {words}", status=2)
        assert message in printed, printed
        same(read(), BEFORE)


def test_the_old_lines_reach_the_terminal_quoted():
    with pi(config=b"dtoverlay=hd44780-lcd,label=\x1b[2J\xc2\x9b\n"):
        printed = shell("echo n | lcdctl setup gpio", 2)
        assert printed.count("label=\\x1b[2J\\u009b") == 2, printed


BUTTONS = b"dtoverlay=gpiolcd-buttons,key_select=17,knob_a=22,knob_b=23"


def test_buttons_are_a_second_overlay_that_later_runs_keep():
    with pi():
        setup(f"{SAVE} i2c-20x4 addr=0x27 key_select=17 knob_a=22 knob_b=23")
        same(read(), BEFORE + HEAD + LINE + BUTTONS + b"\n" + END)
        setup(f"{SAVE} i2c-20x4 addr=0x27")
        same(read(), BEFORE + HEAD + LINE + BUTTONS + b"\n" + END)
        setup("--remove")
        same(read(), BEFORE)


def test_buttons_can_be_added_to_the_saved_display():
    with pi(config=BEFORE + HEAD + LINE + END):
        setup(f"{SAVE} key_select=17 knob_a=22 knob_b=23")
        same(read(), BEFORE + HEAD + LINE + BUTTONS + b"\n" + END)


@cases(("gpio key_up=21", "pin_en and key_up are both 21"),
       ("gpio key_up=4 knob_a=4 knob_b=5", "key_up and knob_a"),
       ("i2c addr=0x27 key_back=3", "I2C bus"), ("gpio knob_a=4", "knob_b"),
       ("gpio knob_a=4 knob_b=5 knob_steps=3", "knob_steps"),
       ("gpio key_up=38", "header pin 38"))
def test_buttons_that_cannot_work_are_refused(words, cause):
    with pi():
        assert cause in setup(f"{SAVE} {words}", 2)
        same(read(), BEFORE)
