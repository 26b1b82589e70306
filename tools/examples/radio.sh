#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A radio with one knob, for MPD. The display shows what is playing, the knob sets the volume, and
# pressing the knob opens a menu of stations. Each station is one of MPD's playlists.

trap 'kill $!' EXIT
lcdctl watch --row 1 mpc current &

# Prints a line for the pop-up. A clockwise click of a knob is "down".
change_volume() {
	mpc volume "$1" | sed -n 's/^volume: *\([0-9]*%\).*/Volume \1/p'
}

lcdctl key --follow | while read -r key; do
	case $key in
	down) change_volume +2 ;;
	up) change_volume -2 ;;
	select)
		station=$(mpc lsplaylists | lcdctl menu --title Station --timeout 30) &&
			mpc -q clear && mpc -q load "$station" && mpc -q play
		;;
	esac
done | lcdctl print --row 2 --for 1.5 --now
