# SPDX-License-Identifier: GPL-2.0-only
"""The table of options, and what comes from it."""

import re

from harness import cases, same, shell
from machine import PROJECT

PLACE = {"at", "row", "width", "align"}


@cases("-d/dev/x info", "info -d/dev/x", "-d /dev/y --device=/dev/x info",
       "--device /dev/y info -d /dev/x", "--json -dx -d/dev/x info")
def test_the_device_is_the_last_that_is_given(words):
    assert shell(f"lcdctl {words}", 1).startswith("lcdctl: /dev/x: no such")


def test_of_a_repeated_option_the_last_wins():
    same(shell("lcdctl bar --print --width 9 --print --width=2 100"), "██\n")


@cases("--wid 2", "--widt=2", "--prin", "--p", "--width2")
def test_an_abbreviation_is_refused(words):
    assert "is not an option" in shell(f"lcdctl bar 5 {words}", 2)


@cases(("b", "backlight bar big bridge"),
       ("-d /dev/x cursor u", "up underline"), ("show --c", "--chip"),
       ("print --align ''", "left center right"),
       ("print --align = c", "center"), ("mode wrap = o", "on off"),
       ("print --text bar --w", "--width --words"), ("print fil", ""))
def test_bash_completes(words, expected):
    same(shell(f". {PROJECT}/tools/installed/lcdctl/lcdctl.bash; "
               f"COMP_WORDS=(lcdctl {words}); "
               "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _lcdctl; "
               'echo "${COMPREPLY[*]}"', program="/bin/bash"),
         expected + "\n")


def sections_of_the_man_page():
    """For each command, the options that its entries name."""
    page = (PROJECT / "Documentation/lcdctl.1").read_text()
    page = re.sub(r"\\f[BIR]", "", page).replace("\\-", "-")
    entries = page.split("\n.SH COMMANDS\n")[1].split("\n.SH ")[0]
    entries = re.sub(r"\.RS\n.*?\.RE\n", lambda inner: inner[0].replace(
        ".TP", ""), entries, flags=re.DOTALL)
    found = {}
    for entry in entries.split(".TP\n")[1:]:
        name = re.match(r"(?:\.BR? )?(\w+)", entry)[1]
        options = re.findall(r"--(\w[\w-]*)", entry)
        found.setdefault(name, set()).update(options)
        if "[region]" in entry:
            found[name] |= PLACE
    del found["help"]
    return found


def test_the_man_page_has_just_the_commands_and_options_of_the_table():
    documented = sections_of_the_man_page()
    same(set(shell("lcdctl --complete ''").split()), set(documented))
    for command, options in documented.items():
        same(set(re.findall(r"^  --(\S+)", shell(f"lcdctl {command} --help"),
                            re.MULTILINE)), options | {"device"}, command)


@cases(("setup --dry-run", "setup"), ("attach", "attach"))
def test_each_kind_that_is_completed_is_known(words, command):
    for kind in shell(f"lcdctl --complete {command} ''").split():
        assert "no parameter" in shell(
            f"lcdctl {words} {kind} x=1 2>&1; true").replace(
                "needs a device tree", "no parameter" * (command == "setup"))
