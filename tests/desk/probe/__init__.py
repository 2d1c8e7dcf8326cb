"""A small app, with settings of its own, that lets a test watch real `serve` and `demo` processes."""
