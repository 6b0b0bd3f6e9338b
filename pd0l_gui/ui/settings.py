"""Where settings, recovery copies and the log are kept. PD0L_HOME moves them all into one folder."""

import os
from collections.abc import Callable
from pathlib import Path

import platformdirs
from PySide6.QtCore import QSettings

# Raise it only when a key changes its meaning, and then convert the older files in `settings`.
FORMAT = 1


def settings() -> QSettings:
    store = QSettings(str(_folder(platformdirs.user_config_path) / "settings.ini"), QSettings.Format.IniFormat)
    if not store.contains("format"):
        store.setValue("format", FORMAT)
    return store


def recovery_folder() -> Path:
    """It may not exist yet."""
    return _folder(platformdirs.user_state_path) / "recovery"


def log_file() -> Path:
    """Its folder may not exist yet."""
    return _folder(platformdirs.user_log_path) / "errors.log"


def _folder(usual: Callable[..., Path]) -> Path:
    home = os.environ.get("PD0L_HOME")
    return Path(home).absolute() if home else usual("pd0l", appauthor=False)
