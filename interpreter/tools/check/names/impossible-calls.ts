// Calls that no clause can take, by their number of arguments, their block or their names.
import { arityOf, labelsOf } from "../../../analysis/arity.js";
import { fieldsAsDef } from "../../../analysis/implied-defs.js";
import type { Member, ValueType } from "../../../analysis/model/container.js";
import { type Definition, fullNameOf, shownPath } from "../../../analysis/model/definition.js";
import type { Site } from "../../../analysis/model/site.js";
import { closuresOf, typeOf } from "../../../analysis/model/value-types.js";
import { WrittenDefinition } from "../../../analysis/model/written-definition.js";
import type { Use } from "../../../analysis/resolver/scopes.js";
import type { Finding } from "../../../analysis/warnings/warning.js";
import { arrange, namesIn } from "../../../runtime/dispatch/arrangement.js";
import { nearestNames } from "../../../runtime/errors/nearest-names.js";
import { printHead } from "../../../syntax/reprint.js";
import type { Arguments, Instantiation, Name, Span } from "../../../syntax/tree.js";
import { withoutParentheses } from "../../../syntax/walk.js";
import type { Findings } from "./findings.js";
import { suggest } from "./hints.js";

/** What has no shape is no function, or may hold any. */
type Clause = Pick<Definition, "shape" | "head">;

/** What a call passes. With a `*` or `**`, it may pass more. */
interface Passed {
  readonly positional: number;
  readonly names: readonly Name[];
  readonly hasBlock: boolean;
  readonly isSpread: boolean;
}

const MOST_HEADS = 4;

function passedBy({ args, block }: Arguments): Passed {
  const names: Name[] = [];
  let spreads = 0;
  for (const argument of args) {
    if (argument.kind === "NamedArgument") names.push(argument.name);
    else if (argument.kind === "DoubleSplat" || withoutParentheses(argument).kind === "Splat") spreads++;
  }
  return {
    positional: args.length - names.length - spreads,
    names,
    hasBlock: block !== undefined,
    isSpread: spreads > 0,
  };
}

const knowsName = (labels: string, { text }: Name): boolean => labels.endsWith("**") || namesIn(labels).includes(text);

function takes({ shape }: Clause, { positional, names, hasBlock, isSpread }: Passed): boolean {
  if (shape === undefined) return true;
  const { min, max, block, labels } = shape;
  if (block !== undefined && block !== hasBlock) return false;
  if (isSpread) return positional <= max && names.every((name) => knowsName(labels, name));
  if (names.length === 0) return min <= positional && positional <= max;
  const texts = names.map(({ text }) => text);
  return arrange(labels, positional + names.length, texts) !== undefined;
}

/** `others` gives what the name may mean besides its members. */
export function checkArguments(
  findings: Findings,
  name: Name,
  call: Arguments,
  members: readonly Member[],
  others: () => readonly Definition[],
): void {
  const passed = passedBy(call);
  const fits = (definition: Definition): boolean => definition.kind === "head" || takes(definition, passed);
  if (members.length === 0 || members.some((member) => member.some(fits)) || others().some(fits)) return;
  const [nearest] = members;
  findings.addFailure("impossible-call", name, () => explain(`\`${fullNameOf(nearest[0])}\``, nearest, passed));
}

/** Checks a call of a variable that only ever holds a `fn`. */
export function checkClosureCall(findings: Findings, site: Site, use: Use, name: Name, call: Arguments): void {
  const clauses = closuresOf(site, use)?.map((clause) => ({
    shape: { ...arityOf(clause), block: clause.blockParameter ? true : undefined, labels: labelsOf(clause) },
    get head() {
      return printHead(clause, site.file.source);
    },
  }));
  const passed = passedBy(call);
  if (!clauses?.length || clauses.some((clause) => takes(clause, passed))) return;
  findings.addFailure("impossible-call", name, () => explain(`\`${name.text}\``, clauses, passed));
}

export function checkInstantiation(findings: Findings, site: Site, node: Instantiation): void {
  const types = typeOf(site, node);
  if (types?.length !== 1 || !types[0].isExact) return;
  const passed = passedBy(node);
  const clauses = constructorsOf(findings, site, types[0], node, passed);
  if (clauses === undefined || clauses.some((clause) => takes(clause, passed))) return;
  const subject = `\`%${shownPath(types[0].container.path)}{…}\``;
  const name = { text: "initialize", start: node.type.start, end: node.type.end };
  findings.addFailure("impossible-call", name, () => explain(subject, clauses, passed));
}

/** The clauses of which one must take an instantiation's arguments, if it is sure that one must. */
function constructorsOf(
  findings: Findings,
  site: Site,
  type: ValueType,
  { start }: Span,
  passed: Passed,
): Clause[] | undefined {
  const { bodies, builtIn, path, isAlias } = type.container;
  if (builtIn?.fields) return [builtIn.fields];
  const records = bodies.flatMap((body) =>
    body.node.kind === "TypeDef" && body.node.fields ? [{ body, fields: body.node.fields }] : [],
  );
  if (records.length > 0) {
    // A plain type of that name in another file may be another program's.
    const isOnlyRecord = bodies.length === records.length || records.some(({ body }) => site.hasRun(body, start));
    if (!isOnlyRecord || isAlias) return undefined;
    return records.map(({ body, fields }) => {
      const clause = fieldsAsDef(fields);
      return {
        shape: { ...arityOf(clause), labels: labelsOf(clause) },
        get head() {
          return body.head;
        },
      };
    });
  }
  const own = site.method(type, "initialize", start).flat();
  if (own.some((clause) => takes(clause, passed))) return own;
  const clauses = [...own, ...findings.doubts.forMethod(type, "initialize")];
  if (passed.names.length > 0) return clauses;
  // A type without `initialize` ignores its arguments, and an inherited one is skipped if there are none.
  const isEmpty = passed.positional === 0 && !passed.hasBlock;
  const isThere = (clause: Definition): boolean =>
    (!isEmpty || clause.owner === path) && (!(clause instanceof WrittenDefinition) || site.hasRun(clause, start));
  return own.some(isThere) ? clauses : undefined;
}

function describe({ positional, names, hasBlock, isSpread }: Passed, clauses: readonly Clause[]): string {
  const count = positional === 1 ? "1 argument" : `${positional || "no"} arguments`;
  const parts = [
    ...(positional > 0 || (names.length === 0 && !isSpread) ? [isSpread ? `${count} or more` : count] : []),
    ...names.map(({ text }) => `\`${text}:\``),
  ];
  const blockMatters = clauses.some(({ shape }) => shape?.block === !hasBlock);
  if (blockMatters) parts.push(hasBlock ? "a block" : "no block");
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts[0];
}

function explain(subject: string, clauses: readonly Clause[], passed: Passed): Finding & { span?: Span } {
  const heads = [...new Set(clauses.slice(0, MOST_HEADS).map(({ head }) => `\`${head}\``))];
  const more = clauses.length > MOST_HEADS ? `, and ${clauses.length - MOST_HEADS} more` : "";
  const hint = heads.length === 0 ? "The type has no `initialize`." : `It has ${heads.join(", ")}${more}.`;
  const labels = clauses.map(({ shape }) => shape?.labels ?? "");
  const unknown = passed.names.find((name) => !labels.some((own) => knowsName(own, name)));
  if (unknown === undefined) {
    return { message: `No clause of ${subject} takes a call with ${describe(passed, clauses)}.`, hint };
  }
  const nearest = nearestNames(unknown.text, labels.flatMap(namesIn));
  return {
    span: unknown,
    message: `${subject} has no parameter \`${unknown.text}\`.`,
    hint,
    ...suggest(unknown, nearest),
  };
}
