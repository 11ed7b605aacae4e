/** Rows of plain words that the search takes for one another. */
export function synonyms(): string[][] {
  const rows = `
list array vector
map hash dictionary dict hashmap
string text str
integer int
float double
number numeric
number integer
number float
boolean bool
nil null nothing
folder directory dir
element item member entry
character char letter
function lambda proc closure callback block
error exception failure
raise throw
program command executable subprocess
argument arg parameter
variable var
environment env
regex regexp pattern
remove delete erase discard drop
add append push insert
create make new build
copy duplicate clone
contain include has
start begin beginning prefix front
end finish suffix
size length big long large
position index offset
largest greatest biggest highest maximum max
smallest least lowest minimum min
sort order
find search locate
replace substitute
join concatenate combine merge
split divide separate
convert cast turn
read load
write save
print output display show
run execute exec launch spawn
iterate loop each
equal same
compare comparison
current now
duplicate repeat
empty blank
random randomly
whitespace space
stop quit exit terminate
wait pause sleep
two both
often frequency
occur appear
many multiple several`;
  return rows
    .trim()
    .split("\n")
    .map((row) => row.split(" "));
}
