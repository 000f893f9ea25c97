"""Light and dark colours that follow the system."""

from dataclasses import dataclass

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QPalette
from PySide6.QtWidgets import QApplication

from app.report.drawing import STEEL, WEB
from resources import FOLDER


@dataclass(frozen=True)
class Theme:
    window: str
    paper: str
    ink: str
    quiet: str
    line: str
    accent: str
    marked: str  # behind the part that is picked
    steels: tuple[str, str]  # in drawings: a cut plate, and a web behind it
    tones: dict[str, tuple[str, str]]  # the edge and the fill


LIGHT = Theme(
    window="#F3F5F7",
    paper="#FFFFFF",
    ink="#1B1F24",
    quiet="#626B76",
    line="#D0D6DD",
    accent="#0B67A3",
    marked="#BFDDF5",
    steels=(STEEL, WEB),
    tones={
        "neutral": ("#0B67A3", "#EAF3FA"),
        "good": ("#00795A", "#E6F5EF"),
        "bad": ("#B8420A", "#FCEDE4"),
        "warning": ("#A87400", "#FEF6DF"),
    },
)
DARK = Theme(
    window="#23272D",
    paper="#191C21",
    ink="#E7EAEE",
    quiet="#9BA4AF",
    line="#414852",
    accent="#2A7FC0",
    marked="#27496A",
    steels=("#5F7F9B", "#2F3C49"),
    tones={
        "neutral": ("#5DB2EE", "#1D3040"),
        "good": ("#3CC59B", "#19352E"),
        "bad": ("#FF9660", "#43281B"),
        "warning": ("#E6B23C", "#3A3218"),
    },
)
_current = LIGHT


def current() -> Theme:
    return _current


def set_up(application: QApplication, choice: str) -> None:
    for font in (FOLDER / "fonts").glob("*.[ot]tf"):
        QFontDatabase.addApplicationFont(str(font))
    lettering = QFont("Inter")
    lettering.setPixelSize(12)
    lettering.setFeature(QFont.Tag("calt"), 0)  # or 2*x and a->b would turn into other signs
    application.setStyle("Fusion")
    application.setFont(lettering)
    apply(choice)


def apply(choice: str) -> None:
    """`choice` is system, light or dark."""
    global _current
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    system_is_dark = application.styleHints().colorScheme() == Qt.ColorScheme.Dark
    theme = _current = DARK if choice == "dark" or (choice == "system" and system_is_dark) else LIGHT
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.window), QColor(theme.window))
    for colour, roles in (
        (theme.paper, (role.Base, role.ToolTipBase)),
        (theme.window, (role.AlternateBase,)),
        (theme.ink, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)),
        (theme.quiet, (role.PlaceholderText,)),
        (theme.accent, (role.Highlight, role.Accent)),
        (theme.tones["neutral"][0], (role.Link,)),
        ("#FFFFFF", (role.HighlightedText,)),
    ):
        for part in roles:
            palette.setColor(part, QColor(colour))
    for part in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, part, QColor(theme.quiet))
    application.setPalette(palette)
    application.setStyleSheet(_style_sheet(theme))


def _style_sheet(theme: Theme) -> str:
    panels = "".join(
        f'[tone="{name}"] {{ background: {fill}; border: none; border-left: 3px solid {edge}; padding: 6px 8px; }}'
        for name, (edge, fill) in theme.tones.items()
    )
    bad, bad_fill = theme.tones["bad"]
    amber, amber_fill = theme.tones["warning"]
    return f"""{panels}
        [role="quiet"] {{ color: {theme.quiet}; }}
        [role="title"] {{ font-weight: bold; }}
        [role="heading"] {{ font-weight: bold; font-size: 14px; }}
        [role="question"] {{ font-weight: bold; font-size: 20px; }}
        [role="unusual"] {{ color: {theme.tones["neutral"][0]}; }}
        QPushButton[role="job"] {{ background: {theme.paper}; border: 1px solid {theme.line}; border-radius: 6px; }}
        QPushButton[role="job"]:hover, QPushButton[role="job"]:focus {{ border: 2px solid {theme.accent}; }}
        [role="problem"] {{ color: {bad}; }}
        [role="page"] {{ background: {theme.paper}; }}
        QLineEdit[wrong="true"], QPlainTextEdit[wrong="true"] {{ border: 2px solid {bad}; background: {bad_fill}; }}
        QTableView {{ gridline-color: {theme.line}; }}
        QTableView::item {{ padding: 0 4px; }}
        QHeaderView::section:horizontal {{ padding: 2px 6px; }}
        QCheckBox::indicator:unchecked {{
            border: 1px solid {theme.quiet}; background: {theme.paper}; width: 12px; height: 12px;
        }}
        QLabel[unsettled="true"] {{ color: {amber}; }}
        QLineEdit[unsettled="true"] {{ border: 2px solid {amber}; background: {amber_fill}; }}
        QComboBox[unsettled="true"] {{ background: {amber_fill}; }}
        QComboBox[wrong="true"] {{ background: {bad_fill}; }}
        QToolButton[role="group"] {{
            font-weight: bold; border: none; border-top: 1px solid {theme.line}; padding: 6px 2px; text-align: left; }}
        QToolButton[role="group"]:focus {{ background: {theme.tones["neutral"][1]}; }}
        QPushButton[role="main"]:enabled {{ background: {theme.accent}; color: white; font-weight: bold; }}
    """
