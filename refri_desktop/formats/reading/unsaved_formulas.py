"""Formulas in an XLSX file that a program wrote and no spreadsheet has computed yet.

The workbook library gives them as empty cells, which would pass for unanswered pairs.
"""

import html
import io
import re
import zipfile

from refri_desktop.formats.reading.grid import Place

_FORMULA = re.compile(
    rb'<c r="([A-Z]{1,3})(\d{1,7})"[^<>]*><f>([^<]{1,200})</f>(?:<v ?/>|<v></v>)?</c>'
)


def _attributes(archive: zipfile.ZipFile, member: str, tag: str) -> list[dict[str, str]]:
    text = archive.read(member).decode(errors="replace") if member in archive.namelist() else ""
    elements = re.findall(rf"<{tag} [^<>]*>", text)
    return [dict(re.findall(r'([\w:]{1,30})="([^"]*)"', element)) for element in elements]


def find(data: bytes) -> dict[str, dict[Place, str]]:
    """The text of each such formula, by sheet and place."""
    found: dict[str, dict[Place, str]] = {}
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        targets = {
            link.get("Id"): "xl/" + link.get("Target", "").removeprefix("/xl/")
            for link in _attributes(archive, "xl/_rels/workbook.xml.rels", "Relationship")
        }
        for sheet in _attributes(archive, "xl/workbook.xml", "sheet"):
            member = targets.pop(sheet.get("r:id"), "")
            content = archive.read(member) if member in archive.namelist() else b""
            for match in _FORMULA.finditer(content if b"<f>" in content else b""):
                if b't="str"' in match[0]:  # computed, to an empty text
                    continue
                column = sum((c - 64) * 26**k for k, c in enumerate(reversed(match[1]))) - 1
                formulas = found.setdefault(html.unescape(sheet.get("name", "")), {})
                formulas[int(match[2]) - 1, column] = "=" + match[3].decode(errors="replace")
    return found
