"""Reduce meter files to sums, in jobs small enough for any machine. docs/scale.md describes the three rounds."""
