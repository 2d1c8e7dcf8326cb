"""The pages most in use, from a real web server on PostgreSQL, with few cases and with a hundred times as many."""

import time
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import cycle, islice
from pathlib import Path

import httpx

from benchmarks.measuring import Figure, tell
from benchmarks.service import browser, new_service, p95_ms

FEW, MANY = 1_000, 100_000
REQUESTS = 40
MOST_MS, MOST_GROWTH = 150, 2
CASE_PAGES = "each case"
# Common and rare words, one that is nowhere, two words, a party's name, and parts of numbers.
SEARCHES = [
    f"/search/?q={words}"
    for words in ("decision", "gas", "condenser", "zeppelin", "fuel+cost", "tamarack", "1012340", "RTG-2026")
]
FILTERS = ["show=open&assigned=me", "show=open&waiting_on=mmu", "kind=penalty", "show=closed", "q=quayside"]
SORTS = ["sort=-number", "sort=title", "sort=-next_due", "sort=assignee", "page=10"]
# Who reads, and the addresses that they ask for in turn. The party is the one with the most cases.
PAGES = {
    "Queue": ("analyst", ["/cases/"]),
    "Queue, filtered": ("analyst", [f"/cases/?{query}" for query in FILTERS]),
    "Queue, sorted or paged": ("analyst", [f"/cases/?{query}" for query in SORTS]),
    "Case page": ("analyst", CASE_PAGES),
    "Search": ("analyst", SEARCHES),
    "Staff home": ("analyst", ["/"]),
    "Portal home": ("party", ["/"]),
    "Portal queue": ("party", ["/cases/"]),
    "Portal case page": ("party", CASE_PAGES),
    "Portal search": ("party", SEARCHES),
}


def measure(folder: Path) -> Iterator[Figure]:
    with ExitStack() as stack:
        small = stack.enter_context(new_service(folder))
        tell("Loading the demo")
        small.call("caseload.load_demo")
        large = stack.enter_context(new_service(folder, copy_of=small))
        readers = []
        for service, size in ((small, FEW), (large, MANY)):
            grown = service.call("caseload.grow", size)
            tell("Filled a database with {:,} cases and {:,} events".format(*grown["counts"]))
            address = stack.enter_context(service.web())
            readers.append(
                {who: stack.enter_context(browser(address, key)) for who, key in grown["sessions"].items()}
            )
        for page, (who, paths) in PAGES.items():
            if paths == CASE_PAGES:
                paths = [f"/cases/{number}/" for number in grown["cases"][who]]
            few, many = _p95_of_each([each[who] for each in readers], list(paths))
            yield Figure(f"{page}, {FEW:,} cases, p95", few, "ms")
            yield Figure(f"{page}, {MANY:,} cases, p95", many, "ms", at_most=MOST_MS)
            yield Figure(f"{page}, the second over the first", many / few, "times", at_most=MOST_GROWTH)


def _p95_of_each(clients: list[httpx.Client], paths: list[str]) -> list[float]:
    """The servers take turns, so that a busy moment falls on both. Each address is asked for once beforehand."""
    turns = [*paths, *islice(cycle(paths), max(REQUESTS, len(paths)))]
    seconds = [[_seconds(client, path) for client in clients] for path in turns]
    return [p95_ms(each) for each in zip(*seconds[len(paths) :], strict=True)]


def _seconds(client: httpx.Client, path: str) -> float:
    started = time.perf_counter()
    client.get(path).raise_for_status()
    return time.perf_counter() - started
