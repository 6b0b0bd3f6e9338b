"""Where PD0L keeps files of its own. PD0L_HOME moves them all into one folder."""

import os
from pathlib import Path
from typing import Literal

import platformdirs


def own_folder(kind: Literal["config", "state", "log", "cache"]) -> Path:
    """It may not exist yet."""
    if home := os.environ.get("PD0L_HOME"):
        return Path(home).absolute()
    folder: Path = getattr(platformdirs, f"user_{kind}_path")("pd0l", appauthor=False)
    return folder
