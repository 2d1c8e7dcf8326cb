"""Loading the fictional market. Each app adds its own scenes to one story."""

from datetime import timedelta

from django.urls import reverse

from capacity_audits import demo as capacity_audits
from consultations import demo as consultations
from mitigation.accounts import demo as accounts
from mitigation.api import demo as api
from mitigation.cases.demo import Story
from mitigation.cases.services import reminders
from mitigation.desk.demo import tariff
from mitigation.desk.models import SavedFilter
from mitigation.jobs.registry import Progress
from mitigation.market.demo import fleet
from mitigation.market.demo.correction import upload_corrected_fuel_price
from mitigation.market.demo.market import FictionalMarket
from mitigation.measures import demo as measures
from mitigation.sanctions import demo as sanctions
from mitigation.screens import demo as screens

# The last two days, and the full history for their reference levels.
DAYS_OF_DATA = 92


def load(progress: Progress) -> None:
    story, staff = Story(), accounts.add_staff()
    market = FictionalMarket(story.today - timedelta(days=DAYS_OF_DATA))
    story.on(market.next_day, "08:00", lambda: market.import_fleet(staff.analyst))
    story.on(market.next_day, "09:00", _add_party_users)
    screens.add_to(story, market, staff)
    sanctions.add_to(story, market, staff)
    measures.add_to(story, market, staff)
    consultations.add_to(story, market, staff)
    capacity_audits.add_to(story, market, staff)
    tariff.add_to(story, staff)
    corrected_day = story.today - timedelta(days=4)
    story.on(story.today, "07:00", lambda: upload_corrected_fuel_price(corrected_day, staff.analyst))
    story.on(story.today, "07:00", reminders.send_due)
    story.on(story.today, "07:00", lambda: api.add_token(staff.analyst))
    SavedFilter.objects.create(
        user=staff.analyst, name="My open cases", path=reverse("cases:queue"), query="assigned=me&show=open"
    )
    story.play(progress)


def _add_party_users() -> None:
    accounts.add_party_user(fleet.HARBORLIGHT, "Demo Trader")
    accounts.add_party_user(fleet.HARBORLIGHT, "Demo Party Administrator", is_administrator=True)
    accounts.add_party_user(fleet.HARBORLIGHT_UPSTATE, "Demo Affiliate Trader")
    accounts.add_party_user(fleet.TAMARACK, "Demo Competitor")
    accounts.add_party_user(fleet.STILLWELL, "Demo Scheduler")
