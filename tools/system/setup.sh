#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The parts of "make install" and "make uninstall" that change the running system.
# Usage: setup.sh prepare | python | packaging | register VERSION | unregister
set -eu

PATH=$PATH:/usr/sbin:/sbin
kernel=${KERNELRELEASE:-$(uname -r)}

apt_install() {
	[ $# -gt 0 ] || return 0
	if ! command -v apt-get > /dev/null; then
		echo "Install these first, by whatever name they have here: $*" >&2
		exit 1
	fi
	[ "$(id -u)" = 0 ] && sudo='' || sudo=sudo
	$sudo apt-get update
	$sudo apt-get install -y --no-install-recommends "$@"
}

# Pairs of a command and the package that has it.
missing() {
	while [ $# -gt 0 ]; do
		command -v "$1" > /dev/null || echo "$2"
		shift 2
	done
	pkg-config --exists libgpiod 2> /dev/null || echo libgpiod-dev
}

headers() {
	[ ! -e "/lib/modules/$kernel/build/Makefile" ] || return 0
	case $kernel in
	*-v[678]+ | *-v7l+) echo raspberrypi-kernel-headers ;;
	*) echo "linux-headers-$kernel" ;;
	esac
}

unregister() {
	for version in /var/lib/dkms/gpiolcd/[0-9]*; do
		[ ! -d "$version" ] || dkms remove "gpiolcd/${version##*/}" --all
	done
}

build_tools='cc build-essential dtc device-tree-compiler tic ncurses-bin pkg-config pkgconf'

# The lists are split into words on purpose.
# shellcheck disable=SC2046,SC2086
case $1 in
prepare)
	if [ "$(id -u)" != 0 ]; then
		echo 'Run "sudo make install", or set DESTDIR.' >&2
		exit 1
	fi
	apt_install $(missing $build_tools dkms dkms) $(headers)
	;;
python)
	apt_install python3
	;;
packaging)
	apt_install $(missing $build_tools dpkg-buildpackage dpkg-dev dh debhelper \
		dh_dkms dh-dkms fakeroot fakeroot)
	;;
register)
	unregister
	dkms install "gpiolcd/$2" -k "$kernel"
	getent group gpio > /dev/null || groupadd --system gpio
	[ ! -d /run/udev ] || udevadm control --reload
	[ ! -d /run/systemd/system ] || systemctl daemon-reload
	echo 'Members of the group "gpio" may use the display: sudo usermod -aG gpio NAME'
	;;
unregister)
	unregister
	;;
esac
