"""A worker or the scheduler, as a child that lives only while its standard input is open.

The system closes that pipe however the parent ends, so even a killed parent leaves no orphan.
"""

import os
import signal
import sys
import threading
import time

import django

from mitigation.core.loading import kept_for_good
from mitigation.core.logs import log_uncaught_errors

# Time for a short job to finish. A longer one is cut off, and run again after the next start.
GRACE_SECONDS = 5


def stop_with_parent() -> None:
    while os.read(sys.stdin.fileno(), 1):
        pass
    os.kill(os.getpid(), signal.SIGTERM)
    time.sleep(GRACE_SECONDS)
    os._exit(1)


def main(part: str) -> None:
    threading.Thread(target=stop_with_parent, daemon=True).start()
    with kept_for_good():
        django.setup()
    log_uncaught_errors()
    from mitigation.desk.serving import background

    if part == "scheduler":
        background.run_scheduler()
    else:
        background.run_worker([part])


if __name__ == "__main__":
    main(sys.argv[1])
