from django.urls import path

from mitigation.measures.virtual_limits import for_all_views, views

urlpatterns = [
    path("convergence/virtual-bid-case/", views.open_case, name="open_virtual_limit_case"),
    path("market-limits/", for_all_views.index, name="market_limits"),
    path("market-limits/propose/", for_all_views.propose, name="propose_market_limit"),
    path("market-limits/<str:number>/", for_all_views.detail, name="market_limit"),
    path("market-limits/<str:number>/approve/", for_all_views.approve, name="approve_market_limit"),
    path("market-limits/<str:number>/drop/", for_all_views.drop, name="drop_market_limit"),
    path("market-limits/<str:number>/rescind/", for_all_views.rescind, name="rescind_market_limit"),
    path("public-notices/<str:number>.pdf", for_all_views.notice, name="market_limit_notice"),
]
