from django.urls import path

from mitigation.market.views import held, importing, resources

app_name = "market"
urlpatterns = [
    path("days/", held.days, name="coverage"),
    path("exports/<slug:kind>/<slug:day>/", held.export, name="export"),
    path("resources/", resources.resource_list, name="resources"),
    path("resources/listed/<path:pk>/", resources.resource_detail, name="resource"),
    path("resources/transfer/<path:pk>/", resources.transfer, name="transfer_resource"),
    path("resources/transfers/<int:pk>/withdraw/", resources.withdraw_transfer, name="withdraw_transfer"),
    path("fuel-prices/", held.fuel_prices, name="fuel_prices"),
    path("days/ancillary-prices/", held.ancillary_prices, name="ancillary_prices"),
    path("area-thresholds/", held.area_thresholds, name="area_thresholds"),
    path("imports/", importing.import_list, name="imports"),
    path("imports/<int:pk>/", importing.import_detail, name="import"),
    path("imports/upload/", importing.upload, name="upload"),
    path("imports/upload/<int:pk>/", importing.uploaded, name="uploaded"),
    path("imports/upload/<int:pk>/decide/", importing.decide, name="decide_upload"),
    path("imports/<int:pk>/rerun/", importing.rerun, name="rerun_import"),
    path("layouts/", importing.layouts, name="layouts"),
    path("layouts/<slug:kind>.<slug:suffix>", importing.template, name="template"),
]
