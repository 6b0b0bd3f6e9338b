"""What the window benchmarks do to the application, each in a process of its own."""

import time
from itertools import pairwise

from PySide6.QtCore import QEventLoop, QPointF, Qt, QTimer
from PySide6.QtGui import QTextCursor
from PySide6.QtTest import QTest

from pd0l_gui.analysis.spots import Spot
from pd0l_gui.ui.application import Application
from pd0l_gui.ui.canvas.geometry import LEAST_ZOOM
from pd0l_gui.ui.examples import open_example


def wait(seconds, until=lambda: False):
    loop, timer, end = QEventLoop(), QTimer(interval=1), time.perf_counter() + seconds
    timer.timeout.connect(lambda: (until() or time.perf_counter() > end) and loop.quit())
    timer.start()
    loop.exec()


def settle(window):
    wait(0.05)
    while window.busy:
        wait(0.05)


def started(name):
    window = Application().window
    window.setGeometry(0, 0, 1920, 1080)
    window.show()
    open_example(window, name)
    settle(window)
    return window


def frame_times(name, step):
    """Each time is that of the move and of painting the canvas to the screen, with the editor closed."""
    window = started(name)
    window.editor_dock.close()
    window.session.feed.demand(step + 1)
    settle(window)
    canvas = window.canvas

    def frames(moves):
        times = []
        for move, *arguments in moves:
            began = time.perf_counter()
            move(*arguments)
            canvas.viewport().repaint()
            times.append(time.perf_counter() - began)
            wait(max(0.016 - times[-1], 0))
        return times

    found = {}
    for zoom in (1, 0.45, 0.1, LEAST_ZOOM):
        canvas.set_zoom(zoom)
        canvas.reveal(Spot(step, 0))
        settle(window)
        found[f"scrolling at {zoom:.0%}"] = frames([(canvas.scroll_by, 0, 30 if k < 90 else -30) for k in range(150)])
    canvas.set_zoom(4)
    canvas.reveal(Spot(step, 0))
    zooms = [4 * 0.95**k for k in range(106)]
    found["zooming"] = frames([(canvas.set_zoom, zoom, QPointF(600, 400)) for zoom in zooms + zooms[::-1]])
    return found


def typing_delays(names):
    window, delays, painted = started(names[0]), {}, []
    window.canvas.reached.connect(lambda: painted.append((window.session.drawn.text, time.perf_counter())))
    text = window.editor.text
    for name in names:
        text.document().setModified(False)
        open_example(window, name)
        settle(window)
        text.moveCursor(QTextCursor.MoveOperation.End)
        began = time.perf_counter()
        QTest.keyClick(text, Qt.Key.Key_NumberSign)
        wait(5, lambda: painted[-1][0] == text.contents())
        delays[name] = next(when for shown, when in painted if shown == text.contents()) - began
    return delays


def _generate(window):
    window.session.feed.demand(10**6)


JOBS = {
    "Generating Kolakoski": ("kolakoski.pd0l", _generate),
    "Generating the counter": ("counter.pd0l", _generate),
    "Generating F_BIN": ("bin.frac", _generate),
}


def freeze_and_stop(job):
    """The longest gap between ticks of a 2 ms timer over three seconds of work; then from Stop to idle threads."""
    name, begin = JOBS[job]
    window, ticks, timer = started(name), [], QTimer(interval=2)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()
    wait(0.02)
    begin(window)
    wait(3, lambda: not window.busy)
    freeze = max(later - sooner for sooner, later in pairwise(ticks))
    if not window.busy:
        window = restarted(window, name, begin)
    began = time.perf_counter()
    window.workers.stop()
    window.workers.close(10)
    return freeze, time.perf_counter() - began


def restarted(window, name, begin):
    open_example(window, name)
    settle(window)
    begin(window)
    wait(0.15)
    return window
