from mitigation.core.subjects import subject_modules

routers = [module.router for module in subject_modules("capacity_audits", "api")]
