// Compares globs with bash's, on generated trees and patterns.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { writeFile } from "../../../interpreter/host/files.js";
import { NODE_FILES } from "../../../interpreter/host/node/files.js";
import { decodeUtf8, encodeUtf8 } from "../../../interpreter/host/utf8.js";
import { findPaths } from "../../../interpreter/native/system/glob.js";
import { temporaryFolder } from "../../support/folders.js";
import { fuzzSeeds, leastCount, Random } from "../../support/random.js";

const BASH_OPTIONS = ["-O", "globstar", "-O", "nullglob", "-O", "globskipdots"];
const hasBash = process.platform === "linux" && spawnSync("bash", [...BASH_OPTIONS, "-c", ":"]).status === 0;

const PATTERNS_PER_TREE = 100;
const MOST_SEGMENTS = 4;
const ASCII = [..."aaabbB1..-_ \\[]!^*?{},:$'(\n"];
const CLASSES = "alnum alpha ascii blank cntrl digit graph lower print punct space upper word xdigit".split(" ");

/** Bash counts bytes in a name that is not UTF-8, so such names have trees of their own. */
const ALPHABETS = [
  { locale: "C.UTF-8", characters: [...ASCII, ..."éÉ中😀"] },
  { locale: "C", characters: [...ASCII, "\udce9", "\udcff"] },
];

interface Tree {
  readonly characters: string[];
  readonly paths: string[][];
  readonly hasFolderLinks: boolean;
}

function growTree(random: Random, characters: string[]): Tree {
  const newName = () => random.pick(["", "", "", "."]) + random.several(1, 3, () => random.pick(characters)).join("");
  const names = [...new Set(random.several(8, 8, newName))].filter((name) => name !== "." && name !== "..");
  const hasFolderLinks = random.oneIn(3);
  const paths: string[][] = [];
  const fill = (folder: string[]) => {
    for (const name of new Set(random.several(2, 5, () => random.pick(names)))) {
      const path = [...folder, name];
      paths.push(path);
      if (random.oneIn(6))
        NODE_FILES.createLink(random.pick(hasFolderLinks ? [".", "..", ...names] : ["gone"]), path.join("/"));
      else if (path.length === MOST_SEGMENTS || random.oneIn(2))
        writeFile(NODE_FILES, path.join("/"), new Uint8Array());
      else {
        NODE_FILES.createFolder(path.join("/"));
        fill(path);
      }
    }
  };
  fill([]);
  return { characters, paths, hasFolderLinks };
}

/** Escapes what the shell or a glob would take for syntax. Bash is given a line feed as a wildcard. */
const literal = (character: string) => (character === "\n" ? "?" : character.replace(/[ \\[\]!^*?{},$'(:-]/, "\\$&"));

function setFor(random: Random, character: string, { characters }: Tree) {
  // Bash has no one reading of a `[.` that is never closed.
  const inSet = (member: string) => (member === "." ? "\\." : literal(member));
  const ascii = () => random.pick([..."1Bab_z"]);
  const member = () =>
    random.pick([
      () => inSet(character),
      () => inSet(random.pick(characters)),
      () => `${ascii()}-${ascii()}`,
      () => `[:${random.pick(CLASSES)}:]`,
      () => `[.${ascii()}.]`,
      () => `[=${ascii()}=]_`,
    ])();
  const [first, last] = [random.pick(["", "", "", "]", "-"]), random.pick(["", "", "", "-"])];
  return `[${random.pick(["", "", "!", "^"])}${first}${random.several(1, 3, member).join("")}${last}]`;
}

function segmentFor(random: Random, name: string, tree: Tree): string {
  const blur = (character: string) =>
    random.oneIn(2)
      ? literal(character)
      : random.pick(["*", "?", `${literal(character)}*`, setFor(random, character, tree), random.pick([..."*?[]"])]);
  // Two stars are put in only where they mean what they do in bash.
  return [...name].map(blur).join("").replace(/\*+/g, "*");
}

/** Most patterns are made from a path that exists, so that they find something. */
function patternFor(random: Random, tree: Tree) {
  const other = () => segmentFor(random, random.pick(random.pick(tree.paths)), tree);
  const segments = random.pick(tree.paths).map((name) => {
    const segment = segmentFor(random, name, tree);
    return random.pick([segment, segment, segment, "*", `{${segment},${other()}}`, `{${other()}/*,{${segment},x}}`]);
  });
  // Bash's `**/` looks one level into a link to a folder, and ours does not.
  const extras = [".", "..", "*/..", ...(tree.hasFolderLinks ? [] : ["**", "**", "**", "**/**"])];
  if (random.oneIn(2)) segments.splice(random.below(segments.length), random.below(2), random.pick(extras));
  const ending = segments.at(-1)?.endsWith("**") || random.oneIn(6) ? "/" : "";
  return segments.join(random.oneIn(10) ? "\\/" : "/") + ending;
}

/** Bash passes on a word without wildcards whether or not it exists. */
function bashPaths(patterns: string[], locale: string): string[][] {
  const show =
    'show() { for path; do if [[ -e $path || -L $path ]]; then printf "%s\\0" "$path"; fi; done; printf "//\\0"; }';
  const input = encodeUtf8([show, ...patterns.map((pattern) => `show ${pattern}`)].join("\n"));
  const { stdout, stderr } = spawnSync("bash", BASH_OPTIONS, {
    input,
    env: { PATH: process.env.PATH, LC_ALL: locale },
  });
  expect(`${stderr}`).toBe("");
  const lists = decodeUtf8(stdout).split("//\0").slice(0, -1);
  return lists.map((list) => [...new Set(list.split("\0").slice(0, -1))].sort());
}

test.runIf(hasBash)("a glob finds what bash finds", () => {
  const home = process.cwd();
  const folder = temporaryFolder("myst-glob-");
  onTestFinished(() => {
    process.chdir(home);
    rmSync(folder, { recursive: true });
  });
  const seeds = [...fuzzSeeds(16)];
  let fruitful = 0;
  for (const seed of seeds) {
    // The tree lies so deep that no pattern climbs out of its own folder.
    const root = `${folder}/${seed}${"/up".repeat(2 * MOST_SEGMENTS + 2)}`;
    NODE_FILES.createFolder(root);
    process.chdir(root);
    const random = new Random(seed);
    const { locale, characters } = random.pick(ALPHABETS);
    const tree = growTree(random, characters);
    const patterns = random.several(PATTERNS_PER_TREE, PATTERNS_PER_TREE, () => patternFor(random, tree));
    const expected = bashPaths(patterns, locale);
    for (const [index, pattern] of patterns.entries()) {
      expect.soft(findPaths(NODE_FILES, pattern).sort(), `seed ${seed}: ${pattern}`).toEqual(expected[index]);
    }
    fruitful += expected.filter((paths) => paths.length > 0).length;
  }
  expect(fruitful).toBeGreaterThanOrEqual(leastCount(0.3 * PATTERNS_PER_TREE, seeds.length));
});
