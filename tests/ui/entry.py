"""AppTest's script. Given app.py itself, AppTest would skip it after a page switch, as pages/ is its sibling."""

import runpy
from pathlib import Path

runpy.run_path(str(Path(__file__).resolve().parents[2] / "app.py"), run_name="__main__")
