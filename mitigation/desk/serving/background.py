"""The worker or the scheduler, as a child that lives only while its standard input is open.

The system closes that pipe however the parent ends, so even a killed parent leaves no orphan.
"""

import os
import signal
import sys
import threading
import time

from mitigation.celery import app

# Time for a short job to finish. A longer one is cut off, and run again after the next start.
GRACE_SECONDS = 5


def celery_arguments(part: str) -> list[str]:
    if part == "scheduler":
        # Scheduled tasks work from stored dates, so there is no need for a schedule file that can corrupt.
        return ["beat", "--scheduler=celery.beat:Scheduler"]
    return ["worker", "--pool=solo", "--without-gossip", "--without-mingle", "--without-heartbeat"]


def stop_with_parent() -> None:
    while os.read(sys.stdin.fileno(), 1):
        pass
    os.kill(os.getpid(), signal.SIGTERM)
    time.sleep(GRACE_SECONDS)
    os._exit(1)


if __name__ == "__main__":
    threading.Thread(target=stop_with_parent, daemon=True).start()
    app.start(["--quiet", *celery_arguments(sys.argv[1])])
