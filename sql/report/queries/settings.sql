/*
purpose: The settings of the last build, with every default filled in.
*/
select settings from ({{ report_last_build() }})
