"""Limits on long work, and the one hook through which it is cancelled and watched."""

import time
from collections.abc import Callable
from dataclasses import dataclass

from pd0l_gui.core.errors import LimitReached

MEGABYTE = 10**6
_STEPS_BETWEEN_CHECKS = 128
_STEPS_PER_PIECE = 40


@dataclass(frozen=True, slots=True)
class Limits:
    """Bytes of letters held, steps of work per line, and seconds in all (None for no end)."""

    memory: int = 1000 * MEGABYTE
    work: int = 2_000_000
    seconds: float | None = None

    @property
    def pieces(self) -> int:
        """How many runs and powers one line may consist of."""
        return max(self.work // _STEPS_PER_PIECE, 1)


class Budget:
    """Long loops call `spend` or `check` at least every few milliseconds.

    `interrupt` may raise `Cancelled` or block for a while. `report` gets a phrase and, if known, the share done.
    """

    def __init__(
        self,
        limits: Limits | None = None,
        interrupt: Callable[[], None] | None = None,
        report: Callable[[str, float | None], None] | None = None,
    ) -> None:
        self.limits = limits or Limits()
        self._interrupt = interrupt
        self._report = report
        self._began = time.monotonic()
        self._spent = 0
        self._next_check = _STEPS_BETWEEN_CHECKS

    def check(self) -> None:
        """Give way to a cancellation or the time limit."""
        if self._interrupt:
            self._interrupt()
        seconds = self.limits.seconds
        if seconds is not None and time.monotonic() - self._began > seconds:
            raise LimitReached("time", f"Stopped at the time limit of {seconds:g} second{'s' * (seconds != 1)}.")

    def renew(self) -> None:
        """Begin the next line, with a full allowance of work."""
        self._spent = 0
        self._next_check = _STEPS_BETWEEN_CHECKS
        self.check()

    def spend(self, steps: int = 1) -> None:
        self._spent += steps
        if self._spent >= self._next_check:
            self._next_check = self._spent + _STEPS_BETWEEN_CHECKS
            self.require(0)
            self.check()

    def require(self, steps: int) -> None:
        """Refuse at once what can't be done in the steps that are left."""
        if self._spent + steps > self.limits.work:
            raise LimitReached("work", f"This takes more than the work limit of {self.limits.work:,} steps a line.")

    def hold(self, size: int) -> None:
        """Refuse to keep `size` bytes if they pass the memory limit."""
        if size > self.limits.memory:
            megabytes = self.limits.memory / MEGABYTE
            raise LimitReached("memory", f"This takes more than the memory limit of {megabytes:,g} MB.")

    def progress(self, doing: str, share: float | None = None) -> None:
        self.check()
        if self._report:
            self._report(doing, share)
