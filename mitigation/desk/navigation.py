"""The menu. An entry shows for exactly the roles that its page is open to."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.urls import resolve, reverse

from mitigation.accounts.access import audience_of, role_of
from mitigation.core.subjects import subject_modules

MENU = {
    "Casework": {
        "home": "Today",
        "cases:queue": "Cases",
        "deadlines:calendar": "Deadlines",
        "screens:postings": "Postings",
        "screens:days": "Screens",
        "screens:default_bids": "Default bids",
        "consultations:referrals": "Penalty referrals",
    },
    "Market": {
        "market:coverage": "Data by day",
        "market:imports": "Imports",
        "market:resources": "Resources",
        "levels:list": "Reference levels",
        "market:fuel_prices": "Fuel prices",
        "screens:outages": "Outages",
        "screens:area_thresholds": "Area thresholds",
        "market:layouts": "File layouts",
    },
    "Desk": {
        "cases:workload": "Workload",
        "reports": "Reports",
        "setup": "Set-up",
        "registers:index": "Registers",
        "notices:outbox": "Outbox",
        "jobs:list": "Jobs",
        "accounts:users": "Users",
        "accounts:parties": "Market Parties",
    },
    "Tariff": {
        "tariff:parameters": "Parameters",
        "tariff:calendars": "Calendars",
        "tariff:calculators": "Calculators",
    },
}


for _app in ("mitigation.sanctions", "mitigation.measures", "capacity_audits"):
    for _urls in subject_modules(_app, "urls"):
        for _section, _entries in getattr(_urls, "MENU", {}).items():
            MENU.setdefault(_section, {}).update(_entries)


@dataclass(frozen=True)
class Entry:
    section: str
    label: str
    url: str

    def holds(self, path: str) -> bool:
        # Every address starts with the home page's.
        return path == self.url or (self.url != "/" and path.startswith(self.url))


@cache
def entries_for(role: str) -> list[Entry]:
    entries = [
        Entry(section, label, reverse(name)) for section in MENU for name, label in MENU[section].items()
    ]
    return [entry for entry in entries if role in audience_of(resolve(entry.url).func)]


def page_frame(request: HttpRequest) -> dict[str, Any]:
    menu = entries_for(role_of(getattr(request, "user", None)))
    within = [entry for entry in menu if entry.holds(request.path)]
    return {
        "menu": menu,
        "current_entry": max(within, key=lambda entry: len(entry.url), default=None),
        "operator_name": settings.OPERATOR_NAME,
        "is_demo": settings.DEMO,
    }
