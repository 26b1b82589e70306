# SPDX-License-Identifier: GPL-2.0-only
"""What "make install" asks of apt and DKMS, with stand-ins for those."""

import os

from harness import cases, same, shell
from panel import put

# Each logs its call, or answers from the environment.
STAND_INS = {
    "uname": '[ "$1" = -r ] && echo "$RELEASE" || echo aarch64',
    "getconf": 'echo "${BITS:-64}"',
    "dpkg": "echo arm64",
    "dpkg-query": '[ "$1" != -S ] || exit "${UNOWNED:-0}"\nset -f\n'
                  'for p in $PACKAGES; do case $p in $4) '
                  'echo "installed arm64 $p";; esac; done',
    "apt-cache": 'case " $GONE " in *" $2 "*) ;; *) echo Candidate: 1;; esac',
    "apt-get": 'echo "apt-get $*" >> /tmp/calls',
    "dkms": 'echo "dkms $*" >> /tmp/calls; [ "$4" != "$BROKEN" ]',
    "modinfo": 'echo "${BUILT:-$(cat /sys/module/gpiolcd/srcversion)}"',
    "lcdctl": 'for word; do echo "lcdctl $word"; done >> /tmp/calls',
    **dict.fromkeys(["cc", "dtc", "tic", "pkg-config", "getent"], "true"),
}


def run(words, with_headers=(), status=0, **variables):
    """Returns what it printed, and the calls that it made."""
    shell("rm -rf /lib/modules; mkdir -p /tmp/bin; : > /tmp/calls")
    for name, script in STAND_INS.items():
        put(f"/tmp/bin/{name}", f"#!/bin/sh\n{script}\n")
        os.chmod(f"/tmp/bin/{name}", 0o755)
    # Busybox's shell would prefer its own dpkg to the stand-in.
    shell("sed -i '1s,/bin/sh,/bin/bash,' /rig/gpiolcd-headers")
    for release in with_headers:
        os.makedirs(f"/lib/modules/{release}/build")
        put(f"/lib/modules/{release}/build/Makefile", "x")
    settings = " ".join(f"{key}='{value}'" for key, value in variables.items())
    printed = shell(f"{settings} PATH=/tmp/bin:$PATH /bin/bash /rig/setup.sh "
                    f"{words} < /dev/null", status)
    return printed, shell("cat /tmp/calls").splitlines()


@cases(("6.12.62+rpt-rpi-v8", "linux-image-rpi-v8 linux-image-rpi-2712 "
        "linux-image-6.12.62+rpt-rpi-v8",
        "6.12.62+rpt-rpi-v8 rpi-2712 rpi-v8"),
       ("6.12.62+rpt-rpi-v6", "", "6.12.62+rpt-rpi-v6 rpi-v6"),
       ("6.1.21+", "raspberrypi-kernel", "raspberrypi-kernel-headers"),
       ("6.1.21-v7l+", "raspberrypi-kernel", "raspberrypi-kernel-headers"),
       ("6.6.66-current-sunxi64", "", "current-sunxi64"),
       ("6.1.0-50-arm64", "", "6.1.0-50-arm64 arm64"),
       ("6.12.57+deb13-arm64", "", "6.12.57+deb13-arm64 arm64"),
       ("6.1.83-ti-r40", "bbb.io-kernel-6.1-ti",
        "bbb.io-headers-6.1-ti 6.1.83-ti-r40 ti-r40"),
       ("6.8.0-1010-raspi", "linux-headers-raspi", "6.8.0-1010-raspi"))
def test_the_headers_of_each_system(release, packages, wanted):
    exact = f"linux-headers-{release}"
    _, (_, call) = run("prepare", RELEASE=release, PACKAGES=packages,
                       GONE="" if release in wanted else exact)
    same([word.removeprefix("linux-headers-") for word in call.split()[4:]],
         wanted.split())


@cases(({"BITS": 32}, "arm_64bit=0"), ({"UNOWNED": 1}, "rpi-source"))
def test_what_no_package_can_mend_is_said_before_apt_runs(variables, advice):
    printed, calls = run("prepare", status=1, RELEASE="6.12.70-v8+",
                         **variables)
    assert advice in printed and not calls, (printed, calls)


def test_the_module_is_built_for_every_kernel_that_has_headers():
    kernels = ["5.15.0", "6.12.62+rpt-rpi-2712", "6.12.70+rpt-rpi-v8"]
    printed, calls = run("register 1.0", kernels, RELEASE="6.12.62+rpt-rpi-v8")
    same(calls, [f"dkms install gpiolcd/1.0 -k {k}" for k in kernels[1:]])
    assert "Reboot" in printed
    printed, calls = run("register 1.0", kernels, 1, RELEASE=kernels[2],
                         BROKEN=kernels[1])
    assert len(calls) == 2 and f"built for: {kernels[1]}" in printed
    assert "No kernel" in run("register 1.0", kernels[:1], 1, RELEASE="5.1")[0]


def test_an_upgrade_says_when_the_loaded_module_is_the_old_one():
    for built, said in ("", False), ("0123ABCD", True):
        printed, _ = run("register 1.0", ["6.12.1"], RELEASE="6.12.1",
                         BUILT=built)
        same("still the old one" in printed, said, printed)


def test_the_install_ends_with_setup():
    same(run("offer lcdctl", GPIOLCD_LCD="i2c-20x4,label=$(a b)")[1], [
        f"lcdctl {word}"
        for word in ("setup", "--yes", "--", "i2c-20x4,label=$(a b)")])
    printed, calls = run("offer lcdctl")
    assert "sudo lcdctl setup" in printed and not calls


@cases("prepare", "unpackaged")
def test_make_stops_beside_the_packages(step):
    printed, calls = run(step, status=1, RELEASE="6.12.1",
                         PACKAGES="gpiolcd gpiolcd-dkms gpiolcd-other")
    assert printed.endswith("apt purge gpiolcd gpiolcd-dkms\n") and not calls


def test_a_read_only_boot_partition_stops_no_package():
    boot = "/tmp/root/boot/firmware"
    script = "/tmp/lib/gpiolcd-overlays"
    shell(f"mkdir -p {boot} /tmp/lib; mount -t tmpfs none {boot}; "
          f"mkdir {boot}/overlays; touch {boot}/overlays/gpiolcd.dtbo; "
          f"mount -o remount,ro {boot}; "
          "cp /overlays/* /rig/gpiolcd-* /tmp/lib")
    for action, advice in ("install", f"{script} install"), ("remove", " rm "):
        printed = shell(f"{script} {action} /tmp/root")
        assert f"remount,rw {boot}\n" in printed and advice in printed, printed
    shell(f"umount {boot}")
