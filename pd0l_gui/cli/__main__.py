"""`python -m pd0l_gui.cli`"""

import sys

from pd0l_gui.cli import main

sys.exit(main())
