#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A clock on row 1. It leaves the other rows to other scripts, such as playing.sh.
# Usage: clock.sh [ROW-NODE]

while date '+%a %d  %H:%M:%S' > "${1:-/dev/lcd0row1}"; do
	sleep 1
done
