/*
purpose: The settings of the last build, with every default filled in.
*/
with build as (
    {{ last_build(ref('meta.builds'), ref('meta.models')) }}
)

select settings from build
