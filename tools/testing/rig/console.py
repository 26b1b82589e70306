# SPDX-License-Identifier: GPL-2.0-only
"""Types at a virtual machine's serial console, as a person would."""

import os
import re
import select
import subprocess
import time

from .host import Failure

# This only ends a test that hangs. An emulated boot can take minutes.
PATIENCE_SECONDS = 600
PROMPT = r"\[status (\d+)\] "


class Console:
    def __init__(self, command: list[str]) -> None:
        self.machine = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, bufsize=0)
        self.unread = b""

    def __enter__(self) -> "Console":
        return self

    def __exit__(self, *_: object) -> None:
        self.machine.kill()
        self.machine.communicate()

    def type(self, line: str) -> None:
        assert self.machine.stdin
        self.machine.stdin.write(line.encode() + b"\n")

    def expect(self, pattern: str) -> re.Match[str]:
        """Wait for a pattern. Group 1 of the result is what came before."""
        assert self.machine.stdout
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (found := re.search(pattern.encode(), self.unread)):
            ready, _, _ = select.select([self.machine.stdout], [], [],
                                        max(deadline - time.monotonic(), 0))
            more = os.read(ready[0].fileno(), 4096) if ready else b""
            if not more:
                raise Failure(f"the console did not show {pattern}, but:\n"
                              + self.unread[-3000:].decode(errors="replace"))
            self.unread += more.replace(b"\r", b"")
        text = self.unread[:found.end()].decode(errors="replace")
        self.unread = self.unread[found.end():]
        whole = re.match(f"(.*?){pattern}", text, re.DOTALL)
        assert whole
        return whole

    def log_in(self, user: str, password: str) -> None:
        self.expect("login: ")
        self.type(user)
        self.expect("Password: ")
        self.type(password)
        self.expect(r"\$ ")
        self.type("set +o emacs; stty -echo; PS1='[status $?] '")
        self.expect(PROMPT)

    def finish(self, status: int = 0) -> str:
        """Wait for the running command, and return what it has printed."""
        printed, actual = self.expect(PROMPT).groups()
        if int(actual) != status:
            raise Failure(f"exit status {actual}, not {status}:\n{printed}")
        return str(printed)

    def run(self, command: str, status: int = 0) -> str:
        self.type(command)
        try:
            return self.finish(status)
        except Failure as failure:
            raise Failure(f"{command}\n{failure}") from None
