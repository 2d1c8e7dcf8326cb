from drf_spectacular.views import SpectacularAPIView

from mitigation.accounts.access import InAudience, open_to
from mitigation.accounts.roles import SIGNED_IN


@open_to(SIGNED_IN)
class SchemaView(SpectacularAPIView):
    permission_classes = [InAudience]
