"""Decode files into rows. What the rows mean in time is settled in SQL."""

ROW = "#row"
"""The column in which decoded cells carry their row's number in the file."""
