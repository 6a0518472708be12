"""Let ``python -m hydrostat`` stand in for the ``hydrostat`` command."""

import sys

from hydrostat._command import main

if __name__ == "__main__":
    sys.exit(main())
