#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The parts of "make install" and "make uninstall" that change the running system.
# Usage: setup.sh prepare | rig | packaging | register VERSION | offer LCDCTL |
#                 unpackaged | unregister | prune ROOT FOLDER... | farewell
set -eu

PATH=$PATH:/usr/sbin:/sbin
kernel=${KERNELRELEASE:-$(uname -r)}

fail() {
	printf '%s\n' "$@" >&2
	exit 1
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

has_apt() {
	command -v apt-get > /dev/null
}

apt_install() {
	[ $# -gt 0 ] || return 0
	has_apt || fail "Install these first, by whatever name they have here: $*"
	as_root apt-get install -y --no-install-recommends "$@"
}

apt_update_for() {
	if [ $# -gt 0 ] && has_apt; then as_root apt-get update; fi
}

# Pairs of a command and the package that has it.
missing() {
	while [ $# -gt 0 ]; do
		command -v "$1" > /dev/null || echo "$2"
		shift 2
	done
	pkg-config --exists libgpiod 2> /dev/null || echo libgpiod-dev
}

has_headers() {
	[ -e "/lib/modules/$1/build/Makefile" ]
}

available() {
	for name; do
		if LC_ALL=C apt-cache policy "$name" | grep -q 'Candidate: [0-9]'; then echo "$name"; fi
	done
}

# These two cannot be helped by any package, so they are said before apt runs.
check_kernel() {
	! has_headers "$kernel" || return 0
	if [ "$(uname -m)" = aarch64 ] && [ "$(getconf LONG_BIT)" = 32 ]; then
		fail "This is a 32-bit system under a 64-bit kernel, for which it has no headers." \
			"Install the 64-bit image. On a Pi 4 or 400 with Raspberry Pi OS 11 or 12," \
			"you can instead add arm_64bit=0 to config.txt, and reboot."
	fi
	case $kernel in
	*+)
		dpkg-query -S "/lib/modules/$kernel" > /dev/null 2>&1 ||
			fail "No package has the headers of $kernel, which looks to be from rpi-update." \
				"Fetch them with rpi-source, or go back to a packaged kernel."
		;;
	esac
}

# A package that was removed, but not purged, still has files in /etc.
refuse_beside_packages() {
	names=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' 'gpiolcd*' 2> /dev/null |
		awk '$1 != "not-installed" && $NF ~ /^gpiolcd(-dkms)?$/ { printf " %s", $NF }')
	[ -z "$names" ] || fail "gpiolcd is installed as a package, whose files this would spoil." \
		"Nothing was changed. To go on without the package, first run: sudo apt purge$names"
}

# Those that have headers, and are not too old.
kernels() {
	for folder in /lib/modules/*; do
		case ${folder##*/} in
		[0-5].* | 6.0.*) ;;
		*) if has_headers "${folder##*/}"; then echo "${folder##*/}"; fi ;;
		esac
	done
}

remove_plain_modules() {
	for folder in /lib/modules/*/updates/gpiolcd; do
		[ -d "$folder" ] || continue
		rm -r "$folder"
		depmod "$(basename "${folder%/updates/*}")"
	done
}

unregister() {
	for version in /var/lib/dkms/gpiolcd/[0-9]*; do
		[ ! -d "$version" ] || dkms remove "gpiolcd/${version##*/}" --all
	done
}

# Two builds of one version differ in their srcversion.
mention_old_module() {
	loaded=$(cat /sys/module/gpiolcd/srcversion 2> /dev/null) || return 0
	[ "$loaded" = "$(modinfo -F srcversion gpiolcd 2> /dev/null)" ] ||
		echo "The module that is loaded, $(cat /sys/module/gpiolcd/version), is still the old one." \
			"Reboot to use the new one."
}

# The next boot may be into any of them, and DKMS builds nothing then.
build_with_dkms() {
	[ -n "$(kernels)" ] || fail "No kernel from 6.1 on has its headers installed; this is $kernel."
	unregister
	failed=
	for each in $(kernels); do
		dkms install "gpiolcd/$1" -k "$each" || failed="$failed $each"
	done
	[ -z "$failed" ] || fail "The module could not be built for:$failed"
	kernels | grep -qxF "$kernel" ||
		echo "The running kernel, $kernel, has no headers. Reboot into a newer one."
}

# A copy is built, so that the installed source stays clean.
build_for_running_kernel() {
	scratch=$(mktemp -d)
	trap 'rm -rf "$scratch"' EXIT
	cp -R "/usr/src/gpiolcd-$1/." "$scratch"
	make -C "/lib/modules/$kernel/build" M="$scratch" CONFIG_DEBUG_INFO_BTF_MODULES= modules
	make -C "/lib/modules/$kernel/build" M="$scratch" INSTALL_MOD_DIR=updates/gpiolcd modules_install
	depmod "$kernel"
	echo "There is no DKMS, so the modules were installed only for Linux $kernel." \
		'Run "sudo make install" again after each kernel update.'
}

register() {
	remove_plain_modules
	if command -v dkms > /dev/null; then build_with_dkms "$1"; else build_for_running_kernel "$1"; fi
	mention_old_module

	getent group gpio > /dev/null || groupadd --system gpio 2> /dev/null || addgroup -S gpio
	[ ! -d /run/udev ] || udevadm control --reload
	[ ! -d /run/systemd/system ] || systemctl daemon-reload
	echo 'Members of the group "gpio" may use the display: sudo usermod -aG gpio NAME'
}

takes_an_overlay() {
	"$1" setup --dry-run -- "$GPIOLCD_LCD" 2> /dev/null | grep -q '^dtoverlay='
}

offer() {
	if [ -n "${GPIOLCD_LCD:-}" ]; then
		# Without overlays for it, setup has to ask which bus it may search.
		case $GPIOLCD_LCD in
		*bus=*) ;;
		*) if [ -t 0 ] && ! takes_an_overlay "$1"; then exec "$1" setup -- "$GPIOLCD_LCD"; fi ;;
		esac
		exec "$1" setup --yes -- "$GPIOLCD_LCD"
	fi
	if [ -t 0 ]; then
		printf 'Set up a display now? [Y/n] '
		read -r answer || answer=n
		case $answer in [Nn]*) ;; *) exec "$1" setup ;; esac
	fi
	echo 'To set up a display, run: sudo lcdctl setup'
}

# Those that every system has, and those that a package owns.
is_systems_folder() {
	case $1 in
	/ | /etc | /opt | /usr | /usr/src | /usr/local | /usr/local/bin | /usr/local/include | \
		/usr/local/lib | /usr/local/share | /usr/local/share/man) return 0 ;;
	esac
	[ -z "$root" ] && dpkg-query -S "$1" > /dev/null 2>&1
}

# Removes each folder under the root if it is empty, and then the empty ones above it.
prune() {
	root=$1
	shift
	for folder; do
		folder=${folder%/}
		until [ "$folder" = . ] || is_systems_folder "$folder"; do
			[ ! -d "$root$folder" ] || rmdir "$root$folder" 2> /dev/null || break
			folder=$(dirname "$folder")
		done
	done
}

build_tools='cc build-essential dtc device-tree-compiler tic ncurses-bin pkg-config pkgconf'

# The lists are split into words on purpose.
# shellcheck disable=SC2046,SC2086
case $1 in
prepare)
	[ "$(id -u)" = 0 ] || fail 'Run "sudo make install", or set DESTDIR.'
	refuse_beside_packages
	check_kernel
	tools=$(missing $build_tools)
	if has_apt; then
		tools=$(missing $build_tools dkms dkms)
	elif ! has_headers "$kernel"; then
		tools="$tools linux-headers-$kernel"
	fi
	headers=$(! has_apt || KERNELRELEASE=$kernel "$(dirname "$0")/gpiolcd-headers")
	apt_update_for $tools $headers
	apt_install $tools $(available $headers)
	;;
rig)
	grep -Eqs '^VERSION_CODENAME=(bookworm|trixie)$' /etc/os-release ||
		fail "This needs Debian 12 or 13: it takes QEMU, compilers and kernels from apt." \
			"Run it in a container of one of those, such as debian:13." \
			"To try the driver here, install it, and run \"sudo lcdctl attach virtual\"."
	tools=$(command -v python3 > /dev/null || echo python3; command -v git > /dev/null || echo git)
	apt_update_for $tools
	apt_install $tools
	;;
packaging)
	tools=$(missing $build_tools dpkg-buildpackage dpkg-dev dh debhelper dh_dkms dh-dkms \
		fakeroot fakeroot)
	apt_update_for $tools
	# Before Debian 12, dh_dkms is in dkms itself.
	[ -n "$(available dh-dkms)" ] || tools=$(echo "$tools" | sed 's/dh-dkms/dkms/')
	apt_install $tools
	;;
unpackaged)
	refuse_beside_packages
	;;
register | offer)
	"$1" "$2"
	;;
prune)
	shift
	prune "$@"
	;;
farewell)
	[ ! -e /sys/module/gpiolcd/initstate ] ||
		echo 'The module is still loaded, until a reboot or "sudo rmmod gpiolcd".'
	;;
unregister)
	if [ -d /run/systemd/system ]; then
		systemctl stop 'gpiolcd-*@*' || true
		systemctl disable gpiolcd-pages@.service gpiolcd-bridge@.service gpiolcd-menu@.service || true
	fi
	unregister
	remove_plain_modules
	;;
esac
