from mitigation.core.subjects import subject_modules

subject_modules("mitigation.sanctions", "tasks")
