from django.urls import path

from mitigation.desk.history import views

app_name = "history"
urlpatterns = [
    path("<slug:kind>/", views.of_list, name="list"),
    path("<slug:kind>/<path:key>/", views.of_record, name="record"),
]
