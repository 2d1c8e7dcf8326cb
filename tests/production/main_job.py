"""A day's files, as an analyst uploads them."""

import shutil
from pathlib import Path

from tests.markets import with_history


def zipped_market(folder):
    """Plant A's guarantee is mitigated by $10,300."""
    (folder / "market").mkdir()
    with_history("A").called_out("A").write(folder / "market")
    return Path(shutil.make_archive(folder / "market", "zip", folder / "market"))
