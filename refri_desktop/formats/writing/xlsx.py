"""A thin layer over XlsxWriter in which text always stays text."""

import io
from fractions import Fraction
from typing import Any

from refri_desktop.formats.reading import cells
from refri_desktop.formats.writing.tables import Row, decimal

_STYLES: dict[str, dict[str, object]] = {
    "": {},
    "title": {"bold": True, "font_size": 14},
    "note": {"font_color": "#5b6472"},
    "heading": {"bold": True, "bg_color": "#e8ecf3", "text_wrap": True, "valign": "vcenter"},
    "answer": {"bold": True, "num_format": "0.000"},
    "estimate": {
        "italic": True,
        "font_color": "#6b7280",
        "bg_color": "#fff8e1",
        "num_format": '"≈"0.000',
    },
    "figure": {"num_format": "0.0000"},
    "percent": {"num_format": "0.0%"},
    "left item": {"align": "right", "bold": True, "text_wrap": True, "valign": "vcenter"},
    "right item": {"bold": True, "text_wrap": True, "valign": "vcenter"},
    "input": {
        "bg_color": "#fff8e1",
        "border": 1,
        "border_color": "#c9ced6",
        "align": "center",
        "valign": "vcenter",
        "num_format": "@",
    },
}


class Book:
    def __init__(self) -> None:
        import xlsxwriter  # slow to load, and most runs write no workbook

        self._output = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._output, {"in_memory": True})
        self._styles = {name: self._book.add_format(style) for name, style in _STYLES.items()}

    def sheet(self, name: str, widths: list[int]) -> Any:
        sheet = self._book.add_worksheet(name)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        return sheet

    def write(self, sheet: Any, row: int, values: Row, styles: str | list[str] = "") -> None:
        for column, value in enumerate(values):
            style = self._styles[styles if isinstance(styles, str) else styles[column]]
            if isinstance(value, Fraction):
                value = text if "/" in (text := decimal(value)) else float(value)
            if value is None or value == "":
                sheet.write_blank(row, column, None, style)
            elif isinstance(value, str):
                # Only a leading apostrophe, which the reader would take for a guard, needs one.
                sheet.write_string(
                    row, column, cells.guarded(value) if value[0] == "'" else value, style
                )
            else:
                sheet.write_number(row, column, value, style)

    def finish(self) -> bytes:
        self._book.close()
        return self._output.getvalue()
