"""An installation made of real processes on loopback, with a database, queues and a folder of its own.

    with Stack(tmp_path_factory, database="postgresql", broker="redis") as stack:
        stack.start("worker", "notices"), stack.start("scheduler")
        browser = stack.sign_in(stack.web(), stack.call(add_analyst))
        stack.until(lambda: stack.mail.messages)

Mark such tests `slow`, and do not give them the `db` fixture: CI then runs them once.
"""

import json
import os
import shutil
import subprocess
import sys
from contextlib import ExitStack
from uuid import uuid4

import httpx
import kombu
import psycopg
import pytest
import redis
from filelock import FileLock

from mitigation.jobs.queues import QUEUES
from tests.people import PASSWORD
from tests.stack.mail import MailServer
from tests.stack.processes import PATIENCE_SECONDS, ROOT, Running, until

BROKERS = {"redis": "redis://127.0.0.1:6379/0", "rabbitmq": "amqp://guest:guest@127.0.0.1:5672//"}


def require(service):
    try:
        if service == "postgresql":
            psycopg.connect(dbname="postgres").close()
        else:
            with kombu.Connection(BROKERS[service]) as connection:
                connection.ensure_connection(max_retries=0)
    except (psycopg.OperationalError, kombu.exceptions.OperationalError):
        reason = f"{service} does not answer on this machine"
        pytest.fail(reason) if os.environ.get("CI") == "true" else pytest.skip(reason)


class Stack:
    """`broker` is "redis", "rabbitmq", or None for files in the data folder. `variables` go to every process."""

    def __init__(self, tmp_path_factory, database="postgresql", broker=None, migrated=True, **variables):
        self.folder = tmp_path_factory.mktemp("stack")
        base = tmp_path_factory.getbasetemp()
        self._shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
        self.database, self.broker, self._migrated = database, broker, migrated
        self.name = f"mitigation_test_{uuid4().hex[:12]}"
        self.data = self.folder / "data"
        self.mail = MailServer()
        self.started = []
        self._console = None
        self.environment = {
            **{name: value for name, value in os.environ.items() if name.startswith(("PATH", "PG", "HOME"))},
            "PYTHONPATH": str(ROOT),
            "POLARS_MAX_THREADS": "1",
            "DJANGO_SETTINGS_MODULE": "mitigation.settings.service",
            "MITIGATION_DATA_DIR": str(self.data),
            "MITIGATION_SITE_URL": "http://127.0.0.1",
            "MITIGATION_QUEUE_PREFIX": self.name,
            "DATABASE_URL": f"postgres:///{self.name}" if database == "postgresql" else "",
            "CELERY_BROKER_URL": BROKERS.get(broker, ""),
            "EMAIL_URL": f"smtp://127.0.0.1:{self.mail.port}",
            **variables,
        }

    def __enter__(self):
        with ExitStack() as self._undo:
            self.data.mkdir()
            if self.broker:
                require(self.broker)
                self._undo.callback(self._remove_queues)
            if self.database == "postgresql":
                require("postgresql")
                _administer(f"CREATE DATABASE {self.name}")
                self._undo.callback(_administer, f"DROP DATABASE {self.name} WITH (FORCE)")
            if self._migrated:
                self._copy_migrated_database()
            self.mail.start()
            self._undo.callback(self.mail.stop)
            self._undo = self._undo.pop_all()
        return self

    def __exit__(self, *_):
        self._undo.close()

    def start(self, *arguments, module="mitigation", popen=None, **variables):
        """Start `mitigation ARGUMENTS` without waiting for it."""
        command = [sys.executable, "-m", module, *map(str, arguments)]
        log = self.folder / f"{len(self.started)}.log"
        running = Running(command, self.environment | variables, log, **(popen or {}))
        self.started.append(running)
        self._undo.callback(running.kill)
        return running

    def run(self, *arguments, **variables):
        """Run a command that must succeed, and give its output."""
        running = self.start(*arguments, **variables)
        assert running.ends() == 0, running.output
        return running.output

    def web(self, **variables):
        return self.start("web", "--port", "0", **variables)

    def call(self, function, *arguments):
        """Call a module-level function inside the installation, with JSON in and out. One process takes all calls."""
        if not self._console:
            pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
            self._console = self.start(module="tests.stack.console", popen=pipes)
        process = self._console.process
        process.stdin.write(json.dumps([function.__module__, function.__name__, arguments]) + "\n")
        process.stdin.flush()
        answer = process.stdout.readline()
        assert answer, self._console.output
        return json.loads(answer)

    def sign_in(self, web, email):
        """An httpx client with the user's session, whose writes carry the CSRF token."""
        client = httpx.Client(base_url=web.address, trust_env=False, timeout=PATIENCE_SECONDS)
        self._undo.callback(client.close)
        client.headers["X-CSRFToken"] = client.get("/account/sign-in/").cookies["csrftoken"]
        answer = client.post("/account/sign-in/", data={"login": email, "password": PASSWORD})
        assert answer.status_code == 302, answer.text
        client.headers["X-CSRFToken"] = client.cookies["csrftoken"]
        return client

    def until(self, condition):
        return until(condition, lambda: self.output)

    @property
    def output(self):
        return "".join(running.output for running in self.started)

    def _copy_migrated_database(self):
        """Migrating is slow, so the first stack of a test run leaves a copy for the others."""
        copy, sqlite_file = self._shared / f"migrated.{self.database}", self.data / "desk.sqlite3"
        with FileLock(f"{copy}.lock"):
            if not copy.exists():
                self.run("migrate", "--skip-checks", "--verbosity=0")
                self.started.clear()
                if self.database == "postgresql":
                    subprocess.run(["pg_dump", "--file", copy, self.name], check=True)
                else:
                    shutil.copy(sqlite_file, copy)
                return
        if self.database == "postgresql":
            load = ["psql", "--quiet", "--single-transaction", "--set=ON_ERROR_STOP=1", "--file", copy]
            subprocess.run([*load, self.name], check=True, stdout=subprocess.DEVNULL)
        else:
            shutil.copy(copy, sqlite_file)

    def _remove_queues(self):
        if self.broker == "redis":
            with redis.Redis.from_url(BROKERS["redis"]) as server:
                for key in server.scan_iter(f"{self.name}:*"):
                    server.delete(key)
            return
        with kombu.Connection(BROKERS["rabbitmq"]) as connection:
            for queue in QUEUES:
                connection.default_channel.queue_delete(f"{self.name}.{queue}")
                connection.default_channel.exchange_delete(f"{self.name}.{queue}")


def _administer(statement):
    with psycopg.connect(dbname="postgres", autocommit=True) as connection:
        connection.execute(statement)
