// Lends a command the repositories that it asks for, and clears up after it.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { discard, TRASH } from "../home/moves.js";
import { ownedName } from "../home/owner.js";
import type { Context } from "../sources/source.js";
import { attempt } from "../support/failure.js";
import { withCleanup } from "../support/signals.js";
import { type Freshness, Repository } from "./repository.js";
import { repositoryKey } from "./source.js";

/** Gives one Repository for all spellings of a URL. The first spelling, with any credentials, is the one that git gets. */
export type Repositories = (url: string) => Repository;

export function withRepositories<Result>(
  context: Context,
  freshness: Freshness,
  action: (repositories: Repositories) => Promise<Result>,
): Promise<Result> {
  // It is made only when git must run. Recovery sweeps it if this command is killed.
  const stage = join(context.home.staging, ownedName(TRASH));
  const scratch = (): string => {
    mkdirSync(stage, { recursive: true });
    return stage;
  };
  const opened = new Map<string, Repository>();
  const repositories: Repositories = (url) => {
    const key = repositoryKey(url);
    if (!opened.has(key)) opened.set(key, new Repository({ ...context, freshness, scratch }, url));
    return opened.get(key) as Repository;
  };
  return withCleanup(
    () => attempt(() => discard(stage)),
    () => action(repositories),
  );
}
