"""Waiting for a line that has not been made yet."""

from collections.abc import Callable

from PySide6.QtCore import QObject

from pd0l_gui.ui.session import Session


class Arrival(QObject):
    """Waits for one line at a time. The wait is dropped without a word when the lines are replaced."""

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self._session = session
        self._wanted: tuple[int, Callable[[], object], Callable[[str], object]] | None = None
        session.grew.connect(self._look)
        session.feed.settled.connect(self._look)
        session.replaced.connect(self.cancel)

    def wait(self, step: int, then: Callable[[], object], otherwise: Callable[[str], object]) -> None:
        """Have the line of this step made. `otherwise` gets a sentence that says why it can't be."""
        self._wanted = None
        self._session.feed.demand(step + 1)
        self._wanted = step, then, otherwise
        self._look()

    def cancel(self) -> None:
        self._wanted = None

    def _look(self) -> None:
        if self._wanted:
            step, then, otherwise = self._wanted
            if step < len(self._session.lines):
                self._wanted = None
                then()
            elif not self._session.feed.busy:
                self._wanted = None
                otherwise(why_no_more(self._session))


def why_no_more(session: Session) -> str:
    generation = session.generation
    if not generation or not generation.lines:
        return "There are no lines."
    last = generation.lines[-1].label
    if generation.ended:
        return f"The word ends with {last} = ε."
    if generation.error:
        return generation.error.message
    if session.stale:
        return f"No lines are made after {last} while the text has an error."
    return f"Stopped after {last}."
