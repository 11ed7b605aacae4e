// Opening the frame of a clause or of a `rescue`.

import type { FrameNode } from "../../analysis/frames.js";
import type { Emitter } from "./emitter.js";
import { Pool } from "./output.js";
import { probed } from "./probes.js";
import { localName, type Receiver, Scope, type ScopeOptions } from "./scope.js";

/** The `self` parameter of the JavaScript function that was just begun. It may be any value. */
export function selfParameter(emitter: Emitter): Receiver {
  const pool = new Pool(emitter.output);
  return { code: "self", ivars: () => pool.shared(`${probed("self")}.holdsIvars?self:ivarHolder(self)`) };
}

/** Declares the frame's names, all unset: as JavaScript locals, or as a table if something may search it. */
export function openFrame(emitter: Emitter, node: FrameNode, options: Omit<ScopeOptions, "facts" | "id">): Scope {
  const { output } = emitter;
  const facts = emitter.frames.of(node);
  if (facts.holdsDefinitions) {
    const code = output.freshName("frame");
    emitter.write(`const ${code}=newFrame(${options.table.code});`);
    return new Scope({ ...options, facts, table: { code, pool: new Pool(output) } });
  }
  const id = output.freshName("v");
  if (facts.bound.size > 0) emitter.write(`let ${Array.from(facts.bound, (name) => `${localName(name, id)}=null`)};`);
  return new Scope({ ...options, facts, id });
}

export function openClosureFrame(emitter: Emitter, node: FrameNode, self: Receiver): Scope {
  const outer = emitter.scope;
  const { isStatic } = outer.options;
  const hasFreshParameters = emitter.level.freshParameters || isStatic;
  return openFrame(emitter, node, {
    kind: "closure",
    outer,
    table: outer.table,
    self,
    isStatic,
    hasFreshParameters,
    readsOutward: false,
  });
}

export function openRescueFrame(emitter: Emitter, node: FrameNode): Scope {
  const { scope: outer, level } = emitter;
  const { self, isStatic, readsOutward } = outer.options;
  const kind = level.sharedRescueAssignments ? "closure" : "rescue";
  const hasFreshParameters = level.freshParameters;
  return openFrame(emitter, node, {
    kind,
    outer,
    table: outer.table,
    self,
    isStatic,
    hasFreshParameters,
    readsOutward,
  });
}
