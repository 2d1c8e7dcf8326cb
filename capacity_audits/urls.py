from mitigation.core.subjects import subject_modules

app_name = "capacity_audits"
urlpatterns = [url for module in subject_modules("capacity_audits", "urls") for url in module.urlpatterns]
