"""The project folder and its peakhouse.toml."""
