#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# A clock. Each ">" replaces the screen, and only the digits that changed are sent.
# Usage: clock.sh [DEVICE]

while date '+%H:%M:%S%n%Y-%m-%d' > "${1:-/dev/lcd0}"; do
	sleep 1
done
