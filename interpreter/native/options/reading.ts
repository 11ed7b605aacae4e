// Reads a command line by a definition.
import type { ArgumentToken, FlagForms } from "../../host/system.js";
import { didYouMean, nearestNames } from "../../runtime/errors/nearest-names.js";
import type { Runtime } from "../../runtime/runtime.js";
import { quoteBriefly } from "../../runtime/stringify.js";
import { fromBigInt } from "../../runtime/values/integers.js";
import { MystList } from "../../runtime/values/list.js";
import type { MystMap } from "../../runtime/values/map.js";
import { toFloat } from "../../runtime/values/numbers.js";
import { areSame } from "../../runtime/values/sameness.js";
import { toMystString } from "../../runtime/values/strings.js";
import type { Value } from "../../runtime/values/values.js";
import { type Command, type Flag, isNegatable } from "./definition.js";
import { listText } from "./help.js";

/** A mistake of the program's user. Its message is whole sentences. */
export class WrongUsage extends Error {}

type FlagToken = Extract<ArgumentToken, { kind: "option" }>;

const INTEGER = /^[+-]?\d+$/;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

function nearest(written: string, names: readonly string[]): string[] {
  const near = nearestNames(written, names);
  return near.length > 0 ? near : names.filter((name) => name.startsWith(written)).slice(0, 3);
}

export class CommandLine {
  /** The sub-command, or the program itself while none is named. */
  readonly command: Command;
  private readonly tokens: ArgumentToken[];
  private readonly commandIndex: number | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly program: Command,
    private readonly args: readonly string[],
  ) {
    const tokens = this.split(program);
    this.commandIndex =
      program.commands.length > 0 ? tokens.find(({ kind }) => kind === "positional")?.index : undefined;
    this.command = program.commands.find(({ name }) => name === this.commandWord) ?? program;
    this.tokens = this.command === program ? tokens : this.split(this.command);
  }

  get wantsHelp(): boolean {
    return this.tokens.some((token) => token.kind === "option" && token.name === "help");
  }

  /** Returns the result of `Options.parse`, or throws WrongUsage. */
  read(): MystMap {
    const { runtime, command, args } = this;
    const given = new Map<Flag, Value[]>();
    const operands: Value[] = [];
    for (const token of this.tokens) {
      const { kind, index } = token;
      if (kind === "option") {
        const flag = this.flagOf(token);
        if (!given.has(flag)) given.set(flag, []);
        given.get(flag)?.push(this.valueOf(flag, token));
      } else if (index === this.commandIndex) this.checkCommand();
      else if (kind === "positional") operands.push(toMystString(args[index]));
      // The hyphen inside a group such as `-a-b` is taken for the end of the flags.
      else if (args[index] !== "--") throw this.unknownFlag(args[index], index);
    }
    this.checkCommand();
    const result = runtime.map();
    for (const flag of command.flags) result.set(runtime.symbol(flag.key), this.resultOf(flag, given.get(flag)));
    if (command !== this.program) result.set(runtime.symbol("command"), runtime.symbol(command.key));
    result.set(runtime.symbol("arguments"), runtime.list(operands));
    return result;
  }

  private get commandWord(): string | undefined {
    return this.commandIndex === undefined ? undefined : this.args[this.commandIndex];
  }

  private isNegativeNumber(text: string, { flags }: Command): boolean {
    return text[0] === "-" && NUMBER.test(text) && !flags.some(({ short }) => short === text[1]);
  }

  private split(command: Command): ArgumentToken[] {
    const forms: FlagForms = Object.fromEntries([
      ...command.flags.map(({ name, type, short }) => [
        name,
        { type: type === "Boolean" ? "boolean" : "string", ...(short && { short }) },
      ]),
      ["help", { type: "boolean", short: "h" }],
    ]);
    // A negative number would be split into short flags, so a plain one stands in for it.
    const args = this.args.map((text) => (this.isNegativeNumber(text, command) ? "0" : text));
    return this.runtime.host.platform.splitArguments(args, forms);
  }

  private checkCommand(): void {
    const names = this.command.commands.map(({ name }) => name);
    if (names.length === 0) return;
    const word = this.commandWord;
    const choose = `Choose one of: ${names.join(", ")}.`;
    if (word === undefined) throw new WrongUsage(`A command is missing. ${choose}`);
    throw new WrongUsage(`Unknown command ${quoteBriefly(word)}. ${didYouMean(nearest(word, names)) ?? choose}`);
  }

  private flagOf({ rawName, index }: FlagToken): Flag {
    const { flags } = this.command;
    const flag =
      flags.find(({ name, short }) => rawName === `--${name}` || (short !== undefined && rawName === `-${short}`)) ??
      flags.find((other) => isNegatable(other) && rawName === `--no-${other.name}`);
    if (flag) return flag;
    throw this.unknownFlag(rawName, index);
  }

  private unknownFlag(spelling: string, index: number): WrongUsage {
    const [written] = this.args[index].split("=");
    const names = [...this.command.flags.map(({ name }) => name), "help"];
    const owners = this.program.commands.filter(({ flags }) =>
      flags.some(({ name, short }) => spelling === `--${name}` || spelling === `-${short}`),
    );
    const advice =
      owners.length > 0
        ? `It goes after ${owners.map(({ name }) => `\`${name}\``).join(" or ")}.`
        : didYouMean(nearest(written.replace(/^-+/, ""), names).map((name) => `--${name}`));
    const within = written === spelling || !spelling.match(/^-[^-]$/) ? "" : ` in ${written}`;
    return new WrongUsage(`Unknown flag ${spelling}${within}.${advice ? ` ${advice}` : ""}`);
  }

  private valueOf(flag: Flag, token: FlagToken): Value {
    const label = token.rawName.startsWith("--") ? token.rawName : `${token.rawName} (--${flag.name})`;
    if (flag.type === "Boolean") {
      if (token.value !== undefined) throw new WrongUsage(`${label} takes no value.`);
      return token.rawName !== `--no-${flag.name}`;
    }
    const text = this.textOf(flag, token, label);
    const value = converted(flag, text, label);
    if (flag.choices === undefined) return value;
    // A choice may be a Symbol, which the user can only give as text.
    const choice = flag.choices.find((one) => areSame(one, value) || listText(this.runtime, [one]) === text);
    if (choice !== undefined) return choice;
    const names = flag.choices.map((one) => listText(this.runtime, [one]));
    const advice = text === "" ? undefined : didYouMean(nearest(text, names));
    throw new WrongUsage(
      `${label} must be one of ${names.join(", ")}, not ${quoteBriefly(text)}.${advice ? ` ${advice}` : ""}`,
    );
  }

  private textOf(flag: Flag, { rawName, value, inlineValue, index }: FlagToken, label: string): string {
    if (value === undefined) throw new WrongUsage(`${label} needs a value.`);
    if (inlineValue) return rawName.startsWith("--") ? value : value.replace(/^=/, "");
    const next = this.args[index + 1];
    if (!/^-./s.test(next) || NUMBER.test(next)) return next;
    const takesText = flag.type === "String" || flag.type === "List";
    const advice = takesText ? ` For one that starts with a hyphen, write --${flag.name}=${next}.` : "";
    throw new WrongUsage(`${label} needs a value, but ${next} follows it.${advice}`);
  }

  /** The last value counts, except in a List. */
  private resultOf({ name, type, fallback, isRequired }: Flag, values: Value[] | undefined): Value {
    if (values) return type === "List" ? this.runtime.list(values) : values.at(-1);
    if (isRequired) throw new WrongUsage(`--${name} is required.`);
    if (fallback instanceof MystList) return this.runtime.list([...fallback.toArray()]);
    return fallback ?? (type === "List" ? this.runtime.list([]) : type === "Boolean" ? false : undefined);
  }
}

function converted({ type }: Flag, text: string, label: string): Value {
  if (type !== "Integer" && type !== "Float") return toMystString(text);
  if (!(type === "Integer" ? INTEGER : NUMBER).test(text)) {
    throw new WrongUsage(`${label} must be a ${type === "Integer" ? "whole " : ""}number, not ${quoteBriefly(text)}.`);
  }
  if (type === "Float" && Number.isFinite(Number(text))) return toFloat(Number(text));
  if (type === "Integer" && BigInt.asIntN(64, BigInt(text)) === BigInt(text)) return fromBigInt(BigInt(text));
  throw new WrongUsage(`${label} cannot be as large as ${quoteBriefly(text)}.`);
}
