"""Dividing one time limit between the parts of a job."""

from dataclasses import replace

from pd0l_gui.core.budget import Budget, Limits
from pd0l_gui.core.errors import LimitReached


def share_of(budget: Budget, part: float) -> Budget:
    """Stops after `part` of the time, with a message that names the limit as the user knows it."""
    seconds = budget.limits.seconds
    clock = Budget(Limits(seconds=seconds and seconds * part))

    def check() -> None:
        budget.check()
        try:
            clock.check()
        except LimitReached:
            raise LimitReached("time", f"Stopped to keep within the time limit of {seconds:g} seconds.") from None

    return Budget(replace(budget.limits, seconds=None), check, budget.progress)
