from rest_framework import routers

from mitigation.tariff.api.calculators import CalculatorViewSet
from mitigation.tariff.api.calendars import CalendarViewSet
from mitigation.tariff.api.parameters import ParameterViewSet, TrialViewSet

router = routers.SimpleRouter()
router.register("calculators", CalculatorViewSet, basename="calculator")
router.register("parameters", ParameterViewSet, basename="parameter")
router.register("parameter-trials", TrialViewSet)
router.register("calendars", CalendarViewSet, basename="calendar")
