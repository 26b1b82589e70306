#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The song that MPD is playing, on row 2. A long title scrolls by itself.
# Usage: playing.sh [ROW-NODE]

while title=$(mpc current); do
	printf '%s\n' "${title:+♪ $title}" > "${1:-/dev/lcd0row2}"
	mpc idle player > /dev/null
done
