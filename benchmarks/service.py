"""An installation of real processes on loopback, with a database of its own in the local PostgreSQL."""

import json
import math
import re
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from uuid import uuid4

import httpx
import psycopg

from benchmarks.measuring import CHECKOUT, environment, timed

PATIENCE_SECONDS = 120


@dataclass(frozen=True)
class Service:
    folder: Path
    database: str
    variables: dict[str, str] = field(default_factory=dict)

    @property
    def environment(self) -> dict[str, str]:
        return environment(
            self.folder / "data",
            DATABASE_URL=f"postgres:///{self.database}",
            DJANGO_SETTINGS_MODULE="mitigation.settings.service",
            MITIGATION_SITE_URL="http://127.0.0.1",
            **self.variables,
        )

    def run(self, *arguments: str | Path) -> None:
        timed([sys.executable, "-m", "mitigation", *arguments], self.environment)

    def call(self, function: str, *arguments: Any) -> Any:
        """Call `module.function` of this package inside the installation, with JSON in and out."""
        module, name = function.split(".")
        program = (
            f"import django, json, sys; django.setup(); from benchmarks.{module} import {name}; "
            f"print(json.dumps({name}(*json.loads(sys.argv[1]))))"
        )
        answer = timed([sys.executable, "-c", program, json.dumps(arguments)], self.environment)
        return json.loads(answer.output)

    @contextmanager
    def running(self, *arguments: str) -> Iterator[Path]:
        """Yields the log of `mitigation ARGUMENTS`."""
        log = self.folder / f"{uuid4().hex}.log"
        with log.open("w") as file:
            command = [sys.executable, "-m", "mitigation", *arguments]
            process = subprocess.Popen(command, env=self.environment, cwd=CHECKOUT, stdout=file, stderr=file)
        try:
            yield log
        finally:
            process.kill()
            process.wait()

    @contextmanager
    def web(self) -> Iterator[str]:
        """Yields the server's address."""
        with self.running("web", "--port", "0") as log:
            give_up = time.monotonic() + PATIENCE_SECONDS
            while not (address := re.search(r"http://[\d.:]+(?=/)", log.read_text())):
                if time.monotonic() > give_up:
                    raise SystemExit(f"The web server did not start:\n{log.read_text()}")
                time.sleep(0.2)
            yield address[0]


@contextmanager
def new_service(folder: Path, copy_of: Service | None = None) -> Iterator[Service]:
    service = Service(folder, f"mitigation_benchmark_{uuid4().hex[:12]}")
    _administer(f"CREATE DATABASE {service.database}" + (f" TEMPLATE {copy_of.database}" if copy_of else ""))
    try:
        if not copy_of:
            service.call("caseload.make_tables")
        yield service
    finally:
        _administer(f"DROP DATABASE {service.database} WITH (FORCE)")


def _administer(statement: str) -> None:
    try:
        connection = psycopg.connect(dbname="postgres", autocommit=True)
    except psycopg.OperationalError as error:
        raise SystemExit(
            f"This needs a local PostgreSQL in which you may create databases.\n{error}"
        ) from None
    with connection:
        connection.execute(statement)


def browser(address: str, session: str) -> httpx.Client:
    return httpx.Client(
        base_url=address, cookies={"sessionid": session}, trust_env=False, timeout=PATIENCE_SECONDS
    )


def p95_ms(seconds: Sequence[float]) -> float:
    """By nearest rank."""
    return 1000 * sorted(seconds)[math.ceil(0.95 * len(seconds)) - 1]
