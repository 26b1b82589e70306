#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A menu for a machine without a keyboard. Select opens it, and back closes it.
# To change it, copy it to /etc/gpiolcd/menu, which gpiolcd-menu@.service then runs.

# Ends the script if the display or the keys are missing, and not for back or a timeout.
ask() {
	lcdctl menu --timeout 1m "$@"
	status=$?
	case $status in
	0 | 4 | 124) return $status ;;
	*) kill $$ ;;
	esac
}

# A menu of one item stays until a key is pressed, and scrolls if it is long.
tell() {
	ask --title "$1" -- "$2" > /dev/null
}

confirm() {
	answer=$(ask --title "$1?" No Yes) && [ "$answer" = Yes ]
}

address() {
	found=$(ip -4 -o address show scope global up | sed -n '1s/.* inet \([0-9.]*\).*/\1/p')
	echo "${found:-No network}"
}

temperature() {
	millidegrees=$(cat /sys/class/thermal/thermal_zone0/temp 2> /dev/null)
	if [ -n "$millidegrees" ]; then
		echo "$(((millidegrees + 500) / 1000))°C"
	else
		echo "No sensor"
	fi
}

main_menu() {
	choice=
	while choice=$(ask --selected "$choice" Address Temperature Restart "Shut down"); do
		case $choice in
		Address) tell Address "$(address)" ;;
		Temperature) tell Temperature "$(temperature)" ;;
		Restart) confirm Restart && reboot && exit ;;
		"Shut down") confirm "Shut down" && poweroff && exit ;;
		esac
	done
}

while lcdctl key --only select > /dev/null; do
	main_menu
done
exit 1
