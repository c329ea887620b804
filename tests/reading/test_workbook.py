import datetime as dt
import io
import zipfile

import openpyxl
import pandas as pd
import pytest
import xlwt

from scheduling import InputError, read_jobs


def saved(book):
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return saved(book)


def test_a_table_away_from_a1_with_a_title_and_a_total():
    rows = [["Week 12"], [], [None, None, "Job", "Hours"], [None, None, 7, 1.5], [None, None, "007", "2,5"]]
    rows += [[None, None, dt.date(2024, 1, 5), 3], [None, None, "Total", 7]]
    jobs = read_jobs(xlsx(plan=rows))
    assert (jobs.times, jobs.names) == ((1.5, 2.5, 3), ("7", "007", "2024-01-05"))


def test_time_cells_are_minutes():
    rows = [["job", "duration"], ["a", dt.time(1, 30)], ["b", dt.timedelta(hours=26)], ["c", dt.time(0, 20)]]
    assert read_jobs(xlsx(plan=rows)).times == (90, 1560, 20)


def test_a_time_cell_of_more_than_a_day():
    book = openpyxl.Workbook()
    for row, days in enumerate([0.5, 1, 1.25], 1):
        book.active.cell(row, 1, days).number_format = "h:mm"
    assert read_jobs(saved(book)).times == (720, 1440, 1800)


def test_choosing_a_sheet():
    data = xlsx(cover=[["Plan", 2024]], may=[["time"], [1], [2]], june=[["time"], [3], ["x"]], july=[["time"], [4]])
    assert read_jobs(data).times == (1, 2) and "“may”" in read_jobs(data).notes[0]
    assert read_jobs(data, sheet="July").times == read_jobs(data, instance=4).times == (4,)
    with pytest.raises(InputError, match="row 3"):
        read_jobs(data, sheet="june")
    with pytest.raises(InputError, match="“cover”"):
        read_jobs(data, sheet="april")


def test_xls_and_ods():
    book = xlwt.Workbook()
    sheet = book.add_sheet("plan")
    for row, value in enumerate(["time", 1.5, 2]):
        sheet.write(row, 0, value)
    ods = io.BytesIO()
    pd.DataFrame({"time": [1.5, 2]}).to_excel(ods, engine="odf", index=False)
    assert read_jobs(saved(book)).times == read_jobs(ods.getvalue()).times == (1.5, 2)


def test_csv_lines_in_one_column():
    assert read_jobs(xlsx(plan=[["job;time"], ["a;1,5"], ["b;2"]])).times == (1.5, 2)


def test_a_workbook_that_unpacks_to_far_more_is_refused():
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 60_000_000)
    with pytest.raises(InputError, match="unpacks to 57 MB"):
        read_jobs(buffer.getvalue())


def test_two_cells_far_apart_are_refused_without_harm():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    with pytest.raises(InputError, match="cells"):
        read_jobs(saved(book))
