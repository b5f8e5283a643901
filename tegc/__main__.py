"""`python -m tegc`."""

from tegc._cli import main

raise SystemExit(main())
