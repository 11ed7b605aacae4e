// Puts the resolver's clashes into words.
import { Failure } from "../support/failure.js";
import { MANIFEST_FILE } from "./manifest.js";
import type { Candidate, Clash, Demand } from "./resolver.js";
import { describeSource } from "./source.js";

const MOST_VERSIONS_SHOWN = 8;

/** The project's name, and the release of Myst that it runs on. */
interface Asker {
  name: string;
  release: string | undefined;
}

const labelOf = ({ name, version }: Candidate): string => (version ? `${name} ${version}` : name);

function chainTo({ asker }: Demand, project: string): string {
  return asker ? `${chainTo(asker.demand, project)} -> ${labelOf(asker.candidate)}` : project;
}

/** A line for each demand, with the chain of libraries that leads to it. */
export function demandLines({ demands, offered }: Clash, project: string): string[] {
  return demands.map((demand) => {
    const { name, range, source } = demand;
    const from = offered && range ? "" : ` from ${describeSource(source)}`;
    return `  ${chainTo(demand, project)} needs ${name}${range ? ` ${range}` : ""}${from}`;
  });
}

function fewOf(items: string[]): string {
  const rest = items.length - MOST_VERSIONS_SHOWN;
  return `${items.slice(0, MOST_VERSIONS_SHOWN).join(", ")}${rest > 0 ? ` and ${rest} more` : ""}`;
}

function explain(clash: Clash, { name: project, release }: Asker): { lines: string[]; hint: string } {
  const { demands, offered, passedOver, isFinal } = clash;
  const [{ name, source }] = demands;
  const chains = demandLines(clash, project);
  if (offered === undefined) {
    return {
      lines: [`${name} is asked for from different sources:`, ...chains],
      hint: `Choose one with \`mtenv deps add SOURCE --name ${name}\`. The project's own source overrides a library's.`,
    };
  }
  if (passedOver?.size) {
    const needs = [...passedOver].map(([candidate, range]) => `${labelOf(candidate)} needs Myst ${range}`);
    return {
      lines: [`No fitting version of ${name} runs on Myst ${release}:`, ...chains, `  ${fewOf(needs)}`],
      hint: `Pin another Myst with \`mtenv local\`, or ask for another version of ${name}.`,
    };
  }
  if (offered.length === 0) {
    return {
      lines: [`${describeSource(source)} has no version tag, such as v1.0.0:`, ...chains],
      hint: `Have one pushed, or follow a branch with: mtenv deps add SOURCE --ref BRANCH --name ${name}`,
    };
  }
  const versions = `  ${describeSource(source)} has ${fewOf(offered.flatMap(({ version }) => version ?? []))}`;
  const cause = isFinal
    ? `No version of ${name} fits${demands.length > 1 ? " all that ask for it" : ""}:`
    : `Each version of ${name} that fits these conflicts with another library:`;
  const hint = demands.some(({ asker }) => asker)
    ? `Change a range in ${MANIFEST_FILE}, or override them all with: mtenv deps add SOURCE --ref TAG --name ${name}`
    : "Ask for a range that has one of those. A pre-release counts only where the range names one.";
  return { lines: [cause, ...chains, versions], hint };
}

export function conflictFailure(clashes: Clash[], asker: Asker): Failure {
  const explained = clashes.map((clash) => explain(clash, asker));
  return new Failure(explained.map(({ lines }) => lines.join("\n")).join("\nWith other versions: "), explained[0].hint);
}
