// Small real archives and release folders. Their bin/myst is an sh script, so no interpreter is needed.
import { createHash, type KeyObject, sign } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { Header, type HeaderData } from "tar";

export const BUILT = "2026-01-01T00:00:00Z";
export const BUNDLED = ["0.4.0", "0.5.0", "0.6.1", "0.6.2"];

export const sha256 = (bytes: Buffer | string) => createHash("sha256").update(bytes).digest("hex");

export type TarEntry = HeaderData & { path: string; content?: Buffer | string };

/** Written header by header, since no packer would write the hostile ones. */
export function tarball(entries: TarEntry[]) {
  const blocks = entries.flatMap(({ content = "", ...fields }) => {
    const body = Buffer.from(content);
    const header = new Header({ type: "File", mode: 0o644, size: body.length, mtime: new Date(0), ...fields });
    header.encode();
    return [header.block as Buffer, body, Buffer.alloc(-body.length & 511)];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
}

/** `-v` prints the release, `-c CODE` runs shell code, and anything else prints the build's name. */
export const launcher = (release: string) => `#!/bin/sh
case \${1-} in
  -v) echo ${release} ;;
  -e) ;;
  -c) code=$2; shift 2; eval "$code" ;;
  *) build=\${0%/bin/myst}; printf '%s\\n' "\${build##*/}" ;;
esac
`;

export interface BuildOptions {
  built?: string;
  files?: Record<string, Buffer | string>;
  manifest?: Record<string, unknown>;
  extra?: TarEntry[];
}

export function buildArchive(release: string, { built = BUILT, files = {}, manifest, extra = [] }: BuildOptions = {}) {
  const all = { "bin/myst": launcher(release), "stdlib/prelude.mt": `# built ${built}\n`, ...files };
  const hashes = Object.fromEntries(Object.entries(all).map(([path, content]) => [path, sha256(content)]));
  const fields = { format: 1, release, date: "2019-01-02", commit: "unknown", built, node: ">=20.18.1", files: hashes };
  const entries = Object.entries({ ...all, "manifest.json": JSON.stringify({ ...fields, ...manifest }) }).map(
    ([path, content]) => ({ path: `myst-v${release}/${path}`, content, mode: path === "bin/myst" ? 0o755 : 0o644 }),
  );
  return tarball([...entries, ...extra]);
}

/** Bytes that do not compress, and are the same on every run. */
export const noise = (size: number) => createHash("shake256", { outputLength: size }).digest();

/** The files of a release folder, by name. */
export function releaseFiles(versions: string[], options: BuildOptions & { key?: KeyObject } = {}) {
  const files: Record<string, Buffer> = {};
  const releases = versions.map((version) => {
    const archive = buildArchive(version, options);
    const file = `myst-v${version}-${sha256(archive).slice(0, 8)}.tar.gz`;
    files[file] = archive;
    const built = options.built ?? BUILT;
    return { version, date: "2019-01-02", built, file, sha256: sha256(archive), size: archive.length };
  });
  files["index.json"] = Buffer.from(JSON.stringify({ format: 1, releases }));
  if (options.key)
    files["index.json.sig"] = Buffer.from(sign(null, files["index.json"], options.key).toString("base64"));
  return files;
}

export function writeFiles(folder: string, files: Record<string, Buffer | string>, mode = 0o644) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, { mode });
  }
  return folder;
}
