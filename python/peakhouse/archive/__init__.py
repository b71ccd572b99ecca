"""Saved forecasts: a DuckDB file for each in the project's archive/ folder, written once and then only read."""
