// Gathers the definitions in the order in which they would run, by following each `require` among the documented files.
import type { Source } from "../../syntax/source.js";
import type { Expression, Require } from "../../syntax/tree.js";
import { walk, withoutParentheses } from "../../syntax/walk.js";
import { Collector } from "./collect.js";
import type { ContainerDoc, ParsedFile } from "./model.js";
import { isStub } from "./stubs.js";

export interface RequireResolver {
  /** Gives the absolute path of the file that a `require` in the file `from` names. */
  resolve(request: string, from: string): string | undefined;
  dirname(path: string): string;
}

/** The value of a String that is put together from literals and `__DIR__`. */
function constantText(expression: Expression | undefined, folder: string): string | undefined {
  const joined = (parts: readonly (Expression | undefined)[]): string | undefined => {
    const texts = parts.map((part) => constantText(part, folder));
    return texts.includes(undefined) ? undefined : texts.join("");
  };
  const node = expression && withoutParentheses(expression);
  switch (node?.kind) {
    case "String":
      return node.value;
    case "MagicConstant":
      return node.name === "__DIR__" ? folder : undefined;
    case "InterpolatedString":
      return joined(node.parts.map((part) => (part.kind === "Insertion" ? part.value : part)));
    case "Binary":
      return node.operator === "+" ? joined([node.left, node.right]) : undefined;
    default:
      return undefined;
  }
}

class RequireGraph {
  readonly targets = new Map<Require, ParsedFile>();
  private readonly edges = new Map<ParsedFile, ParsedFile[]>();

  constructor(files: readonly ParsedFile[], { resolve, dirname }: RequireResolver) {
    const byPath = new Map<string | undefined, ParsedFile>(files.map((file) => [file.source.path, file]));
    for (const file of files) {
      const { path } = file.source;
      const required: ParsedFile[] = [];
      this.edges.set(file, required);
      walk(file.tree, (node) => {
        if (node.kind !== "Require") return;
        const request = constantText(node.value, dirname(path));
        const target = request === undefined ? undefined : byPath.get(resolve(request, path));
        if (target === undefined) return;
        this.targets.set(node, target);
        required.push(target);
      });
    }
  }

  /** A file, and all that it leads to. */
  reach(start: ParsedFile): Set<ParsedFile> {
    const reached = new Set([start]);
    for (const file of reached) for (const next of this.edges.get(file) ?? []) reached.add(next);
    return reached;
  }
}

export interface LoadedDefinitions {
  readonly root: ContainerDoc;
  /** The files that a file leads to, itself included. */
  reachedFrom(source: Source): Set<Source>;
}

/**
 * Nothing says which file is the main one, so the one that leads to the most is taken first, and equals go by path.
 * Natives are there before any file runs.
 */
export function collectAsLoaded(files: readonly ParsedFile[], resolver: RequireResolver): LoadedDefinitions {
  const graph = new RequireGraph(files, resolver);
  const collector = new Collector((node) => graph.targets.get(node));
  const starts = files
    .map((file) => ({ file, reach: isStub(file.source) ? files.length + 1 : graph.reach(file).size }))
    .sort((one, other) => other.reach - one.reach);
  for (const { file } of starts) collector.addFile(file);
  return {
    root: collector.root,
    reachedFrom(source) {
      const start = files.find((file) => file.source === source);
      return new Set(Array.from(start ? graph.reach(start) : [], (file) => file.source));
    },
  };
}
