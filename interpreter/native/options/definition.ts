// Reads what a program says of its flags and commands. A mistake there is the programmer's, and so is raised.
import { didYouMean, nearestNames } from "../../runtime/errors/nearest-names.js";
import type { Runtime } from "../../runtime/runtime.js";
import { MystList } from "../../runtime/values/list.js";
import { MystMap } from "../../runtime/values/map.js";
import { isString, textOf } from "../../runtime/values/strings.js";
import { isTruthy, MystSymbol, type Value } from "../../runtime/values/values.js";

const FLAG_TYPES = ["String", "Integer", "Float", "Boolean", "List"] as const;
const FLAG_SETTINGS = ["type", "short", "default", "required", "choices", "help"];
const COMMAND_SETTINGS = ["about", "flags"];

interface Named {
  /** Its name in the program, such as `dry_run`. */
  readonly key: string;
  /** Its name on the command line, such as `dry-run`. */
  readonly name: string;
}

export interface Flag extends Named {
  readonly type: (typeof FLAG_TYPES)[number];
  readonly short: string | undefined;
  readonly fallback: Value;
  readonly isRequired: boolean;
  readonly choices: readonly Value[] | undefined;
  readonly help: string;
}

export interface Command extends Named {
  readonly about: string;
  /** A sub-command's own flags, and then the outer ones. */
  readonly flags: readonly Flag[];
  readonly commands: readonly Command[];
}

/** A Boolean that is on by default is turned off by `--no-NAME`. */
export const isNegatable = ({ type, fallback }: Flag): boolean => type === "Boolean" && fallback === true;

const nameIn = (key: Value): string | undefined =>
  key instanceof MystSymbol ? key.name : isString(key) ? textOf(key) : undefined;

/** The Map that describes one flag or command. */
class Settings {
  private readonly values = new Map<string, Value>();

  constructor(
    private readonly runtime: Runtime,
    private readonly owner: string,
    given: Value,
    known: readonly string[],
  ) {
    if (!(given instanceof MystMap)) throw this.wrongType("its settings", "a Map", given);
    for (const [key, value] of given) {
      const name = nameIn(key) ?? runtime.stringifier.briefInspect(key);
      const advice = known.includes(name)
        ? undefined
        : (didYouMean(nearestNames(name, known)) ?? `It may have ${known.join(", ")}.`);
      if (advice) throw this.invalid(`there is no setting \`${name}\`. ${advice}`);
      this.values.set(name, value);
    }
  }

  get(name: string): Value {
    return this.values.get(name);
  }

  checked<T extends Value>(name: string, expected: string, fits: (value: Value) => value is T): T | undefined {
    const value = this.get(name);
    if (value === undefined || fits(value)) return value as T | undefined;
    throw this.wrongType(`${name}:`, expected, value);
  }

  text(name: string): string | undefined {
    const value = this.checked(name, "a String", isString);
    return value === undefined ? undefined : textOf(value);
  }

  invalid(reason: string): unknown {
    return this.runtime.error("ArgumentError", `Invalid ${this.owner}: ${reason}`);
  }

  private wrongType(what: string, expected: string, value: Value): unknown {
    const found = this.runtime.stringifier.briefInspect(value);
    return this.runtime.error("TypeError", `Invalid ${this.owner}: ${what} must be ${expected}, but got ${found}`);
  }
}

function entriesOf(runtime: Runtime, noun: string, definitions: MystMap | undefined): [Named, Value][] {
  return Array.from(definitions ?? [], ([given, settings]) => {
    const key = nameIn(given);
    if (key !== undefined && /^[^\s=_-][^\s=]*$/.test(key)) return [{ key, name: key.replaceAll("_", "-") }, settings];
    const found = runtime.stringifier.briefInspect(given);
    throw runtime.error("ArgumentError", `Invalid ${noun} ${found}: expected a name such as :dry_run`);
  });
}

function readFlag(runtime: Runtime, named: Named, given: Value, reserved: readonly string[]): Flag {
  const settings = new Settings(runtime, `flag \`${named.key}\``, given, FLAG_SETTINGS);
  if (reserved.includes(named.key)) throw settings.invalid("Options uses that name itself, so choose another");
  const { types } = runtime.builtins;
  const type = FLAG_TYPES.find((name) => types[name] === (settings.get("type") ?? types.String));
  if (type === undefined) throw settings.invalid(`type: must be one of ${FLAG_TYPES.join(", ")}`);
  const short = settings.text("short");
  if (short !== undefined && !/^[A-Za-z\d?]$/.test(short))
    throw settings.invalid('short: must be one letter, as in "w"');
  return {
    ...named,
    type,
    short,
    fallback: settings.get("default"),
    isRequired: isTruthy(settings.get("required")),
    choices: settings.checked("choices", "a List", (value) => value instanceof MystList)?.toArray(),
    help: settings.text("help") ?? "",
  };
}

/** An own flag takes the place of an outer one of its name. */
function readFlags(
  runtime: Runtime,
  given: MystMap | undefined,
  reserved: readonly string[],
  outer: readonly Flag[],
): Flag[] {
  const own = entriesOf(runtime, "flag", given).map(([named, settings]) =>
    readFlag(runtime, named, settings, reserved),
  );
  const flags = [...own, ...outer.filter(({ name }) => !own.some((flag) => flag.name === name))];
  for (const flag of flags) {
    const first = flags.find(({ name, short }) => name === flag.name || (short !== undefined && short === flag.short));
    if (first === undefined || first === flag) continue;
    const spelling = first.name === flag.name ? `--${flag.name}` : `-${flag.short}`;
    throw runtime.error(
      "ArgumentError",
      `Invalid flag \`${flag.key}\`: ${spelling} already stands for \`${first.key}\``,
    );
  }
  return flags;
}

export function readDefinition(
  runtime: Runtime,
  name: string,
  about: string,
  givenFlags: MystMap | undefined,
  givenCommands: MystMap | undefined,
): Command {
  const reserved = ["help", "arguments", ...(givenCommands?.size ? ["command"] : [])];
  const flags = readFlags(runtime, givenFlags, reserved, []);
  const commands = entriesOf(runtime, "command", givenCommands).map(([named, given]): Command => {
    const settings = new Settings(runtime, `command \`${named.key}\``, given, COMMAND_SETTINGS);
    const own = settings.checked("flags", "a Map", (value) => value instanceof MystMap);
    return {
      ...named,
      about: settings.text("about") ?? "",
      flags: readFlags(runtime, own, reserved, flags),
      commands: [],
    };
  });
  return { key: name, name, about, flags, commands };
}
