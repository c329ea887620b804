import csv
import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from scheduling import Instance, read_jobs, solve_frontier, trace_aneja_nair
from scheduling.writing import exports
from scheduling.writing.formats.html_writer import html_document
from scheduling.writing.formats.latex_writer import escape_latex
from scheduling.writing.tables import jobs_table
from tests.reference import AWKWARD_NAMES, assert_points, brute_corners, random_times
from tests.tools import compile_latex, download

AWKWARD = Instance([3, 1.1, 4, 1 / 3, 5, 9, 2, 6], -0.152, AWKWARD_NAMES)


def rows(export):
    return list(csv.DictReader(io.StringIO(export.build().decode("utf-8-sig"))))


names = st.text(st.characters(exclude_categories=["Cs", "Cc", "Cf", "Zl", "Zp"]), max_size=8).map(str.strip)


@given(st.lists(st.tuples(st.floats(0, 1e30), names | st.sampled_from([*AWKWARD_NAMES, "Total", "# x"])), min_size=1))
def test_the_jobs_file_reads_back_identically(jobs):
    times, labels = zip(*jobs, strict=True)
    read = read_jobs(exports.jobs_export(Instance(times, 0, labels)).build())
    assert (read.times, read.names) == (times, labels)


def test_a_jobs_file_of_the_first_release_opens():
    read = read_jobs('\ufeffjob name,processing time\n\'=1+1,2.5\n"a, b","1e-07"\n\'Total,2.5000001\n\',4\n'.encode())
    assert (read.times, read.names) == ((2.5, 1e-7, 2.5000001, 4), ("=1+1", "a, b", "Total", ""))


def test_csv_files_have_full_precision_and_no_formulas():
    jobs = Instance(AWKWARD.times[:5], -0.152, AWKWARD_NAMES[:5])
    frontier, trace = solve_frontier(jobs), trace_aneja_nair(jobs)
    corners = rows(exports.frontier_export(lambda: frontier))
    assert_points([(float(row["tc"]), float(row["tadc"])) for row in corners], brute_corners(jobs.times, jobs.alpha))
    schedule = rows(download(frontier[1], "csv"))
    assert [float(row["Completion"]) for row in schedule] == frontier[1].completion_times.tolist()
    steps = rows(exports.trace_exports(lambda: trace)[0])
    assert [float(row["a₁"]) for row in steps] == [step.a1 for step in trace.steps]
    assert not [cell for row in corners + schedule + steps for cell in row.values() if cell.startswith("=")]


def test_the_workbook_keeps_names_as_text_and_reads_back():
    frontier = solve_frontier(AWKWARD)
    data = download(frontier[2], "xlsx").build()
    book = openpyxl.load_workbook(io.BytesIO(data))
    assert book.sheetnames == ["Jobs", "Schedule", "Frontier", "Summary"]
    assert [(cell.value, cell.data_type, cell.hyperlink) for cell in book["Jobs"]["A"][1:]] == [
        (name, "s", None) for name in AWKWARD_NAMES
    ]
    assert [cell.value for cell in book["Frontier"]["A"][1:]] == pytest.approx(frontier.tc, rel=1e-15)
    read = read_jobs(data)
    assert (read.times, read.names) == (AWKWARD.times, AWKWARD_NAMES)


@pytest.mark.parametrize(
    "instance",
    [
        Instance([1, 2, 3, 4], -0.152),
        Instance([7]),
        Instance(random_times(25), -0.3),
        AWKWARD,
        Instance([1, 2, 3], -0.3, floor=0.4, experience=3, setup=0.01, unit="min"),
        Instance([1, 2, 3, 4, 5], -1, ["\\end{document}", "[1]*~^#", "Größe Łódź", "仕事 Работа 😀", "a\n\nb"]),
    ],
    ids=["paper", "one job", "many jobs", "awkward names", "another curve", "commands and scripts"],
)
def test_latex_compiles(instance, tmp_path):
    trace = trace_aneja_nair(instance)
    for export in (exports.matchings_export(instance), exports.trace_exports(lambda: trace)[1]):
        assert "Output written" in compile_latex(export.build(), tmp_path)


def test_names_are_escaped_in_latex_and_html():
    assert escape_latex("50%_& $x$") == r"50\%\_\& \$x\$"
    page = html_document("<i>", [jobs_table(AWKWARD)])
    assert "&lt;b&gt;x&lt;/b&gt;" in page
    assert "<b>" not in page
    assert "<i>" not in page


def test_an_export_too_large_to_build_points_to_the_command_line():
    frontier = solve_frontier(Instance(random_times(500), -0.152))
    assert "scheduling solve jobs.csv --alpha -0.152" in exports.frontier_export(lambda: frontier).refusal
    summary = openpyxl.load_workbook(io.BytesIO(download(frontier[0], "xlsx").build()))["Summary"]
    assert "scheduling solve" in summary["B"][-1].value
