# SPDX-License-Identifier: GPL-2.0-only
"""The owner's whole way, on a minimal Debian with nothing done for it."""

import re
import shutil

from guest import manual
from rig import repository, system
from rig.host import ROOT

from . import pi_os
from .booted import await_boot, await_glass, glass, journal

URL = "/srv/gpiolcd"
# The HD44780U's ROM A00 has the degree sign at 0xdf.
TEMPERATURE = b"21\xdfC"


def readme_commands():
    """Those that fetch the source, that install it, and that give access."""
    commands = re.findall(r"^    (\S.*)", (ROOT / "README.md").read_text()
                          .split("## On a Raspberry Pi")[1], re.MULTILINE)
    index, display = next(
        (index, found[1]) for index, command in enumerate(commands)
        if (found := re.fullmatch(r"sudo make install LCD=(\S+)", command)))
    assert "usermod" in commands[index + 1], commands
    fetch = "\n".join(commands[:index]).replace("URL", URL)
    return fetch, display, commands[index + 1]


def publish(debian, revision=None):
    """Put the working tree, or else a revision, at the README's URL."""
    origin = debian.folder / "origin"
    repository.commit(origin, revision)
    debian.copy_in(origin, URL)


def install_from_source(debian):
    """Returns the simulator. LCD= is left for set_up(), which has a kernel."""
    fetch, _, join_group = readme_commands()
    debian.run(f"{fetch}\nsudo make install\n{join_group}")
    simulator = debian.build_simulator()
    debian.plug_in(simulator)
    return simulator


def installed_paths(debian):
    """Debian's own packages make Python's folder and those of the fonts."""
    return set(debian.run(
        "sudo find /usr/local /etc/terminfo /etc/gpiolcd /usr/src/gpiolcd* "
        "2> /dev/null | grep -Ev 'python3|fonts|ca-cert' || true").split())


def set_up(console, pages):
    """Answers setup's questions from what the console and the glass show."""
    await_boot(console)
    console.type(f"sudo lcdctl setup {readme_commands()[1]}")
    bus = console.expect(r"(\d+)  lcdsim")[2]
    for question, answer in (("Which bus", bus), ("chip at 0x27", "y"),
                             ("Can you read", "y"), ("Show the IP", pages)):
        console.expect(question)
        console.type(answer)
    console.finish()


def check_first_use(debian):
    debian.make_disk()
    with debian.boot() as console:
        set_up(console, pages="n")
        assert glass(console) == [b"Hello!", b"gpiolcd", b"", b""]


def check_echo(console):
    await_boot(console)
    assert console.run("id -un") == "owner\n"
    console.run('echo "21°C" > /dev/lcd0')
    assert glass(console) == [TEMPERATURE, b"", b"", b""]


def check_readme(report, console):
    blocks = [text for _, text in manual.examples(ROOT, "README.md")]
    console.run(blocks[0].strip().replace("\n", " && "))
    pages = next(text for text in blocks if "gpiolcd-pages" in text)
    console.run(pages.strip().replace("\n", " && "))
    await_glass(console, b"debian")
    console.run("sudo systemctl disable --now gpiolcd-pages@lcd0")
    report("ok after the README's first lines, its commands show the pages")


def check_attach(report, console):
    for _ in range(3):
        assert console.run(
            "n=$(sudo lcdctl attach virtual label=Кухня) && echo hi > $n && "
            "head -n1 /dev/gpiolcd/by-label/Кухня ${n}row1 -q && "
            "sudo lcdctl detach $n") == "hi\nhi\n"
    report("ok when attach returns, the node and its link are ready for use")


def check_journal(report, console):
    replug = ("sudo modprobe -r lcdsim gpiolcd && sudo modprobe lcdsim && "
              "sudo udevadm settle")
    console.run(f"{replug} && echo again > /dev/lcd0")
    assert glass(console)[0] == b"again"
    report("ok a saved display returns with its adapter")

    console.run("sudo sed -i s/0x27/0x26/ /etc/gpiolcd/displays")
    console.run(replug)
    assert re.search("displays:2: .*does not answer at 0x26", journal(console))
    report("ok the journal says why a saved display did not come up")


def check_refused_signature(report, console):
    """Secure Boot has the kernel enforce signatures, as this does."""
    console.run("sudo rmmod gpiolcd && "
                "echo 1 | sudo tee /sys/module/module/parameters/sig_enforce")
    printed = console.run("sudo env -i $(which lcdctl) attach virtual", 1)
    assert "mokutil --import /var/lib/dkms/mok.pub" in printed, printed
    console.run("test -e /var/lib/dkms/mok.pub")
    report("ok a module that is refused for its signature is explained")


def check_uninstall(report, debian, before):
    debian.run("sudo make -C gpiolcd uninstall")
    assert installed_paths(debian) <= before, installed_paths(debian) - before
    report("ok make uninstall leaves no file or folder behind")


def check_reinstall(report, console):
    """For the package's scripts, this is the same as an upgrade."""
    unit = "gpiolcd-pages@lcd0.service"
    is_stale = f"sudo systemctl show -P NeedDaemonReload {unit} | cat"
    console.run("lcdctl clear; echo '[Unit]' | sudo install -Dm644 /dev/stdin "
                f"/run/systemd/system/{unit}.d/new.conf")
    assert console.run(is_stale) == "yes\n"
    console.run("sudo dpkg -i gpiolcd_*.deb")
    assert console.run(is_stale) == "no\n"
    await_glass(console, b"debian")
    report("ok an upgrade of the package reloads systemd, and the pages go on")


def check_removal(report, debian):
    debian.run("sudo apt remove -y gpiolcd && "
               "sudo apt install -y /tmp/deb/gpiolcd_*.deb")
    debian.make_disk()
    with debian.boot() as console:
        await_glass(console, b"debian")
    report("ok after apt remove, a reinstall brings the display's pages back")

    assert debian.run("""
        echo '# mine' | sudo tee -a /etc/gpiolcd/lcd0.d/20-clock > /dev/null
        sudo cp -R /usr/lib/gpiolcd/pages /etc/gpiolcd/lcd1.d
        sudo mkdir /boot/firmware
        printf 'a=1\\n# BEGIN gpiolcd\\ndtoverlay=gpiolcd\\n# END gpiolcd\\n' |
            sudo tee /boot/firmware/config.txt > /dev/null
        sudo apt remove -y gpiolcd > /dev/null 2>&1
        sudo apt purge -y gpiolcd > /dev/null 2>&1
        cat /boot/firmware/config.txt
        sudo find /etc /var/lib/gpiolcd* -path '*lcd[-0/]*' 2> /dev/null |
            grep -v dkms""").split() == [
        "a=1", "/etc/gpiolcd/lcd0.d", "/etc/gpiolcd/lcd0.d/20-clock"]
    report("ok apt purge leaves only the page that the user has changed")


def check_without_dkms(report, debian):
    """As on a system with neither, whose running kernel is the guest's."""
    install = f"sudo KERNELRELEASE={debian.release} make -C gpiolcd install"
    debian.run("for name in /usr/sbin/dkms /usr/bin/apt-get /usr/bin/dtc; do "
               "sudo mv $name $name.away; done")
    assert "device-tree-compiler" in debian.run(f"! {install}")
    printed = debian.run(f"sudo mv /usr/bin/dtc.away /usr/bin/dtc; {install}")
    assert "after each kernel update" in printed, printed[-2000:]
    module = f"/sbin/modinfo -k {debian.release} -n gpiolcd"
    assert "updates/gpiolcd" in debian.run(module)
    debian.run(f"sudo make -C gpiolcd uninstall; ! {module}")
    debian.run("for name in /usr/sbin/dkms /usr/bin/apt-get; do "
               "sudo mv $name.away $name; done")
    report("ok without DKMS or apt, it installs for the running kernel")


def check_packages(report, packages, simulator):
    with system.fresh() as debian:
        debian.copy_in(packages, "/tmp/deb")
        printed = debian.run("sudo apt update && sudo apt install -y "
                             "--no-install-recommends /tmp/deb/gpiolcd*.deb")
        advice = re.search(r"no module was built.*?(sudo apt install .*?)\n",
                           printed, re.DOTALL)
        assert advice, printed[-2000:]
        report("ok without headers, the package says what to install")

        debian.run(f"{advice[1]} -y\n{readme_commands()[2]}\n"
                   "cp /tmp/deb/gpiolcd_*.deb .")
        debian.plug_in(simulator)
        debian.run("ls /usr/lib/python3/*/gpiolcd/__pycache__/_charlcd.*.pyc")
        check_first_use(debian)
        with debian.boot() as console:
            check_echo(console)
            report("ok from the packages, a user's text shows after a reboot")
            console.run("sudo systemctl enable --now gpiolcd-pages@lcd0")
            check_reinstall(report, console)
        debian.keep_settings()
        check_removal(report, debian)


def test_first_install(report):
    with system.fresh() as debian:
        publish(debian)
        before = installed_paths(debian)
        simulator = install_from_source(debian)
        check_first_use(debian)
        with debian.boot() as console:
            check_echo(console)
            report("ok from source, a user's text shows after a reboot")
            check_readme(report, console)
            check_attach(report, console)
            check_journal(report, console)
            check_refused_signature(report, console)
        pi_os.check_buttons(report, debian)
        check_uninstall(report, debian, before)
        check_without_dkms(report, debian)

        debian.run("make -C gpiolcd deb")
        packages = debian.folder / "deb"
        packages.mkdir()
        for package in debian.root.glob("home/*/gpiolcd/build/deb/*.deb"):
            if "dbgsym" not in package.name:
                shutil.copy(package, packages)
        check_packages(report, packages, simulator)


def test_upgrade(report):
    with system.fresh() as debian:
        publish(debian, repository.LAST_RELEASE)
        install_from_source(debian)
        debian.make_disk()
        with debian.boot() as console:
            set_up(console, pages="y")
            console.run("echo \"virtual-8x1 number=3 label='Front door'\" | "
                        "sudo tee -a /etc/gpiolcd/displays")
            console.run("printf '#!/bin/sh\\necho my own page' > page && "
                        "sudo rm /etc/gpiolcd/lcd0.d/* && "
                        "sudo install page /etc/gpiolcd/lcd0.d/10-mine")
        debian.keep_settings()

        publish(debian)
        debian.run("cd gpiolcd && git pull && sudo make install")
        debian.make_disk()
        with debian.boot() as console:
            await_glass(console, b"my own page")
            assert console.run("readlink /dev/gpiolcd/by-label/*") == (
                "../../lcd3\n")
            check_echo(console)
        report("ok after an upgrade, saved displays, labels and pages return")
