"""What the portal tells a Market Party, and what it spares it."""

from datetime import date

import pytest

from mitigation.accounts.models import MarketParty, Membership
from mitigation.rules import wording
from tests.downloads import body_of


def test_the_reasons_are_on_the_case_page_once_the_letter_is_issued(desk):
    case = desk.request()
    assert "The ISO’s reasons" not in desk.party.get(case.get_absolute_url()).text
    desk.decide(case, reasons="The gas price was shown.")
    card = desk.party.get(case.get_absolute_url()).text.partition("The ISO’s reasons")[2]
    assert "The gas price was shown." in card.partition("</section>")[0]
    assert case.documents.get(is_letter=True).event.body == "The gas price was shown."


@pytest.mark.parametrize("url", ["/cases/", "/postings/", "/deadlines/list/", "/market/resources/"])
def test_lists_name_the_party_only_to_a_user_of_several(desk, url):
    party = desk.request().party
    assert party.name not in desk.party.get(url).text.partition("<main")[2]
    download = body_of(desk.party.get(f"{url}?export=csv"))
    assert party.name in download.decode()
    other = MarketParty.objects.create(name="Another")
    for user in party.users.all():
        Membership.objects.create(user=user, party=other)
    assert party.name in desk.party.get(url).text.partition("<tbody")[2]
    assert body_of(desk.party.get(f"{url}?export=csv")) == download


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("The gas\nday", "The gas day"),
        ("The gas days", "The gas days"),
        ("The gas, daily", "The gas…"),
        ("The gas day is", "The gas day…"),
        ("Uninterruptible", "Uninterrupt…"),
    ],
)
def test_long_text_is_cut_between_words(text, shown):
    assert wording.clipped(text, 12) == shown


def test_the_head_of_the_case_gives_the_first_date_for_data_still_owed(desk):
    case = desk.request()
    for status, day in [("provided", 16), ("asked", 20), ("asked", 18)]:
        case.data_items.create(
            description="Log", asked_by_iso=True, status=status, wanted_by=date(2026, 3, day)
        )
    assert "expected by <strong>Wed, Mar 18, 2026" in desk.party.get(case.get_absolute_url()).text
