from rest_framework import mixins
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import SIGNED_IN
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.core.api import form_data, require_valid
from mitigation.desk import serializers
from mitigation.desk.forms import SavedFilterForm
from mitigation.desk.models import SavedFilter


@open_to(SIGNED_IN)
class SavedFilterViewSet(mixins.DestroyModelMixin, VisibleViewSet):
    queryset = SavedFilter.objects.all()
    serializer_class = serializers.SavedFilterSerializer

    def create(self, request: Request) -> Response:
        form = SavedFilterForm(form_data(request))
        require_valid(form)
        return self.created(form.save_for(self.user))
