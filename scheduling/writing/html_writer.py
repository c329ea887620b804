"""Tables and printable documents as HTML, with all text escaped."""

from collections.abc import Iterable
from html import escape

from scheduling.writing.document import AnswerSpace, Block, Heading, Table, Value, shown

_STYLE = """
body { font: 12pt/1.45 Georgia, serif; max-width: 46em; margin: 2em auto; padding: 0 1em; }
table { border-collapse: collapse; margin: 1em 0; }
th, td { border: 1px solid #888; padding: .25em .7em; text-align: left; }
.number { text-align: right; }
.new-page { break-before: page; }
"""


def html_table(table: Table, start: int = 0, stop: int | None = None) -> str:
    rows = table.rows(start, stop)
    aligned = [_column_class([row[c] for row in rows]) for c in range(len(table.header))]
    head = "".join(f"<th{align}>{escape(title)}</th>" for align, title in zip(aligned, table.header, strict=True))
    classes = [table.row_class and table.row_class(k) for k in range(table.size)[start:stop]]
    body = "".join(
        (f'<tr class="{kind}">' if kind else "<tr>")
        + "".join(f"<td{align}>{escape(shown(cell))}</td>" for align, cell in zip(aligned, row, strict=True))
        + "</tr>"
        for kind, row in zip(classes, rows, strict=True)
    )
    return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"


def _column_class(cells: list[Value]) -> str:
    if not all(isinstance(cell, str) for cell in cells):
        return ' class="number"'
    return ' class="long"' if any(len(shown(cell)) > 24 for cell in cells) else ""


def html_document(title: str, blocks: Iterable[Block]) -> str:
    body = "\n".join(map(_block, blocks))
    return (
        f'<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><title>{escape(title)}</title>'
        f"<style>{_STYLE}</style></head>\n<body><h1>{escape(title)}</h1>\n{body}\n</body></html>\n"
    )


def _block(block: Block) -> str:
    if isinstance(block, Heading):
        kind = ' class="new-page"' if block.new_page else ""
        return f"<h2{kind}>{escape(block.text)}</h2>"
    if isinstance(block, AnswerSpace):
        return f'<div style="height: {block.lines}em"></div>'
    return html_table(block) if isinstance(block, Table) else f"<p>{escape(block)}</p>"
