import json
import sys

import pytest

from scheduling.cli import main
from tests.reference import Model, assert_points, brute_corners


def run(capsys, *words):
    return main(["solve", *map(str, words)]), *capsys.readouterr()


@pytest.mark.parametrize(
    ("pick", "sequence"),
    [("knee", "3124"), ("delta:1", "1234"), ("corner:2", "2134"), ("tc:20", "2134"), ("tadc:0%", "4213")],
)
def test_each_way_to_pick(pick, sequence, capsys):
    _, out, _ = run(capsys, "--times", "1,2,3,4", "--alpha", -0.152, "--pick", pick, "--format", "json")
    assert json.loads(out)["sequence"] == [job["job"] for job in json.loads(out)["jobs"]] == list(sequence)


def test_the_knee_needs_no_frontier(capsys):
    status, out, _ = run(capsys, "--times", " ".join(map(str, range(1, 6001))), "--pick", "knee", "--format", "csv")
    assert (status, out.count("\n")) == (0, 6001)


def test_the_curve_flags(capsys):
    _, out, _ = run(
        capsys,
        "--times",
        "2,3,7",
        "--alpha",
        -0.5,
        "--floor",
        "25%",
        "--experience",
        3,
        "--setup",
        0.002,
        "--format",
        "json",
    )
    assert_points(
        [(row["tc"], row["tadc"]) for row in json.loads(out)],
        brute_corners((2, 3, 7), Model(-0.5, 0.25, 3, None, 0.002)),
    )


def test_a_file_with_due_dates_on_the_clock(capsys, tmp_path):
    (path := tmp_path / "week.csv").write_text("Job,Duration,Due\nCut,6h,2027-01-08\nWeld,3h,2027-01-08\n")
    assert "warning: The due times are dates" in run(capsys, path, "--pick", "delta:1")[2]
    _, out, _ = run(capsys, path, "--pick", "delta:1", "--begin", "2027-01-08", "--hours", "8-16", "--days", "Mon-Fri")
    assert "Mon 11 Jan 09:00" in out and "1 job is late: “Cut” by 1 h." in out


def test_only_a_terminal_gets_a_summary(capsys, monkeypatch):
    words = "--times", ",".join(map(str, range(1, 101))), "--rate", 85
    piped = run(capsys, *words)[1]
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert piped.count("\n") > 1000 and run(capsys, *words, "--format", "table")[1] == piped
    summary = run(capsys, *words)[1]
    assert summary.count("\n") < 10 and "rate 85%" in summary and "--pick knee" in summary


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--pick", "corner:9"], "no corner 9"),
        (["--pick", "best"], "no way to choose"),
        (["--floor", "-1e-3"], "floor is -0.001"),
        (["--factors", "1,0.8", "--rate", "90"], "cannot be combined"),
        (["--pick", "knee", "--begin", "2027-01-04"], "Choose a unit"),
        (["--pick", "knee", "--hours", "8-16"], "--begin"),
        (["--begin", "2027-01-04"], "--pick"),
    ],
)
def test_bad_options(words, message, capsys):
    status, out, error = run(capsys, "--times", "1,2", *words)
    assert (status, out) == (2, "") and message in error


def test_a_unit_that_contradicts_the_times_is_refused(capsys):
    status, _, error = run(capsys, "--times", "5 min, 7 min", "--unit", "h")
    assert status and "were read as minutes" in error
