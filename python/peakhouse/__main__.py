"""Entry point for `python -m peakhouse`."""

from peakhouse.cli import main

main()
