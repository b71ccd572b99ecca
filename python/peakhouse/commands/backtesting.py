"""Commands that score the methods on past years."""

COMMANDS = ()
