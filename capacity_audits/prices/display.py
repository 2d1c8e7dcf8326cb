"""Price effects as tables and charts. Neither shows an offer."""

from collections.abc import Iterable
from fractions import Fraction

from capacity_audits.models.prices import PriceEffect
from mitigation.cases import prose
from mitigation.core.charts import BLUE, GREEN, GREY, RED, Chart, drawing
from mitigation.core.remembering import remembered
from mitigation.rules import wording
from mitigation.rules.capacity_effect import Effect, month_name
from mitigation.rules.units import CENTS_PER_DOLLAR, KW_PER_MW


def table(months: Iterable[PriceEffect], *, with_test: bool = True) -> prose.Block:
    headers = ["Auction", "Zone", "Without the UCAP", "With it", "Rise", "Share", "Meets the test"]
    rows = [
        [
            month_name(month.month),
            f"{effect.zone}, re-run" if effect.is_rerun else effect.zone,
            *map(wording.money, (effect.prices.without, effect.prices.included, effect.prices.rise)),
            effect.prices.percent,
            "Yes" if effect.zone in month.met_in else "No",
        ]
        for month in months
        for effect in month.effects
    ]
    shown = None if with_test else -1
    return prose.table(headers[:shown], (row[:shown] for row in rows), text_columns=2)


def charts(month: PriceEffect) -> list[Chart]:
    return [_chart(effect, month) for effect in month.effects if effect.curve]


@remembered
def _chart(effect: Effect, month: PriceEffect) -> Chart:
    assert effect.curve
    assert effect.cleared_kw
    curve, prices, (without_kw, with_kw) = effect.curve, effect.prices, effect.cleared_kw
    chart = Chart(
        f"The demand curve of {effect.zone} for {month_name(month.month)}. The price is "
        f"{wording.money(prices.without)} without the withheld UCAP and {wording.money(prices.included)} with it."
    )
    # On the whole curve the two points would often overlap.
    margin = max(4 * month.withheld.kw, int(curve.zero_crossing_kw - curve.requirement_kw) // 8)
    left, right = min(without_kw, with_kw) - margin, max(without_kw, with_kw) + margin
    bends = (int(curve.kw_at(curve.maximum)), int(curve.zero_crossing_kw))
    along = sorted({left, right, *(kw for kw in bends if left < kw < right)})
    with drawing(chart, f"UCAP in {effect.zone} for {month_name(month.month)}, MW", "$/kW-month") as axes:
        heights = [float(curve.price_at(Fraction(kw))) / CENTS_PER_DOLLAR for kw in along]
        axes.plot([kw / KW_PER_MW for kw in along], heights, color=BLUE, label=f"{effect.zone} demand curve")
        source = " (re-run)" if effect.is_rerun else ""
        for label, kw, price, marker, colour in (
            ("Without the withheld UCAP", without_kw, prices.without, "o", RED),
            ("With it", with_kw, prices.included, "s", GREEN),
        ):
            axes.axhline(price / CENTS_PER_DOLLAR, color=GREY, linewidth=0.6, linestyle=":")
            named = f"{label}{source}: {wording.money(price)}"
            axes.plot(kw / KW_PER_MW, price / CENTS_PER_DOLLAR, marker, color=colour, label=named)
        axes.xaxis.set_major_formatter("{x:,.0f}")
    return chart
