"""Where notes, warnings and progress go."""
from __future__ import annotations

import logging
import shutil
import sys
import time
import warnings
from typing import Any

LOGGER = logging.getLogger("adit")
QUIET_SECONDS = 1.0
REDRAW_SECONDS = 0.2


def in_notebook() -> bool:
    shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    return hasattr(shell, "kernel")


class Listener:
    """For one call. Progress is one line that is rewritten, and goes once the call ends."""

    def __init__(self) -> None:
        self._next_time = time.monotonic() + QUIET_SECONDS
        self._is_on_terminal = False
        self._display: Any = None

    def note(self, text: str) -> None:
        if LOGGER.isEnabledFor(logging.INFO):
            self.clear()
        LOGGER.info("%s", text)

    def warn(self, text: str) -> None:
        self.clear()
        # The warning is about the caller's line.
        frame, level = sys._getframe(), 1
        while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
            frame, level = frame.f_back, level + 1
        warnings.warn(text, stacklevel=level)

    def show(self, text: str) -> None:
        if time.monotonic() < self._next_time:
            return
        self._next_time = time.monotonic() + REDRAW_SECONDS
        if self._display is not None:
            self._display.update({"text/plain": text}, raw=True)
        elif in_notebook():
            self._display = sys.modules["IPython.display"].display({"text/plain": text}, raw=True, display_id=True)
        elif sys.stderr is not None and sys.stderr.isatty():
            self._is_on_terminal = True
            print(f"\r{text[:shutil.get_terminal_size().columns - 1]}\x1b[K", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._display is not None:
            self._display.update({"text/plain": ""}, raw=True)
        if self._is_on_terminal:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
        self._is_on_terminal = False
