import django.db.models.deletion
import django.utils.timezone
import simple_history.models
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("cases", "0001_initial"),
        ("market", "0001_initial"),
        ("sanctions", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="CapacityAudit",
            fields=[
                (
                    "case_ptr",
                    models.OneToOneField(
                        auto_created=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        parent_link=True,
                        primary_key=True,
                        serialize=False,
                        to="cases.case",
                    ),
                ),
                ("icap_kw", models.BigIntegerField()),
                ("ucap_kw", models.BigIntegerField()),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("retirement", "Retirement"),
                            ("removal", "Mothball Outage or other removal"),
                            ("derate", "Derate"),
                            ("reclassification", "Reclassification to an ICAP Ineligible Forced Outage"),
                        ],
                        max_length=20,
                    ),
                ),
                (
                    "origin",
                    models.CharField(
                        choices=[
                            ("filed", "Filed by the Market Party"),
                            ("recorded", "Recorded by the ISO"),
                            ("advance", "Review asked for before the Market Party decides"),
                            ("outage", "Reclassification of a Forced Outage"),
                            ("deactivation", "Request for a final determination before deactivating"),
                        ],
                        max_length=20,
                    ),
                ),
                ("out_from", models.DateField()),
                ("decision_on", models.DateField(null=True)),
                ("rationale", models.TextField(blank=True)),
                ("could_affect_prices", models.BooleanField(null=True)),
                ("set_aside_because", models.TextField(blank=True)),
                (
                    "finding",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("justified", "Legitimate economic justification"),
                            ("withholding", "Physical withholding, subject to penalty"),
                            ("below_thresholds", "Physical withholding, below the price thresholds"),
                        ],
                        max_length=20,
                    ),
                ),
                ("awaits_action", models.BooleanField(default=False)),
                ("invalid_because", models.TextField(blank=True)),
                (
                    "resource",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="market.resource"
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="capacity_audits",
                        to="cases.case",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
                "abstract": False,
            },
            bases=("cases.case",),
        ),
        migrations.CreateModel(
            name="CapacityPenalty",
            fields=[
                (
                    "case_ptr",
                    models.OneToOneField(
                        auto_created=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        parent_link=True,
                        primary_key=True,
                        serialize=False,
                        to="cases.case",
                    ),
                ),
                ("first_month", models.DateField()),
                ("demonstrated_on", models.DateField(null=True)),
                ("justified_from", models.DateField(null=True)),
                (
                    "audit",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="withholding_penalty",
                        to="capacity_audits.capacityaudit",
                    ),
                ),
            ],
            bases=("cases.case",),
        ),
        migrations.CreateModel(
            name="ClearedSupply",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("month", models.DateField()),
                (
                    "zone",
                    models.CharField(
                        choices=[
                            ("NYC", "New York City"),
                            ("G-J", "G-J Locality"),
                            ("LI", "Long Island"),
                            ("NYCA", "New York Control Area"),
                        ],
                        max_length=10,
                    ),
                ),
                ("kw", models.BigIntegerField()),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("month", "zone"), name="one_cleared_supply")],
            },
        ),
        migrations.CreateModel(
            name="Deactivation",
            fields=[
                (
                    "case_ptr",
                    models.OneToOneField(
                        auto_created=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        parent_link=True,
                        primary_key=True,
                        serialize=False,
                        to="cases.case",
                    ),
                ),
                ("icap_kw", models.BigIntegerField()),
                ("ucap_kw", models.BigIntegerField()),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("retirement", "Retirement"),
                            ("removal", "Mothball Outage or other removal"),
                            ("derate", "Derate"),
                            ("reclassification", "Reclassification to an ICAP Ineligible Forced Outage"),
                        ],
                        max_length=20,
                    ),
                ),
                ("received_on", models.DateField()),
                ("planned_on", models.DateField()),
                ("rationale", models.TextField()),
                ("missing", models.TextField(blank=True)),
                ("complete_on", models.DateField(null=True)),
                ("assessment_start", models.DateField(null=True)),
                ("all_data_on", models.DateField(null=True)),
                ("reported_on", models.DateField(null=True)),
                ("deactivated_on", models.DateField(null=True)),
                ("was_timely", models.BooleanField(null=True)),
                (
                    "resource",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="market.resource"
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
                "abstract": False,
            },
            bases=("cases.case",),
        ),
        migrations.CreateModel(
            name="DemandCurve",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("month", models.DateField()),
                (
                    "zone",
                    models.CharField(
                        choices=[
                            ("NYC", "New York City"),
                            ("G-J", "G-J Locality"),
                            ("LI", "Long Island"),
                            ("NYCA", "New York Control Area"),
                        ],
                        max_length=10,
                    ),
                ),
                ("requirement_kw", models.BigIntegerField()),
                ("zero_crossing_kw", models.BigIntegerField()),
                ("reference", models.BigIntegerField()),
                ("maximum", models.BigIntegerField()),
            ],
            options={
                "constraints": [models.UniqueConstraint(fields=("month", "zone"), name="one_demand_curve")],
            },
        ),
        migrations.CreateModel(
            name="Evidence",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("description", models.TextField()),
                ("available_on", models.DateField()),
                ("is_public", models.BooleanField()),
                ("paths", models.JSONField(default=list)),
                (
                    "audience",
                    models.CharField(
                        choices=[
                            ("iso", "ISO only"),
                            ("mmu", "ISO and MMU"),
                            ("party", "ISO, MMU and Market Party"),
                        ],
                        default="iso",
                        max_length=10,
                    ),
                ),
                ("entered_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "case",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="evidence",
                        to="capacity_audits.capacityaudit",
                    ),
                ),
                (
                    "entered_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "replaces",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="replaced_by",
                        to="capacity_audits.evidence",
                    ),
                ),
            ],
            options={
                "ordering": ["available_on", "pk"],
            },
        ),
        migrations.CreateModel(
            name="ForcedOutage",
            fields=[
                (
                    "case_ptr",
                    models.OneToOneField(
                        auto_created=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        parent_link=True,
                        primary_key=True,
                        serialize=False,
                        to="cases.case",
                    ),
                ),
                ("icap_kw", models.BigIntegerField()),
                ("ucap_kw", models.BigIntegerField()),
                ("started_on", models.DateField()),
                ("reclassification_asked_on", models.DateField(null=True)),
                ("reclassification_wanted_from", models.DateField(null=True)),
                ("rationale", models.TextField(blank=True)),
                ("reclassified_on", models.DateField(null=True)),
                ("data_received_on", models.DateField(null=True)),
                ("repair_commenced_on", models.DateField(null=True)),
                ("repair_stopped_on", models.DateField(null=True)),
                ("returned_on", models.DateField(null=True)),
                (
                    "resource",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="market.resource"
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
                "abstract": False,
            },
            bases=("cases.case",),
        ),
        migrations.CreateModel(
            name="HistoricalCapacityAudit",
            fields=[
                (
                    "case_ptr",
                    models.ForeignKey(
                        auto_created=True,
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        parent_link=True,
                        related_name="+",
                        to="cases.case",
                    ),
                ),
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("number", models.CharField(db_index=True, max_length=30)),
                ("kind", models.CharField(max_length=50)),
                ("title", models.CharField(max_length=300)),
                ("state", models.CharField(max_length=30)),
                (
                    "waiting_on",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("analyst", "ISO analyst"),
                            ("supervisor", "ISO supervisor"),
                            ("mmu", "MMU"),
                            ("party", "Market Party"),
                        ],
                        max_length=20,
                    ),
                ),
                ("opened_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("closed_at", models.DateTimeField(null=True)),
                ("outcome", models.CharField(blank=True, max_length=200)),
                ("icap_kw", models.BigIntegerField()),
                ("ucap_kw", models.BigIntegerField()),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("retirement", "Retirement"),
                            ("removal", "Mothball Outage or other removal"),
                            ("derate", "Derate"),
                            ("reclassification", "Reclassification to an ICAP Ineligible Forced Outage"),
                        ],
                        max_length=20,
                    ),
                ),
                (
                    "origin",
                    models.CharField(
                        choices=[
                            ("filed", "Filed by the Market Party"),
                            ("recorded", "Recorded by the ISO"),
                            ("advance", "Review asked for before the Market Party decides"),
                            ("outage", "Reclassification of a Forced Outage"),
                            ("deactivation", "Request for a final determination before deactivating"),
                        ],
                        max_length=20,
                    ),
                ),
                ("out_from", models.DateField()),
                ("decision_on", models.DateField(null=True)),
                ("rationale", models.TextField(blank=True)),
                ("could_affect_prices", models.BooleanField(null=True)),
                ("set_aside_because", models.TextField(blank=True)),
                (
                    "finding",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("justified", "Legitimate economic justification"),
                            ("withholding", "Physical withholding, subject to penalty"),
                            ("below_thresholds", "Physical withholding, below the price thresholds"),
                        ],
                        max_length=20,
                    ),
                ),
                ("awaits_action", models.BooleanField(default=False)),
                ("invalid_because", models.TextField(blank=True)),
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
                    "assignee",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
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
                (
                    "party",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounts.marketparty",
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="market.resource",
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="cases.case",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical capacity audit",
                "verbose_name_plural": "historical capacity audits",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalCapacityPenalty",
            fields=[
                (
                    "case_ptr",
                    models.ForeignKey(
                        auto_created=True,
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        parent_link=True,
                        related_name="+",
                        to="cases.case",
                    ),
                ),
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("number", models.CharField(db_index=True, max_length=30)),
                ("kind", models.CharField(max_length=50)),
                ("title", models.CharField(max_length=300)),
                ("state", models.CharField(max_length=30)),
                (
                    "waiting_on",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("analyst", "ISO analyst"),
                            ("supervisor", "ISO supervisor"),
                            ("mmu", "MMU"),
                            ("party", "Market Party"),
                        ],
                        max_length=20,
                    ),
                ),
                ("opened_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("closed_at", models.DateTimeField(null=True)),
                ("outcome", models.CharField(blank=True, max_length=200)),
                ("first_month", models.DateField()),
                ("demonstrated_on", models.DateField(null=True)),
                ("justified_from", models.DateField(null=True)),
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
                    "assignee",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "audit",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="capacity_audits.capacityaudit",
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
                (
                    "party",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounts.marketparty",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical capacity penalty",
                "verbose_name_plural": "historical capacity penaltys",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalClearedSupply",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("month", models.DateField()),
                (
                    "zone",
                    models.CharField(
                        choices=[
                            ("NYC", "New York City"),
                            ("G-J", "G-J Locality"),
                            ("LI", "Long Island"),
                            ("NYCA", "New York Control Area"),
                        ],
                        max_length=10,
                    ),
                ),
                ("kw", models.BigIntegerField()),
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
                "verbose_name": "historical cleared supply",
                "verbose_name_plural": "historical cleared supplys",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalControlledCapacity",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("month", models.DateField()),
                ("icap_kw", models.BigIntegerField()),
                ("ucap_kw", models.BigIntegerField(null=True)),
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
                (
                    "party",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounts.marketparty",
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="market.resource",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical controlled capacity",
                "verbose_name_plural": "historical controlled capacitys",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalDeactivation",
            fields=[
                (
                    "case_ptr",
                    models.ForeignKey(
                        auto_created=True,
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        parent_link=True,
                        related_name="+",
                        to="cases.case",
                    ),
                ),
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("number", models.CharField(db_index=True, max_length=30)),
                ("kind", models.CharField(max_length=50)),
                ("title", models.CharField(max_length=300)),
                ("state", models.CharField(max_length=30)),
                (
                    "waiting_on",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("analyst", "ISO analyst"),
                            ("supervisor", "ISO supervisor"),
                            ("mmu", "MMU"),
                            ("party", "Market Party"),
                        ],
                        max_length=20,
                    ),
                ),
                ("opened_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("closed_at", models.DateTimeField(null=True)),
                ("outcome", models.CharField(blank=True, max_length=200)),
                ("icap_kw", models.BigIntegerField()),
                ("ucap_kw", models.BigIntegerField()),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("retirement", "Retirement"),
                            ("removal", "Mothball Outage or other removal"),
                            ("derate", "Derate"),
                            ("reclassification", "Reclassification to an ICAP Ineligible Forced Outage"),
                        ],
                        max_length=20,
                    ),
                ),
                ("received_on", models.DateField()),
                ("planned_on", models.DateField()),
                ("rationale", models.TextField()),
                ("missing", models.TextField(blank=True)),
                ("complete_on", models.DateField(null=True)),
                ("assessment_start", models.DateField(null=True)),
                ("all_data_on", models.DateField(null=True)),
                ("reported_on", models.DateField(null=True)),
                ("deactivated_on", models.DateField(null=True)),
                ("was_timely", models.BooleanField(null=True)),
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
                    "assignee",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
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
                (
                    "party",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounts.marketparty",
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="market.resource",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical deactivation",
                "verbose_name_plural": "historical deactivations",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalDemandCurve",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("month", models.DateField()),
                (
                    "zone",
                    models.CharField(
                        choices=[
                            ("NYC", "New York City"),
                            ("G-J", "G-J Locality"),
                            ("LI", "Long Island"),
                            ("NYCA", "New York Control Area"),
                        ],
                        max_length=10,
                    ),
                ),
                ("requirement_kw", models.BigIntegerField()),
                ("zero_crossing_kw", models.BigIntegerField()),
                ("reference", models.BigIntegerField()),
                ("maximum", models.BigIntegerField()),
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
                "verbose_name": "historical demand curve",
                "verbose_name_plural": "historical demand curves",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalForcedOutage",
            fields=[
                (
                    "case_ptr",
                    models.ForeignKey(
                        auto_created=True,
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        parent_link=True,
                        related_name="+",
                        to="cases.case",
                    ),
                ),
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("number", models.CharField(db_index=True, max_length=30)),
                ("kind", models.CharField(max_length=50)),
                ("title", models.CharField(max_length=300)),
                ("state", models.CharField(max_length=30)),
                (
                    "waiting_on",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("analyst", "ISO analyst"),
                            ("supervisor", "ISO supervisor"),
                            ("mmu", "MMU"),
                            ("party", "Market Party"),
                        ],
                        max_length=20,
                    ),
                ),
                ("opened_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("closed_at", models.DateTimeField(null=True)),
                ("outcome", models.CharField(blank=True, max_length=200)),
                ("icap_kw", models.BigIntegerField()),
                ("ucap_kw", models.BigIntegerField()),
                ("started_on", models.DateField()),
                ("reclassification_asked_on", models.DateField(null=True)),
                ("reclassification_wanted_from", models.DateField(null=True)),
                ("rationale", models.TextField(blank=True)),
                ("reclassified_on", models.DateField(null=True)),
                ("data_received_on", models.DateField(null=True)),
                ("repair_commenced_on", models.DateField(null=True)),
                ("repair_stopped_on", models.DateField(null=True)),
                ("returned_on", models.DateField(null=True)),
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
                    "assignee",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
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
                (
                    "party",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounts.marketparty",
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="market.resource",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical forced outage",
                "verbose_name_plural": "historical forced outages",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalLoadShare",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("month", models.DateField()),
                (
                    "zone",
                    models.CharField(
                        choices=[
                            ("NYC", "New York City"),
                            ("G-J", "G-J Locality"),
                            ("LI", "Long Island"),
                            ("NYCA", "New York Control Area"),
                        ],
                        max_length=10,
                    ),
                ),
                ("percent", models.DecimalField(decimal_places=6, max_digits=9)),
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
                (
                    "party",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounts.marketparty",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical load share",
                "verbose_name_plural": "historical load shares",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalRerunPrice",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("month", models.DateField()),
                (
                    "zone",
                    models.CharField(
                        choices=[
                            ("NYC", "New York City"),
                            ("G-J", "G-J Locality"),
                            ("LI", "Long Island"),
                            ("NYCA", "New York Control Area"),
                        ],
                        max_length=10,
                    ),
                ),
                ("withheld_kw", models.BigIntegerField()),
                ("without", models.BigIntegerField()),
                ("included", models.BigIntegerField()),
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
                (
                    "resource",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="market.resource",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical rerun price",
                "verbose_name_plural": "historical rerun prices",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalRuling",
            fields=[
                (
                    "case_ptr",
                    models.ForeignKey(
                        auto_created=True,
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        parent_link=True,
                        related_name="+",
                        to="cases.case",
                    ),
                ),
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("number", models.CharField(db_index=True, max_length=30)),
                ("kind", models.CharField(max_length=50)),
                ("title", models.CharField(max_length=300)),
                ("state", models.CharField(max_length=30)),
                (
                    "waiting_on",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("analyst", "ISO analyst"),
                            ("supervisor", "ISO supervisor"),
                            ("mmu", "MMU"),
                            ("party", "Market Party"),
                        ],
                        max_length=20,
                    ),
                ),
                ("opened_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("closed_at", models.DateTimeField(null=True)),
                ("outcome", models.CharField(blank=True, max_length=200)),
                ("icap_kw", models.BigIntegerField()),
                ("ucap_kw", models.BigIntegerField()),
                (
                    "question",
                    models.CharField(
                        choices=[
                            ("exceptional", "Exceptional Circumstances"),
                            ("catastrophic", "Catastrophic Failure"),
                            ("irreversible", "Irreversible step"),
                        ],
                        max_length=20,
                    ),
                ),
                ("received_on", models.DateField()),
                ("grounds", models.TextField()),
                ("runs_from_data", models.BooleanField(default=False)),
                ("data_received_on", models.DateField(null=True)),
                (
                    "answer",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("delaying", "Exceptional Circumstances, which delay the data for the audit"),
                            ("exceptional", "Exceptional Circumstances, which do not delay the data"),
                            ("not_exceptional", "No Exceptional Circumstances"),
                            ("catastrophic", "A Catastrophic Failure"),
                            ("not_catastrophic", "Not a Catastrophic Failure"),
                            ("irreversible", "There is an irreversible step"),
                            ("reversible", "There is no irreversible step"),
                        ],
                        max_length=20,
                    ),
                ),
                ("step", models.TextField(blank=True)),
                (
                    "step_kind",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("act", "An act"),
                            ("failure_to_act", "A failure to act, or a decision not to"),
                            ("event", "An event"),
                        ],
                        max_length=20,
                    ),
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
                    "assignee",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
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
                (
                    "party",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounts.marketparty",
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="market.resource",
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="cases.case",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical ruling",
                "verbose_name_plural": "historical rulings",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="HistoricalSpotOffer",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                ("month", models.DateField()),
                (
                    "zone",
                    models.CharField(
                        choices=[
                            ("NYC", "New York City"),
                            ("G-J", "G-J Locality"),
                            ("LI", "Long Island"),
                            ("NYCA", "New York Control Area"),
                        ],
                        max_length=10,
                    ),
                ),
                ("reference", models.CharField(max_length=50)),
                ("price", models.BigIntegerField()),
                ("offered_kw", models.BigIntegerField()),
                ("cleared_kw", models.BigIntegerField()),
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
                "verbose_name": "historical spot offer",
                "verbose_name_plural": "historical spot offers",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="MonthlyPenalty",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("month", models.DateField()),
                ("version", models.PositiveIntegerField()),
                ("amount", models.BigIntegerField()),
                ("stored", models.JSONField()),
                ("reason", models.TextField(blank=True)),
                ("drafted_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "author",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "case",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="months",
                        to="capacity_audits.capacitypenalty",
                    ),
                ),
            ],
            options={
                "ordering": ["month", "version"],
            },
        ),
        migrations.CreateModel(
            name="MonthlyApproval",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "assessment",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="sanctions.assessment",
                    ),
                ),
                (
                    "by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "penalty",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="approval",
                        to="capacity_audits.monthlypenalty",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="PriceTest",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("withheld_kw", models.BigIntegerField()),
                ("test", models.CharField(max_length=100)),
                ("first_met", models.DateField(null=True)),
                ("stored", models.JSONField()),
                ("run_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "case",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="price_tests",
                        to="capacity_audits.capacityaudit",
                    ),
                ),
                (
                    "run_by",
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
            name="RerunPrice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("month", models.DateField()),
                (
                    "zone",
                    models.CharField(
                        choices=[
                            ("NYC", "New York City"),
                            ("G-J", "G-J Locality"),
                            ("LI", "Long Island"),
                            ("NYCA", "New York Control Area"),
                        ],
                        max_length=10,
                    ),
                ),
                ("withheld_kw", models.BigIntegerField()),
                ("without", models.BigIntegerField()),
                ("included", models.BigIntegerField()),
                (
                    "resource",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="market.resource"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Ruling",
            fields=[
                (
                    "case_ptr",
                    models.OneToOneField(
                        auto_created=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        parent_link=True,
                        primary_key=True,
                        serialize=False,
                        to="cases.case",
                    ),
                ),
                ("icap_kw", models.BigIntegerField()),
                ("ucap_kw", models.BigIntegerField()),
                (
                    "question",
                    models.CharField(
                        choices=[
                            ("exceptional", "Exceptional Circumstances"),
                            ("catastrophic", "Catastrophic Failure"),
                            ("irreversible", "Irreversible step"),
                        ],
                        max_length=20,
                    ),
                ),
                ("received_on", models.DateField()),
                ("grounds", models.TextField()),
                ("runs_from_data", models.BooleanField(default=False)),
                ("data_received_on", models.DateField(null=True)),
                (
                    "answer",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("delaying", "Exceptional Circumstances, which delay the data for the audit"),
                            ("exceptional", "Exceptional Circumstances, which do not delay the data"),
                            ("not_exceptional", "No Exceptional Circumstances"),
                            ("catastrophic", "A Catastrophic Failure"),
                            ("not_catastrophic", "Not a Catastrophic Failure"),
                            ("irreversible", "There is an irreversible step"),
                            ("reversible", "There is no irreversible step"),
                        ],
                        max_length=20,
                    ),
                ),
                ("step", models.TextField(blank=True)),
                (
                    "step_kind",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("act", "An act"),
                            ("failure_to_act", "A failure to act, or a decision not to"),
                            ("event", "An event"),
                        ],
                        max_length=20,
                    ),
                ),
                (
                    "resource",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="market.resource"
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="rulings", to="cases.case"
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
                "abstract": False,
            },
            bases=("cases.case",),
        ),
        migrations.CreateModel(
            name="HistoricalDateNotice",
            fields=[
                (
                    "id",
                    models.BigIntegerField(auto_created=True, blank=True, db_index=True, verbose_name="ID"),
                ),
                (
                    "route",
                    models.CharField(
                        choices=[("deactivation", "Deactivation date"), ("trigger", "Trigger date")],
                        max_length=20,
                    ),
                ),
                ("received_on", models.DateField()),
                ("target", models.DateField()),
                ("rescinded_on", models.DateField(null=True)),
                ("explanation", models.TextField(blank=True)),
                (
                    "finding",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("pending", "To be determined"),
                            ("reasonable", "Reasonable"),
                            ("unreasonable", "Not reasonable"),
                            ("answered", "Not reasonable, and being reconsidered"),
                            ("upheld", "Not reasonable, after reconsideration"),
                        ],
                        max_length=20,
                    ),
                ),
                ("step_reported_on", models.DateField(null=True)),
                ("step_found_on", models.DateField(null=True)),
                ("contrary_information", models.TextField(blank=True)),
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
                    "answer_deadline",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="cases.deadline",
                    ),
                ),
                (
                    "audit",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="capacity_audits.capacityaudit",
                    ),
                ),
                (
                    "case",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="capacity_audits.deactivation",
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
                (
                    "ruling",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="capacity_audits.ruling",
                    ),
                ),
            ],
            options={
                "verbose_name": "historical date notice",
                "verbose_name_plural": "historical date notices",
                "ordering": ("-history_date", "-history_id"),
                "get_latest_by": ("history_date", "history_id"),
            },
            bases=(simple_history.models.HistoricalChanges, models.Model),
        ),
        migrations.CreateModel(
            name="DateNotice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "route",
                    models.CharField(
                        choices=[("deactivation", "Deactivation date"), ("trigger", "Trigger date")],
                        max_length=20,
                    ),
                ),
                ("received_on", models.DateField()),
                ("target", models.DateField()),
                ("rescinded_on", models.DateField(null=True)),
                ("explanation", models.TextField(blank=True)),
                (
                    "finding",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("pending", "To be determined"),
                            ("reasonable", "Reasonable"),
                            ("unreasonable", "Not reasonable"),
                            ("answered", "Not reasonable, and being reconsidered"),
                            ("upheld", "Not reasonable, after reconsideration"),
                        ],
                        max_length=20,
                    ),
                ),
                ("step_reported_on", models.DateField(null=True)),
                ("step_found_on", models.DateField(null=True)),
                ("contrary_information", models.TextField(blank=True)),
                (
                    "answer_deadline",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="cases.deadline",
                    ),
                ),
                (
                    "audit",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="date_notices",
                        to="capacity_audits.capacityaudit",
                    ),
                ),
                (
                    "case",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="date_notices",
                        to="capacity_audits.deactivation",
                    ),
                ),
                (
                    "ruling",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="capacity_audits.ruling",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="SpotOffer",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("month", models.DateField()),
                (
                    "zone",
                    models.CharField(
                        choices=[
                            ("NYC", "New York City"),
                            ("G-J", "G-J Locality"),
                            ("LI", "Long Island"),
                            ("NYCA", "New York Control Area"),
                        ],
                        max_length=10,
                    ),
                ),
                ("reference", models.CharField(max_length=50)),
                ("price", models.BigIntegerField()),
                ("offered_kw", models.BigIntegerField()),
                ("cleared_kw", models.BigIntegerField()),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("month", "reference"), name="one_spot_offer")
                ],
            },
        ),
        migrations.CreateModel(
            name="Withholding",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("from_month", models.DateField()),
                ("kw", models.BigIntegerField()),
                (
                    "case",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="withholdings",
                        to="capacity_audits.capacitypenalty",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="DifferentMegawatts",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "one",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="capacity_audits.withholding",
                    ),
                ),
                (
                    "other",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="capacity_audits.withholding",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="ControlledCapacity",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("month", models.DateField()),
                ("icap_kw", models.BigIntegerField()),
                ("ucap_kw", models.BigIntegerField(null=True)),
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
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="market.resource"
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        fields=("month", "party", "resource"), name="one_controlled_capacity"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="EconomicWorksheet",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "side",
                    models.CharField(choices=[("party", "Market Party"), ("iso", "ISO")], max_length=10),
                ),
                ("version", models.PositiveIntegerField()),
                ("stored", models.JSONField()),
                ("notes", models.TextField(blank=True)),
                ("entered_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "case",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="worksheets",
                        to="capacity_audits.capacityaudit",
                    ),
                ),
                (
                    "entered_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("case", "side", "version"), name="one_economic_worksheet_version"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="LoadShare",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("month", models.DateField()),
                (
                    "zone",
                    models.CharField(
                        choices=[
                            ("NYC", "New York City"),
                            ("G-J", "G-J Locality"),
                            ("LI", "Long Island"),
                            ("NYCA", "New York Control Area"),
                        ],
                        max_length=10,
                    ),
                ),
                ("percent", models.DecimalField(decimal_places=6, max_digits=9)),
                (
                    "party",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.marketparty",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("month", "zone", "party"), name="one_capacity_load_share")
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="monthlypenalty",
            constraint=models.UniqueConstraint(
                fields=("case", "month", "version"), name="one_monthly_penalty_version"
            ),
        ),
        migrations.AddConstraint(
            model_name="rerunprice",
            constraint=models.UniqueConstraint(
                fields=("month", "resource", "withheld_kw", "zone"), name="one_rerun_price"
            ),
        ),
        migrations.AddConstraint(
            model_name="datenotice",
            constraint=models.UniqueConstraint(
                condition=models.Q(("rescinded_on", None)), fields=("case",), name="one_date_notice"
            ),
        ),
    ]
