// Finds what one file defines and uses, in one walk over its tree.
import type { Level } from "../../releases.js";
import { nameOf, walkPattern } from "../../syntax/pattern-variables.js";
import type { Source } from "../../syntax/source.js";
import type {
  AnyNode,
  Assignment,
  Body,
  Call,
  Def,
  Fields,
  InstanceVariable,
  MatchAssignment,
  ModuleDef,
  Name,
  OpAssignment,
  Parameter,
  ProtocolDef,
  Require,
  Span,
  TypeDef,
} from "../../syntax/tree.js";
import { forEachChild, walk, withoutParentheses } from "../../syntax/walk.js";
import { docCommentsBetween } from "../doc-comments.js";
import { type DefinitionKind, pathIn, type Reach, type Side, TOP_LEVEL } from "./definition.js";
import { AT_TOP_LEVEL, IN_CONTAINER, IndexedFile } from "./indexed-file.js";
import { recordMethods } from "./record-methods.js";
import { WrittenDefinition } from "./written-definition.js";

/** Where some code stands. */
interface Context {
  readonly parent: WrittenDefinition | undefined;
  readonly owner: string;
  readonly isInType: boolean;
  /** Whose instance variables the code has. */
  readonly side: Side;
  readonly reach: Reach;
  /** True where a variable is a local. */
  readonly isInFrame: boolean;
  readonly isInDef: boolean;
  /** See `IndexedFile.callers`. */
  readonly caller: string;
}

export function indexFile(source: Source, level: Level): IndexedFile {
  const file = new IndexedFile(source, level);
  new Indexer(file).addBody(file.tree, {
    parent: undefined,
    owner: TOP_LEVEL,
    isInType: false,
    side: "static",
    reach: "sure",
    isInFrame: false,
    isInDef: false,
    caller: AT_TOP_LEVEL,
  });
  return file;
}

class Indexer {
  private readonly docs = new Map<AnyNode, string>();

  constructor(private readonly file: IndexedFile) {}

  addBody({ statements }: Body, context: Context): void {
    const perhaps: Context = context.reach === "sure" ? { ...context, reach: "conditional" } : context;
    for (const statement of statements) {
      let node = statement;
      for (; node.kind === "Documented"; node = node.value) this.visit(node, context);
      if (this.visit(node, context)) this.scanChildren(node, perhaps);
    }
  }

  private scanChildren(parent: AnyNode, context: Context): void {
    walk(parent, (node) => node === parent || this.visit(node, context));
  }

  /** Returns true if the node's children are yet to be visited. */
  private visit(node: AnyNode, context: Context): boolean {
    switch (node.kind) {
      case "Variable":
        if (!context.isInDef) this.file.sharedVariables.add(node.name);
        return false;
      case "Call":
        this.addCall(node, context);
        return true;
      case "Assignment":
      case "OpAssignment":
        this.addAssignment(node, context);
        return true;
      case "Parameter":
        this.addParameter(node, context);
        return true;
      case "Def":
        this.addDef(node, context);
        return false;
      case "Block":
      case "Rescue":
        if (context.isInFrame) return true;
        this.scanChildren(node, { ...context, reach: "floating", isInFrame: true });
        return false;
      case "MatchAssignment":
        this.addMatch(node, context);
        return true;
      case "TypeDef":
      case "ModuleDef":
        this.addContainer(node, context);
        return false;
      case "ProtocolDef":
        this.addProtocol(node, context);
        return false;
      case "Declaration":
      case "Struct":
        if (node.kind === "Declaration")
          this.add("instanceVariable", ivarName(node.variable), node, context, "instance");
        this.scanChildren(node, { ...context, side: "instance", reach: "floating", isInFrame: true, isInDef: true });
        return false;
      case "Mixin":
        this.file.mixins.push({ node, owner: context.owner, isFloating: context.reach === "floating" });
        return true;
      case "Require":
        this.addRequire(node, context);
        return true;
      case "Capture":
        if (node.value.kind === "Symbol") this.file.sentNames.add(node.value.value);
        return true;
      case "Documented":
        this.docs.set(withoutParentheses(node.value), node.lines.join("\n"));
        return true;
      default:
        return true;
    }
  }

  private add(kind: DefinitionKind, name: Name, node: AnyNode, context: Context, side: Side): WrittenDefinition {
    const { parent, owner, reach } = context;
    const definition = new WrittenDefinition(kind, name, node, this.file, parent, owner, side, reach);
    definition.doc = this.docs.get(node);
    if (name.text !== "") this.file.definitions.push(definition);
    return definition;
  }

  private addCall({ receiver, name: { text } }: Call, { caller }: Context): void {
    const { sentNames, callers } = this.file;
    if (receiver) sentNames.add(text);
    else if (!callers.get(text)?.add(caller)) callers.set(text, new Set([caller]));
  }

  private addAssignment(node: Assignment | OpAssignment, context: Context): void {
    const { target } = node;
    if (target.kind === "Variable") {
      this.file.writes.set(target.start, node);
      if (node.kind === "OpAssignment") this.file.sharedVariables.add(target.name);
      if (!context.isInFrame) this.add("variable", nameOf(target), node, context, "static");
    } else if (target.kind === "Constant") {
      this.add("constant", { text: target.name, start: target.start, end: target.end }, node, context, "static");
    } else if (target.kind === "InstanceVariable") {
      // Any other operator needs a value that is already there.
      if (node.kind === "Assignment" || node.operator === "||") this.addInstanceVariable(target, node, context);
    } else if (target.kind === "Call") this.file.sentNames.add(`${target.name.text}=`);
  }

  private addInstanceVariable(variable: InstanceVariable, node: AnyNode, context: Context): void {
    this.add("instanceVariable", ivarName(variable), node, context, context.side);
  }

  private addMatch(node: MatchAssignment, context: Context): void {
    const addVariable = (name: Name): void => {
      if (!context.isInFrame) this.add("variable", name, node, context, "static");
    };
    walkPattern(node.pattern, (part) => {
      if (part.kind === "InstanceVariable") this.addInstanceVariable(part, node, context);
      else if (part.kind === "Regex") part.groups.forEach(addVariable);
      else if (part.kind === "Variable") {
        this.file.writes.set(part.start, node);
        addVariable(nameOf(part));
      }
    });
  }

  private addParameter(node: Parameter, context: Context): void {
    const { variable, pattern } = node;
    if (variable && (node.restriction || node.isSplat || node.isDoubleSplat))
      this.file.writes.set(variable.start, node);
    if (pattern === undefined) return;
    walkPattern(pattern, (part) => {
      if (part.kind === "InstanceVariable") this.addInstanceVariable(part, node, context);
    });
  }

  private addDef(node: Def, context: Context): void {
    const { owner, isInType } = context;
    const side = isInType && !node.isStatic ? "instance" : "static";
    const parent = this.add("function", node.name, node, context, side);
    let caller = owner === TOP_LEVEL ? node.name.text : IN_CONTAINER;
    // A local function may become a method of whichever type runs it.
    if (context.isInFrame) caller = IN_CONTAINER;
    this.scanChildren(node, {
      parent,
      owner,
      isInType,
      side,
      reach: "floating",
      isInFrame: true,
      isInDef: true,
      caller,
    });
  }

  private addContainer(node: TypeDef | ModuleDef, context: Context): void {
    const isInType = node.kind === "TypeDef";
    const inner: Context = {
      parent: this.add(isInType ? "type" : "module", node.name, node, context, "static"),
      owner: pathIn(context.owner, node.name.text),
      isInType,
      side: "static",
      reach: context.reach,
      isInFrame: false,
      isInDef: false,
      caller: IN_CONTAINER,
    };
    if (isInType && node.supertype) this.scanChildren(node.supertype, context);
    if (isInType && node.fields) this.addFields(node.name, node.fields, inner);
    this.addBody(node.body, inner);
  }

  private addFields(record: Name, fields: Fields, context: Context): void {
    // A method that the program defines replaces a given one.
    const given: Context = context.reach === "sure" ? { ...context, reach: "conditional" } : context;
    const docs = new Map<number, string | undefined>();
    for (const [index, field] of fields.parameters.entries()) {
      if (field.variable === undefined) continue;
      const name = { ...nameOf(field.variable), text: `@${field.variable.name}` };
      this.add("instanceVariable", name, field, given, "instance").isGiven = true;
      docs.set(name.start, this.docAbove(fields, fields.parameters, index));
    }
    for (const method of recordMethods(record, fields)) {
      const definition = this.add("function", method.name, method, given, "instance");
      definition.isGiven = true;
      definition.doc = docs.get(method.start);
    }
    const inFrame: Context = { ...context, side: "instance", reach: "floating", isInFrame: true, isInDef: true };
    forEachChild(fields, (field) => this.visit(field, inFrame) && this.scanChildren(field, inFrame));
  }

  private addProtocol(node: ProtocolDef, context: Context): void {
    const parent = this.add("protocol", node.name, node, context, "static");
    const inner = { ...context, parent, owner: pathIn(context.owner, node.name.text) };
    for (const [index, head] of node.heads.entries()) {
      this.add("head", head.name, head, inner, "instance").doc = this.docAbove(node, node.heads, index);
    }
  }

  private docAbove(whole: Span, parts: readonly Span[], index: number): string | undefined {
    const from = parts[index - 1]?.end ?? whole.start;
    const { start } = parts[index];
    if (!this.file.source.text.slice(from, start).includes("#doc")) return undefined;
    return docCommentsBetween(this.file.comments, from, start).at(-1)?.lines.join("\n");
  }

  private addRequire(node: Require, { owner, isInDef }: Context): void {
    const value = withoutParentheses(node.value);
    const request = value.kind === "String" ? value.value : undefined;
    this.file.requires.push({ node, request, owner: isInDef ? TOP_LEVEL : owner, path: undefined });
  }
}

const ivarName = ({ name, start, end }: InstanceVariable): Name => ({ text: name, start, end });
