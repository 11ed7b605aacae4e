// Calls with named arguments. Each clause in turn gets the arguments arranged for it (runtime/abi.ts), until one matches.

import {
  ARRANGED,
  arrangedShape,
  countOf,
  hasBlock,
  MAX_DIRECT_ARGUMENTS,
  type NamedShape,
  type Shape,
  shapeOf,
} from "../abi.js";
import { generate } from "../generate.js";
import type { Runtime } from "../runtime.js";
import { argumentsOf, type Entry, type Functor, Method, NO_MATCH, type Payload } from "../values/functors.js";
import { MystMap } from "../values/map.js";
import { MystSymbol, type Outcome, type Value } from "../values/values.js";
import { arrange, type Origin } from "./arrangement.js";

/** A clause that the names and the number of a call's arguments fit. */
interface Fit {
  /** The shape that calls just this clause. */
  readonly shape: Shape;
  readonly origins: readonly Origin[];
  /** True if the clause takes its values as one array. */
  readonly needsArray: boolean;
}

function fitsOf({ clauses }: Functor, { shape, names }: NamedShape): Fit[] {
  return clauses.flatMap(({ labels, block, max }, index) => {
    const takesBlock = block === undefined || block === hasBlock(shape);
    const origins = labels !== undefined && takesBlock ? arrange(labels, countOf(shape), names) : undefined;
    if (!origins) return [];
    return [{ shape: arrangedShape(index, hasBlock(shape)), origins, needsArray: max > MAX_DIRECT_ARGUMENTS }];
  });
}

/** The general way, for a call whose names are known only now. `args` ends with the values for the names. */
function callWithNames(
  runtime: Runtime,
  functor: Functor,
  self: Value,
  args: Value[],
  names: readonly string[],
  block: Functor | undefined,
): Outcome {
  const firstNamed = args.length - names.length;
  const valueFrom = (origin: Origin): Outcome => {
    if (origin.kind === "argument") return args[origin.position];
    if (origin.kind === "default") return null;
    if (origin.kind === "splat") return runtime.list(args.slice(origin.start, origin.end));
    const rest = runtime.map();
    for (const position of origin.positions) rest.set(runtime.symbol(names[position - firstNamed]), args[position]);
    return rest;
  };
  for (const fit of fitsOf(functor, { shape: shapeOf(args.length, block !== undefined), names })) {
    const values = fit.origins.map(valueFrom) as Value[];
    const outcome = functor.run(self, fit.shape, ...(block ? [block] : []), ...(fit.needsArray ? [values] : values));
    if (outcome !== NO_MATCH) return outcome;
  }
  return runtime.failNoClause(functor, args, names);
}

/** Makes a call of the shape SPREAD. */
export function spreadWithNames(
  runtime: Runtime,
  functor: Functor,
  self: Value,
  args: Value[],
  block: Functor | undefined,
  named: MystMap | undefined,
): Outcome {
  if (named === undefined || named.size === 0) return functor.spread(self, args, block);
  const names: string[] = [];
  const values = [...args];
  for (const [key, value] of named) {
    names.push((key as MystSymbol).name);
    values.push(value);
  }
  return callWithNames(runtime, functor, self, values, names, block);
}

/** Returns the function's entry for calls of the shape SPREAD. */
export function spreadEntry(runtime: Runtime, functor: Functor): Entry {
  return (self, args, block, named) =>
    spreadWithNames(
      runtime,
      functor,
      self,
      args as Value[],
      block as Functor | undefined,
      named as MystMap | undefined,
    );
}

/** Adds the entries of `**value` to a call's named arguments. `written` has the names that the call spells out. */
export function spreadNames(runtime: Runtime, named: MystMap, value: Value, written: readonly string[]): Outcome {
  if (!(value instanceof MystMap))
    return runtime.fail("TypeError", `\`**\` spreads a Map, but got ${runtime.typeName(value)}`);
  for (const [key, entry] of value) {
    const shown = (): string => runtime.stringifier.briefInspect(key);
    if (!(key instanceof MystSymbol)) {
      return runtime.fail(
        "ArgumentError",
        `The name of an argument must be a Symbol, but \`**\` got the key ${shown()}`,
      );
    }
    if (named.has(key) || written.includes(key.name)) {
      return runtime.fail("ArgumentError", `The argument ${shown()} is given twice`);
    }
    named.set(key, entry);
  }
  return named;
}

type Caller = (functor: Functor, self: Value, ...payload: Payload) => Outcome;

/**
 * The fast way, for a call whose names are written out. It generates a function that only puts the arguments in order,
 * which V8 inlines. That is an Entry for a method, and for any other function a Caller.
 */
function generateCall<T>(runtime: Runtime, functor: Functor, call: NamedShape, method: Method | undefined): T {
  const { shape, names } = call;
  const args = Array.from({ length: countOf(shape) }, (_, position) => `a${position}`);
  const block = hasBlock(shape) ? ["block"] : [];
  const values: Record<string, unknown> = { runtime, names, NO_MATCH, List: runtime.builtins.List, method };
  const codeFor = (origin: Origin): string => {
    if (origin.kind === "argument") return args[origin.position];
    if (origin.kind === "default") return "null";
    if (origin.kind === "splat") return `new List([${args.slice(origin.start, origin.end)}])`;
    for (const position of origin.positions)
      values[`key${position}`] = runtime.symbol(names[position - args.length + names.length]);
    return `(rest=runtime.map(),${origin.positions.map((position) => `rest.set(key${position},a${position}),`).join("")}rest)`;
  };
  const attempts = fitsOf(functor, call).map((fit, index) => {
    const arranged = fit.origins.map(codeFor);
    let payload = [...block, ...(fit.needsArray ? [`[${arranged}]`] : arranged)];
    const clause = method?.clauses[countOf(fit.shape) - ARRANGED];
    if (clause?.takesNilForDefault && block.length === 0) {
      payload = arranged.map((code) => (code === "null" ? "undefined" : code));
      values[`entry${index}`] = clause.link(() => NO_MATCH, shapeOf(payload.length, false));
    } else values[`entry${index}`] = method?.entry(fit.shape);
    const attempt = method
      ? `entry${index}(${["self", ...payload]})`
      : `functor.run(${["self", fit.shape, ...payload]})`;
    return `if((outcome=${attempt})!==NO_MATCH)return outcome;`;
  });
  const parameters = [...(method ? [] : ["functor"]), "self", ...block, ...args];
  const failure = `runtime.failNoClause(${method ? "method" : "functor"},[${args}],names)`;
  return generate(values, `(${parameters})=>{let outcome,rest;${attempts.join("")}return ${failure}}`);
}

function callerFor(runtime: Runtime, functor: Functor, call: NamedShape): Caller {
  if (runtime.options.fastPaths) return generateCall(runtime, functor, call, undefined);
  const { shape, names } = call;
  return (callee, self, ...payload) =>
    callWithNames(
      runtime,
      callee,
      self,
      argumentsOf(shape, payload),
      names,
      hasBlock(shape) ? (payload[0] as Functor) : undefined,
    );
}

/** Returns the function's entry for calls with these names. It holds until the function gains a clause. */
export function namedEntry(runtime: Runtime, functor: Functor, call: NamedShape): Entry {
  if (runtime.options.fastPaths && functor instanceof Method) return generateCall(runtime, functor, call, functor);
  const caller = callerFor(runtime, functor, call);
  return (self, ...payload) => caller(functor, self, ...payload);
}

/** A Caller, and the clauses that it was made for. A method keeps its array when it gains a clause. */
interface KnownCaller {
  readonly clauses: Functor["clauses"];
  readonly clauseCount: number;
  readonly caller: Caller;
}

/** The inline cache of a call site that passes named arguments to a function which is a value. */
export class NamedSite {
  private latest: KnownCaller | undefined = undefined;
  private readonly known = new WeakMap<Functor["clauses"], KnownCaller>();

  constructor(
    private readonly runtime: Runtime,
    private readonly call: NamedShape,
  ) {}

  callerOf(functor: Functor): Caller {
    const { latest } = this;
    const { clauses } = functor;
    return latest?.clauses === clauses && latest.clauseCount === clauses.length ? latest.caller : this.miss(functor);
  }

  private miss(functor: Functor): Caller {
    const { clauses } = functor;
    let known = this.known.get(clauses);
    if (known?.clauseCount !== clauses.length) {
      known = { clauses, clauseCount: clauses.length, caller: callerFor(this.runtime, functor, this.call) };
      this.known.set(clauses, known);
    }
    this.latest = known;
    return known.caller;
  }
}
