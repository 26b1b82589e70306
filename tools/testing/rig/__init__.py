# SPDX-License-Identifier: GPL-2.0-only
"""The host side of the rig: fetches kernels, builds for them, boots them."""
