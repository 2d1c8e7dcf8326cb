"""What the stages that test generators and their fleets hand on."""

import polars as pl

from mitigation.rules import wording
from mitigation.rules.fleets import KW, FleetTest
from mitigation.screens.engine.stage import Tables, worded

NEVER = pl.lit(False)


def conduct_hours(kind: str) -> str:
    """The name of the table of failing hours, with the `kw` that met the standard in each."""
    return f"conduct_hours_{kind}"


def tables_of(kind: str, test: FleetTest) -> Tables:
    return {kind: test.generators, f"{kind}_totals": test.totals, conduct_hours(kind): test.failing_hours()}


def summed_up(
    kind: str, failing: pl.DataFrame, by: list[str], what: str, repeats: pl.Expr = NEVER
) -> pl.DataFrame:
    """A finding for each value of `by`, from failing hours with their `kw`."""
    return (
        failing.group_by(by)
        .agg(hours=pl.col("hour").n_unique(), extent=KW.max(), is_repeat=repeats.all())
        .with_columns(
            kind=pl.lit(kind),
            extent=worded(pl.col("extent"), lambda kw: f"Up to {wording.megawatts(kw)} MW {what}"),
        )
    )


def findings_of(kind: str, test: FleetTest, what: str, repeats: pl.Expr = NEVER) -> list[pl.DataFrame]:
    """A fleet's finding goes under the party that adds most to it.

    A total that is one failing generator and nothing else would only repeat that generator's finding.
    `repeats` holds in a generator's hour whose MW are all in a finding of another kind.
    """
    key = ["fleet", "market"]
    shares = test.shares()
    says_more = (pl.col("resource_id").n_unique() > 1) | ~pl.col("fails").fill_null(False).all()
    subject = pl.coalesce(pl.col("affiliate_group") + ", all Affiliates", pl.lit("All generators together"))
    owners = (
        shares.filter(says_more.over(key))
        .with_columns(is_repeat=repeats)
        .with_columns(pl.col("is_repeat").all().over(key))
        .group_by(*key, "party_id", "is_repeat", subject=subject.str.tail(200))
        .agg(KW.sum())
        .sort("kw", "party_id", descending=[True, False])
        .unique(key, keep="first")
        .drop("kw")
    )
    totals = test.totals.filter("fails").join(owners, on=key)
    return [
        summed_up(kind, test.generators.filter("fails"), ["resource_id", "market"], what, repeats),
        summed_up(kind, totals, ["party_id", "subject", "market"], what, pl.col("is_repeat")),
    ]
