"""A first look at a user's files: what they hold, and the project file that reads them."""
