"""Where the user's work is kept."""

import os
from pathlib import Path

import platformdirs


def data_folder() -> Path:
    """The platform's folder for application data, unless TRUCHEMENT_HOME names another."""
    return Path(os.environ.get("TRUCHEMENT_HOME") or platformdirs.user_data_dir("truchement", appauthor=False))
