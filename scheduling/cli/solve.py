"""`scheduling solve`: the frontier of a job file or a typed list."""

import argparse
import io
import sys
from collections.abc import Iterable
from pathlib import Path

from scheduling.methods.frontier import solve_frontier
from scheduling.model.errors import InputError
from scheduling.model.instance import Instance
from scheduling.model.rates import alpha_from_rate
from scheduling.reading.jobs import read_jobs
from scheduling.reading.typed import parse_jobs, parse_number
from scheduling.writing.atomic import write_atomically
from scheduling.writing.frontier_records import WRITERS, Record, records

_FILE_OPTIONS = ("column", "instance", "sheet", "decimal", "encoding")


def add_options(solve: argparse.ArgumentParser) -> None:
    jobs = solve.add_mutually_exclusive_group(required=True)
    jobs.add_argument("file", nargs="?", metavar="FILE", help="CSV, text, workbook or OR-Library file; - for stdin")
    jobs.add_argument("--times", help="processing times, such as 1,2,3,4")
    learning = solve.add_mutually_exclusive_group()
    learning.add_argument("--alpha", metavar="A", help="learning index from -2 to 1 (default 0: no learning)")
    learning.add_argument("--rate", metavar="PERCENT", help="learning rate from 25 to 200, such as 90")
    solve.add_argument("--column", metavar="C", help="the header or number of the column of times")
    solve.add_argument("--instance", metavar="K", type=int, help="the OR-Library instance or sheet, from 1")
    solve.add_argument("--sheet", metavar="NAME", help="the sheet of a workbook")
    solve.add_argument("--decimal", choices=["point", "comma"], help="settles numbers such as 1,234")
    solve.add_argument("--encoding", metavar="NAME", help="the encoding of a text file, such as cp1250")
    solve.add_argument("--format", choices=list(WRITERS), default="table", help="default: table")
    solve.add_argument("--output", metavar="PATH", type=Path, help="write here instead of to standard output")


def run_solve(arguments: argparse.Namespace) -> None:
    options = {name: value for name in _FILE_OPTIONS if (value := getattr(arguments, name)) is not None}
    if arguments.times is None:
        jobs = read_jobs(sys.stdin.buffer if arguments.file == "-" else arguments.file, **options)
    elif options:
        raise InputError(f"--{next(iter(options))} applies to a file, not to --times.")
    else:
        jobs = parse_jobs(arguments.times)
    if arguments.rate is not None:
        alpha = alpha_from_rate(parse_number(arguments.rate.removesuffix("%"), "--rate"))
    else:
        alpha = 0.0 if arguments.alpha is None else parse_number(arguments.alpha, "--alpha")
    frontier = solve_frontier(Instance(jobs.times, alpha, jobs.names))

    rows: Iterable[Record] = records(frontier)
    # A bar would be torn by output on the same terminal, which shows progress itself.
    if sys.stderr.isatty() and (arguments.output or not sys.stdout.isatty()):
        from tqdm import tqdm

        rows = tqdm(rows, total=len(frontier), unit=" corners", delay=0.5, leave=False)
    lines = WRITERS[arguments.format](frontier, rows)
    if arguments.output:
        write_atomically(arguments.output, lines)
    else:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="replace")
        sys.stdout.writelines(lines)
        sys.stdout.flush()
    for note in jobs.notes:
        print(note, file=sys.stderr)
