"""A document as one HTML file that loads nothing from elsewhere."""

from html import escape

from refri_desktop.charts import svg
from refri_desktop.charts.palette import LIGHT
from refri_desktop.report.blocks import WIDTH, Block, Document, Figures, Heading, Paragraph, Table

_STYLE = f"""
body {{ font: 14px/1.5 {svg.FONTS}; color: {LIGHT.text}; background: {LIGHT.surface};
  max-width: {WIDTH}px; margin: 40px auto; padding: 0 16px; overflow-wrap: anywhere }}
h1 {{ font-size: 28px; margin: 0 }}
h2 {{ font-size: 20px; margin: 36px 0 8px; break-after: avoid }}
h3 {{ font-size: 15px; margin: 24px 0 6px; break-after: avoid }}
p {{ margin: 6px 0 }}
table {{ border-collapse: collapse; table-layout: fixed; margin: 12px 0; font-size: 12px;
  max-width: 100% }}
th, td {{ border-bottom: 1px solid {LIGHT.line}; padding: 4px 6px; text-align: right;
  box-sizing: border-box }}
th {{ background: {LIGHT.window}; font-weight: 600 }}
th:first-child, td:first-child, .wordy th, .wordy td {{ text-align: left }}
figure {{ display: flex; flex-wrap: wrap; justify-content: space-between; align-items: center;
  margin: 12px 0; break-inside: avoid }}
svg {{ max-width: 100%; height: auto }}
.strong {{ font-weight: 600 }}
.muted {{ color: {LIGHT.muted} }}
.estimate {{ color: {LIGHT.muted}; font-style: italic }}
"""


def _block(block: Block) -> str:
    match block:
        case Heading(text, level):
            return f"<h{level}>{escape(text)}</h{level}>"
        case Paragraph(text, style):
            return f'<p class="{style}">{escape(text)}</p>'
        case Figures(scenes):
            return f"<figure>{''.join(map(svg.render, scenes))}</figure>"
        case Table(headings, rows, widths, wordy):
            columns = zip(headings, widths, strict=True)
            head = "".join(
                f'<th style="width:{w:.0f}px">{escape(text)}</th>' for text, w in columns
            )
            lines = (
                "".join(f'<td class="{e.style}">{escape(e.text)}</td>' for e in row) for row in rows
            )
            body = "".join(f"<tr>{line}</tr>\n" for line in lines)
            return f'<table class="{"wordy" * wordy}"><thead><tr>{head}</tr></thead>{body}</table>'


def render(document: Document) -> bytes:
    body = "\n".join(map(_block, document.blocks)).replace(' class=""', "")
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{escape(document.title)}</title><style>{_STYLE}</style></head>\n"
        f"<body>\n{body}\n</body></html>\n"
    ).encode()
