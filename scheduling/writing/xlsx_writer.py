"""Tables as an Excel workbook, in which text is never a formula, a date or a link."""

import io
from collections.abc import Iterable

from scheduling.writing.document import Table
from scheduling.writing.formatting import plain_number


class _AllDigits(float):
    """XlsxWriter formats numbers to 16 digits, one short of what tells all doubles apart."""

    def __format__(self, _: str) -> str:
        return plain_number(self)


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
                    if not isinstance(cell, str):
                        sheet.write_number(row + 1, column, _AllDigits(cell))
                    elif cell.startswith("<r>") and cell.endswith("</r>"):  # XlsxWriter would take it for its own XML
                        sheet.write_rich_string(row + 1, column, cell[:1], cell[1:2], cell[2:])
                    else:
                        sheet.write_string(row + 1, column, cell)
    return buffer.getvalue()
