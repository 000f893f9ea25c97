"""A plot or a 3D view on the whole screen."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QWidget

from app.gui.widgets import button, column, holding, row


def show_maximised(opener: QWidget, view: QWidget, title: str) -> None:
    dialog = QDialog(opener.window(), Qt.WindowType.Window)
    dialog.setObjectName("maximised")
    dialog.setWindowTitle(title)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setWindowModality(Qt.WindowModality.WindowModal)  # so the inputs cannot change behind it
    layout = column(view, row(None, button("Close (Esc)", dialog.accept)), margin=10, grows=view)
    dialog.setLayout(column(holding(layout, role="page")))
    dialog.resize(opener.screen().availableSize())
    dialog.showMaximized()
