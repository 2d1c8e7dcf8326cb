from django.urls import path

from capacity_audits.justification import views

urlpatterns = [
    path("capacity/worksheets/blank.xlsx", views.blank, name="blank_worksheet"),
    path("capacity/worksheets/<slug:number>/", views.worksheets, name="worksheets"),
    path(
        "capacity/worksheets/<slug:number>/<slug:side>/<int:version>.xlsx",
        views.download,
        name="worksheet_xlsx",
    ),
]
