import type { Origin } from "../home/build.js";
import type { Home } from "../home/layout.js";
import type { Reporter } from "../support/reporter.js";

export interface Context {
  home: Home;
  reporter: Reporter;
}

/** An archive in the stage, whose checksum has been verified if anything gave one. */
export interface FetchedArchive {
  path: string;
  /** What to call it in messages. */
  label: string;
  sha256: string;
  /** Whether it came over the network with a checksum, by which the cache can find it again. */
  isCacheable: boolean;
}

export interface SourcedArchive extends FetchedArchive {
  origin: Origin;
  /** The release and build date that an index promised. */
  release?: string;
  built?: string;
}

/** Every source is one of these: it puts an archive in the stage. */
export type Source = (stage: string) => Promise<SourcedArchive>;
