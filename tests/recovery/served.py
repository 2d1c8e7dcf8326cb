"""An installation with a web process, a worker, the scheduler, and a broker that a test may stop."""

from collections import Counter
from contextlib import contextmanager
from datetime import UTC, datetime

import redis

from mitigation.settings.background import CELERY_BEAT_SCHEDULE
from tests.recovery import inside
from tests.recovery.installation import Installation
from tests.stack.processes import Running, free_port


class Served(Installation):
    def __init__(self, tmp_path_factory):
        self._port = free_port()
        super().__init__(
            tmp_path_factory, "postgresql", CELERY_BROKER_URL=f"redis://127.0.0.1:{self._port}/0"
        )

    def start_broker(self):
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self._port), "--save", ""]
        self.redis = Running(command, self.environment, self.folder / "redis.log", cwd=self.folder)
        self._undo.callback(self.redis.kill)
        self.redis.says("Ready to accept")

    def start_worker(self):
        self.worker = self.start("worker", "notices", "screens")

    def start_scheduler(self):
        self.scheduler = self.start("scheduler")

    def settle(self):
        """Wait until no job is left, and check that none failed."""
        self.until(lambda: not self.rows("jobs.Job", state__in=["waiting", "running"]))
        assert self.rows("jobs.Job", "title", "message", state="failed") == []

    def nothing_is_due(self):
        now = datetime.fromtimestamp(self.now, UTC).isoformat()
        return not self.rows("jobs.Job", state__in=["waiting", "running"], not_before__lte=now)

    @contextmanager
    def worker_killed_at(self, model, count):
        """What the block asks for is killed at that new row. Nothing runs again until `restart`."""
        self.settle()
        pause = self.data / f"pause-{model}-{count}"
        pause.touch()
        yield
        self.until(lambda: not pause.exists())
        self.worker.kill()

    def restart(self):
        (job,) = self.rows("jobs.Job", state="running")
        self.skip(minutes=3)
        self.start_worker()
        self.settle()
        assert self.rows("jobs.Job", "state", "attempts", pk=job) == [["done", 2]]

    def wait_for_a_turn_of_every_task(self):
        turns = self.data / "turns"
        turns.write_text("")
        self.until(turns.read_text)
        self.settle()
        self.skip(seconds=max(entry["schedule"] for entry in CELERY_BEAT_SCHEDULE.values()))
        self.until(lambda: set(turns.read_text().split()) >= set(CELERY_BEAT_SCHEDULE))
        assert "FAILURE" not in turns.read_text(), self.output
        self.settle()

    def wait_for_the_queues_to_empty(self):
        with redis.Redis("127.0.0.1", self._port) as server:
            self.until(lambda: not server.keys("*unacked") and not any(server.scan_iter(_type="list")))
        self.settle()

    def prices(self, lbmp):
        folder = self.folder / f"prices-{lbmp}"
        folder.mkdir()
        self.call(inside.write_prices, str(folder), lbmp)
        return [("files", (path.name, path.read_bytes())) for path in sorted(folder.iterdir())]

    def send(self, role, url, form=None, files=None):
        return self.browser(self.site, role).post(url, data=form, files=files)

    def upload(self, files):
        return self.send("analyst", self.call(inside.url, "market:upload"), files=files)

    def commit_last_upload(self):
        self.settle()
        pk, preview = self.rows("market.Upload", "pk", "preview")[-1]
        form = {"fingerprint": preview["fingerprint"]}
        assert (
            self.send("analyst", self.call(inside.url, "market:decide_upload", pk), form).status_code == 302
        )

    def mailed(self, words):
        return Counter(message["To"] for message in self.mail.messages if words in message["Subject"])
