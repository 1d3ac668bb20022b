"""`python -m mislab` is the `mislab` command."""

import sys

from mislab.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
