"""Both programs of the bundle start here. The name tells which one is wanted."""

import os
import sys
from pathlib import Path

# PyInstaller points this at our libraries, which would break a browser or a printing tool started from here.
if sys.platform == "linux":
    os.environ.pop("LD_LIBRARY_PATH", None)
    if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
        os.environ["LD_LIBRARY_PATH"] = original

if Path(sys.executable).stem == "pd0l":
    from pd0l_gui import cli

    sys.exit(cli.main())
else:
    from pd0l_gui import __main__ as gui

    sys.exit(gui.main())
