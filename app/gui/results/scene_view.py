"""The 3D view: turn, pan and zoom a model, and watch its modes move."""

import math
import time
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QEvent, QObject, QPoint, QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import QColor, QImage, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QScrollArea, QWidget

from app.gui import theme
from app.gui.results import file_export
from app.gui.results.maximised import show_maximised
from app.gui.widgets import Combo, check_box, column, explain, label, row, tool
from app.gui.worker import Runner
from app.report.scene import BANDS, Camera, Picture, Rendering, Scene, render
from solver.wording import figure

_PERIOD = 2.0  # seconds for one swing of a mode
_LOWEST, _TALLEST = 230, 520  # pixels of the picture on a page of results; the legend needs the first
_HOW_TO_MOVE = (
    "Drag to turn, right-drag or Shift to pan, and click, then use the wheel, to zoom. Arrow keys, + and − do the same."
)
_ARROWS = {Qt.Key.Key_Left: (-25, 0), Qt.Key.Key_Right: (25, 0), Qt.Key.Key_Up: (0, -25), Qt.Key.Key_Down: (0, 25)}


class Viewport(QWidget):
    """Frames are drawn on a thread, so a large model slows the picture and never the window."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("3D view")
        self.picture: Picture | None = None
        self.rendering: Rendering | None = None
        self.edges = True
        self.animated = True
        self._runner = Runner(self)
        self._pointer = QPointF()
        self._extent = 1.0
        self._clock = QTimer(self, interval=40)
        self._clock.timeout.connect(self._swing)

    def show_picture(self, picture: Picture) -> None:
        self.picture = picture
        self._extent = float(np.ptp(picture.nodes[:, 0]))
        if picture.view.oscillates:
            self._clock.start()
        else:
            self._clock.stop()
        self.redraw()

    def _swing(self) -> None:
        if self.animated and self.isVisible() and not self._runner.busy:
            self.redraw()

    def redraw(self) -> None:
        if picture := self.picture:
            moving = picture.view.oscillates and self.animated
            phase = math.cos(2 * math.pi * time.monotonic() / _PERIOD) if moving else 1.0
            sharpness = 1 if moving or self._runner.busy else min(self.devicePixelRatioF(), 2)
            size = (round(sharpness * self.width()), round(sharpness * self.height()))
            edges = self.edges
            self._runner.start(lambda _: render(picture, size, phase, edges), self._show_frame)

    def _show_frame(self, rendering: Rendering) -> None:
        self.rendering = rendering
        self.update()

    def _look_through(self, camera: Camera) -> None:
        assert self.picture
        self.picture = replace(self.picture, camera=camera)
        self.redraw()

    def drag(self, dx: float, dy: float, pan: bool) -> None:
        assert self.picture
        camera = self.picture.camera
        if pan:
            shift = np.array([dx, dy, 0]) @ camera.axes * camera.height / self.height()
            self._look_through(replace(camera, target=tuple(camera.target - shift)))
        else:
            elevation = min(max(camera.elevation + 0.4 * dy, -90), 90)
            self._look_through(replace(camera, azimuth=camera.azimuth + 0.4 * dx, elevation=elevation))

    def zoom(self, factor: float, towards: QPointF | None = None) -> None:
        assert self.picture
        camera = self.picture.camera
        height = min(max(camera.height / factor, self._extent / 150), 4 * self._extent)
        offset = towards - QRectF(self.rect()).center() if towards else QPointF()
        shift = np.array([offset.x(), offset.y(), 0]) @ camera.axes * (camera.height - height) / self.height()
        self._look_through(replace(camera, height=height, target=tuple(camera.target + shift)))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pointer = event.position()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        step = event.position() - self._pointer
        self._pointer = event.position()
        shifted = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        self.drag(step.x(), step.y(), pan=shifted or event.buttons() != Qt.MouseButton.LeftButton)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus() or event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom(1.0015 ** event.angleDelta().y(), event.position())
        else:
            event.ignore()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if step := _ARROWS.get(Qt.Key(event.key())):
            self.drag(*step, pan=bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
        elif event.text() in ("+", "=", "-"):
            self.zoom(0.8 if event.text() == "-" else 1.25)
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.redraw()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.current()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours.window))
            if not self.rendering or not self.picture:
                return
            height, width, _ = self.rendering.pixels.shape
            image = QImage(self.rendering.pixels.data, width, height, QImage.Format.Format_RGBA8888)
            painter.drawImage(self.rect(), image)
            view = self.picture.view
            if view.values is None:
                return
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if self.rendering.peak:
                painter.setPen(QPen(QColor("#E8590C"), 2.5))
                painter.drawEllipse(QPointF(*self.rendering.peak) * (self.width() / width), 7, 7)
            peak = "" if view.peak is None else f"○ max {figure(view.values[view.peak])}"
            painter.fillRect(QRectF(4, 4, 126, 38 + 14 * len(BANDS) + (18 if peak else 0)), QColor(colours.paper))
            painter.setPen(QColor(colours.ink))
            painter.drawText(10, 20, view.legend)
            for index, band in enumerate(reversed(BANDS)):
                painter.fillRect(QRectF(10, 32 + 14 * index, 18, 14), QColor(band))
            for index, level in enumerate(np.linspace(*view.limits[::-1], len(BANDS) // 2 + 1)):
                painter.drawText(34, 36 + 28 * index, figure(level))
            painter.setPen(QColor(colours.tones["bad"][0]))
            painter.drawText(10, 54 + 14 * len(BANDS), peak)


class SceneView(QWidget):
    def __init__(self, fills: bool = False) -> None:
        """One that `fills` its place takes all the height that it is given."""
        super().__init__()
        self._page: QScrollArea | None = None
        self.viewport = Viewport()
        self.note = label(wrap=True, role="quiet")
        self.views = Combo().on_choice(lambda _: self._show_view())
        self.views.setAccessibleName("What to show")
        self._animate = check_box("Animate", True, lambda on: self._set("animated", on))
        self._whole = tool("Whole", "", lambda: self.look_at(None))
        support = tool("Support", "Look at the left support", lambda: self.look_at(0.0))
        middle = tool("Mid-span", "Look at the middle", lambda: self.look_at(0.5))
        export = tool("Export…", "Save this view as a picture", self._export)
        edges = check_box("Edges", True, lambda on: self._set("edges", on))
        self.maximise = tool("Maximise", "Show it on the whole screen", self._maximise)
        buttons = [self._whole, support, middle, export, *([] if fills else [self.maximise])]
        tools = row(self.views, edges, self._animate, *buttons)
        self.setLayout(column(tools, self.viewport, self.note, grows=self.viewport))
        if not fills:
            self.viewport.setFixedHeight(_LOWEST)

    def _maximise(self) -> None:
        large = SceneView(fills=True)
        large.show_block(self.scene)
        large.views.setCurrentIndex(self.views.currentIndex())
        large._show_view(self.viewport.picture.camera if self.viewport.picture else None)
        show_maximised(self, large, f"The {self.scene.subject}")

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show and self._page is None:
            parent = self.parentWidget()
            while parent and not isinstance(parent, QScrollArea):
                parent = parent.parentWidget()
            if isinstance(parent, QScrollArea) and (content := parent.widget()):
                self._page = parent
                parent.installEventFilter(self)
                content.installEventFilter(self)
                QTimer.singleShot(0, self, self._fit)
        return super().event(event)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.LayoutRequest):
            QTimer.singleShot(0, self, self._fit)
        return False

    def _fit(self) -> None:
        """Take the room that is left under the answer, so that the picture is whole without scrolling."""
        if self._page and self.isVisible() and (content := self._page.widget()):
            room = self._page.viewport().height() - self.viewport.mapTo(content, QPoint()).y() - 4
            self.viewport.setFixedHeight(min(max(room, _LOWEST), _TALLEST))

    def show_block(self, scene: Scene) -> None:
        self.scene = scene
        explain(self._whole, f"Look at the whole {scene.subject}")
        self.views.fill([(name, name) for name in scene.views], next(iter(scene.views)))
        self.viewport.picture = None
        self._show_view()

    def _export(self) -> None:
        if self.viewport.picture:
            file_export.save_figure(self, self.viewport.picture)

    def _set(self, option: str, on: bool) -> None:
        setattr(self.viewport, option, on)
        self.viewport.redraw()

    def _camera(self, share: float | None) -> Camera:
        nodes = self.scene.nodes[:: 1 + len(self.scene.nodes) // 20_000]
        if share is not None:
            reach = 2.5 * np.ptp(nodes[:, 2]) * (1 if share else 2) / 2
            nodes = nodes[np.abs(nodes[:, 0] - share * nodes[:, 0].max()) <= reach]
        return Camera.showing(nodes, 1.8)

    def _show_view(self, camera: Camera | None = None) -> None:
        name = str(self.views.value)
        view = self.scene.views[name]
        shown = self.viewport.picture
        camera = camera or (shown.camera if shown else self._camera(None))
        self._animate.setEnabled(view.oscillates)
        self.note.setText(f"{view.note} {_HOW_TO_MOVE}".strip())
        self.viewport.show_picture(Picture(name, self.scene.nodes, self.scene.quads, view, camera))

    def look_at(self, share: float | None) -> None:
        self._show_view(self._camera(share))
