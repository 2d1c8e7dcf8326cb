import re

import pytest
from django.core import mail
from playwright.sync_api import expect

from mitigation.accounts.models import User
from tests.people import PASSWORD, make_party_user

pytestmark = pytest.mark.browser


def test_a_party_administrator_invites_a_user_and_removes_them(visit, assert_accessible):
    head = visit(make_party_user("Alder Power", is_administrator=True))
    head.get_by_role("link", name="Market Parties").click()
    head.get_by_role("link", name="Alder Power").click()
    head.get_by_role("link", name="Invite a user").click()
    head.get_by_label("E-mail address").fill("trader@alder.example")
    assert_accessible(head)
    head.get_by_role("button", name="Invite").click()
    expect(head.get_by_text("trader@alder.example is invited.")).to_be_visible()
    assert_accessible(head)

    guest = visit(None)
    guest.goto(re.search(r"http\S+", mail.outbox[0].body)[0])
    guest.get_by_label("Your name").fill("Test Trader")
    guest.get_by_label("Password", exact=True).fill(PASSWORD)
    guest.get_by_label("Password again").fill(PASSWORD)
    assert_accessible(guest)
    guest.get_by_role("button", name="Accept and create my account").click()
    expect(guest.get_by_text("Your account is ready.")).to_be_visible()
    trader = visit(User.objects.get(name="Test Trader"))
    assert trader.goto(head.url).status == 200
    expect(trader.get_by_role("link", name="Remove")).to_have_count(0)

    head.reload()
    head.get_by_role("listitem").filter(has_text="Test Trader").get_by_role("link", name="Remove").click()
    assert_accessible(head)
    head.get_by_role("button", name="Remove").click()
    expect(head.get_by_text("Test Trader no longer acts for Alder Power.")).to_be_visible()
    assert trader.reload().status == 404
    trader.get_by_role("link", name="Market Parties").click()
    expect(trader.get_by_text("You act for no Market Party.")).to_be_visible()
