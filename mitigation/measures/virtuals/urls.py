from django.urls import path

from mitigation.measures.virtuals import views

MENU = {"Measures": {"measures:positions": "Virtual positions"}}

urlpatterns = [path("virtual-positions/", views.position_list, name="positions")]
