"""Every address under /api/v1/. A route is named after its address, as in `api:invoices-pay`."""

from django.urls import path
from rest_framework.routers import SimpleRouter
from rest_framework.viewsets import ViewSetMixin

from capacity_audits.audits.api import CapacityAuditViewSet
from capacity_audits.deactivation.api import DeactivationViewSet
from capacity_audits.justification.api import EconomicWorksheetViewSet
from capacity_audits.outages.api import ForcedOutageViewSet
from capacity_audits.penalties.api import CapacityPenaltyViewSet, MonthlyPenaltyViewSet
from capacity_audits.prices import api as auctions
from capacity_audits.prices.api import PriceTestViewSet
from capacity_audits.prices.datasets import DATASETS
from capacity_audits.rulings.api import RulingViewSet
from consultations.advance.api import AdvanceExplanationViewSet
from consultations.guarantee.api import ConsultationViewSet
from consultations.inquiry.api import InquiryViewSet, ReferralViewSet
from consultations.levels.api import LevelReviewViewSet
from mitigation.accounts.api.members import MemberViewSet, PartyInvitationViewSet
from mitigation.accounts.api.parties import AffiliationViewSet, MarketPartyViewSet
from mitigation.accounts.api.security import AccessLogViewSet, LockoutViewSet, TwoFactorView
from mitigation.accounts.api.users import MeView, UserViewSet
from mitigation.api.tokens.api import TokenViewSet
from mitigation.cases.api.cases import CaseViewSet
from mitigation.cases.api.deadlines import DeadlineViewSet
from mitigation.cases.api.filing import RequestDraftViewSet
from mitigation.cases.api.notices import NoticeViewSet
from mitigation.desk.api.feeds import FeedView
from mitigation.desk.api.filters import SavedFilterViewSet
from mitigation.desk.api.overview import SearchView, TodayView
from mitigation.desk.api.reports import ReportView
from mitigation.desk.api.setup import SetupView
from mitigation.desk.contacts.api import ContactsView
from mitigation.desk.history.api import HistoryViewSet
from mitigation.desk.status.api import StatusView
from mitigation.jobs.api import JobViewSet
from mitigation.market.api.files import ExportViewSet, LayoutViewSet
from mitigation.market.api.held import (
    AncillaryPriceViewSet,
    AreaThresholdViewSet,
    DayViewSet,
    FuelPriceViewSet,
)
from mitigation.market.api.importing import ImportViewSet, UploadViewSet
from mitigation.market.api.resources import OwnershipViewSet, ResourceViewSet
from mitigation.measures.bid_changes.api import BidChangeCaseViewSet, RevocationViewSet
from mitigation.measures.convergence.api import (
    ConvergenceViewSet,
    LoadShareViewSet,
    PublicNoticeViewSet,
    ZonalLoadViewSet,
)
from mitigation.measures.in_force.api import MeasureViewSet
from mitigation.measures.load_bids.api import LoadBidCaseViewSet
from mitigation.measures.market_limits.api import MarketLimitViewSet
from mitigation.measures.virtual_limits.api import VirtualLimitCaseViewSet
from mitigation.measures.virtuals.api import PositionViewSet
from mitigation.registers import api as registers
from mitigation.registers.registry import REGISTERS
from mitigation.sanctions.billing.api import CreditNoteViewSet, InvoiceViewSet, LedgerViewSet
from mitigation.sanctions.disputes.api import DisputeViewSet
from mitigation.sanctions.funds.api import DistributionViewSet, ShareViewSet
from mitigation.sanctions.penalties.api import PenaltyViewSet
from mitigation.screens.api.findings import FindingViewSet
from mitigation.screens.api.postings import PostingScheduleView, PostingViewSet
from mitigation.screens.api.replays import ReplayViewSet
from mitigation.screens.api.runs import RunViewSet
from mitigation.screens.areas.api import ThresholdInForceViewSet
from mitigation.screens.default_bids.api import DefaultBidViewSet
from mitigation.screens.levels.api import PlannedBidViewSet, ReferenceLevelViewSet
from mitigation.screens.outages.api import OutageViewSet, TransmissionOperationViewSet
from mitigation.screens.section_205.api import Section205CaseViewSet
from mitigation.tariff.api.calculators import CalculatorViewSet
from mitigation.tariff.api.calendars import CalendarViewSet
from mitigation.tariff.api.parameters import ParameterViewSet, TrialViewSet

COLLECTIONS: dict[str, type[ViewSetMixin]] = {
    "users": UserViewSet,
    "parties": MarketPartyViewSet,
    "affiliations": AffiliationViewSet,
    "members": MemberViewSet,
    "invitations": PartyInvitationViewSet,
    "access-log": AccessLogViewSet,
    "lockouts": LockoutViewSet,
    "tokens": TokenViewSet,
    "jobs": JobViewSet,
    "calculators": CalculatorViewSet,
    "parameters": ParameterViewSet,
    "parameter-trials": TrialViewSet,
    "calendars": CalendarViewSet,
    "resources": ResourceViewSet,
    "ownerships": OwnershipViewSet,
    "fuel-prices": FuelPriceViewSet,
    "area-thresholds": AreaThresholdViewSet,
    "ancillary-prices": AncillaryPriceViewSet,
    "days": DayViewSet,
    "imports": ImportViewSet,
    "uploads": UploadViewSet,
    "layouts": LayoutViewSet,
    "exports": ExportViewSet,
    "deadlines": DeadlineViewSet,
    "notices": NoticeViewSet,
    "cases": CaseViewSet,
    "request-drafts": RequestDraftViewSet,
    **{slug: registers.viewset_for(register) for slug, register in REGISTERS.items()},
    "runs": RunViewSet,
    "findings": FindingViewSet,
    "postings": PostingViewSet,
    "reference-levels": ReferenceLevelViewSet,
    "planned-bids": PlannedBidViewSet,
    "default-bids": DefaultBidViewSet,
    "section-205-cases": Section205CaseViewSet,
    "thresholds-in-force": ThresholdInForceViewSet,
    "outages": OutageViewSet,
    "transmission-operations": TransmissionOperationViewSet,
    "replays": ReplayViewSet,
    "invoices": InvoiceViewSet,
    "credit-notes": CreditNoteViewSet,
    "ledger": LedgerViewSet,
    "disputes": DisputeViewSet,
    "distributions": DistributionViewSet,
    "distribution-shares": ShareViewSet,
    "penalties": PenaltyViewSet,
    "bid-change-cases": BidChangeCaseViewSet,
    "revocations": RevocationViewSet,
    "convergence": ConvergenceViewSet,
    "load-shares": LoadShareViewSet,
    "zonal-load": ZonalLoadViewSet,
    "public-notices": PublicNoticeViewSet,
    "measures": MeasureViewSet,
    "load-bid-cases": LoadBidCaseViewSet,
    "virtual-limit-cases": VirtualLimitCaseViewSet,
    "market-limits": MarketLimitViewSet,
    "virtual-positions": PositionViewSet,
    "guarantee-consultations": ConsultationViewSet,
    "conduct-inquiries": InquiryViewSet,
    "penalty-referrals": ReferralViewSet,
    "advance-explanations": AdvanceExplanationViewSet,
    "level-reviews": LevelReviewViewSet,
    "capacity-audits": CapacityAuditViewSet,
    "deactivations": DeactivationViewSet,
    "capacity-worksheets": EconomicWorksheetViewSet,
    "forced-outages": ForcedOutageViewSet,
    "capacity-penalties": CapacityPenaltyViewSet,
    "capacity-penalty-months": MonthlyPenaltyViewSet,
    "capacity-price-tests": PriceTestViewSet,
    "capacity-requests": RulingViewSet,
    **{dataset.kind: auctions.viewset_for(dataset) for dataset in DATASETS},
    "saved-filters": SavedFilterViewSet,
    "history": HistoryViewSet,
}

router = SimpleRouter()
for address, viewset in COLLECTIONS.items():
    router.register(address, viewset, basename=address)

app_name = "api"
urlpatterns = [
    path("me/", MeView.as_view(), name="me"),
    path("two-factor/", TwoFactorView.as_view(), name="two-factor"),
    path("posting-schedule/", PostingScheduleView.as_view(), name="posting-schedule"),
    path("today/", TodayView.as_view(), name="today"),
    path("search/", SearchView.as_view(), name="search"),
    path("calendar-feed/", FeedView.as_view(), name="calendar-feed"),
    path("reports/<slug:name>/", ReportView.as_view(), name="report"),
    path("setup/", SetupView.as_view(), name="setup"),
    path("setup/contacts/", ContactsView.as_view(), name="contacts"),
    path("status/", StatusView.as_view(), name="status"),
    *router.urls,
]
