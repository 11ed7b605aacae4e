// Stops mtenv on a Node that is too old, before anything else is loaded. So it uses nothing that an old Node lacks.

/** Filled in by the bundler. */
declare const OLDEST_NODE: string;

function rank(version: string): number {
  return version.split(".").reduce((sum, part) => sum * 1000 + parseInt(part, 10), 0);
}

if (rank(process.versions.node) < rank(OLDEST_NODE)) {
  console.error(
    `error: mtenv needs Node ${OLDEST_NODE} or later, and ${process.execPath} is ${process.version}, which is too old.`,
  );
  console.error("Put a newer Node first on PATH (https://nodejs.org/en/download). Nothing was changed.");
  process.exit(1);
}

export {};
