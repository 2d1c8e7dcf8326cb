"""`service` is for real use and `demo` for the fictional market. Both build on `base`."""
