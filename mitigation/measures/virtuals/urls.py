from django.urls import path

from mitigation.measures.virtuals import views

urlpatterns = [path("virtual-positions/", views.position_list, name="positions")]
