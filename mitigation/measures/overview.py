from mitigation.core.subjects import subject_modules

subject_modules("mitigation.measures", "overview")
