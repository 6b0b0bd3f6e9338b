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
    import pd0l_gui.cli

    sys.exit(pd0l_gui.cli.main())
else:
    import pd0l_gui.__main__

    sys.exit(pd0l_gui.__main__.main())
