"""What reference levels rest on, beside the market data."""

from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, PARTIES
from mitigation.registers.registry import Register, declare
from mitigation.screens.levels import entry_forms, entry_serializers, entry_tables
from mitigation.screens.models import levels as models

GROUP = "Reference levels"

declare(
    Register(
        "agreed-levels",
        GROUP,
        "Agreed cost levels",
        "Enter an agreed level",
        "A level agreed with the Market Party from its costs. It applies where bids and LBMPs are too"
        " few, or before them if it is overriding (Section 23.3.1.4.1.3).",
        models.AgreedLevel.objects.select_related("resource", "party"),
        entry_forms.AgreedLevelForm,
        entry_tables.AgreedLevelTable,
        entry_serializers.AgreedLevelSerializer,
        entry_tables.ByResource,
        readers=CASE_PARTICIPANTS,
    )
)

declare(
    Register(
        "estimated-levels",
        GROUP,
        "ISO estimates",
        "Enter an estimate",
        "The ISO's own estimate of costs or physical parameters, for where no earlier method gives a "
        "level (Section 23.3.1.4.2.1).",
        models.EstimatedLevel.objects.select_related("resource", "party"),
        entry_forms.EstimatedLevelForm,
        entry_tables.EstimatedLevelTable,
        entry_serializers.EstimatedLevelSerializer,
        entry_tables.ByResource,
        readers=CASE_PARTICIPANTS,
    )
)

declare(
    Register(
        "similar-facilities",
        GROUP,
        "Similar facilities",
        "Choose similar facilities",
        "Facilities whose competitive bids are averaged where no other method gives a level. The "
        "owner sees only the average and their number (Section 23.3.1.4.2.2).",
        models.SimilarFacilities.objects.select_related("resource", "party").prefetch_related("facilities"),
        entry_forms.SimilarFacilitiesForm,
        entry_tables.SimilarFacilitiesTable,
        entry_serializers.SimilarFacilitiesSerializer,
        entry_tables.ByResource,
    )
)

declare(
    Register(
        "new-capacity",
        GROUP,
        "New Capacity",
        "Enter New Capacity",
        "In its first years, a net addition's energy level is at least the zone's average peak LBMP "
        "in the twelve months before it began (Section 23.3.1.4.3).",
        models.NewCapacity.objects.select_related("resource", "party"),
        entry_forms.NewCapacityForm,
        entry_tables.NewCapacityTable,
        entry_serializers.NewCapacitySerializer,
        entry_tables.ByResource,
        readers=CASE_PARTICIPANTS,
    )
)

declare(
    Register(
        "level-exclusions",
        GROUP,
        "Exclusions",
        "Exclude bids or LBMPs",
        "Past bids or LBMPs that would take a level far from marginal cost. The owner sees which "
        "hours were excluded, and not why (Section 23.3.1.4.1).",
        models.LevelExclusion.objects.select_related("resource", "party"),
        entry_forms.LevelExclusionForm,
        entry_tables.LevelExclusionTable,
        entry_serializers.LevelExclusionSerializer,
        entry_tables.ByResource,
    )
)

declare(
    Register(
        "fuel-submissions",
        GROUP,
        "Fuel submissions",
        "Submit fuel type and price",
        "The fuel that a resource will burn on coming days. Its price takes the place of the fuel "
        "index. An inaccurate submission can be penalized (Section 23.4.3.3.3).",
        models.FuelSubmission.objects.select_related("resource", "party"),
        entry_forms.FuelSubmissionForm,
        entry_tables.FuelSubmissionTable,
        entry_serializers.FuelSubmissionSerializer,
        entry_tables.ByResource,
        readers=CASE_PARTICIPANTS,
        writers=ISO | PARTIES,
    )
)
