from django.urls import path

from mitigation.measures.in_force import views

urlpatterns = [path("measures/", views.register_list, name="register")]
