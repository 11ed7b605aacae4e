// Holds each release to its own names, methods and stdlib files (docs/releases.md), so that nothing leaks backwards.

import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { NODE_SYSTEM } from "../../interpreter/host/node/system.js";
import { libraryFilesFor } from "../../interpreter/loader/release-marks.js";
import { isAlive, levelOf, RELEASES, type Version } from "../../interpreter/releases.js";
import type { Runtime } from "../../interpreter/runtime/runtime.js";
import { Container, MystType } from "../../interpreter/runtime/types/containers.js";
import { runMyst } from "../support/myst.js";

/** Names by lifetime: "0.3.0" is since that release, and "0.3.0-0.5.0" until the second as well. */
type History = Record<string, string>;

const TOP_LEVEL: History = {
  "0.1.0": "Nil Boolean Integer Float String Symbol List Map Enumerable IO File",
  "0.1.0-0.5.0": "FSUtils",
  "0.2.0": "Kernel exit",
  "0.3.0": "Time",
  "0.4.0": "Random",
  "0.5.0": "STDIN STDOUT STDERR TCPSocket sleep",
  "0.6.1": "Type Functor Range doc",
  "0.6.2": "Object ENV",
  "0.7.0": "Std",
};

const NUMBER_ADDITIONS = "abs pow clamp floor ceil zero?";

/** `T#` lists instance methods, and `T.` what answers on the type or module itself. */
const MEMBERS: Record<string, History> = {
  "every instance#": { "0.1.0": "type", "0.7.0": "inspect nil? is_a? implements?" },
  "every type#": { "0.3.0": "to_s", "0.6.1": "== != ancestors", "0.7.0": "inspect nil? is_a? implements?" },
  "every module#": { "0.1.0": "to_s == !=", "0.7.0": "inspect nil? is_a? implements?" },
  "Type#": { "0.6.1-0.6.2": "to_s == !=" },
  "Object#": { "0.6.2": "to_s == !=" },
  "Functor#": { "0.6.1": "to_s" },
  "Nil#": { "0.1.0": "to_s == !=" },
  "Boolean#": { "0.1.0": "to_s == !=" },
  "Symbol#": { "0.1.0": "to_s == !=", "0.7.0": "< <= > >=" },
  "Integer#": {
    "0.1.0": "+ - * / % == != to_s",
    "0.3.0": "< <= > >= negate times",
    "0.6.0": "to_f",
    "0.6.1": "successor predecessor",
    "0.7.0": `${NUMBER_ADDITIONS} to_i even? odd? chr upto downto bit_and bit_or bit_xor shift_left shift_right`,
  },
  "Float#": {
    "0.1.0": "+ - * / % == != to_s",
    "0.3.0": "< <= > >= negate",
    "0.6.0": "to_i round",
    "0.7.0": `${NUMBER_ADDITIONS} to_f nan? finite?`,
  },
  "String#": {
    "0.1.0": "+ * == != size split to_s",
    "0.3.0": "empty?",
    "0.5.0": "[] chars each_char chomp strip lstrip rstrip upcase downcase reverse includes?",
    "0.6.0": "to_i to_f",
    "0.7.0": `< <= > >= starts_with? ends_with? index count lines words ljust rjust center capitalize ord bytes
      to_sym to_i? to_f? match? scan sub gsub`,
  },
  "List#": {
    "0.1.0": "[] + each to_s",
    "0.2.0": "[]=",
    "0.3.0": "size empty? == - * < <=",
    "0.4.0": "!= push pop shift unshift",
    "0.5.0": "first last first? last?",
    "0.7.0": "reverse flatten compact dup slice shuffle sample insert delete_at concat clear",
  },
  "Map#": {
    "0.1.0": "each",
    "0.3.0": "size empty? + < <=",
    "0.4.0": "[] []= == !=",
    "0.6.2": "keys values",
    "0.7.0": "has_key? fetch dup to_list invert map_values map select reject any? all? count sort_by delete clear",
  },
  "Enumerable.": {
    "0.1.0": "map join",
    "0.3.0": "size to_list select find any? all? reduce min max sort",
    "0.7.0": `Each reject flat_map each_with_index count sum includes? none? index take drop take_while drop_while
      sort_by min_by max_by group_by tally partition uniq zip each_slice to_map`,
  },
  "Range#": { "0.6.1": "initialize first last each reverse_each includes? to_s", "0.7.0": "step" },
  "IO.": { "0.1.0-0.5.0": "puts", "0.3.0-0.5.0": "print gets", "0.5.0": "FileDescriptor" },
  "IO#": { "0.5.0": "read write print puts gets", "0.7.0": "read_line each_line lines read_all flush tty?" },
  "IO.FileDescriptor#": { "0.5.0": "initialize read write" },
  "TCPSocket#": { "0.5.0": "initialize read write", "0.7.0": "close" },
  "FSUtils.": { "0.1.0-0.5.0": "open close size read read_all", "0.3.0-0.5.0": "write" },
  "File#": {
    "0.1.0": "initialize close",
    "0.1.0-0.5.0": "fd name read",
    "0.3.0-0.5.0": "write",
    "0.5.0": "mode size",
    "0.6.0": "path",
  },
  "File.": {
    "0.1.0": "open",
    "0.6.0": `read write lines each_line size empty? exists? file? directory? readable? writable? executable? touch
      delete chmod symlink real_path expand_path basename dirname extname join`,
    "0.7.0": "append rename copy symlink? mtime",
  },
  "ENV.": { "0.6.2": "[] []= fetch has_key? delete keys values clear each to_map set" },
  "Random.": { "0.4.0": "rand", "0.7.0": "seed" },
  "Time.": { "0.3.0": "now", "0.4.0": "Util", "0.7.0": "monotonic parse" },
  "Time#": {
    "0.3.0": "initialize year month day hour minute second to_s -",
    "0.4.0": "validate seconds nanoseconds nanosecond millisecond",
    "0.7.0": "iso8601 to_date utc + == != < <= > >=",
  },
  "Time.Util.": {
    "0.4.0": `DAYS_MONTH DAYS_MONTH_LEAP SECONDS_PER_MINUTE SECONDS_PER_HOUR SECONDS_PER_DAY NANOSECONDS_PER_MILLISECOND
      NANOSECONDS_PER_SECOND NANOSECONDS_PER_MINUTE DAYS_PER_4_YEARS DAYS_PER_100_YEARS DAYS_PER_400_YEARS leap_year?
      days_in_month absolute_days convert_to_seconds year_month_day_day_year`,
  },
  "Std.": {
    "0.7.0": `VERSION ARGV puts print gets format Math Set Dir Process JSON CSV Regex Date Decimal Error NameError
      NoClauseError MatchError TypeError ArgumentError RangeError DivideByZero IOError FileNotFound ParseError
      ProtocolError StackOverflow`,
  },
  "Std.Math.": { "0.7.0": "PI E sqrt exp log log2 log10 sin cos tan atan2 hypot" },
  "Std.Set#": { "0.7.0": "initialize each add delete includes? size empty? + - intersection <= == != to_s" },
  "Std.Dir.": { "0.7.0": "[] children current exists? create delete delete_all temp" },
  "Std.Process.": { "0.7.0": "run call" },
  "Std.JSON.": { "0.7.0": "parse generate pretty" },
  "Std.CSV.": { "0.7.0": "parse generate" },
};

const ENUMERABLES: History = {
  "0.1.0": "List",
  "0.3.0-0.5.0": "String",
  "0.6.1": "Range",
  "0.6.2": "ENV",
  "0.7.0": "Std.Set",
  "0.8.0": "Std.Bytes",
};

const PRELUDE_FILES: History = {
  "0.1.0": "prelude.mt enumerable.mt list.mt file.mt",
  "0.3.0": "integer.mt map.mt string.mt time.mt",
  "0.5.0": "io.mt",
  "0.6.1": "range.mt",
  "0.6.2": "env.mt",
};

const OTHER_FILES: History = { "0.2.0": "spec.mt", "0.5.0": "colored.mt", "0.6.0": "assert.mt" };

function namesIn(history: History, release: Version) {
  const alive = Object.entries(history).filter(([lifetime]) => {
    const [since, until] = lifetime.split("-") as Version[];
    return isAlive({ since, until }, release);
  });
  return alive.flatMap(([, names]) => names.split(/\s+/)).sort();
}

function startedRuntime(release: Version) {
  let runtime: Runtime | undefined;
  expect(runMyst("", { release, onEngine: (engine) => (runtime = engine.runtime) }).stderr).toBe("");
  return runtime as Runtime;
}

/** Every type and module that a program can name, by path. */
function* containersIn(outer: Container, prefix = ""): Generator<[string, Container]> {
  for (const name of outer.table.names()) {
    const { value } = outer.table.cell(name);
    if (!(value instanceof Container) || value === outer) continue;
    yield [prefix + name, value];
    yield* containersIn(value, `${prefix}${name}.`);
  }
}

function membersOf(runtime: Runtime) {
  const tables = Object.entries(runtime.universal).map(([kind, table]) => [`every ${kind}#`, table] as const);
  const all = [...containersIn(runtime.kernel)].flatMap(([path, container]) => [
    [`${path}.`, container.table] as const,
    ...(container instanceof MystType ? [[`${path}#`, container.instances.table] as const] : []),
  ]);
  return [...tables, ...all].flatMap(([owner, table]) => table.names().map((name) => owner + name)).sort();
}

describe.each(RELEASES.map(({ version }) => version))("%s", (release) => {
  test("has exactly its top-level names", () => {
    expect(startedRuntime(release).kernel.table.names().sort()).toEqual(namesIn(TOP_LEVEL, release));
  });

  test("has its methods, and no later ones", () => {
    const actual = membersOf(startedRuntime(release));
    const expected = Object.entries(MEMBERS).flatMap(([owner, history]) =>
      namesIn(history, release).map((name) => owner + name),
    );
    expect(expected.filter((name) => !actual.includes(name))).toEqual([]);
    // The original releases are closed. Those with Std are ours, and have more than this table lists.
    if (!levelOf(release).stdModule) expect(actual.filter((name) => !expected.includes(name))).toEqual([]);
  });

  test("includes Enumerable where it should", () => {
    const runtime = startedRuntime(release);
    const includers = [...containersIn(runtime.kernel)].filter(([, { included }]) =>
      included.some((module) => module === runtime.container("Enumerable")),
    );
    expect(includers.map(([path]) => path).sort()).toEqual(namesIn(ENUMERABLES, release));
  });

  test("has exactly its stdlib files, and has loaded those of the prelude", () => {
    const [loaded, others] = [namesIn(PRELUDE_FILES, release), namesIn(OTHER_FILES, release)];
    const files = [...libraryFilesFor(NODE_SYSTEM, join(import.meta.dirname, "../../stdlib"), release).keys()];
    const isAddition = (file: string) => levelOf(release).stdModule && file.startsWith("std/");
    expect(files.filter((file) => !isAddition(file)).sort()).toEqual([...loaded, ...others].sort());

    const firstRequire = (file: string) => runMyst(`raise require "stdlib/${file}"`, { release }).stderr.split("\n")[0];
    for (const file of loaded) expect(firstRequire(file), file).toBe("Uncaught Exception: false");
    for (const file of others) expect(firstRequire(file), file).toBe("Uncaught Exception: true");
  });
});
