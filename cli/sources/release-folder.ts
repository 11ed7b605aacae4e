// The bundled source and mirrors: both are an index with archives beside it.
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Origin } from "../home/build.js";
import { readSetting } from "../home/settings.js";
import { isFile } from "../support/disk.js";
import { Failure, toFailure } from "../support/failure.js";
import { fetchArchive, fetchBytes } from "./fetch.js";
import type { Remote } from "./http/get.js";
import { describeLocation, fileIn, parseFolderLocation, withoutCredentials } from "./location.js";
import { parseIndex, type Release } from "./release-index.js";
import { parsePublicKey, requireSignature } from "./signature.js";
import type { Context, Source } from "./source.js";

const INDEX_FILE = "index.json";

export interface ReleaseFolder {
  /** For messages: "the bundled releases", or the mirror's address. */
  label: string;
  releases: Release[];
  sourceOf(release: Release): Source;
}

interface FolderAccess {
  label: string;
  remoteOf(file: string): Remote;
  originOf(release: string): Origin;
}

export function mirrorToken(): string | undefined {
  return process.env.MTENV_MIRROR_TOKEN?.trim() || undefined;
}

async function readSignedIndex(context: Context, access: FolderAccess, publicKey: string): Promise<Buffer> {
  const key = parsePublicKey(publicKey);
  const remote = access.remoteOf(INDEX_FILE);
  const index = await fetchBytes(remote, context.reporter);
  const signature = await fetchBytes(access.remoteOf(`${INDEX_FILE}.sig`), context.reporter).catch((error: unknown) => {
    throw new Failure(
      `public-key is set, so the index needs a signature. ${toFailure(error).message}`,
      "Have the mirror signed with `npm run release -- DIR --sign KEY.pem`, or run `mtenv config public-key --unset`.",
    );
  });
  requireSignature(index, signature, key, describeLocation(remote.url));
  return index;
}

async function openFolder(context: Context, access: FolderAccess, publicKey?: string): Promise<ReleaseFolder> {
  const remote = access.remoteOf(INDEX_FILE);
  const index = await (publicKey ? readSignedIndex(context, access, publicKey) : fetchBytes(remote, context.reporter));
  return {
    label: access.label,
    releases: parseIndex(index, describeLocation(remote.url)),
    sourceOf: (release) => async (stage) => ({
      ...(await fetchArchive(context, access.remoteOf(release.file), release, stage)),
      origin: access.originOf(release.version),
      release: release.version,
      built: release.built,
    }),
  };
}

function openBundled(context: Context): Promise<ReleaseFolder> {
  // In the bundle, this module lies in cli/, and releases/ lies beside cli/.
  const folder = pathToFileURL(`${import.meta.dirname}/../releases/`);
  const remoteOf = (file: string): Remote => {
    const url = fileIn(folder, file);
    if (isFile(fileURLToPath(url))) return { url };
    throw new Failure(
      `This mtenv lacks its bundled archives: there is no ${fileURLToPath(url)}.`,
      "Reinstall mtenv from a tarball made by `npm pack`, or run `npm run build` in its checkout. Or use --mirror URL.",
    );
  };
  const originOf = (release: string): Origin => ({ source: "bundled", release });
  return openFolder(context, { label: "the bundled releases", remoteOf, originOf });
}

/** Opens a mirror, whatever the settings say, and takes its index on trust unless a key is given. */
export function openMirror(context: Context, location: string, publicKey?: string): Promise<ReleaseFolder> {
  const folder = parseFolderLocation(location);
  const access: FolderAccess = {
    label: `the mirror ${describeLocation(folder)}`,
    remoteOf: (file) => ({ url: fileIn(folder, file), token: mirrorToken() }),
    originOf: (release) => ({ source: "mirror", release, url: withoutCredentials(folder).href }),
  };
  return openFolder(context, access, publicKey);
}

/** The one source of releases: the given mirror, the configured one, or else what came with mtenv. */
export async function openReleases(context: Context, mirror?: string): Promise<ReleaseFolder> {
  const location = mirror || readSetting(context.home, "mirror");
  return location ? openMirror(context, location, readSetting(context.home, "public-key")) : openBundled(context);
}
