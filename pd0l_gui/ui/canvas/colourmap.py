"""The picture from afar: one pixel or less for each letter."""

import math

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from pd0l_gui.figure.palette import Inks
from pd0l_gui.ui.canvas.scene import Scene
from pd0l_gui.ui.painting import colour_of

_PAPER = 255


def paint_colour_map(painter: QPainter, scene: Scene, inks: Inks) -> None:
    if not scene.bands:
        return
    geometry = scene.geometry
    colours = [colour or inks.faint for colour in (*scene.picture.style.colours, None)]
    recoding = None
    if len(colours) > _PAPER:
        slots = {colour: k % _PAPER for k, colour in enumerate(dict.fromkeys(colours))}
        recoding, colours = [slots[colour] for colour in colours], list(slots)[:_PAPER]

    # Where letters are smaller than pixels, every second one stands for its neighbours.
    stride = max(int(1.01 / (geometry.column * geometry.ratio)), 1)
    width = math.ceil(max(band.last - band.first for band in scene.bands) / stride) or 1
    scanlines: list[bytes] = []
    passed = 0
    for band in scene.bands:
        size = band.last - band.first
        text = band.row.codes(band.first, band.end)
        codes = (text.translate(recoding) if recoding else text).encode("latin-1")
        for k in range(-passed % stride, band.repeats, stride):
            scanlines.append(codes[k * size : (k + 1) * size : stride].ljust(width, b"\xff"))
        passed += band.repeats

    pixels = b"".join(scanlines)
    image = QImage(pixels, width, len(scanlines), width, QImage.Format.Format_Indexed8)
    image.setColorTable([colour_of(colour).rgb() for colour in colours + [inks.paper] * (256 - len(colours))])
    top = scene.bands[0]
    size_x, size_y = width * stride * geometry.column, len(scanlines) * stride * top.pitch
    painter.drawImage(QRectF(top.x, top.y, size_x, size_y), image.convertToFormat(QImage.Format.Format_RGB32))
