"""Everything that adds menus, bars and panels to the main window.

This runs before the first picture, so each feature imports its panels and its analysis only when they are used.
"""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from pd0l_gui.ui.analysis.feature import Analysis
from pd0l_gui.ui.commands import Commands
from pd0l_gui.ui.debugger.feature import Debugger
from pd0l_gui.ui.examples import add_examples, open_example
from pd0l_gui.ui.export.feature import Exporting
from pd0l_gui.ui.fractran.feature import Fractran
from pd0l_gui.ui.running import Running
from pd0l_gui.ui.teaching.feature import Teaching
from pd0l_gui.ui.viewing import Viewing

if TYPE_CHECKING:
    from pd0l_gui.ui.window import MainWindow


class Features:
    def __init__(self, window: MainWindow) -> None:
        self.commands = Commands(window)
        self.viewing = Viewing(window)
        self.running = Running(window)
        self.debugger = Debugger(window)
        self.fractran = Fractran(window)
        self.analysis = Analysis(window, self.commands.new_menu)
        self.exporting = Exporting(window)
        self.teaching = Teaching(window)
        add_examples(window.menus.menu_of("examples"), partial(open_example, window))
