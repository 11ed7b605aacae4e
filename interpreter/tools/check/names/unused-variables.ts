import type { Binding, Resolution, Use } from "../../../analysis/resolver/scopes.js";
import type { Findings } from "./findings.js";

/** Call this once all the code of the resolution has been checked, the `def`s inside it too. */
export function checkUnusedVariables(findings: Findings, { scopes }: Resolution): void {
  const { file } = findings;
  const isAssignment = ({ start, access }: Use): boolean => {
    const kind = access === "write" ? file.writes.get(start)?.kind : undefined;
    return kind === "Assignment" || kind === "MatchAssignment";
  };
  for (const { bindings } of scopes.values()) {
    for (const binding of bindings.values()) {
      if (binding.isParameter || binding.name.startsWith("_") || isReadHere(binding)) continue;
      // A closure's assignment may go to an outer variable. It is reported for the one that it makes otherwise.
      const writes = binding.uses.filter((use) => isAssignment(use) && use.targets.at(-1) === binding);
      const mayBeRead = (target: Binding): boolean => isReadHere(target) || mayBeReadElsewhere(findings, target);
      const assigned = new Set(writes.flatMap(({ targets }) => targets));
      if (writes.length > 0 && ![...assigned].some(mayBeRead)) report(findings, binding, writes[0]);
    }
  }
}

const isReadHere = (binding: Binding): boolean =>
  binding.uses.some(({ access, candidates }) => access !== "write" && candidates.includes(binding));

function mayBeReadElsewhere(findings: Findings, { scope, name }: Binding): boolean {
  if (!scope.isOpen && !scope.holdsDefinitions) return false;
  const { file, doubts, lookup, outwardReads } = findings;
  if (outwardReads.has(name) || file.callers.has("breakpoint")) return true;
  if (!scope.isOpen) return file.callers.has(name);
  // A doc comment offers the variable to others.
  const isDocumented = lookup.index.named(name).some(({ kind, doc }) => kind === "variable" && doc !== undefined);
  return isDocumented || doubts.isCalled(name) || doubts.isSharedBeyond(file, name) || findings.isBeyondSight(name);
}

function report(findings: Findings, { name, uses }: Binding, { start, end }: Use): void {
  const isRenamable = uses.length === 1 && findings.file.writes.get(start)?.kind === "Assignment";
  findings.addSlip(
    "unused-variable",
    { start, end },
    {
      message: `\`${name}\` is assigned and never read.`,
      hint: `Remove it, or check the spelling where it should be read. If that is meant, name it \`_${name}\`.`,
      fixes: isRenamable ? [{ title: `Name it \`_${name}\``, start, end, text: `_${name}` }] : [],
    },
  );
}
