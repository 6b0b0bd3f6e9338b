"""Background threads. A job gets a budget through which it is cancelled; its results come back to the GUI thread."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from pd0l_gui.core.budget import Budget, Limits
from pd0l_gui.core.errors import Cancelled, LimitReached, PD0LError

T = TypeVar("T")

_SECONDS_BETWEEN_REPORTS = 0.1
_LONGEST_PAUSE = 0.05  # seconds
_SHORTEST_TURN = 0.02  # after the longest pause, so that no job starves
_gui_rests = threading.Event()
_gui_rests.set()


@contextmanager
def workers_paused() -> Iterator[None]:
    """Hold all jobs at their next check, or the GUI thread queues for the interpreter after every call into Qt."""
    outermost = _gui_rests.is_set()
    _gui_rests.clear()
    try:
        yield
    finally:
        if outermost:
            _gui_rests.set()


def explain(error: PD0LError) -> str:
    """An error's message and, for a limit that the user can raise, how."""
    adjustable = isinstance(error, LimitReached) and error.limit != "fixed"
    return f"{error.message} Raise it under Run ▸ Limits." if adjustable else error.message


@dataclass(eq=False)
class _Ticket:
    """All that a budget knows of its request. A budget may outlive its job, and must not keep the job's data alive."""

    cancelled: bool = False
    turn: float = 0  # until when the job does not pause
    reported: float = field(default_factory=time.monotonic)


@dataclass(eq=False)
class _Request:
    job: Callable[[Budget], Iterator[Any]]
    each: Callable[[Any], None]
    failed: Callable[[PD0LError], None]
    stopped: Callable[[], None] | None
    limits: Limits
    ticket: _Ticket = field(default_factory=_Ticket)


class Worker(QObject):
    """Runs one job at a time. A new job cancels the one in hand, whose results are then never delivered.

    Jobs must not touch widgets: give them their inputs as values. The thread lives only while there is work.
    """

    changed = Signal()  # `busy` or `progress` has
    _posted = Signal(object)

    def __init__(self, pool: Workers, doing: str) -> None:
        super().__init__(pool)
        self._pool = pool
        self._doing = doing
        self.progress: tuple[str, float | None] = doing, None
        self._lock = threading.Lock()
        self._wanted: _Request | None = None
        self._pending: _Request | None = None
        self._thread: threading.Thread | None = None
        self._posted.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._wanted is not None

    def submit(
        self,
        job: Callable[[Budget], T],
        done: Callable[[T], None],
        failed: Callable[[PD0LError], None],
        stopped: Callable[[], None] | None = None,
    ) -> None:
        """Run `job`, then call `done` or `failed`; or `stopped`, if the user stops it first."""

        def once(budget: Budget) -> Iterator[T]:
            yield job(budget)

        self.stream(once, done, failed, stopped)

    def stream(
        self,
        job: Callable[[Budget], Iterator[T]],
        each: Callable[[T], None],
        failed: Callable[[PD0LError], None],
        stopped: Callable[[], None] | None = None,
    ) -> None:
        """Like `submit`, for a generator: `each` gets every value that it yields."""
        if self._wanted:
            self._wanted.ticket.cancelled = True
        self._wanted = _Request(job, each, failed, stopped, self._pool.limits)
        self.progress = self._doing, None
        with self._lock:
            self._pending = self._wanted
            if self._thread is None:
                self._thread = threading.Thread(target=self._serve, name=f"pd0l: {self._doing}", daemon=True)
                self._thread.start()
        self.changed.emit()

    def cancel(self) -> None:
        """Drop the job in hand without a word."""
        if self._wanted:
            self._wanted.ticket.cancelled = True
            self._wanted = None
            self.changed.emit()

    def stop(self) -> None:
        """Drop the job in hand at the user's wish."""
        request = self._wanted
        self.cancel()
        if request and request.stopped:
            request.stopped()

    def join(self, seconds: float) -> bool:
        """Wait for the thread to end, and tell whether it has."""
        thread = self._thread
        if thread:
            thread.join(seconds)
        return not (thread and thread.is_alive())

    def _serve(self) -> None:
        while True:
            with self._lock:
                request, self._pending = self._pending, None
                if request is None:
                    self._thread = None
                    return
            self._run(request)

    def _run(self, request: _Request) -> None:
        ticket = request.ticket

        def interrupt() -> None:
            if not _gui_rests.is_set() and time.monotonic() > ticket.turn and not _gui_rests.wait(_LONGEST_PAUSE):
                ticket.turn = time.monotonic() + _SHORTEST_TURN
            if ticket.cancelled:
                raise Cancelled

        def report(doing: str, share: float | None) -> None:
            if time.monotonic() - ticket.reported > _SECONDS_BETWEEN_REPORTS:
                ticket.reported = time.monotonic()
                self._post(ticket, "progress", (doing, share))

        try:
            interrupt()
            for value in request.job(Budget(request.limits, interrupt, report)):
                self._post(ticket, "value", value)
                interrupt()
            self._post(ticket, "end", None)
        except Cancelled:
            pass
        except MemoryError:
            self._post(ticket, "end", PD0LError("The computer has run out of memory."))
        except PD0LError as error:
            # Its frames would keep all that the job held.
            error.__context__ = None
            self._post(ticket, "end", error.with_traceback(None))
        except Exception as error:
            self._post(ticket, "end", error)

    def _post(self, ticket: _Ticket, kind: str, value: object) -> None:
        if not ticket.cancelled:
            self._posted.emit((ticket, kind, value))

    def _deliver(self, message: tuple[_Ticket, str, Any]) -> None:
        (ticket, kind, value), request = message, self._wanted
        if request is None or request.ticket is not ticket:
            return
        if kind == "value":
            with workers_paused():
                request.each(value)
            return
        if kind == "progress":
            self.progress = value
        else:
            self._wanted = None
            if isinstance(value, PD0LError):
                request.failed(value)
        self.changed.emit()
        if isinstance(value, Exception) and not isinstance(value, PD0LError):
            # A bug: let the application's handler show and log it.
            raise value


class Workers(QObject):
    """All workers of one window, for its progress display, its Stop button and its limits."""

    changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.limits = Limits()
        self._workers: list[Worker] = []

    def new(self, doing: str) -> Worker:
        """A worker of its own for one kind of job. `doing` is what the status bar says, such as "Searching"."""
        worker = Worker(self, doing)
        worker.changed.connect(self.changed)
        self._workers.append(worker)
        return worker

    @property
    def busy(self) -> bool:
        return self.progress is not None

    @property
    def progress(self) -> tuple[str, float | None] | None:
        return next((worker.progress for worker in self._workers if worker.busy), None)

    def stop(self) -> None:
        for worker in self._workers:
            worker.stop()

    def close(self, seconds: float = 0.3) -> bool:
        """Cancel everything, and tell whether all threads ended in time."""
        for worker in self._workers:
            worker.cancel()
        deadline = time.monotonic() + seconds
        ended = [worker.join(max(deadline - time.monotonic(), 0)) for worker in self._workers]
        return all(ended)
