"""`scheduling solve`: the frontier of a job file or a typed list."""

import argparse
import io
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from scheduling.methods.frontier import Frontier, solve_frontier
from scheduling.model.errors import InputError
from scheduling.model.instance import Instance
from scheduling.model.rates import alpha_from_rate
from scheduling.reading.job_file import read_jobs
from scheduling.reading.jobs import Jobs
from scheduling.reading.typed.jobs import parse_jobs
from scheduling.reading.typed.lists import parse_number
from scheduling.writing.atomic import write_atomically
from scheduling.writing.frontier_records import WRITERS, Record, records

_FILE_OPTIONS: dict[str, dict[str, Any]] = {
    "column": {"metavar": "C", "help": "the header or number of the column of times"},
    "start": {"metavar": "C", "help": "with --end, the columns whose difference is the time"},
    "end": {"metavar": "C", "help": "see --start"},
    "quantity": {"metavar": "C", "help": "the column that multiplies a time per piece"},
    "instance": {"metavar": "K", "type": int, "help": "the OR-Library instance or sheet, from 1"},
    "sheet": {"metavar": "NAME", "help": "the sheet of a workbook"},
    "decimal": {"choices": ["point", "comma"], "help": "settles numbers such as 1,234"},
    "encoding": {"metavar": "NAME", "help": "the encoding of a text file, such as cp1250"},
    "skip_missing": {"action": "store_const", "const": True, "help": "leave out rows that have no time"},
    "visible_only": {"action": "store_const", "const": True, "help": "leave out hidden rows and columns"},
    "hours_per_day": {"metavar": "H", "help": "the length of a day, where days and hours are mixed"},
}


def _flag(option: str) -> str:
    return "--" + option.replace("_", "-")


def add_options(solve: argparse.ArgumentParser) -> None:
    jobs = solve.add_mutually_exclusive_group(required=True)
    jobs.add_argument("file", nargs="?", metavar="FILE", help="CSV, text, workbook or OR-Library file; - for stdin")
    jobs.add_argument("--times", help="processing times, such as 1,2,3,4")
    learning = solve.add_mutually_exclusive_group()
    learning.add_argument("--alpha", metavar="A", help="learning index from -2 to 1 (default 0: no learning)")
    learning.add_argument("--rate", metavar="PERCENT", help="learning rate from 25 to 200, such as 90")
    solve.add_argument("--format", choices=list(WRITERS), default="table", help="default: table")
    solve.add_argument("--output", metavar="PATH", type=Path, help="write here instead of to standard output")
    reading = solve.add_argument_group("reading a file")
    for option, settings in _FILE_OPTIONS.items():
        reading.add_argument(_flag(option), **settings)


def run_solve(arguments: argparse.Namespace) -> None:
    jobs = _jobs(arguments)
    frontier = solve_frontier(Instance(jobs.times, _alpha(arguments), jobs.names, unit=jobs.unit))
    for doubt in jobs.doubts:  # first, as a reader may close the pipe early
        print("scheduling: warning:", doubt, file=sys.stderr)
    _write(WRITERS[arguments.format](frontier, _with_progress(frontier, arguments.output)), arguments.output)
    for note in jobs.notes:
        print(note, file=sys.stderr)


def _jobs(arguments: argparse.Namespace) -> Jobs:
    options = {name: value for name in _FILE_OPTIONS if (value := getattr(arguments, name)) is not None}
    if arguments.times is not None:
        if options:
            raise InputError(f"{_flag(next(iter(options)))} applies to a file, not to --times.")
        return parse_jobs(arguments.times)
    if "hours_per_day" in options:
        options["hours_per_day"] = parse_number(options["hours_per_day"], "--hours-per-day")
    return read_jobs(sys.stdin.buffer if arguments.file == "-" else arguments.file, **options)


def _alpha(arguments: argparse.Namespace) -> float:
    if arguments.rate is not None:
        return alpha_from_rate(parse_number(arguments.rate.removesuffix("%"), "--rate"))
    return 0.0 if arguments.alpha is None else parse_number(arguments.alpha, "--alpha")


def _with_progress(frontier: Frontier, output: Path | None) -> Iterable[Record]:
    # A bar would be torn by output on the same terminal, which shows progress itself.
    if not sys.stderr.isatty() or (sys.stdout.isatty() and not output):
        return records(frontier)
    from tqdm import tqdm

    return tqdm(records(frontier), total=len(frontier), unit=" corners", delay=0.5, leave=False)


def _write(lines: Iterable[str], output: Path | None) -> None:
    if output:
        write_atomically(output, lines)
        return
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="replace")
    sys.stdout.writelines(lines)
    sys.stdout.flush()
