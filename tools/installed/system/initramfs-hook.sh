#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Runs after flash-kernel, which may have replaced the folder of overlays.

if [ -x @LIBDIR@/gpiolcd-overlays ]; then
	@LIBDIR@/gpiolcd-overlays install || true
fi
