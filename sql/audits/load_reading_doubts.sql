/*
purpose: What had to be assumed or left out to read the load files.
severity: warn
remedy: These keys go under the file's [[load]] in peakhouse.toml, or after --set.
*/
{{ reading_doubts('load') }}
