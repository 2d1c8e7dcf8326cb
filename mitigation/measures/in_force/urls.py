from django.urls import path

from mitigation.measures.in_force import views

MENU = {"Measures": {"measures:register": "Register of measures"}}

urlpatterns = [path("measures/", views.register_list, name="register")]
