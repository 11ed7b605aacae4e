import { requireName } from "../home/names.js";
import { asksForRelease, canSelectVersion } from "../selection/request.js";
import { noMatchFailure } from "../selection/select.js";
import { isArchiveLocation } from "../sources/archive.js";
import { SHA256 } from "../support/checksum.js";
import { UsageFailure } from "../support/failure.js";
import { excerpt } from "../support/text.js";

export interface InstallArguments {
  requests: string[];
  name?: string;
}

/** A lone `x` is a range to semver, but a name to anyone who types it after a release. */
function isShapedLikeVersion(word: string): boolean {
  return asksForRelease(word) && !/^[vV]?[xX]$/.test(word);
}

function isFurtherRequest(word: string): boolean {
  return isShapedLikeVersion(word) || /\.(tar\.gz|tgz)$/i.test(word);
}

function requireInstallable(request: string): void {
  if (request === "system") {
    throw new UsageFailure("`system` is the Myst that mtenv did not install.", "Choose it with: mtenv use system");
  }
  if (!isArchiveLocation(request) && !canSelectVersion(request)) throw noMatchFailure({ requests: [request] });
}

function requireRefAlone(ref: string, requests: string[]): void {
  if (!/^[^-\s:+][^\s:]*$/.test(ref)) {
    throw new UsageFailure(`${excerpt(ref)} is not a git ref.`, "Give --ref a branch, a tag or a commit.");
  }
  if (requests.length > 0) {
    throw new UsageFailure(
      `${requests[0]} is a version or an archive, so it cannot be the name of a git build.`,
      "Give --ref alone, or with a name such as `dev`.",
    );
  }
}

function requireChecksumUse(sha256: string, requests: string[]): void {
  if (!SHA256.test(sha256)) throw new UsageFailure("--sha256 is not 64 hex digits.", "Give what `sha256sum` prints.");
  const archives = requests.filter(isArchiveLocation);
  if (archives.length > 1) throw new UsageFailure("--sha256 checks one archive.", "Install them one at a time.");
  if (archives.length === 0) {
    throw new UsageFailure(
      "--sha256 checks an archive's path or URL.",
      "Leave it out: a release is checked by its index.",
    );
  }
}

/** Tells the requests from the NAME among the arguments of `install`, and refuses what makes no sense. */
export function readInstallArguments(words: string[], flags: { ref?: string; sha256?: string }): InstallArguments {
  const further = flags.ref === undefined ? words.slice(1) : words;
  const requests = [...words.slice(0, words.length - further.length), ...further.filter(isFurtherRequest)];
  const names = further.filter((word) => !isFurtherRequest(word)).map(requireName);
  if (names.length > 1 || (names.length === 1 && requests.length > 1)) {
    throw new UsageFailure("A NAME goes with exactly one request.", "Run `mtenv install REQUEST NAME` once for each.");
  }
  if (flags.ref !== undefined) requireRefAlone(flags.ref, requests);
  if (flags.sha256 !== undefined) requireChecksumUse(flags.sha256, requests);
  requests.forEach(requireInstallable);
  return { requests, name: names[0] };
}
