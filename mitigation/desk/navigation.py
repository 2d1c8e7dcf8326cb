"""The menu. An entry shows for exactly the roles that its page is open to."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from django.conf import settings
from django.http import HttpRequest
from django.urls import resolve, reverse

from mitigation.accounts.access import audience_of, role_of

MENU = {
    "Casework": {
        "home": "Today",
        "cases:queue": "Cases",
        "deadlines:calendar": "Deadlines",
        "screens:postings": "Postings",
        "screens:days": "Screens",
        "cases:workload": "Workload",
        "reports": "Reports",
    },
    "Sanctions": {
        "sanctions:penalties": "Penalties",
        "consultations:referrals": "Penalty referrals",
        "sanctions:invoices": "Invoices",
        "sanctions:funds": "Funds",
    },
    "Measures": {
        "measures:register": "Register of measures",
        "screens:default_bids": "Default bids",
        "measures:convergence": "Convergence monitor",
        "measures:positions": "Virtual positions",
        "measures:market_limits": "Limits for all",
        "measures:bid_changes": "Real-time bid changes",
    },
    "Capacity": {
        "capacity_audits:audits": "Audits",
        "capacity_audits:outages": "Forced Outages",
        "capacity_audits:deactivations": "Deactivations",
        "capacity_audits:auctions": "Auction data",
    },
    "Market": {
        "market:coverage": "Data by day",
        "market:imports": "Imports",
        "market:resources": "Resources",
        "levels:list": "Reference levels",
        "market:fuel_prices": "Fuel prices",
        "screens:outages": "Outages and derates",
        "screens:area_thresholds": "Area thresholds",
        "market:layouts": "File layouts",
    },
    "Desk": {
        "setup": "Set-up",
        "registers:index": "Registers",
        "notices:outbox": "Outbox",
        "jobs:list": "Jobs",
        "status": "Status",
        "accounts:users": "Users",
        "accounts:security": "Sign-in security",
        "accounts:access_log": "Access log",
        "accounts:parties": "Market Parties",
    },
    "Tariff": {
        "tariff:parameters": "Parameters",
        "tariff:calendars": "Calendars",
        "tariff:calculators": "Calculators",
    },
}
# A longer menu than a laptop's screen holds shows only its first section and the current one.
MOST_ENTRIES_SHOWN = 22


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
        "menu_folds": len(menu) > MOST_ENTRIES_SHOWN,
        "current_entry": max(within, key=lambda entry: len(entry.url), default=None),
        "operator_name": settings.OPERATOR_NAME,
        "is_demo": settings.DEMO,
    }
