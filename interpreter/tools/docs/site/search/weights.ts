// How likely a reader is to mean each container, when several match alike.
import { getOrCreate } from "../../maps.js";
import type { ContainerDoc } from "../../model.js";
import { requestFor } from "../members.js";
import type { Site } from "../site.js";

/** The functions of these need no receiver, and are the commonest of all. */
const TOP_LEVELS = ["", "Kernel", "Std"];

/** Weights lie near 1, and rise with how often the source names a container. What cannot be called as it is comes last. */
export function weigher(site: Site): (container: ContainerDoc) => number {
  const mentions = new Map<string, number>();
  for (const { text } of site.sources) {
    for (const [name] of text.matchAll(/\b[A-Z]\w*/g)) mentions.set(name, (mentions.get(name) ?? 0) + 1);
  }
  const most = [...mentions.values()].reduce((one, other) => Math.max(one, other), 1);
  const weights = new Map<ContainerDoc, number>();
  return (container) =>
    getOrCreate(weights, container, () => {
      const share = TOP_LEVELS.includes(container.fullName) ? 1 : (mentions.get(container.name) ?? 0) / most;
      const isAside = container.kind === "protocol" || requestFor(site, container) !== undefined;
      return Math.round(100 + 12 * Math.sqrt(share) - (isAside ? 10 : 0)) / 100;
    });
}
