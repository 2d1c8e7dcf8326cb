import django.db.models.deletion
import django.utils.timezone
import simple_history.models
from django.conf import settings
from django.db import migrations, models

import mitigation.rules.terms
import mitigation.screens.finding_kinds


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("cases", "0001_initial"),
        ("market", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="PostingSchedule",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("is_on", models.BooleanField(default=False, verbose_name="screen and post by schedule")),
                ("first_market_day", models.DateField()),
                (
                    "days_after",
                    models.PositiveSmallIntegerField(default=2, verbose_name="days after the market day"),
                ),
                ("at_time", models.TimeField(verbose_name="not before (Eastern)")),
            ],
        ),
        migrations.CreateModel(
            name="CompetitiveBid",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("market_day", models.DateField(db_index=True)),
                (
                    "component",
                    models.CharField(choices=mitigation.rules.terms.Component.choices, max_length=30),
                ),
                ("hour", models.DateTimeField()),
                (
                    "case",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="cases.case"
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="market.resource"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Disposition",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(db_index=True, max_length=64)),
                ("figures", models.CharField(max_length=300)),
                (
                    "handling",
                    models.CharField(
                        choices=[("open", "Open"), ("dismissed", "Dismissed"), ("acted_on", "Acted on")],
                        max_length=10,
                    ),
                ),
                ("reason", models.TextField()),
                ("url", models.CharField(blank=True, max_length=300)),
                ("made_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "made_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="HistoricalPostingSchedule",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("is_on", models.BooleanField(default=False, verbose_name="screen and post by schedule")),
                ("first_market_day", models.DateField()),
                (
                    "days_after",
                    models.PositiveSmallIntegerField(default=2, verbose_name="days after the market day"),
                ),
                ("at_time", models.TimeField(verbose_name="not before (Eastern)")),
                ("history_id", models.AutoField(primary_key=True, serialize=False)),
                ("history_date", models.DateTimeField(db_index=True)),
                ("history_change_reason", models.CharField(max_length=100, null=True)),
                (
                    "history_type",
                    models.CharField(
                        choices=[("+", "Created"), ("~", "Changed"), ("-", "Deleted")], max_length=1
                    ),
                ),
                (
                    "history_user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "historical posting schedule",
                "verbose_name_plural": "historical posting schedules",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="RevisedLevel",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("market_day", models.DateField(db_index=True)),
                (
                    "component",
                    models.CharField(choices=mitigation.rules.terms.Component.choices, max_length=30),
                ),
                ("from_kw", models.BigIntegerField(null=True)),
                ("reference", models.BigIntegerField()),
                (
                    "case",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="cases.case"
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="market.resource"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Run",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("market_day", models.DateField(db_index=True)),
                ("screened_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("manifest", models.JSONField()),
                ("tables", models.JSONField()),
                ("lacks", models.JSONField(default=list)),
                ("bids_tested", models.PositiveIntegerField()),
                ("bids_failing", models.PositiveIntegerField()),
                ("resources_not_tested", models.PositiveIntegerField()),
                ("resources_mitigated", models.PositiveIntegerField()),
                ("adjustment", models.BigIntegerField()),
                ("posted_at", models.DateTimeField(null=True)),
                (
                    "posted_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "screened_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["-market_day", "-pk"],
            },
        ),
        migrations.CreateModel(
            name="Finding",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(db_index=True, max_length=64)),
                ("figures", models.CharField(max_length=300)),
                ("kind", models.CharField(choices=mitigation.screens.finding_kinds.choices, max_length=40)),
                ("subject", models.CharField(blank=True, max_length=200)),
                ("market", models.CharField(choices=mitigation.rules.terms.Market.choices, max_length=2)),
                (
                    "component",
                    models.CharField(
                        blank=True, choices=mitigation.rules.terms.Component.choices, max_length=30
                    ),
                ),
                ("hours", models.PositiveSmallIntegerField()),
                ("extent", models.CharField(max_length=200)),
                ("amount", models.BigIntegerField(null=True)),
                (
                    "party",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.marketparty",
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="market.resource",
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="findings", to="screens.run"
                    ),
                ),
            ],
            options={
                "ordering": [
                    models.OrderBy(models.F("amount"), descending=True, nulls_last=True),
                    "-hours",
                    "pk",
                ],
            },
        ),
        migrations.CreateModel(
            name="Posting",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("market_day", models.DateField()),
                ("revision", models.PositiveSmallIntegerField()),
                ("posted_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("from_consultation", models.BooleanField(default=False)),
                ("guarantee_as_bid", models.BigIntegerField()),
                ("guarantee_mitigated", models.BigIntegerField()),
                ("adjustment", models.BigIntegerField()),
                ("mitigated_bids", models.JSONField(default=list)),
                ("tables", models.JSONField()),
                (
                    "notice",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="cases.notice",
                    ),
                ),
                (
                    "party",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="postings",
                        to="accounts.marketparty",
                    ),
                ),
                (
                    "posted_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "request_deadline",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="cases.deadline"
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="postings",
                        to="market.resource",
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="postings", to="screens.run"
                    ),
                ),
            ],
            options={
                "ordering": ["-market_day", "resource_id", "revision"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("market_day", "resource", "party", "revision"), name="one_revision"
                    )
                ],
            },
        ),
    ]
