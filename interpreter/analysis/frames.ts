// What each frame's own text binds. A frame can never hold any other name, so most can be JavaScript locals.
import { parameterVariables, patternVariables } from "../syntax/pattern-variables.js";
import type { AnyNode, Block, Def, Rescue } from "../syntax/tree.js";
import { forEachChild } from "../syntax/walk.js";

export type FrameNode = Def | Block | Rescue;

export class FrameFacts {
  /** Variables, constants and local functions, with the parameters among them. */
  readonly bound = new Set<string>();
  readonly parameters = new Set<string>();
  /** Whether it surrounds a function, type or module, which may search it by name at run time. */
  holdsDefinitions = false;
  /** Set on the outermost frame, for a mention in any closure inside it. */
  mentionsCallinfo = false;

  constructor(readonly outer: FrameFacts | undefined) {}
}

function noteParameter(frame: FrameFacts, name: string): void {
  frame.bound.add(name);
  frame.parameters.add(name);
}

function noteDefinition(frame: FrameFacts, name: string | undefined): void {
  if (name !== undefined) frame.bound.add(name);
  for (let around: FrameFacts | undefined = frame; around; around = around.outer) around.holdsDefinitions = true;
}

/** Records what one node binds, and gives whether what is inside it still belongs to this search. */
function note(node: AnyNode, frame: FrameFacts, outermost: FrameFacts): boolean {
  switch (node.kind) {
    case "Assignment":
    case "OpAssignment":
      if (node.target.kind === "Variable" || node.target.kind === "Constant") frame.bound.add(node.target.name);
      return true;
    case "MatchAssignment":
      for (const { text } of patternVariables(node.pattern)) frame.bound.add(text);
      return true;
    case "Parameter":
      for (const { text } of parameterVariables(node)) noteParameter(frame, text);
      return true;
    case "BlockParameter":
      noteParameter(frame, node.variable.name);
      return false;
    case "Call":
      if (node.name.text === "callinfo" && node.receiver === undefined) outermost.mentionsCallinfo = true;
      return true;
    case "Def":
      noteDefinition(frame, node.isStatic ? undefined : node.name.text);
      return false;
    case "ModuleDef":
    case "TypeDef":
    case "ProtocolDef":
      noteDefinition(frame, node.name.text);
      return false;
    default:
      return true;
  }
}

/** The facts of each frame, worked out for a whole function and its closures when the first is asked for. */
export class Frames {
  private readonly facts = new Map<FrameNode, FrameFacts>();

  of(node: FrameNode): FrameFacts {
    return this.facts.get(node) ?? this.analyse(node);
  }

  private analyse(root: FrameNode): FrameFacts {
    const nodes: AnyNode[] = [];
    const owners: FrameFacts[] = [];
    let owner = this.open(root, undefined);
    const outermost = owner;
    const schedule = (child: AnyNode): void => {
      nodes.push(child);
      owners.push(owner);
    };
    forEachChild(root, schedule);
    for (let node = nodes.pop(); node; node = nodes.pop()) {
      owner = owners.pop() as FrameFacts;
      if (node.kind === "Block" || node.kind === "Rescue") owner = this.open(node, owner);
      if (note(node, owner, outermost)) forEachChild(node, schedule);
      else if (node.kind === "TypeDef" && node.supertype) schedule(node.supertype);
    }
    return outermost;
  }

  private open(node: FrameNode, outer: FrameFacts | undefined): FrameFacts {
    const frame = new FrameFacts(outer);
    if (node.kind === "Rescue" && node.cause) noteParameter(frame, node.cause.name);
    this.facts.set(node, frame);
    return frame;
  }
}
