"""`scheduling app`: the dashboard."""

import os
from pathlib import Path


def start_dashboard(options: list[str]) -> int:
    from streamlit.web.cli import main as streamlit

    package = Path(__file__).parents[1]
    folder = package / "dashboard" if (package / "dashboard").is_dir() else package.parent
    # Streamlit's own default would offer the dashboard to the whole network.
    os.environ.setdefault("STREAMLIT_SERVER_ADDRESS", "127.0.0.1")
    streamlit(["run", str(folder / "app.py"), *options], prog_name="streamlit")
    return 0
