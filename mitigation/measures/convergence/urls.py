from django.urls import path

from mitigation.measures.convergence import public, views

urlpatterns = [
    path("convergence/", views.zones, name="convergence"),
    path("convergence/zones/<str:name>/", views.zone, name="zone"),
    path("convergence/load/", views.entities, name="load_shares"),
    path("convergence/load/<int:pk>/", views.entity, name="load_share"),
    path("convergence/zonal-load/", views.zonal_load, name="zonal_load"),
    path("public-notices/", public.notices, name="public_notices"),
]
