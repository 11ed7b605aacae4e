// Chooses one candidate for each name. It settles names breadth-first and alphabetically, tries each name's candidates
// in order, and so finds what plain backtracking would. To be quick, it jumps straight back to a choice that has a part
// in a conflict, and remembers the sets of choices that cannot stand together.
import satisfies from "semver/functions/satisfies.js";
import { type LibrarySource, sourceKey } from "./source.js";

/** What a project or a library asks for. Only a source of version tags has a range. */
export interface Need {
  name: string;
  source: LibrarySource;
  range?: string;
}

/** One way to meet a name's needs. A catalog gives the same object each time. */
export interface Candidate {
  name: string;
  version?: string;
  /** Its needs, or else the range of Myst releases that it runs on, if the project's is not among them. */
  inspect(): Promise<{ needs: Need[] } | { needsMyst: string }>;
}

export interface Catalog<Offer extends Candidate> {
  /** A candidate to try before asking for the others, which may take the network. */
  preferred(need: Need): Offer | undefined;
  /** All that the need's source offers, best first. */
  all(need: Need): Promise<Offer[]>;
  /** Hears of needs that will come up, so that it can fetch for several at once. */
  prepare?(needs: Need[]): Promise<void>;
}

/** A need, with the choice that brought it. The project's own have none. */
export interface Demand extends Need {
  asker?: { candidate: Candidate; demand: Demand };
  depth: number;
}

/** The demands on one name, which did not fit together or did not fit what was chosen. */
export interface Clash {
  demands: Demand[];
  /** What the source offers. It is absent if the demands differ in their sources. */
  offered?: Candidate[];
  /** The candidates that fit the ranges, but not the project's Myst, each with the range that it needs. */
  passedOver?: Map<Candidate, string>;
  /** False if another candidate would fit these demands, and failed for another reason. */
  isFinal: boolean;
}

/** Choices that no solution has all of, and the clashes that show it. */
interface Conflict {
  culprits: Set<Candidate>;
  clashes: Clash[];
}

export type Resolution<Offer> = { chosen: Map<string, Offer> } | { clashes: Clash[] };

const MOST_CLASHES_SHOWN = 3;

export function fits({ version }: Pick<Candidate, "version">, { range }: Need): boolean {
  return range === undefined || (version !== undefined && satisfies(version, range));
}

/** Keeps the first clash of each name, and only final ones if there are any. */
function mostTelling(clashes: Clash[]): Clash[] {
  const pool = clashes.some(({ isFinal }) => isFinal) ? clashes.filter(({ isFinal }) => isFinal) : clashes;
  const nameOf = ({ demands }: Clash): string => demands[0].name;
  return pool
    .filter((clash, index) => pool.findIndex((other) => nameOf(other) === nameOf(clash)) === index)
    .slice(0, MOST_CLASHES_SHOWN);
}

const askersOf = (...demands: Demand[]): Candidate[] => demands.flatMap(({ asker }) => asker?.candidate ?? []);

class Search<Offer extends Candidate> {
  readonly chosen = new Map<string, Offer>();
  /** By name, in the order in which they were made. */
  private readonly demands = new Map<string, Demand[]>();
  /** The known conflicts in which each candidate was the last to be chosen. */
  private readonly learned = new Map<Candidate, Conflict[]>();

  constructor(private readonly catalog: Catalog<Offer>) {}

  /** Adds needs, and settles all that is open. If that fails, it takes them back. */
  async extend(needs: Need[], asker?: Demand["asker"]): Promise<Conflict | undefined> {
    const added = needs.map((need): Demand => ({ ...need, asker, depth: (asker?.demand.depth ?? 0) + 1 }));
    for (const demand of added) this.demands.set(demand.name, [...(this.demands.get(demand.name) ?? []), demand]);
    const conflict = (await this.firstMisfit(added)) ?? (await this.settleNext(added));
    if (conflict) for (const { name } of added) this.demands.get(name)?.pop();
    return conflict;
  }

  private async firstMisfit(added: Demand[]): Promise<Conflict | undefined> {
    for (const demand of added) {
      const demands = this.demands.get(demand.name) as Demand[];
      const [first] = demands;
      if (sourceKey(first.source) !== sourceKey(demand.source))
        return { culprits: new Set(askersOf(first, demand)), clashes: [{ demands: [first, demand], isFinal: true }] };
      const candidate = this.chosen.get(demand.name);
      if (candidate === undefined || fits(candidate, demand)) continue;
      const offered = await this.catalog.all(first);
      const isFinal = !offered.some((other) => demands.every((each) => fits(other, each)));
      const culprits = new Set([candidate, ...askersOf(demand)]);
      return { culprits, clashes: [{ demands: [...demands], offered, isFinal }] };
    }
    return undefined;
  }

  private async settleNext(added: Demand[]): Promise<Conflict | undefined> {
    let next: Demand | undefined;
    for (const [name, [first]] of this.demands) {
      if (first === undefined || this.chosen.has(name)) continue;
      if (!next || first.depth < next.depth || (first.depth === next.depth && name < next.name)) next = first;
    }
    if (next === undefined) return undefined;
    await this.catalog.prepare?.(added);
    return this.settle([...(this.demands.get(next.name) as Demand[])]);
  }

  private async settle(demands: Demand[]): Promise<Conflict | undefined> {
    const [first] = demands;
    const culprits = new Set(askersOf(first));
    const passedOver = new Map<Candidate, string>();
    const offered: Candidate[] = [];
    let clashes: Clash[] = [];
    for await (const candidate of this.candidatesFor(first)) {
      offered.push(candidate);
      const refusal = demands.find((demand) => !fits(candidate, demand));
      if (refusal) {
        for (const asker of askersOf(refusal)) culprits.add(asker);
        continue;
      }
      const facts = await candidate.inspect();
      if ("needsMyst" in facts) {
        passedOver.set(candidate, facts.needsMyst);
        continue;
      }
      const conflict = await this.tryCandidate(candidate, facts.needs, first);
      // If this choice has no part in the conflict, no other can mend it.
      if (conflict === undefined || !conflict.culprits.has(candidate)) return conflict;
      for (const culprit of conflict.culprits) if (culprit !== candidate) culprits.add(culprit);
      clashes = mostTelling([...clashes, ...conflict.clashes]);
    }
    return { culprits, clashes: clashes.length > 0 ? clashes : [{ demands, offered, passedOver, isFinal: true }] };
  }

  private async *candidatesFor(need: Need): AsyncGenerator<Offer> {
    const preferred = this.catalog.preferred(need);
    if (preferred) yield preferred;
    yield* (await this.catalog.all(need)).filter((candidate) => candidate !== preferred);
  }

  private async tryCandidate(candidate: Offer, needs: Need[], demand: Demand): Promise<Conflict | undefined> {
    this.chosen.set(candidate.name, candidate);
    const learned = this.learned.get(candidate) ?? [];
    const known = learned.find(({ culprits }) => [...culprits].every((each) => this.chosen.get(each.name) === each));
    const conflict = known ?? (await this.extend(needs, { candidate, demand }));
    if (conflict === undefined) return undefined;
    if (!known && conflict.culprits.has(candidate)) this.learned.set(candidate, [...learned, conflict]);
    this.chosen.delete(candidate.name);
    return conflict;
  }
}

export async function resolve<Offer extends Candidate>(
  needs: Need[],
  catalog: Catalog<Offer>,
): Promise<Resolution<Offer>> {
  const search = new Search(catalog);
  const conflict = await search.extend(needs);
  return conflict ? { clashes: conflict.clashes } : { chosen: search.chosen };
}
