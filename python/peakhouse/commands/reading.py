"""Commands that print a file as tidy hours."""

COMMANDS = ()
