from django.urls import path

from mitigation.measures.virtual_limits import views

urlpatterns = [
    path("convergence/virtual-bid-case/", views.open_case, name="open_virtual_limit_case"),
]
