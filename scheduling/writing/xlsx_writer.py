"""Tables as an Excel workbook, in which text is never a formula, a date or a link."""

import io
from collections.abc import Iterable

from scheduling.writing.document import Table


def xlsx_workbook(sheets: Iterable[tuple[str, Table]]) -> bytes:
    import xlsxwriter

    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True})
        for name, table in sheets:
            sheet = book.add_worksheet(name)
            sheet.freeze_panes(1, 0)
            sheet.set_column(0, len(table.header) - 1, 26 if len(table.header) <= 2 else 16)
            sheet.write_row(0, 0, table.header, bold)
            for row in range(table.size):
                for column, cell in enumerate(table.row(row)):
                    (sheet.write_string if isinstance(cell, str) else sheet.write_number)(row + 1, column, cell)
    return buffer.getvalue()
