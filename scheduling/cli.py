"""The `scheduling` command."""

import argparse
import io
import os
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NoReturn

from scheduling import InputError, Instance, __version__, alpha_from_rate, read_jobs, solve_frontier
from scheduling.io.atomic import write_atomically
from scheduling.io.frontier_records import WRITERS, Record, records
from scheduling.io.typed import parse_jobs, parse_number

_EXAMPLES = """examples:
  scheduling app
  scheduling app --server.port 8600
  scheduling solve --times 1,2,3,4 --alpha -0.152
  scheduling solve jobs.xlsx --rate 90 --format csv --output frontier.csv
  scheduling solve sch10.txt --instance 3 --format json
"""
_FILE_OPTIONS = ("column", "instance", "sheet", "decimal", "encoding")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def _parser() -> argparse.ArgumentParser:
    raw = argparse.RawDescriptionHelpFormatter
    about = "Trade-offs between total completion time (TC) and its spread (TADC) under a learning effect."
    parser = _Parser(prog="scheduling", description=about, epilog=_EXAMPLES, formatter_class=raw, allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"scheduling {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("app", help="start the dashboard; further options go to Streamlit")
    solve = commands.add_parser(
        "solve",
        help="list every corner of the frontier",
        epilog=_EXAMPLES,
        formatter_class=raw,
        allow_abbrev=False,
    )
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
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    if words[:1] == ["app"]:
        return _start_dashboard(words[1:])
    try:
        _solve(_parser().parse_args(_join_negative_values(words)))
    except InputError as error:
        print("scheduling: error:", *str(error).split(), file=sys.stderr)
        return 2
    except BrokenPipeError:
        # Python flushes standard output again on exit, which would complain too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        print(f"scheduling: error: cannot write the output: {error.strerror}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


def _join_negative_values(words: list[str]) -> list[str]:
    """argparse takes -1e-6 for an option unless it is attached to its flag."""
    joined: list[str] = []
    for word in words:
        if joined and joined[-1] in ("--alpha", "--rate", "--times") and not word.startswith("--"):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _solve(arguments: argparse.Namespace) -> None:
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


def _start_dashboard(options: list[str]) -> int:
    from streamlit.web.cli import main as streamlit

    package = Path(__file__).parent
    folder = package / "dashboard" if (package / "dashboard").is_dir() else package.parent
    # Streamlit's own default would offer the dashboard to the whole network.
    os.environ.setdefault("STREAMLIT_SERVER_ADDRESS", "127.0.0.1")
    streamlit(["run", str(folder / "app.py"), *options], prog_name="streamlit")
    return 0
