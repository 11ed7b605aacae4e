import { compareNames, isName } from "../home/names.js";
import { SHA256 } from "../support/checksum.js";
import { Failure } from "../support/failure.js";
import { decodeText, isRecord, parseJsonObject } from "../support/text.js";

const INDEX_FORMAT = 1;
const UNKNOWN = "unknown";

export interface Release {
  /** The name that it is installed under: `v0.6.2`. */
  name: string;
  version: string;
  date: string;
  built: string;
  file: string;
  sha256: string;
  size?: number;
}

/** Whether build date `first` is later than `second`. An unknown one is neither earlier nor later. */
export function isLater(first: string, second: string): boolean {
  return Date.parse(first) > Date.parse(second);
}

export function looksLikeWebPage(start: Buffer): boolean {
  return decodeText(start.subarray(0, 512)).trimStart().startsWith("<");
}

export function webPageFailure(label: string, expected: string): Failure {
  return new Failure(
    `${label} is a web page, not ${expected}. It may be a login page.`,
    "Check the URL. If the server needs a login, put user:password@ in the URL or set MTENV_MIRROR_TOKEN.",
  );
}

function damaged(label: string, fault: string): Failure {
  return new Failure(
    `${label} is not a valid release index: ${fault}.`,
    "Check that the mirror is a release folder, or have it written again with `npm run release -- DIR`.",
  );
}

function isVersion(value: unknown): value is string {
  return typeof value === "string" && /^\d+\.\d+\.\d+([-+].+)?$/.test(value) && isName(`v${value}`);
}

/** Relative to the index, and never outside its folder. */
function isFileName(value: unknown): value is string {
  if (typeof value !== "string" || /[\p{Cc}\p{Cs}\\:]/u.test(value)) return false;
  return value.split("/").every((part) => part !== "" && part !== "..");
}

/** Only shown, so any short printable text will do. */
function shownDate(value: unknown): string {
  return typeof value === "string" && /^[ -~]{1,40}$/.test(value) ? value : UNKNOWN;
}

/** Compared, so it must be unambiguous: otherwise upgrades would be missed in silence. */
function isBuildDate(value: unknown): value is string {
  if (typeof value !== "string") return false;
  return value === UNKNOWN || (/^\d{4}-\d\d-\d\d[\dTZ:.+ -]*$/.test(value) && !Number.isNaN(Date.parse(value)));
}

function parseRelease(entry: unknown, fault: (text: string) => Failure): Release {
  if (!isRecord(entry)) throw fault("is not an object");
  const { version, file, sha256 } = entry;
  const [built, size] = [entry.built ?? UNKNOWN, entry.size ?? undefined];
  if (!isVersion(version)) throw fault('has no "version" of the form X.Y.Z');
  if (!isFileName(file)) throw fault('has no "file" inside the index\'s folder');
  if (typeof sha256 !== "string" || !SHA256.test(sha256)) throw fault('has no "sha256" of 64 hex digits');
  if (size !== undefined && !(typeof size === "number" && Number.isSafeInteger(size) && size >= 0)) {
    throw fault('has a "size" that is not a count of bytes');
  }
  if (!isBuildDate(built)) throw fault('has a "built" that is not a date such as 2026-12-25T10:00:00Z');
  const date = shownDate(entry.date);
  return { name: `v${version}`, version, date, built, file, sha256: sha256.toLowerCase(), size };
}

/** The releases of an index in version order, each in its latest build. Unknown fields are ignored. */
export function parseIndex(bytes: Buffer, label: string): Release[] {
  const index = parseJsonObject(bytes);
  if (!index && looksLikeWebPage(bytes)) throw webPageFailure(label, "a release index");
  if (!index) throw damaged(label, "it is not a well-formed JSON object");
  if (typeof index.format === "number" && index.format > INDEX_FORMAT) {
    throw new Failure(
      `${label} is in format ${index.format}, and this mtenv knows only format ${INDEX_FORMAT}.`,
      "Upgrade to a newer mtenv.",
    );
  }
  if (index.format !== INDEX_FORMAT) throw damaged(label, `its "format" is not ${INDEX_FORMAT}`);
  if (!Array.isArray(index.releases)) throw damaged(label, 'it has no "releases" list');

  const latestBuilds = new Map<string, Release>();
  for (const [position, entry] of index.releases.entries()) {
    const release = parseRelease(entry, (text) => damaged(label, `release ${position + 1} ${text}`));
    const rival = latestBuilds.get(release.name);
    if (!rival || isLater(release.built, rival.built)) latestBuilds.set(release.name, release);
  }
  return [...latestBuilds.values()].sort((a, b) => compareNames(a.name, b.name));
}
