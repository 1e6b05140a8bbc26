"""The look: one palette drives Qt's widgets, the icons and the charts."""

from functools import cache
from string import Template

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

from refri_desktop.charts import gauge, svg
from refri_desktop.charts.palette import DARK, LIGHT, Palette
from refri_desktop.charts.scene import Scene
from refri_desktop.core.assessment import Verdict
from refri_desktop.paths import RESOURCES

APPEARANCES = {"system": "Follow the system", "light": "Light", "dark": "Dark"}


def current() -> Palette:
    return DARK if QGuiApplication.palette().window().color().lightness() < 128 else LIGHT


def apply(appearance: str) -> None:
    app = QApplication.instance()
    assert isinstance(app, QApplication)
    system_is_dark = app.styleHints().colorScheme() == Qt.ColorScheme.Dark
    colours = DARK if appearance == "dark" or (appearance == "system" and system_is_dark) else LIGHT
    if app.property("colours") == colours.window:
        return
    if not app.property("colours"):
        app.setStyle("Fusion")
        font = app.font()
        font.setPointSizeF(max(font.pointSizeF(), 10.0))
        app.setFont(font)
    app.setProperty("colours", colours.window)
    app.setPalette(_qt_palette(colours))
    app.setStyleSheet(_style_sheet(colours))


def _qt_palette(colours: Palette) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(colours.surface), QColor(colours.window))
    texts = (role.WindowText, role.Text, role.ButtonText)
    for colour, roles in (
        (colours.text, (*texts, role.ToolTipText)),
        (colours.surface, (role.Base, role.ToolTipBase)),
        (colours.window, (role.AlternateBase,)),
        (colours.muted, (role.PlaceholderText,)),
        (colours.accent, (role.Highlight, role.Link, role.Accent)),
        (colours.on_accent, (role.HighlightedText,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in texts:
        palette.setColor(
            QPalette.ColorGroup.Disabled, each, QColor(colours.tint(colours.muted, 0.6))
        )
    return palette


def _style_sheet(colours: Palette) -> str:
    values = vars(colours) | {
        "soft": colours.tint(colours.accent, 0.14),
        "edge": colours.tint(colours.muted, 0.45),
        "faint": colours.tint(colours.muted, 0.6),
        "icons": (RESOURCES / "icons").as_posix(),
    }
    return Template((RESOURCES / "style.qss").read_text("utf-8")).substitute(values)


def _pixmap(source: str, size: int) -> QPixmap:
    pixmap = QPixmap(size, size)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        QSvgRenderer(QByteArray(source.encode())).render(painter)
    return pixmap


@cache
def _icon(source: str, sizes: tuple[int, ...]) -> QIcon:
    result = QIcon()
    for size in sizes:
        pixmap = _pixmap(source, size)
        for mode in (QIcon.Mode.Normal, QIcon.Mode.Selected):  # Qt would tint a selected verdict
            result.addPixmap(pixmap, mode)
    return result


@cache
def _source(name: str) -> str:
    return (RESOURCES / "icons" / f"{name}.svg").read_text("utf-8")


def icon(name: str, sizes: tuple[int, ...] = (20, 30, 40, 60)) -> QIcon:
    return _icon(_source(name).replace("currentColor", current().text), sizes)


@cache
def has_icon(name: str) -> bool:
    return (RESOURCES / "icons" / f"{name}.svg").exists()


def app_icon() -> QIcon:
    return icon("refri", (32, 64, 256))


@cache
def _verdict_icon(verdict: Verdict, colours: Palette) -> QIcon:
    return _icon(
        svg.render(Scene(16, 16, shapes=gauge.badge(verdict, 8, 8, 14, colours))), (16, 24, 32, 48)
    )


def verdict_icon(verdict: Verdict) -> QIcon:
    return _verdict_icon(verdict, current())
