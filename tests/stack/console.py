"""The process behind `Stack.call`: a line of JSON in, a line of JSON out."""

import json
import sys
from contextlib import redirect_stdout
from importlib import import_module

import django

if __name__ == "__main__":
    django.setup()
    for line in sys.stdin:
        module, name, arguments = json.loads(line)
        with redirect_stdout(sys.stderr):
            result = getattr(import_module(module), name)(*arguments)
        print(json.dumps(result, default=str), flush=True)  # noqa: T201
