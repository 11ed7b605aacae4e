// The resolver's first pass: the names that each frame's own text binds. A frame can never hold any other name.
// They are collected ahead, because a closure may use a variable that is assigned only further down.
import { patternVariables } from "../../syntax/pattern-variables.js";
import type { AnyNode, Call } from "../../syntax/tree.js";
import { forEachChild } from "../../syntax/walk.js";
import { type FrameNode, type Resolution, Scope, type ScopeRules } from "./scopes.js";

function declareParameter(frame: Scope, name: string): void {
  frame.bind(name).isParameter = true;
}

function declareDefinition(frame: Scope, name: string | undefined): void {
  if (name !== undefined) frame.bind(name);
  for (let around: Scope | undefined = frame; around && !around.isOpen; around = around.outer) {
    around.holdsDefinitions = true;
  }
}

export const isBreakpoint = ({ name, receiver, args, block }: Call): boolean =>
  name.text === "breakpoint" && receiver === undefined && args.length === 0 && block === undefined;

/** Declares what one node binds. Returns false if what is inside the node can bind nothing in this frame. */
function declare(node: AnyNode, frame: Scope, rules: ScopeRules): boolean {
  switch (node.kind) {
    case "Call":
      if (rules.breakpoints && isBreakpoint(node)) declareDefinition(frame, undefined);
      return true;
    case "Assignment":
    case "OpAssignment":
      if (node.target.kind === "Variable" || node.target.kind === "Constant") frame.bind(node.target.name);
      return true;
    case "MatchAssignment":
      for (const { text } of patternVariables(node.pattern)) frame.bind(text);
      return true;
    case "Parameter":
      if (node.pattern) for (const { text } of patternVariables(node.pattern)) declareParameter(frame, text);
      if (node.variable) declareParameter(frame, node.variable.name);
      return node.pattern !== undefined || node.defaultValue !== undefined;
    case "BlockParameter":
      declareParameter(frame, node.variable.name);
      return false;
    case "Def":
      declareDefinition(frame, node.isStatic ? undefined : node.name.text);
      return false;
    case "ModuleDef":
    case "TypeDef":
    case "ProtocolDef":
      declareDefinition(frame, node.name.text);
      return false;
    default:
      return node.kind !== "Struct" && node.kind !== "Declaration";
  }
}

/** About half of all nodes are of these kinds. They declare nothing, so passing over them saves time. */
const isCommonLeaf = ({ kind }: AnyNode): boolean =>
  kind === "Variable" || kind === "Integer" || kind === "String" || kind === "InstanceVariable" || kind === "Symbol";

/** Adds the frame of `root` to a resolution, with those of the closures and `rescue`s inside it, and returns it. */
export function declareFrames(
  root: FrameNode,
  outer: Scope | undefined,
  rules: ScopeRules,
  resolution: Resolution,
): Scope {
  const open = (node: FrameNode, around: Scope | undefined): Scope => {
    const opened = new Scope(node, around, rules);
    if (node.kind === "Rescue" && node.cause) declareParameter(opened, node.cause.name);
    resolution.scopes.set(node, opened);
    return opened;
  };
  const outermost = open(root, outer);

  // A chain of calls may be thousands deep, so the nodes wait on a stack of our own, each beside its frame.
  const nodes: AnyNode[] = [];
  const frames: Scope[] = [];
  let frame = outermost;
  const schedule = (child: AnyNode): void => {
    if (isCommonLeaf(child)) return;
    nodes.push(child);
    frames.push(frame);
  };
  forEachChild(root, schedule);
  for (let node = nodes.pop(); node; node = nodes.pop()) {
    frame = frames.pop() as Scope;
    if (node.kind === "Block" || node.kind === "Rescue") frame = open(node, frame);
    if (declare(node, frame, rules)) forEachChild(node, schedule);
    else if (node.kind === "TypeDef" && node.supertype) schedule(node.supertype);
  }
  return outermost;
}
