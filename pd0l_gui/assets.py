"""Where the examples, lessons, fonts, icons and manual are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent

# A wheel or bundle carries them inside the package; a checkout, beside it.
RESOURCES = _PACKAGE / "resources" if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent / "resources"
