from mitigation.core.subjects import subject_modules

app_name = "measures"
urlpatterns = [url for module in subject_modules("mitigation.measures", "urls") for url in module.urlpatterns]
