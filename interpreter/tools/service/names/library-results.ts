// What the library's methods usually give, for completion after a call. The library declares no return types.
// A method that gives one of its receiver's elements, or values of several types, is left out.
import type { Definition } from "../../../analysis/model/definition.js";

/** By owner and then by the path of the result's type, the names of the methods. A test holds it to their doc examples. */
export const LIBRARY_RESULTS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  String: {
    String:
      "+ * chomp delete_prefix delete_suffix strip lstrip rstrip upcase downcase capitalize reverse ljust rjust " +
      "center tr delete sub gsub",
    List: "split chars lines words bytes partition scan",
    Integer: "size count to_i ord",
    Float: "to_f",
    Symbol: "to_sym",
    "Std.Bytes": "to_bytes",
  },
  List: {
    List: "filled push unshift + - * dup reverse compact flatten slice shuffle insert concat rotate transpose",
    Integer: "size",
    Range: "indices",
  },
  Map: {
    Map: "+ dup merge slice except invert map_values map_keys select reject",
    List: "keys values to_list map sort_by",
    Integer: "size count",
  },
  Enumerable: {
    List:
      "map to_list select sort reject flat_map take drop take_while drop_while sort_by partition uniq zip " +
      "filter_map chunk_while parallel_map",
    Map: "group_by tally to_map",
    String: "join",
    Integer: "size count",
    "Std.Set": "to_set",
  },
  Integer: { Integer: "abs gcd to_i", Float: "to_f", String: "chr", List: "digits divmod" },
  Float: { Float: "+ - * / abs to_f", Integer: "to_i" },
  File: { String: "read basename dirname extname expand_path join real_path", List: "lines" },
  IO: { String: "read_all", List: "lines" },
  Time: { Time: "now at parse utc in_zone add_days add_months", String: "iso8601", "Std.Date": "to_date" },
  Std: { String: "format" },
  "Std.Date": { "Std.Date": "today parse add_days add_months" },
  "Std.Dir": { List: "children" },
  "Std.Error": { String: "message" },
  "Std.JSON": { String: "generate pretty" },
  "Std.Math": { Float: "sqrt exp log log2 log10 sin cos tan atan2 hypot" },
  "Std.Set": { "Std.Set": "add + - intersection", Integer: "size" },
  "Std.HTTP": { "Std.HTTP.Reply": "get post put patch delete" },
  "Std.URL": { "Std.URL": "parse", String: "encode decode" },
};

/** The path of the type that a method of the library gives. */
export function libraryResultOf({ owner, name }: Definition): string | undefined {
  const rows = Object.entries(LIBRARY_RESULTS[owner] ?? {});
  return rows.find(([, names]) => names.split(" ").includes(name))?.[0];
}
