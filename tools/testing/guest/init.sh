#!/bin/busybox sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The guest's first process: runs /command, and powers off.

export PATH=/usr/local/bin:/usr/bin:/bin:/usr/sbin:/busybox
export LANG=C.UTF-8 PYTHONDONTWRITEBYTECODE=1 PYTHONPATH=/rig

/bin/busybox mkdir -p /busybox /proc /sys /dev /tmp /run /usr/bin /var/lock
/bin/busybox --install -s /busybox
ln -s busybox /bin/sh
ln -s python3.11 /usr/bin/python3
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t debugfs debugfs /sys/kernel/debug
mount -t devtmpfs devtmpfs /dev
mkdir /dev/pts
ln -s /proc/self/fd /dev/fd
mount -t devpts devpts /dev/pts

sh /command
echo "command exited with $?" > /tmp/result
echo "<1>$(cat /tmp/result)" > /dev/kmsg
if [ -e /halt ]; then
	halt -f
fi
poweroff -f
