from django.urls import path

from mitigation.measures.load_bids import views

urlpatterns = [
    path("convergence/load-bid-case/", views.open_case, name="open_load_bid_case"),
    path("cases/<str:number>/premiums/<str:day>/", views.premium_day, name="premium_day"),
]
