/*
purpose: What had to be assumed or left out to read the daily weather files.
severity: warn
remedy: These keys go under the file's [[weather]] in peakhouse.toml, or after --set.
*/
{{ reading_doubts('weather_day') }}
