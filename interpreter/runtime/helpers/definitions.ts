import type { ProtocolHead } from "../contract.js";
import type { Cell, Table } from "../dispatch/tables.js";
import { demandHeadroom } from "../errors/headroom.js";
import type { Runtime } from "../runtime.js";
import type { MystType, Obligations } from "../types/containers.js";
import {
  assignConstant,
  define,
  defineLayout,
  defineRun,
  defineStatic,
  document,
  openModule,
  openType,
} from "../types/definitions.js";
import { demand, discharge, extend, include } from "../types/mixins.js";
import type { Value } from "../values/values.js";

import { type Helpers, signalling } from "./support.js";

function defineProtocol(runtime: Runtime, cell: Cell, heads: ProtocolHead[]): Value {
  const { builtins } = runtime;
  return assignConstant(runtime, cell, new builtins.Protocol(builtins.nextId(), cell.name, heads));
}

function finishBody(runtime: Runtime, type: MystType): Value {
  discharge(runtime, type, type.openBodies.at(-1) as Obligations);
  return type;
}

/** A file is marked before it is read, so an overflow in the parser would lose it for good. */
function requireFile({ files }: Runtime, request: Value, from: string, scope?: Table, self?: Value): Value {
  const isInFunction = scope === undefined;
  if (isInFunction) demandHeadroom();
  return files.require(request, from, scope, self);
}

export function definitionHelpers(runtime: Runtime): Helpers {
  return {
    define: signalling(runtime, define),
    defineStatic: signalling(runtime, defineStatic),
    defineRun: defineRun.bind(undefined, runtime),
    defineLayout: signalling(runtime, defineLayout),
    defineProtocol: signalling(runtime, defineProtocol),
    openType: signalling(runtime, openType),
    openModule: signalling(runtime, openModule),
    enterBody: (type: MystType) => type.openBodies.push({ hooks: [], contracts: [] }),
    finishBody: signalling(runtime, finishBody),
    leaveBody: (type: MystType) => type.openBodies.pop(),
    include: signalling(runtime, include),
    extend: signalling(runtime, extend),
    demand: signalling(runtime, demand),
    requireFile: signalling(runtime, requireFile),
    document: (value: Value, text: string) => document(runtime, value, text),
  };
}
