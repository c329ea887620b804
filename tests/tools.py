"""Outside programs that some tests need."""

import os
import shutil
import subprocess

import pytest


def require(found, name):
    """Skip the test if a program is missing, except in CI."""
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")


def compile_latex(source, folder):
    """The log of a pdfLaTeX run that must succeed."""
    require(shutil.which("pdflatex"), "pdflatex")
    (folder / "document.tex").write_bytes(source)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "document.tex"]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stdout[-2000:]
    return run.stdout
