"""Paints a scene, its boxes from cached tiles."""

import math
from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPixmap

from pd0l_gui.analysis.spots import Span
from pd0l_gui.figure.palette import Inks
from pd0l_gui.figure.shapes import BOX, Face, Style
from pd0l_gui.ui.canvas.colourmap import paint_colour_map
from pd0l_gui.ui.canvas.geometry import Geometry
from pd0l_gui.ui.canvas.margins import paint_labels, paint_notes
from pd0l_gui.ui.canvas.scene import Scene
from pd0l_gui.ui.painting import paint_shapes

_MOST_TILE_BYTES = 60_000_000


class Renderer:
    def __init__(self) -> None:
        self._key: object = None
        self._tiles: dict[Face, QPixmap] = {}
        self._bytes = 0

    def paint(self, painter: QPainter, scene: Scene, inks: Inks, beneath: Callable[[], None]) -> None:
        """Leaves the painter clipped to the boxes' part of the screen."""
        geometry = scene.geometry
        paint_labels(painter, scene, inks)
        if geometry.margin:
            paint_notes(painter, scene, inks)
        spare = 5 if scene.picture.view.wrap or not (scene.bands and scene.bands[0].first) else 0
        painter.setClipRect(
            QRectF(geometry.left - spare, 0, geometry.right - geometry.left + spare + 5, geometry.height)
        )
        if geometry.detailed:
            _paint_new_parts(painter, scene, inks)
            beneath()
            self._paint_boxes(painter, scene, inks)
        else:
            paint_colour_map(painter, scene, inks)
            beneath()

    def _paint_boxes(self, painter: QPainter, scene: Scene, inks: Inks) -> None:
        geometry, style = scene.geometry, scene.picture.style
        key = style, inks, geometry.zoom, geometry.ratio, geometry.notes
        if key != self._key or self._bytes > _MOST_TILE_BYTES:
            self._key, self._tiles, self._bytes = key, {}, 0
        tiles, column, draw = self._tiles, geometry.column, painter.drawPixmap
        for band in scene.bands:
            y = geometry.snap(band.y)
            for first, face in band.row.faces(band.first, band.last):
                tile = tiles.get(face)
                if tile is None:
                    tile = tiles[face] = self._tile(face, style, geometry, inks)
                draw(QPointF(band.x + (first - band.first) * column, y), tile)

    def _tile(self, face: Face, style: Style, geometry: Geometry, inks: Inks) -> QPixmap:
        largest = min(face.first_index + face.columns, style.system.period - 1)
        height = (BOX + 2 + (style.notes_height(largest) if geometry.notes else 0)) * geometry.zoom
        tile = QPixmap(round(face.columns * geometry.column * geometry.ratio), math.ceil(height * geometry.ratio))
        tile.setDevicePixelRatio(geometry.ratio)
        tile.fill(Qt.GlobalColor.transparent)
        painter = QPainter(tile)
        painter.scale(geometry.zoom, geometry.zoom)
        paint_shapes(painter, style.shapes(face, inks, geometry.notes))
        painter.end()
        self._bytes += 4 * tile.width() * tile.height()
        return tile


def _paint_new_parts(painter: QPainter, scene: Scene, inks: Inks) -> None:
    """In whole iterates, a bar and a tint mark what the row adds to the one before."""
    zoom = scene.geometry.zoom
    pitches = {band.number: band.pitch for band in scene.bands}
    for number, pitch in pitches.items():
        if (step := scene.picture.new_step(number)) is not None:
            for rect in scene.rects(Span(step, 0, scene.picture.lines[step].word.length)):
                painter.fillRect(QRectF(rect.x(), rect.y() - 4 * zoom, rect.width(), pitch - 6 * zoom), inks.tint)
                painter.fillRect(QRectF(rect.x(), rect.y() - 5 * zoom, rect.width(), 2.5 * zoom), inks.accent)
