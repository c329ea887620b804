"""Running work in another process, which unlike a thread can be ended at any moment."""

import subprocess
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, NamedTuple

_WATCH_SECONDS = 0.004


class WorkerOutput(NamedTuple):
    """What a worker wrote until it ended. `stopped_for` is the reason for ending it, if it did not end by itself."""

    data: bytes
    has_failed: bool
    stopped_for: str | None


def run_worker(arguments: Sequence[str], data: bytes, reason_to_stop: Callable[[int], str | None]) -> WorkerOutput:
    """Run Python with `data` on its standard input, and keep asking `reason_to_stop` about its process id.

    The worker never outlives this call, also not on an exception or Ctrl+C.
    """
    pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    reason = None
    with subprocess.Popen([sys.executable, "-P", *arguments], **pipes) as worker, ThreadPoolExecutor(1) as pool:
        try:
            answer = pool.submit(worker.communicate, data)
            while not reason and not wait([answer], _WATCH_SECONDS).done:
                reason = reason_to_stop(worker.pid)
        finally:
            worker.kill()  # on Windows, ending a launcher ends its interpreter too
    return WorkerOutput(answer.result()[0], bool(worker.returncode), reason)
