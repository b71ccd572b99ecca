/*
The pieces of split days, joined, in the form of `lists`. Most then prove whole, which saves going through them
reading by reading. `pieces` is the records, with those of one kind of source marked.
*/
select
    meter,
    end_use,
    day,
    flatten(list(codes)) as codes,
    flatten(list(amounts)) as amounts,
    {{ code_minute('min(list_min(pieces.codes))') }} as first_minute,
    sum(filled) as filled,
    false as is_bad_value
from pieces
where is_in_many
group by meter, end_use, day
having count(step) = 0 and bool_and(is_of_kind)
