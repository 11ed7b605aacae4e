// Lists what a `require` may name, for completion.
import type { Engine } from "../../engine.js";
import { orUndefined } from "../../host/errors.js";
import { isFolder } from "../../host/files.js";
import { decodeLossily } from "../../host/utf8.js";
import { MANIFEST_FILE, MODULES_FOLDER, parseManifest } from "../../loader/manifest.js";

/** The runtime loads these by itself, or never. */
const HIDDEN_IN_LIBRARY = ["native/", "legacy/", "std/", "prelude.mt"];

/** See `Workspace.requirable`. `root` is the project's folder. */
export function requirableNames({ host, loader, level }: Engine, root: string, typed: string, from: string): string[] {
  const { files, paths } = host;
  const namesIn = (folder: string): string[] =>
    (orUndefined(() => files.list(folder)) ?? [])
      .flatMap(({ name }) => {
        const path = paths.join(folder, name);
        if (name.startsWith(".") || name === MODULES_FOLDER || path === from) return [];
        if (isFolder(files, path)) return [`${name}/`];
        return name.endsWith(".mt") ? [name] : [];
      })
      .sort();
  const manifest = paths.join(root, MANIFEST_FILE);
  const text = level.dependencies ? orUndefined(() => decodeLossily(files.read(manifest))) : undefined;
  const { dependencies } = parseManifest(manifest, text ?? "{}");

  if (typed === "") {
    const beside = namesIn(paths.dirname(from)).map((name) => `./${name}`);
    return [...dependencies.keys(), ...beside, "stdlib/", "../"];
  }
  if (/^\.\.?\//.test(typed) || paths.isAbsolute(typed)) return namesIn(paths.resolve(paths.dirname(from), typed));
  if (typed === "stdlib/") {
    return namesIn(loader.options.library.directory).filter((name) => !HIDDEN_IN_LIBRARY.includes(name));
  }
  const [first, ...rest] = typed.split("/");
  if (!dependencies.has(first)) return namesIn(paths.resolve(root, typed));
  return namesIn(paths.resolve(root, dependencies.get(first) ?? paths.join(MODULES_FOLDER, first), ...rest));
}
