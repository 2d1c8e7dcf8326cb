from django.urls import path

from mitigation.tariff.forms.calendars import HolidayForm, RemovalForm
from mitigation.tariff.views import calculators, calendars, parameters

app_name = "tariff"
urlpatterns = [
    path("parameters/", parameters.parameter_list, name="parameters"),
    path("parameters/procedures/", parameters.procedures, name="procedures"),
    path("parameters/trials/<int:pk>/", parameters.trial_detail, name="trial"),
    path("parameters/<slug:name>/", parameters.parameter_detail, name="parameter"),
    path("parameters/<slug:name>/change/", parameters.change_parameter, name="change_parameter"),
    path("parameters/<slug:name>/try/", parameters.try_parameter, name="try_parameter"),
    path("parameters/<slug:name>/confirm/", parameters.confirm_parameter, name="confirm_parameter"),
    path("calendars/", calendars.calendar_year, name="calendars"),
    path("calendars/<slug:calendar>/add/", calendars.holiday_change, {"form_class": HolidayForm}, "add_day"),
    path(
        "calendars/<slug:calendar>/remove/",
        calendars.holiday_change,
        {"form_class": RemovalForm},
        "remove_day",
    ),
    path("calculators/", calculators.calculator_list, name="calculators"),
    path("calculators/<slug:name>/", calculators.calculator_page, name="calculator"),
]
