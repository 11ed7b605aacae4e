// Chooses a project's libraries, keeping as much of its lock as the command allows.
import { Failure } from "../support/failure.js";
import { mapConcurrently } from "../support/jobs.js";
import { conflictFailure, demandLines } from "./conflicts.js";
import { Libraries, type Library, type Surroundings } from "./libraries.js";
import { isCommitLocked, LOCK_FILE, type Lock, sourceOfLocked } from "./lock.js";
import { MANIFEST_FILE } from "./manifest.js";
import { projectNeeds } from "./needs.js";
import { type Catalog, type Clash, fits, type Need, resolve } from "./resolver.js";
import { sourceKey } from "./source.js";

/** With "only", nothing but the locked commits is on offer. With "held", a locked name has no other. */
type LockUse = "only" | "held" | "preferred";

class ProjectCatalog implements Catalog<Library> {
  lockUse: LockUse = "preferred";
  private readonly libraries: Libraries;
  private readonly lockedLibraries = new Map<string, Library>();
  private readonly offers = new Map<unknown, Promise<Library[]>>();
  private readonly prepared = new Set<string>();

  constructor(
    surroundings: Surroundings,
    private readonly lock: Lock,
  ) {
    this.libraries = new Libraries(surroundings);
  }

  preferred({ name, source }: Need): Library | undefined {
    const locked = this.lock.get(name);
    if (!isCommitLocked(locked) || source.kind !== "git" || sourceKey(source) !== sourceKey(sourceOfLocked(locked)))
      return undefined;
    if (!this.lockedLibraries.has(name))
      this.lockedLibraries.set(name, this.libraries.atCommit(name, source, locked, locked));
    return this.lockedLibraries.get(name);
  }

  async all(need: Need): Promise<Library[]> {
    const locked = this.preferred(need);
    if (locked && this.lockUse !== "preferred") return [locked];
    if (this.lockUse === "only" && need.source.kind === "git") return [];
    const key = this.libraries.isInner(need) ? need.source : `${need.name} ${sourceKey(need.source)}`;
    if (!this.offers.has(key)) this.offers.set(key, this.libraries.offeredFor(need));
    const offered = await (this.offers.get(key) as Promise<Library[]>);
    // The locked commit stands for its version, wherever the tag now points.
    return offered.map((library) => (locked && library.version === locked.version ? locked : library));
  }

  async prepare(needs: Need[]): Promise<void> {
    const fresh = needs.filter(({ name }) => !this.prepared.has(name));
    for (const { name } of fresh) this.prepared.add(name);
    // A failure is kept, and comes up again if the resolver does get to that library.
    await mapConcurrently(fresh, async (need) => {
      const locked = this.preferred(need);
      await (locked && fits(locked, need) ? locked.inspect() : this.all(need)).catch(() => {});
    });
  }
}

export function staleLockFailure(reason: string): Failure {
  return new Failure(
    `${LOCK_FILE} would have to change, and --frozen forbids that. ${reason}`,
    `Run \`mtenv sync\`, and commit ${LOCK_FILE} together with ${MANIFEST_FILE}.`,
  );
}

function describeStale(clash: Clash, { project, release }: Surroundings): string {
  const [{ name }] = clash.demands;
  const [locked] = clash.offered ?? [];
  const needsMyst = locked && clash.passedOver?.get(locked);
  const held = locked ? `It has ${name}${locked.version ? ` ${locked.version}` : ""}` : `It has no such ${name}`;
  if (needsMyst) return `${held}, which needs Myst ${needsMyst}, and ${release} runs here.`;
  return [`${held}, but:`, ...demandLines(clash, project.name)].join("\n");
}

/**
 * `lock` has the libraries that should stay. Unless the command `isUpdating`, an older version of a new library is
 * better than moving one of those.
 */
export async function chooseLibraries(
  surroundings: Surroundings,
  lock: Lock,
  { frozen = false, isUpdating = false },
): Promise<Map<string, Library>> {
  const { project, release } = surroundings;
  const catalog = new ProjectCatalog(surroundings, lock);
  if (!isUpdating && (frozen || lock.size > 0)) {
    catalog.lockUse = frozen ? "only" : "held";
    const kept = await resolve(projectNeeds(project), catalog);
    if ("chosen" in kept) return kept.chosen;
    if (frozen) throw staleLockFailure(describeStale(kept.clashes[0], surroundings));
  }
  catalog.lockUse = "preferred";
  const resolution = await resolve(projectNeeds(project), catalog);
  if ("chosen" in resolution) return resolution.chosen;
  throw conflictFailure(resolution.clashes, { name: project.name, release });
}
