import pytest
from PIL import Image

from icons import write_icon


@pytest.mark.parametrize(("name", "kind", "size"), [("a.ico", "ICO", 256), ("a.icns", "ICNS", 1024)])
def test_the_icon_has_the_papers_orange_in_each_format(tmp_path, name, kind, size):
    with Image.open(write_icon(tmp_path / name)) as icon:
        icon.load()
        assert (icon.format, icon.width) == (kind, size)
        assert icon.getpixel((size // 4, size // 4)) == (255, 128, 0, 255)
        assert icon.getpixel((0, 0))[3] == 0
