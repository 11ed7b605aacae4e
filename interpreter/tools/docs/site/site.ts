// What every page is made from.
import type { Level } from "../../../releases.js";
import type { Source } from "../../../syntax/source.js";
import type { ContainerDoc, Project } from "../model.js";
import type { Addresses } from "./addresses.js";
import type { Hierarchy } from "./hierarchy.js";
import type { Lookup } from "./lookup.js";

export interface Site {
  readonly project: Project;
  readonly title: string;
  readonly root: ContainerDoc;
  /** Every module, type and protocol, each before those inside it. */
  readonly containers: readonly ContainerDoc[];
  /** In order of path. */
  readonly sources: readonly Source[];
  /** For each file of the build's library that a program must load itself, what to `require`. */
  readonly requests: ReadonlyMap<Source, string>;
  readonly lookup: Lookup;
  readonly hierarchy: Hierarchy;
  readonly addresses: Addresses;
  levelFor(file: string): Level;
}
