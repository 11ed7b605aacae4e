// What a request means. The shim has the same rules, in shell/shim.sh, and asks mtenv only about ranges.
import satisfies from "semver/functions/satisfies.js";
import validRange from "semver/ranges/valid.js";
import { compareNames, isName, isReleaseName, LONGEST_NAME } from "../home/names.js";

const REQUEST = /^(?![._+-])[A-Za-z0-9._+~^<>=|* -]+$/;
/** A `+` or `-` that touches anything, as opposed to the `-` of the range `0.5 - 0.6`. */
const SUFFIX = /[^ ][+-]|[+-][^ ]/;

/** Whether the text has only the characters of names and ranges: so no path, and nothing for a shell to expand. */
export function isRequest(text: string): boolean {
  return text.length <= LONGEST_NAME && REQUEST.test(text);
}

/** `myst-0.6.2`, `V0.6.2` and the like, as `0.6.2`. */
function withoutPrefix(request: string): string {
  return request.replace(/^myst-/, "").replace(/^[vV]/, "");
}

/** The name of the one release that the request spells out, if it does. */
export function releaseNameOf(request: string): string | undefined {
  const name = `v${withoutPrefix(request)}`;
  return isReleaseName(name) ? name : undefined;
}

/** A test for release names, if the request is a version, a prefix, a range or `latest`. */
function releaseTestOf(request: string): ((name: string) => boolean) | undefined {
  if (!isRequest(request)) return undefined;
  if (request === "latest") return () => true;
  const bare = withoutPrefix(request);
  if (/^[\d.]+$/.test(bare)) return (name) => `${name}.`.startsWith(`v${bare}.`);
  const looksLikeRange = /^[\d.xX]+$/.test(bare) || /[~^<>=|* ]/.test(bare);
  if (!looksLikeRange || bare.trim() === "" || SUFFIX.test(bare)) return undefined;
  const range = validRange(bare.replaceAll("V", "v"));
  return range === null ? undefined : (name) => satisfies(name, range);
}

/** Whether the request picks among releases, as opposed to naming one version. */
export function asksForRelease(request: string): boolean {
  return releaseTestOf(request) !== undefined;
}

/** Whether the text could select anything at all. */
export function canSelectVersion(request: string): boolean {
  return request === "system" || isName(request) || asksForRelease(request);
}

/** Those of `names` that meet the request, in version order. A name beats every other reading. */
export function allMatches(request: string, names: string[]): string[] {
  if (isName(request) && names.includes(request)) return [request];
  const test = releaseTestOf(request);
  const matches = test ? names.filter((name) => isReleaseName(name) && test(name)).sort(compareNames) : [];
  return request === "latest" ? matches.slice(-1) : matches;
}

export function bestMatch(request: string, names: string[]): string | undefined {
  return allMatches(request, names).at(-1);
}
