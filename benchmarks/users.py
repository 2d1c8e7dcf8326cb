"""Fifty people read and file in their browsers, while a worker screens the real month again and again."""

import re
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from pathlib import Path
from random import Random
from typing import Any
from uuid import uuid4

import httpx

from benchmarks.measuring import SHARED, Figure, tell
from benchmarks.service import browser, new_service, p95_ms

ANALYSTS, TRADERS = 20, 30
SECONDS = 120
# Between one thing that a person does and the next. Filing is one thing, and takes three requests or four.
THINKING_SECONDS = (5, 15)
FILING_SHARE, DOUBLE_CLICK_SHARE = 0.25, 0.2
MONTH = {"day": "2019-12-02", "through": "2019-12-31"}
READ_BY_ALL = ["/", "/cases/", "/cases/?show=open", "/search/?q=unit+cost", "/deadlines/", "/postings/"]
NEW_REQUEST = "/cases/new/level-review/"


class Failed(Exception):
    pass


@dataclass
class Visitor:
    client: httpx.Client
    # A Market Party's user asks about this. An analyst has none.
    resource: str | None
    chance: Random
    cases: list[str] = field(default_factory=list)
    seconds: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    # Every text that was sent, whatever the answer.
    sent: list[str] = field(default_factory=list)

    def visit(self, until: float) -> None:
        pause = self.chance.uniform(0, sum(THINKING_SECONDS) / 2)
        while time.monotonic() + pause < until:
            time.sleep(pause)
            with suppress(Failed):
                self.file() if self.chance.random() < FILING_SHARE else self.read()
            pause = self.chance.uniform(*THINKING_SECONDS)

    def read(self) -> None:
        self.ask("GET", self.chance.choice([*READ_BY_ALL, *self.chance.choices(self.cases, k=3)]))

    def file(self) -> None:
        if self.resource and self.chance.random() < 0.5:
            self.request_review()
        else:
            audience = "party" if self.resource else "iso"
            self.send(f"{self.chance.choice(self.cases)}steps/comment/", "text", audience=audience)

    def request_review(self) -> None:
        receipt = self.send(NEW_REQUEST, "explanation", resource=self.resource, purpose="question")
        self.cases.append(receipt.removesuffix("receipt/"))

    def send(self, path: str, prose_field: str, **typed: Any) -> str:
        """Open a form, send it, and follow the answer, whose address is returned."""
        form = self.ask("GET", path).text
        hidden = re.findall(r'<input type="hidden" name="([^"]+)" value="([^"]*)"', form)
        self.sent.append(f"How was the fuel cost of this unit found? {uuid4().hex}")
        data = dict(hidden) | typed | {prose_field: self.sent[-1]}
        for _ in range(1 + (self.chance.random() < DOUBLE_CLICK_SHARE)):
            following = self.ask("POST", path, data=data).headers["Location"]
        self.ask("GET", following)
        return following

    def ask(self, method: str, path: str, **body: Any) -> httpx.Response:
        started = time.perf_counter()
        try:
            response = self.client.request(method, path, **body)
            if response.status_code == (302 if method == "POST" else 200):
                return response
            self.errors.append(f"{method} {path} gave {response.status_code}")
        except httpx.HTTPError as error:
            self.errors.append(f"{method} {path} gave {error!r}")
        finally:
            self.seconds.append(time.perf_counter() - started)
        raise Failed(self.errors[-1])


def measure(folder: Path, seconds: int = SECONDS) -> Iterator[Figure]:
    with ExitStack() as stack:
        service = stack.enter_context(new_service(folder))
        tell("Importing the month")
        service.run("import", SHARED / "nyiso" / "december-2019")
        *people, screener = service.call("visitors.sign_in", ANALYSTS + 1, TRADERS)
        for part in (["worker", "screens"], ["worker", "notices"], ["scheduler"]):
            stack.enter_context(service.running(*part))
        address = stack.enter_context(service.web())
        visitors = [
            Visitor(stack.enter_context(browser(address, each["session"])), each["resource"], Random(number))
            for number, each in enumerate(people)
        ]
        _open_first_cases(visitors)
        tell(f"{len(visitors)} users are at work for {seconds} s")
        until = time.monotonic() + seconds
        with ThreadPoolExecutor(len(visitors)) as pool, browser(address, screener["session"]) as client:
            visits = [pool.submit(visitor.visit, until) for visitor in visitors]
            months = _keep_screening(client, until)
            for visit in visits:
                visit.result()
        found = service.call("visitors.filed")

    timings = [each for visitor in visitors for each in visitor.seconds]
    errors = [each for visitor in visitors for each in visitor.errors]
    times_held = [found["texts"].get(text, 0) for visitor in visitors for text in visitor.sent]
    for error in errors[:10]:
        tell(error)
    yield Figure("Requests", len(timings), "")
    yield Figure("Filings", len(times_held), "")
    yield Figure("Months screened to the end meanwhile", months, "")
    yield Figure("Errors and failed jobs", len(errors) + found["failed_jobs"], "", at_most=0)
    yield Figure("Filings lost or doubled", sum(times != 1 for times in times_held), "", at_most=0)
    yield Figure("Answer, p95", p95_ms(timings), "ms", at_most=500)


def _open_first_cases(visitors: list[Visitor]) -> None:
    """So that everyone has a case to read. It is not timed."""
    traders = [visitor for visitor in visitors if visitor.resource]
    for trader in traders:
        trader.request_review()
    for visitor in visitors:
        visitor.cases = visitor.cases or [trader.cases[0] for trader in traders]
        visitor.seconds.clear()


def _keep_screening(client: httpx.Client, until: float) -> int:
    """Returns how many screens of the month ended."""
    client.headers["X-CSRFToken"] = client.get("/screens/new/").raise_for_status().cookies["csrftoken"]
    job, ended = None, 0
    while time.monotonic() < until:
        job = job or client.post("/api/v1/runs/", json=MONTH).raise_for_status().json()["id"]
        time.sleep(1)
        if client.get(f"/api/v1/jobs/{job}/").raise_for_status().json()["state"] in ("done", "failed"):
            job, ended = None, ended + 1
    return ended
