# SPDX-License-Identifier: GPL-2.0-only
"""The tests and linters that run on the host."""
