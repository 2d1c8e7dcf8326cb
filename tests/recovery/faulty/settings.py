import gc
import sys
import time
from collections import Counter
from datetime import UTC, datetime

from celery.schedules import schedule
from celery.signals import task_postrun
from django.db.models.signals import post_save
from django.utils import timezone

from mitigation.settings import service
from mitigation.settings.service import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

# Under a limit on file size, Python would leave a cut-off .pyc file behind for everyone.
sys.dont_write_bytecode = True
# These processes are short-lived, and collecting while they import is a good part of their cost.
gc.set_threshold(50_000)

_folder = service.DATA_DIR
_saves = Counter()


def _now():
    """The link's target is how many seconds the installation is ahead of the machine."""
    clock = _folder / "clock"
    return datetime.fromtimestamp(
        time.time() + (float(clock.readlink().name) if clock.is_symlink() else 0), UTC
    )


def _pause(sender, created, **_):
    """A file named `pause-invoice-2` stops the process for good at its second new invoice, before the commit."""
    name = sender._meta.model_name
    if created and any(_folder.glob(f"pause-{name}-*")):
        _saves[name] += 1
        if (asked := _folder / f"pause-{name}-{_saves[name]}").exists():
            asked.unlink()
            time.sleep(600)


def _note_turn(task, state, **_):
    with (_folder / "turns").open("a") as turns:
        turns.write(f"{task.name} {state}\n")


# The product's own schedule on that clock. Waiting jobs are looked for more often, to save the tests' time.
CELERY_BEAT_MAX_LOOP_INTERVAL = 0.3
CELERY_BEAT_SCHEDULE = {
    name: entry | {"schedule": schedule(1.5 if "wake_waiting" in name else entry["schedule"], nowfun=_now)}
    for name, entry in service.CELERY_BEAT_SCHEDULE.items()
}
timezone.now = _now
post_save.connect(_pause)
task_postrun.connect(_note_turn)
