from functools import partial

from django.urls import URLPattern, path

from capacity_audits.prices import views
from capacity_audits.prices.datasets import DATASETS, Dataset
from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ISO, ISO_AND_MMU


def _routes(dataset: Dataset) -> list[URLPattern]:
    address = f"capacity/auctions/{dataset.kind.removeprefix('capacity-')}/"
    enter = open_to(ISO)(partial(views.enter, dataset=dataset))
    return [
        path(address, open_to(ISO_AND_MMU)(partial(views.rows, dataset=dataset)), name=dataset.kind),
        path(f"{address}new/", enter, name=f"{dataset.kind}-add"),
        path(f"{address}<int:pk>/", enter, name=f"{dataset.kind}-row"),
    ]


urlpatterns = [
    path("capacity/auctions/", views.auctions, name="auctions"),
    *(route for dataset in DATASETS for route in _routes(dataset)),
    path("capacity/price-tests/<int:pk>/", views.price_test, name="price_test"),
]
