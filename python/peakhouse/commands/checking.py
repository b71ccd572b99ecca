"""Commands that show faults in the data."""

COMMANDS = ()
