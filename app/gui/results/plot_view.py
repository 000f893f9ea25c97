"""A plot on the screen: it zooms, shows the value under the pointer, and exports."""

import math
from html import escape

import numpy as np
import pyqtgraph as pg
from numpy.typing import ArrayLike
from PySide6.QtCore import QBuffer, QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFont, QMouseEvent, QPainter, QPen, QPixmap, QWheelEvent
from PySide6.QtWidgets import QGraphicsItem, QGraphicsPathItem, QLabel, QWidget

from app.gui import theme
from app.gui.results import file_export
from app.gui.results.maximised import show_maximised
from app.gui.widgets import column, label, row, tool, tooltip
from app.report.plots import Area, Axis, Band, Bars, Guide, Line, Plot, Points, Series, colour_of
from solver.results import Array
from solver.wording import figure, log_tick

_DASHES = {
    "solid": Qt.PenStyle.SolidLine,
    "dashed": Qt.PenStyle.DashLine,
    "dotted": Qt.PenStyle.DotLine,
    "dashdot": Qt.PenStyle.DashDotLine,
}
_REACH = 14  # pixels from a point within which it is read out


def _colour(item: Series | Guide, opacity: float = 1.0) -> QColor:
    colour = QColor(colour_of(item.colour, theme.current().ink))
    colour = colour.lighter(135) if theme.current() is theme.DARK and item.colour >= 0 else colour
    colour.setAlphaF(opacity)
    return colour


def _pen(item: Line | Guide) -> QPen:
    return pg.mkPen(_colour(item), width=getattr(item, "width", 1.1), style=_DASHES[item.dash])


def _legend(plot: Plot) -> str:
    """Under the plot, where it covers nothing."""
    entries = []
    for item in plot.drawn:
        if item.name:
            picture = QPixmap(44, 20)
            picture.fill(Qt.GlobalColor.transparent)
            with QPainter(picture) as painter:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                if isinstance(item, Line | Guide):
                    painter.setPen(QPen(_colour(item), 2 * getattr(item, "width", 1.1), _DASHES[item.dash]))
                    painter.drawLine(0, 10, 44, 10)
                else:
                    painter.setPen(Qt.PenStyle.NoPen)
                    painter.setBrush(_colour(item, 0.3 if isinstance(item, Band) else 0.85))
                    draw = painter.drawEllipse if isinstance(item, Points) else painter.drawRect
                    draw(QRectF(22, 2, 16, 16))
            buffer = QBuffer()
            picture.save(buffer, "PNG")
            png = bytes(buffer.data().toBase64().data()).decode()
            image = f'<img width="22" height="10" src="data:image/png;base64,{png}">'
            entries.append(f'<span style="white-space: pre">{image} {escape(item.name)}</span>')
    return " &nbsp; ".join(entries)


class _Axis(pg.AxisItem):  # type: ignore[misc]
    def logTickValues(self, low: float, high: float, size: float, _: object) -> list[tuple[None, list[float]]]:
        decades = range(math.floor(max(low, -300)), math.ceil(min(high, 300)) + 1)
        if high - low < 0.5:
            step = 10 ** math.floor(math.log10(max(10**high - 10**low, 1e-300) / 2))
            step *= next(factor for factor in (1, 2, 5) if (10**high - 10**low) / (factor * step) < 7)
            multiples = range(math.ceil(10**low / step), math.floor(10**high / step) + 1)
            return [(None, [math.log10(n * step) for n in multiples])]
        if high - low < 1.6:
            return [(None, [decade + math.log10(m) for decade in decades for m in (1, 2, 5)])]
        return [(None, [float(decade) for decade in decades[:: math.ceil((high - low) * 34 / max(size, 1))]])]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        if self.logMode:
            return [log_tick(10**value) for value in values]
        decimals = max(0, 1 - math.floor(math.log10(spacing)))
        return [f"{round(value, decimals) + 0.0:.10g}".replace("-", "−") for value in values]


class _Canvas(pg.PlotWidget):  # type: ignore[misc]
    reset = Signal()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            super().wheelEvent(event)
        else:
            event.ignore()  # the page scrolls

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.reset.emit()


class PlotView(QWidget):
    row_picked = Signal(str)

    def __init__(self, fills: bool = False) -> None:
        """One that `fills` its place takes all the height that it is given."""
        super().__init__()
        self._fills = fills
        axes = {side: _Axis(side, maxTickLength=-4) for side in ("left", "bottom")}
        self.canvas = _Canvas(axisItems=axes, enableMenu=False)
        self.box = self.canvas.getViewBox()
        self.box.setMouseMode(pg.ViewBox.RectMode)
        self.canvas.hideButtons()
        self.canvas.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.canvas.setAntialiasing(True)
        self.canvas.reset.connect(self.show_all)
        self.canvas.scene().sigMouseMoved.connect(self.read_out)
        self.canvas.scene().sigMouseClicked.connect(lambda event: self._click(event.scenePos()))
        self.title = label(wrap=True, role="title")
        self.legend = QLabel()
        self.legend.setWordWrap(True)
        self.legend.setAlignment(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop)
        self.readout = label(tone="neutral")
        self.readout.setParent(self.canvas)
        self.readout.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.readout.hide()
        self.title.setToolTip(tooltip("Drag a box or use Ctrl and the wheel to zoom. Double-click to see all."))
        zoom = tool("+", "Zoom in; or drag a box, or use Ctrl and the wheel", lambda: self.box.scaleBy((0.7, 0.7)))
        self.export = tool("Export…", "Save as PNG, SVG, PDF or CSV", lambda: file_export.save_figure(self, self.plot))
        self.maximise = tool("⤢", "Maximise", self._maximise)
        fit = tool("Fit", "Show everything", self.show_all)
        maximise = [] if fills else [self.maximise]
        heading = row(self.title, zoom, fit, self.export, *maximise, spacing=0, grows=self.title)
        layout = column(heading, self.canvas, self.legend, None, spacing=2)
        layout.setStretch(1 if fills else 3, 1000)
        self.setLayout(layout)

    def _maximise(self) -> None:
        large = PlotView(fills=True)
        large.show_block(self.plot)
        show_maximised(self, large, self.plot.title)

    def show_block(self, plot: Plot) -> None:
        self.plot = plot
        colours = theme.current()
        self.title.setText(plot.title)
        self.legend.setText(_legend(plot))
        self.canvas.clear()
        self.canvas.setBackground(colours.paper)
        self.canvas.setAccessibleName(plot.title)
        if not self._fills:
            self.canvas.setFixedHeight(round(120 * plot.diagram) or 245)
        self.box.setAspectLocked(bool(plot.diagram))
        for side, axis in (("bottom", plot.x), ("left", plot.y)):
            item = self.canvas.getAxis(side)
            item.logMode = axis.log
            item.picture = None
            item.enableAutoSIPrefix(False)
            item.setTicks([list(enumerate(axis.categories))] if axis.categories else None)
            item.setStyle(maxTextLevel=0, maxTickLevel=0, hideOverlappingLabels=side == "left")
            item.setTickDensity(1.9)
            item.setTickFont(self._tick_font(axis))
            item.setPen(colours.quiet)
            item.setTextPen(colours.ink)
            item.setLabel(escape(axis.label), color=colours.ink)
            item.setGrid(False if axis.categories else 45)
            item.setZValue(-1000)
            self.canvas.showAxis(side, not plot.diagram)
        for series in plot.series:
            self.canvas.addItem(self._item(series), ignoreBounds=True)
        for rule in plot.guides:
            place = self._scaled([rule.value], plot.x if rule.vertical else plot.y)[0]
            angle = 90 if rule.vertical else 0
            if not math.isnan(place):
                self.canvas.addItem(pg.InfiniteLine(place, angle, _pen(rule)), ignoreBounds=True)
        for note in plot.notes:
            backing = QColor(colours.paper)
            backing.setAlphaF(0.9)
            text = pg.TextItem(note.text, colours.ink, anchor=(0.5, 0.5), fill=backing)
            text.textItem.document().setDocumentMargin(0)
            text.setPos(note.x, note.y)
            text.setZValue(10)
            self.canvas.addItem(text, ignoreBounds=True)
        self.show_all()

    def _tick_font(self, axis: Axis) -> QFont:
        font = self.font()
        font.setPixelSize(9 if sum(map(len, axis.categories)) > 36 and not self.plot.is_wide else 11)
        return font

    def show_all(self) -> None:
        x = self._scaled(self.plot.extent(vertical=False), self.plot.x)
        y = self._scaled(self.plot.extent(vertical=True), self.plot.y)
        self.box.setRange(xRange=x, yRange=y, padding=0)

    def _scaled(self, values: ArrayLike, axis: Axis) -> Array:
        numbers = self.plot.drawable(values, axis)
        return np.log10(numbers) if axis.log else numbers

    def _item(self, series: Series) -> QGraphicsItem:
        x, y = self._scaled(series.x, self.plot.x), self._scaled(series.y, self.plot.y)
        shown = ~np.isnan(x + y)
        if isinstance(series, Line):
            dots = {"symbol": "o", "symbolSize": 4.5, "symbolPen": None, "symbolBrush": _colour(series)}
            markers = dots if series.markers else {}
            return pg.PlotDataItem(x, y, pen=_pen(series), connect="finite", antialias=True, **markers)
        if isinstance(series, Points):
            brush = _colour(series, 0.6 if len(x) > 50 else 1)
            return pg.ScatterPlotItem(x[shown], y[shown], size=1.15 * series.size, pen=None, brush=brush)
        if isinstance(series, Bars):
            edge = pg.mkPen(theme.current().paper, width=0.5)
            brush = _colour(series, 0.8)
            return pg.BarGraphItem(x=x[shown], height=y[shown], width=series.width, brush=brush, pen=edge)
        if isinstance(series, Band):
            top = self._scaled(series.top, self.plot.y)
            shown &= ~np.isnan(top)
            x, y = np.concatenate([x[shown], x[shown][::-1]]), np.concatenate([y[shown], top[shown][::-1]])
        shape = QGraphicsPathItem(pg.arrayToQPath(x, y, connect="finite"))
        shape.setPen(Qt.PenStyle.NoPen)
        shape.setBrush(_colour(series, 0.2))
        return shape

    def _nearest(self, position: QPointF) -> tuple[Series, int] | None:
        at = self.box.mapSceneToView(position)
        width, height = self.box.viewPixelSize()
        best = float(_REACH)
        found = None
        for series in self.plot.series:
            if isinstance(series, Area) or (self.plot.diagram and not getattr(series, "readout", None)):
                continue
            x, y = self._scaled(series.x, self.plot.x), self._scaled(series.y, self.plot.y)
            distances = np.nan_to_num(np.hypot((x - at.x()) / width, (y - at.y()) / height), nan=1e9)
            if isinstance(series, Bars):
                distances[(np.abs(x - at.x()) < series.width / 2) & (y >= at.y())] = _REACH - 1
            if len(distances) and distances.min() < best:
                best = distances.min()
                found = (series, int(distances.argmin()))
        return found

    def read_out(self, position: QPointF) -> None:
        plot = self.plot
        found = self._nearest(position)
        at = self.box.mapSceneToView(position)
        x, y = (10 ** min(value, 300) if axis.log else value for value, axis in ((at.x(), plot.x), (at.y(), plot.y)))
        lines = []
        if found:
            series, index = found
            x, y = series.xy[0][index], series.xy[1][index]
            lines = [series.rows[index] if isinstance(series, Points) and series.rows else series.name]
        if plot.diagram:
            readout = getattr(found[0], "readout", None) if found else None
            lines = [f"{readout[0]}: {figure(readout[1][found[1]], 4)}"] if found and readout else []
        elif plot.x.categories:
            category = plot.x.categories[int(np.clip(round(x), 0, len(plot.x.categories) - 1))]
            lines += [category, f"{plot.y.label}: {figure(y, 4)}"]
        else:
            lines += [f"{plot.x.label}: {figure(x, 4)}", f"{plot.y.label}: {figure(y, 4)}"]
        self.readout.setText("\n".join(filter(None, lines)))
        self.readout.adjustSize()
        left, top = round(position.x()) + 14, round(position.y()) - self.readout.height() - 8
        if left + self.readout.width() >= self.canvas.width():
            left = max(left - self.readout.width() - 28, 0)
        self.readout.move(left, max(top, 0))
        self.readout.setVisible(bool(lines) and self.box.sceneBoundingRect().contains(position))

    def leaveEvent(self, event: QEvent) -> None:
        self.readout.hide()

    def _click(self, position: QPointF) -> None:
        if (found := self._nearest(position)) and isinstance(found[0], Points) and found[0].rows:
            self.row_picked.emit(found[0].rows[found[1]])
