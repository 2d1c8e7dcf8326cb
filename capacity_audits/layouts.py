from mitigation.core.subjects import subject_modules

subject_modules("capacity_audits", "layouts")
