// Bare calls, variables and constants.
import { type Definition, TOP_LEVEL } from "../../../analysis/model/definition.js";
import { holds } from "../../../analysis/model/nodes-around.js";
import type { Site } from "../../../analysis/model/site.js";
import { WrittenDefinition } from "../../../analysis/model/written-definition.js";
import type { Use } from "../../../analysis/resolver/scopes.js";
import type { Level } from "../../../releases.js";
import type { AnyNode, Arguments, Name } from "../../../syntax/tree.js";
import type { Findings } from "./findings.js";
import { explainUndefined } from "./hints.js";
import { checkArguments, checkClosureCall } from "./impossible-calls.js";
import { checkPrivateToDependency } from "./private-to-dependency.js";

/** The compiler itself gives these a meaning. Those with `__` are the library's. */
const isSpecial = (name: string, level: Level): boolean =>
  name.startsWith("__") ||
  (name === "super" && level.superCalls) ||
  (name === "callinfo" && level.callinfo) ||
  (name === "breakpoint" && level.breakpoints);

const isLocalOfOuterDef = (site: Site, { text, start }: Name): boolean =>
  site.isLocal && site.outer?.localsAt(start).some(({ name }) => name === text) === true;

function reportUndefined(findings: Findings, site: Site, name: Name): void {
  if (isLocalOfOuterDef(site, name)) return;
  findings.addFailure("undefined-name", name, () => explainUndefined(findings, site, name));
}

/** `call` is undefined for `&name`. */
export function checkBareCall(findings: Findings, site: Site, name: Name, call: Arguments | undefined): void {
  const use = site.useOf(name);
  if (use === undefined || isSpecial(name.text, site.lookup.level)) return;
  if (call && use.isAssigned) checkClosureCall(findings, site, use, name, call);
  if (use.isBoundByFrame) checkVariable(findings, site, use);
  if (use.isBoundByFrame || use.isAssigned) return;
  const members = site.bare(name.text, name.start);
  const others = (): readonly Definition[] => findings.doubts.forName(site, name.text, use.scope.isInClosure);
  if (members.length === 0) {
    if (others().length === 0) reportUndefined(findings, site, name);
  } else if (!isLocalOfOuterDef(site, name)) {
    checkPrivateToDependency(findings, name, members[0][0]);
    if (call) checkArguments(findings, name, call, members, others);
  }
}

export function checkConstant(findings: Findings, site: Site, name: Name): void {
  const use = site.useOf(name);
  if ((use && (use.isBoundByFrame || use.access !== "read")) || site.constant(name.text, name.start).length > 0) return;
  if (findings.doubts.forName(site, name.text, use?.scope.isInClosure).length === 0)
    reportUndefined(findings, site, name);
}

/** True for an assignment that needs the variable's old value, at `use` or by its operator. */
function needsOldValue(write: AnyNode | undefined, use: Use): boolean {
  if (write?.kind !== "Assignment" && write?.kind !== "OpAssignment") return false;
  if (write.kind === "OpAssignment" && write.operator !== "||" && write.operator !== "&&") return true;
  // A closure in the value runs later, as a `fn` that calls itself does.
  return holds(write, use.start) && use.scope.node.start <= write.start;
}

/** Finds the reads that only an update of the variable itself leads up to, as in `count += 1`. */
export function checkVariable(findings: Findings, site: Site, use: Use | undefined): void {
  if (use === undefined || use.isAssigned || use.access === "write") return;
  const { file, doubts, outwardReads } = findings;
  const name = { text: use.name, start: use.start, end: use.end };
  outwardReads.add(use.name);
  const givesValue = (other: Use): boolean =>
    other.access !== "read" && !needsOldValue(file.writes.get(other.start), use);
  if (use.candidates.some(({ uses }) => uses.some(givesValue)) || isLocalOfOuterDef(site, name)) return;

  const isSource = (definition: Definition): boolean =>
    !(definition instanceof WrittenDefinition && definition.file === file && needsOldValue(definition.node, use));
  const nearest = site.lookup.bare(site.self, site.container, use.name).find((member) => member.some(isSource));
  const write = file.writes.get(use.start);
  const mayBeUnset = write?.kind === "OpAssignment" && (write.operator === "||" || write.operator === "&&");
  if (nearest === undefined) {
    const isElsewhere = doubts.forName(site, use.name, use.scope.isInClosure).some(isSource);
    if (!mayBeUnset && !isElsewhere) reportUndefined(findings, site, name);
  } else if (site.isInDef && isUpdate(findings, use) && nearest.every(({ kind }) => kind === "variable")) {
    const whose = nearest[0].owner === TOP_LEVEL ? "the top-level variable" : `the variable of ${nearest[0].owner}`;
    findings.addSlip("top-level-update", name, {
      message: `This does not change ${whose} \`${use.name}\`: a \`def\` never assigns a variable outside it.`,
      hint: "Return the new value, or keep it in a List, a Map or an instance variable.",
    });
  }
}

function isUpdate({ file }: Findings, use: Use): boolean {
  const isAroundUse = ({ start }: Use): boolean => {
    const write = file.writes.get(start);
    return write !== undefined && holds(write, use.start);
  };
  return use.candidates.some(({ uses }) => uses.some(isAroundUse));
}
