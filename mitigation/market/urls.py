from django.urls import path

from mitigation.market.views import held, importing

app_name = "market"
urlpatterns = [
    path("days/", held.days, name="coverage"),
    path("exports/<slug:kind>/<slug:day>/", held.export, name="export"),
    path("resources/", held.resources, name="resources"),
    path("fuel-prices/", held.fuel_prices, name="fuel_prices"),
    path("area-thresholds/", held.area_thresholds, name="area_thresholds"),
    path("imports/", importing.import_list, name="imports"),
    path("imports/<int:pk>/", importing.import_detail, name="import"),
    path("imports/upload/", importing.upload, name="upload"),
    path("imports/upload/<int:pk>/", importing.uploaded, name="uploaded"),
    path("layouts/", importing.layouts, name="layouts"),
    path("layouts/<slug:kind>.<slug:suffix>", importing.template, name="template"),
]
