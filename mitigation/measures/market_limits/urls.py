from django.urls import path

from mitigation.measures.market_limits import views

urlpatterns = [
    path("market-limits/", views.index, name="market_limits"),
    path("market-limits/propose/", views.propose, name="propose_market_limit"),
    path("market-limits/<str:number>/", views.detail, name="market_limit"),
    path("market-limits/<str:number>/approve/", views.approve, name="approve_market_limit"),
    path("market-limits/<str:number>/drop/", views.drop, name="drop_market_limit"),
    path("market-limits/<str:number>/rescind/", views.rescind, name="rescind_market_limit"),
    path("public-notices/<str:number>.pdf", views.notice, name="market_limit_notice"),
]
