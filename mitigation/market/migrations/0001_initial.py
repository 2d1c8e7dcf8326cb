import datetime

import django.db.models.deletion
import django.utils.timezone
import simple_history.models
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("jobs", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Bus",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("ptid", models.BigIntegerField(db_index=True, verbose_name="PTID")),
                ("aggregation_ptid", models.BigIntegerField(null=True)),
                ("name", models.CharField(max_length=200)),
                ("subzone", models.CharField(blank=True, max_length=200)),
                ("zone", models.CharField(max_length=20)),
                ("is_active", models.BooleanField(default=True)),
            ],
            options={
                "ordering": ["ptid", "name"],
            },
        ),
        migrations.CreateModel(
            name="CommitmentBid",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("resource_id", models.CharField(db_index=True, max_length=50)),
                ("min_run_time", models.BigIntegerField(null=True)),
                ("min_down_time", models.BigIntegerField(null=True)),
                ("max_stops", models.BigIntegerField()),
                ("start_up_time", models.BigIntegerField(null=True)),
                ("start_up_down_hours", models.JSONField(default=list)),
                ("start_up_costs", models.JSONField(default=list)),
                ("notice_down_hours", models.JSONField(default=list)),
                ("notice_hours", models.JSONField(default=list)),
                ("imported_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name="Resource",
            fields=[
                (
                    "id",
                    models.CharField(
                        max_length=50, primary_key=True, serialize=False, verbose_name="resource id"
                    ),
                ),
                ("name", models.CharField(max_length=200)),
                ("zone", models.CharField(max_length=20)),
                ("ptid", models.BigIntegerField(null=True, verbose_name="PTID")),
                ("capability_kw", models.BigIntegerField()),
                ("response_kw_per_min", models.BigIntegerField(null=True)),
                (
                    "second_rate_above_kw",
                    models.BigIntegerField(null=True, verbose_name="second rate applies above"),
                ),
                ("second_kw_per_min", models.BigIntegerField(null=True)),
                (
                    "third_rate_above_kw",
                    models.BigIntegerField(null=True, verbose_name="third rate applies above"),
                ),
                ("third_kw_per_min", models.BigIntegerField(null=True)),
                ("fuel_index", models.CharField(blank=True, max_length=50)),
                (
                    "constrained_area",
                    models.CharField(blank=True, max_length=50, verbose_name="Constrained Area"),
                ),
                (
                    "withdrawal_eligible",
                    models.BooleanField(default=False, verbose_name="Withdrawal-Eligible"),
                ),
                ("roundtrip_efficiency", models.DecimalField(decimal_places=6, max_digits=7, null=True)),
                ("outside_control_area", models.BooleanField(default=False)),
                (
                    "internal_controllable_line",
                    models.BooleanField(default=False, verbose_name="Internal Controllable Line"),
                ),
            ],
            options={
                "ordering": ["name"],
            },
        ),
        migrations.CreateModel(
            name="AreaThreshold",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("area", models.CharField(max_length=50)),
                (
                    "market",
                    models.CharField(choices=[("DA", "Day-Ahead"), ("RT", "Real-Time")], max_length=2),
                ),
                ("effective_from", models.DateField()),
                ("average_price", models.DecimalField(decimal_places=6, max_digits=12)),
                ("constrained_hours", models.DecimalField(decimal_places=6, max_digits=10)),
            ],
            options={
                "ordering": ["area", "market", "effective_from"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("area", "market", "effective_from"), name="one_area_threshold"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="FuelPrice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("fuel_index", models.CharField(max_length=50)),
                ("day", models.DateField()),
                ("microdollars", models.BigIntegerField()),
            ],
            options={
                "ordering": ["fuel_index", "day"],
                "constraints": [
                    models.UniqueConstraint(fields=("fuel_index", "day"), name="one_fuel_price_a_day")
                ],
            },
        ),
        migrations.CreateModel(
            name="HistoricalAreaThreshold",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("area", models.CharField(max_length=50)),
                (
                    "market",
                    models.CharField(choices=[("DA", "Day-Ahead"), ("RT", "Real-Time")], max_length=2),
                ),
                ("effective_from", models.DateField()),
                ("average_price", models.DecimalField(decimal_places=6, max_digits=12)),
                ("constrained_hours", models.DecimalField(decimal_places=6, max_digits=10)),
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
                "verbose_name": "historical area threshold",
                "verbose_name_plural": "historical area thresholds",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalFuelPrice",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("fuel_index", models.CharField(max_length=50)),
                ("day", models.DateField()),
                ("microdollars", models.BigIntegerField()),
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
                "verbose_name": "historical fuel price",
                "verbose_name_plural": "historical fuel prices",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalResource",
            fields=[
                ("id", models.CharField(db_index=True, max_length=50, verbose_name="resource id")),
                ("name", models.CharField(max_length=200)),
                ("zone", models.CharField(max_length=20)),
                ("ptid", models.BigIntegerField(null=True, verbose_name="PTID")),
                ("capability_kw", models.BigIntegerField()),
                ("response_kw_per_min", models.BigIntegerField(null=True)),
                (
                    "second_rate_above_kw",
                    models.BigIntegerField(null=True, verbose_name="second rate applies above"),
                ),
                ("second_kw_per_min", models.BigIntegerField(null=True)),
                (
                    "third_rate_above_kw",
                    models.BigIntegerField(null=True, verbose_name="third rate applies above"),
                ),
                ("third_kw_per_min", models.BigIntegerField(null=True)),
                ("fuel_index", models.CharField(blank=True, max_length=50)),
                (
                    "constrained_area",
                    models.CharField(blank=True, max_length=50, verbose_name="Constrained Area"),
                ),
                (
                    "withdrawal_eligible",
                    models.BooleanField(default=False, verbose_name="Withdrawal-Eligible"),
                ),
                ("roundtrip_efficiency", models.DecimalField(decimal_places=6, max_digits=7, null=True)),
                ("outside_control_area", models.BooleanField(default=False)),
                (
                    "internal_controllable_line",
                    models.BooleanField(default=False, verbose_name="Internal Controllable Line"),
                ),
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
                "verbose_name": "historical resource",
                "verbose_name_plural": "historical resources",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="Import",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("imported_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("report", models.JSONField(default=dict)),
                (
                    "imported_by",
                    models.ForeignKey(
                        null=True,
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
            name="Upload",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("uploaded_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("files", models.JSONField(default=list)),
                ("kinds", models.JSONField(null=True)),
                ("problems", models.JSONField(default=list)),
                ("warnings", models.JSONField(default=list)),
                ("preview", models.JSONField(null=True)),
                ("was_overtaken", models.BooleanField(default=False)),
                ("discarded_at", models.DateTimeField(null=True)),
                (
                    "job",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="jobs.job",
                    ),
                ),
                (
                    "result",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="market.import",
                    ),
                ),
                (
                    "uploaded_by",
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
            name="DayFile",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("bids", "Bids"),
                            ("schedules", "Schedules"),
                            ("da_prices", "Day-ahead prices"),
                            ("rt_prices", "Real-time hourly prices"),
                            ("rt_interval_prices", "Real-time 5-minute prices"),
                            ("constraints", "Constraints"),
                        ],
                        max_length=30,
                    ),
                ),
                ("market_day", models.DateField()),
                ("version", models.PositiveIntegerField()),
                ("path", models.CharField(max_length=200)),
                ("rows", models.PositiveIntegerField()),
                ("parts", models.JSONField(default=list)),
                ("hours", models.JSONField(default=dict)),
                (
                    "source",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="day_files",
                        to="market.import",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("market_day", "kind", "version"), name="one_version")
                ],
            },
        ),
        migrations.CreateModel(
            name="Ownership",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("effective_from", models.DateField(default=datetime.date(1, 1, 1))),
                ("reason", models.TextField()),
                ("entered_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("withdrawn_at", models.DateTimeField(null=True)),
                ("withdrawal_reason", models.TextField(blank=True)),
                (
                    "entered_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "party",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.marketparty",
                    ),
                ),
                (
                    "withdrawn_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="ownerships",
                        to="market.resource",
                    ),
                ),
            ],
            options={
                "ordering": ["-effective_from", "-pk"],
                "abstract": False,
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("withdrawn_at", None)),
                        fields=("resource", "effective_from"),
                        name="one_owner_a_day",
                    )
                ],
            },
        ),
    ]
