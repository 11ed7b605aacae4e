// Code that may run never, later or many times: whatever it could define is noted as possible.
import { patternVariables } from "../../syntax/pattern-variables.js";
import type { Source } from "../../syntax/source.js";
import type { AnyNode, ModuleDef, Require, TypeDef } from "../../syntax/tree.js";
import { forEachChild, walk } from "../../syntax/walk.js";
import { arityOf } from "../arity.js";
import { type ParsedFile, type RequiredFiles, requiredPath } from "../program-files.js";
import { type BuiltIns, Constants, Outline } from "./outline.js";

const ANY_CLAUSE = { min: 0, max: Number.POSITIVE_INFINITY, block: undefined };

export interface Surroundings {
  readonly source: Source;
  /** Takes the constants and variables. */
  readonly scope: Outline;
  /** Takes the methods and mixins. */
  readonly self: Outline;
  readonly isInFunction: boolean;
}

export class Possibilities {
  /** The files that may have run. */
  readonly files = new Set<string>();
  /** The files that a jump may have ended early. */
  readonly cutShort = new Set<Source>();
  private readonly scanned = new Map<string, Set<Outline>>();
  private mayChangeSearchPath = false;

  constructor(
    private readonly builtIns: BuiltIns,
    private readonly required: RequiredFiles,
  ) {}

  /** Must hear of each file before the files that it requires are looked for. */
  noteFile({ text }: Source): void {
    this.mayChangeSearchPath ||= text.includes("MYST_PATH");
  }

  /** The file that a `require` runs. If the source does not tell, any type may have any method from here on. */
  fileOf(node: Require, from: Source): ParsedFile | undefined {
    const isSearchedFor = node.value.kind !== "String" || !/^(\.{0,2}|stdlib)\//.test(node.value.value);
    const path = isSearchedFor && this.mayChangeSearchPath ? undefined : requiredPath(node, from, this.required);
    const file = path === undefined ? undefined : this.required.parseAhead(path);
    if (file) this.noteFile(file.source);
    else this.builtIns.everyType.isOpen = true;
    return file;
  }

  scanFile({ source, tree }: ParsedFile, container: Outline): void {
    const containers = this.scanned.get(source.path) ?? new Set();
    if (containers.has(container)) return;
    this.scanned.set(source.path, containers.add(container));
    this.files.add(source.path);
    this.scan(tree, { source, scope: container, self: container, isInFunction: false });
  }

  scan(root: AnyNode, around: Surroundings, isInLoop = false): void {
    const { source, scope, self, isInFunction } = around;
    const scanChildren = (node: AnyNode, inner: Surroundings, loops = false): false => {
      forEachChild(node, (child) => this.scan(child, inner, loops));
      return false;
    };
    walk(root, (node) => {
      switch (node.kind) {
        case "Def":
        case "Declaration":
        case "Struct": {
          if (node.kind === "Def" && !node.isStatic) self.addClause(node.name.text, arityOf(node), false);
          // Whoever calls a function decides its `self`.
          const frame = new Outline("type", "", new Constants(undefined));
          return scanChildren(node, { source, scope: frame, self: this.builtIns.everyType, isInFunction: true });
        }
        case "Block":
          return scanChildren(node, { ...around, isInFunction: true });
        case "Loop":
          return scanChildren(node, around, true);
        case "Jump":
          if (!isInFunction && (node.keyword === "return" || !isInLoop)) this.cutShort.add(source);
          return true;
        case "TypeDef":
        case "ModuleDef":
          this.scanContainer(node, around);
          return false;
        case "Mixin":
          self.isOpen = true;
          return true;
        case "Require": {
          const file = this.fileOf(node, source);
          if (file) this.scanFile(file, isInFunction ? this.builtIns.kernel : scope);
          // The body of a type is no function, even inside one.
          if (file && isInFunction && scope === self) this.scanFile(file, scope);
          return true;
        }
        default:
          for (const name of namesAssignedBy(node)) this.noteAssignment(scope, name);
          return true;
      }
    });
  }

  private noteAssignment(scope: Outline, name: string): void {
    if (/^[A-Z]/.test(name)) scope.constants.assign(name, "unknown");
    // A module's variable may hold a function, and then answers as a method.
    else if (scope.kind === "module") scope.addClause(name, ANY_CLAUSE, false);
  }

  private scanContainer(node: TypeDef | ModuleDef, around: Surroundings): void {
    if (node.kind === "TypeDef" && node.supertype) this.scan(node.supertype, around);
    const { constants } = around.scope;
    const doubtful = new Outline(node.kind === "TypeDef" ? "type" : "module", node.name.text, new Constants(constants));
    doubtful.isOpen = true;
    constants.assign(node.name.text, doubtful);
    const held = constants.own(node.name.text);
    const isKnown = held instanceof Outline && around.scope !== this.builtIns.everyType;
    const container = isKnown ? held : this.builtIns.everyType;
    this.scan(node.body, { ...around, scope: container, self: container });
  }
}

function namesAssignedBy(node: AnyNode): string[] {
  if (node.kind === "ProtocolDef") return [node.name.text];
  if (node.kind === "MatchAssignment") return patternVariables(node.pattern).map(({ text }) => text);
  if (node.kind !== "Assignment" && node.kind !== "OpAssignment") return [];
  return node.target.kind === "Variable" || node.target.kind === "Constant" ? [node.target.name] : [];
}
