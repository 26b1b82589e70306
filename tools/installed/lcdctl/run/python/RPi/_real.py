# SPDX-License-Identifier: GPL-2.0-only
"""Finds the real RPi.GPIO, which the wrapper hides."""

from __future__ import annotations

import importlib.machinery
import importlib.util
import sys
from types import ModuleType

_NAME = "RPi.GPIO"


def load() -> tuple[ModuleType | None, str]:
    """Returns the module, or None and the reason."""
    folders = list(sys.modules["RPi"].__path__)[1:]
    spec = importlib.machinery.PathFinder.find_spec(_NAME, folders)
    if not spec or not spec.loader:
        return None, "RPi.GPIO is not installed"

    wrapper = sys.modules[_NAME]
    try:
        module = sys.modules[_NAME] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
    except Exception as error:  # Each variant refuses a board in its own way.
        return None, f"RPi.GPIO does not work here ({error})"
    finally:
        sys.modules[_NAME] = wrapper
    return module, ""
