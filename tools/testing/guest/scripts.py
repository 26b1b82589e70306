# SPDX-License-Identifier: GPL-2.0-only
"""What the tests of the Python classes share."""

BELL = [4, 14, 14, 14, 31, 0, 4, 0]


def glass(panel):
    panel.sync()
    return panel.text


def error_of(action, *arguments, **named):
    try:
        action(*arguments, **named)
    except (TypeError, ValueError, IndexError, OSError) as error:
        return error
    raise AssertionError("no error")
