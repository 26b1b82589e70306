# SPDX-License-Identifier: GPL-2.0-only
"""The units and the udev rule, under a real systemd."""

from guest import catalog
from rig import image, qemu
from rig.host import ROOT

from . import guests

INIT = """#!/bin/busybox sh
/bin/busybox mkdir -p /proc /sys /dev /run /tmp /var/tmp /usr/bin
/bin/busybox --install -s /bin
{}
systemctl --root=/ enable {} late
exec /lib/systemd/systemd
"""
UNIT = """[Service]
ExecStart={}
[Install]
WantedBy=multi-user.target
"""
LEDS = """leds {
    compatible = "gpio-leds";
    a { label = "lcd:backlight"; gpios = <&panel_gpio4_20x4 0 0>; };
    b { label = "follower"; gpios = <&panel_gpio4_20x4 1 0>;
        linux,default-trigger = "lcd0-backlight"; };
    c { label = "other"; gpios = <&panel_gpio4_20x4 2 0>; };
};"""
# "LCDproc" is on the glass only if the bridge has started LCDd again.
LATE = """
mount -t debugfs debugfs /sys/kernel/debug
sleep 3
systemctl is-active multi-user.target || busybox poweroff -f
for name in parport lcdsim leds-gpio gpiolcd; do insmod /modules/$name.ko; done
for _ in $(seq 60); do
    sleep 1
    grep -q 4c434470726f63 /sys/kernel/debug/lcdsim/*/state || continue
    cd /sys/class/leds
    set -- $(stat -c %G:%a /dev/lcd0row4 lcd:backlight/brightness \\
        follower/brightness other/brightness | tee /dev/console)
    [ "$*" = "gpio:660 gpio:664 gpio:664 root:644" ] &&
        echo "<1>command exited with 0" > /dev/kmsg
    break
done
systemctl status LCDd gpiolcd-bridge@lcd0 > /dev/console
busybox poweroff -f
"""
SHOWS = """
mount -t debugfs debugfs /sys/kernel/debug
shows() {
    for _ in $(seq 40); do
        grep -q "$(printf %s "$1" | xxd -p)" \\
            /sys/kernel/debug/lcdsim/*/state && return
        sleep 0.5
    done
    systemctl status gpiolcd-pages@lcd0 > /dev/console
    busybox poweroff -f
}
"""
# The owner's page says who runs it. The display is rebound in between.
PAGES = SHOWS + """
sleep 5
systemctl is-active multi-user.target || busybox poweroff -f
for name in parport lcdsim gpiolcd; do insmod /modules/$name.ko; done
shows 'No network yet'
ps | grep -q '[w]atch --keep --pages 4 /etc' || busybox poweroff -f
cd /etc/gpiolcd/lcd0.d
rm *
printf '#!/bin/sh\\n[ $(id -u) != 0 ] && echo not root' > me
chmod +x me
cd /sys/bus/platform/drivers/gpiolcd
echo gpio4-20x4:display > unbind
sleep 2
systemctl is-active gpiolcd-pages@lcd0 && busybox poweroff -f
echo gpio4-20x4:display > bind
shows 'not root'
echo hello > /dev/lcd0
sleep 7
shows hello
lcdctl clear
shows 'not root'
[ "$(ls /etc/gpiolcd/lcd0.d)" = me ] &&
    echo "<1>command exited with 0" > /dev/kmsg
busybox poweroff -f
"""
OWN_PORT = """
for name in parport lcdsim gpiolcd gpiolcd-leds; do
    insmod /modules/$name.ko
done
sleep 9
set -- $(stat -c %G:%a /sys/class/gpiolcd/*/contrast \\
    /sys/class/leds/*red*/brightness | tee /dev/console)
[ "$*" = "gpio:664 gpio:664" ] && echo "<1>command exited with 0" > /dev/kmsg
busybox poweroff -f
"""
SET_UP = SHOWS + """
for name in parport i2c-dev gpiolcd lcdsim; do insmod /modules/$name.ko; done
ls -d /sys/devices/platform/free-backpack/i2c-1 || busybox poweroff -f
lcdctl setup --yes --enable-pages i2c-16x2 bus=1 > /dev/console 2>&1
shows 'No network yet'
cd /
tar -c etc/gpiolcd etc/systemd/system/dev-* | gzip | base64 |
    sed 's/^/kept: /' > /dev/console
echo "<1>command exited with 0" > /dev/kmsg
busybox poweroff -f
"""
# The adapter has another number now, and is then unplugged and plugged in.
REBOOTED = SHOWS + """
for name in parport gpiolcd lcdsim; do insmod /modules/$name.ko; done
ls -d /sys/devices/platform/free-backpack/i2c-0 || busybox poweroff -f
shows 'No network yet'
cd /sys/bus/platform/drivers/lcdsim
echo free-backpack > unbind
sleep 2
echo free-backpack > bind
shows 'No network yet'
echo "<1>command exited with 0" > /dev/kmsg
busybox poweroff -f
"""
DROP_IN = "etc/systemd/system/gpiolcd-pages@lcd0.service.d/override.conf"


def under_systemd(enabled, command, tree=None, before=""):
    kernel, built = guests.modules_for("6.12")
    units = "etc/systemd/system"
    texts = {
        "init": INIT.format(before, enabled),
        DROP_IN: '[Service]\nEnvironment="OPTIONS=--pages 4"\n',
        "etc/machine-id": "1" * 32,
        "etc/os-release": "ID=test",
        "etc/passwd": "root:x:0:0::/:/bin/sh\nnobody:x:65534:65534::/:/bin/sh",
        "etc/group": "root:x:0:\ntty:x:5:\ngpio:x:997:\n",
        "etc/default/gpiolcd-bridge": "PROTOCOL=lcdproc\n",
        **{f"{units}/{path.name}": path.read_text().replace(
            "@BINDIR@", "/usr/bin").replace("@LIBDIR@", "/usr/lib/gpiolcd")
           for path in ROOT.glob("tools/installed/system/*.service")},
        f"{units}/LCDd.service": UNIT.format("LCDd -f -c /examples/LCDd.conf"),
        f"{units}/late.service": UNIT.format("sh /command")}
    tree = tree or catalog.tree(["gpio4-20x4"], LEDS)
    return qemu.Guest(
        kernel, command, tree, built,
        [image.python(), image.clients(), image.systemd()],
        {**guests.files(),
         **{name: text.encode() for name, text in texts.items()}}).run()


def test_another_board(report):
    buses = ["free-aip31068", "free-backpack"]
    kept = "".join(line.partition("kept: ")[2] for line in under_systemd(
        "", SET_UP, catalog.tree(buses)))
    report("ok on another board, setup shows the pages under systemd")
    under_systemd("", REBOOTED, catalog.tree(buses[::-1]),
                  f"echo {kept} | base64 -d | tar -xzC /")
    report("ok they return after a reboot with other numbers, and a replug")


def test_service(report):
    under_systemd("gpiolcd-bridge@lcd0 LCDd", LATE)
    report("ok a display that binds late holds up no boot, and gets LCDd")
    report("ok udev gives the rows and the backlight's LEDs to the group")
    under_systemd("gpiolcd-pages@lcd0", PAGES)
    report("ok pages that are enabled hold up no boot")
    report("ok the pages take options from a drop-in")
    report("ok the pages run without root, follow the device, and give way")
    under_systemd("", OWN_PORT, catalog.tree(["st7032-16x2", "lamp-pca9633"]))
    report("ok udev gives the contrast and a PCA9633's LEDs to the group")
