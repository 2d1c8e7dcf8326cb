#!/usr/bin/env python
from mitigation.cli import main

if __name__ == "__main__":
    main()
