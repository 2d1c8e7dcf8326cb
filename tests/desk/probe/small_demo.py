"""`mitigation`, with one user in place of the fictional market. STALL makes the load wait for ever."""

import os
import sys
import threading
from types import SimpleNamespace

from mitigation.cli import main


def load(progress):
    from mitigation.accounts.models import User

    progress(0, 1, "Users")
    User.objects.create_user("analyst@demo.example", name="Demo Analyst", role="analyst")
    print("The small load ran.", flush=True)  # noqa: T201
    if os.environ.get("STALL"):
        threading.Event().wait()


if __name__ == "__main__":
    sys.modules["mitigation.desk.demo"] = SimpleNamespace(load=load)
    main()
