"""A stack under the settings of `faulty`, with a small market in it."""

import time
from datetime import timedelta

from tests.markets import eastern
from tests.recovery import inside
from tests.stack.installation import Stack


class Installation(Stack):
    def __init__(self, tmp_path_factory, database, **variables):
        super().__init__(
            tmp_path_factory, database, DJANGO_SETTINGS_MODULE="tests.recovery.faulty.settings", **variables
        )
        self._ahead = 0

    def open_market(self, when):
        self.set_clock(when)
        self.people = self.call(inside.open_market)

    def set_clock(self, when):
        """Every process takes this Eastern time at once, and runs on from it."""
        self._ahead = eastern(when).timestamp() - time.time()
        self.skip()

    def skip(self, **time_passed):
        self._ahead += timedelta(**time_passed).total_seconds()
        link = self.data / "next-clock"
        link.symlink_to(str(self._ahead))
        link.replace(self.data / "clock")

    @property
    def now(self):
        return time.time() + self._ahead

    def rows(self, model, *fields, **filters):
        return self.call(inside.rows, model, fields or ["pk"], filters)

    def browser(self, web, role):
        return self.sign_in(web, self.people[role])

    @property
    def files(self):
        return {path for path in (self.data / "files").rglob("*") if path.is_file()}
