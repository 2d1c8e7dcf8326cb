from importlib import import_module

import_module("mitigation.measures.convergence.exports")
