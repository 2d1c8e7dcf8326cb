import polars as pl
import pytest
from django.core.management import CommandError, call_command

from mitigation.market import exports
from tests.market.samples import DAY, hourly, prices

pytestmark = pytest.mark.django_db


def test_import_then_export(saved, capsys):
    call_command("import", saved(prices(hourly(hours=[0]), lbmp=["-0.05"])), kind="da-prices")
    printed = capsys.readouterr()
    assert "Day-ahead prices: 1 added" in printed.out
    assert "Warning:" in printed.err
    call_command("export", "prices", "--day", "2019-12-19")
    assert (
        capsys.readouterr().out
        == "market,ptid,hour_beginning,lbmp\nDA,61761,2019-12-19T00:00:00-05:00,-0.05\n"
    )


def test_a_file_of_unknown_market_points_to_the_option(saved):
    with pytest.raises(CommandError, match="--kind da-prices or --kind rt-prices"):
        call_command("import", saved(prices(hourly())))


def test_a_day_with_nothing_held_is_refused():
    with pytest.raises(CommandError, match="No prices are held for Dec 19, 2019"):
        call_command("export", "prices", "--day", "2019-12-19")


def test_text_stays_text_and_negative_amounts_stay_numbers(monkeypatch):
    monkeypatch.setitem(exports.EXPORTS, "ids", lambda day: pl.DataFrame({"id": ["=1+1", "-A1", "-1.50"]}))
    assert exports.as_csv("ids", DAY).split() == ["id", "'=1+1", "'-A1", "-1.50"]
