from mitigation.core.subjects import subject_modules

app_name = "sanctions"
urlpatterns = [
    url for module in subject_modules("mitigation.sanctions", "urls") for url in module.urlpatterns
]
