// Methods that other languages have under another name.
import { isOneEditApart, wordOf } from "../../runtime/errors/nearest-names.js";

/**
 * Each row has Myst's name, and then the foreign ones. Case, `_`, `?` and `!` do not count, so `to_upper_case` stands
 * for `toUpperCase` too. A foreign name may be in several rows, since only a method of the receiver is suggested.
 */
const SYNONYMS = `
size length len count
includes? include member contains has cover
has_key? include includes member contains has key has_own_property
empty? is_empty
nil? is_nil
is_a? kind_of instance_of
type class
inspect repr
to_s str to_str to_string strftime
to_i to_int to_integer truncate trunc
to_f to_float
to_sym to_symbol to_atom intern
to_list to_a to_array entries items
to_map to_h to_hash
dup clone copy
each for_each each_pair
each_with_index with_index enumerate
each_slice chunk_every
map collect
select filter find_all
find detect
any? some
all? every
reduce inject fold foldl
index find_index index_of find
map_values transform_values
map_keys transform_keys
hex to_hex
between? in_range
uuid uuid4 random_uuid
read_bytes binread
position pos tell
compress gzip deflate
decompress gunzip inflate
encode encode64 strict_encode64 b64encode
decode decode64 strict_decode64 b64decode
tally frequencies
uniq unique distinct
sort sorted to_sorted
reverse reversed to_reversed
flatten flat
first head hd
push append add
add push append
unshift prepend
delete remove discard
upcase upper to_upper to_upper_case
downcase lower to_lower to_lower_case
strip trim
lstrip trim_start trim_left trim_leading
rstrip trim_end trim_right trim_trailing
starts_with? start_with
ends_with? end_with
gsub replace replace_all
rjust pad_start pad_leading
ljust pad_end pad_trailing
chars graphemes
lines splitlines readlines
each_line foreach
match? test
successor succ
predecessor pred
pow power
exists? exist exists_sync
read read_file read_file_sync
write write_file write_file_sync binwrite
delete unlink rm rmdir
delete_all rm_rf rm_r rmtree
copy cp
rename mv move
create mkdir mkdir_p makedirs
current pwd cwd getcwd
children entries ls listdir
generate stringify dump dumps encode
pretty pretty_generate
parse load loads decode
rand random
puts println
weekday wday cwday
iso8601 to_iso_string isoformat
today now
equals eq equal to_eq to_be to_equal
raises to_throw raise_error
`;

const rows = (): string[][] => SYNONYMS.split("\n").map((row) => row.split(" "));

/** Returns the candidate that does what a foreign name does, or that is the same name in Myst's spelling. */
export function synonymOf(name: string, candidates: readonly string[]): string | undefined {
  const word = wordOf(name);
  const respelt = candidates.find((other) => other !== name && /^[a-z]/.test(other) && wordOf(other) === word);
  const isMeant = ([ours, ...theirs]: string[]): boolean =>
    candidates.includes(ours) && theirs.some((other) => wordOf(other) === word);
  return /^[a-z]/.test(name) ? (respelt ?? rows().find(isMeant)?.[0]) : undefined;
}

/** Like `synonymOf`, for a foreign name with a typo in it, such as `lenght`. */
export function misspeltSynonymOf(name: string, candidates: readonly string[]): string | undefined {
  const isMeant = ([ours, ...theirs]: string[]): boolean =>
    candidates.includes(ours) && theirs.some((other) => isOneEditApart(name, other));
  return rows().find(isMeant)?.[0];
}
