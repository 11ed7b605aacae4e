import parseVersion from "semver/functions/parse.js";
import { UsageFailure } from "../support/failure.js";
import { excerpt } from "../support/text.js";

/** The longest file name on the systems that we support. */
export const LONGEST_NAME = 255;

const NAME = /^[A-Za-z0-9][A-Za-z0-9._+-]*$/;
const RESERVED = ["latest", "system"];
// Nine digits a part, so that every shell can compare them.
const RELEASE_NAME = /^v(0|[1-9]\d{0,8})\.(0|[1-9]\d{0,8})\.(0|[1-9]\d{0,8})$/;

export function isName(text: string): boolean {
  return text.length <= LONGEST_NAME && NAME.test(text) && !RESERVED.includes(text);
}

export function requireName(text: string): string {
  if (isName(text)) return text;
  throw new UsageFailure(
    `${excerpt(text)} cannot be a version's name.`,
    "A name starts with a letter or digit, goes on with those or . _ + -, and is neither `latest` nor `system`.",
  );
}

/** Whether a name has the form vX.Y.Z, and so takes part in ranges, prefixes and `latest`. */
export function isReleaseName(name: string): boolean {
  return RELEASE_NAME.test(name);
}

/** Version order: names that are versions first, oldest to newest, then the rest. */
export function compareNames(first: string, second: string): number {
  const [a, b] = [parseVersion(first), parseVersion(second)];
  const byVersion = a && b ? a.compare(b) : Number(!a) - Number(!b);
  return byVersion || first.localeCompare(second, "en", { numeric: true });
}
