// The helpers for definitions, mixins and `require`.

import type { MethodHead } from "../abi.js";
import type { Cell, Table } from "../dispatch/tables.js";
import { ensureHeadroom } from "../errors/headroom.js";
import type { Runtime } from "../runtime.js";
import type { BodyEndTasks, MystType } from "../types/containers.js";
import { declareVariable } from "../types/declarations.js";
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
import { extend, implement, include, runBodyEndTasks } from "../types/mixins.js";
import { defineRecord } from "../types/records.js";
import type { Value } from "../values/values.js";

import { catchingFailures, type Helpers } from "./support.js";

function defineProtocol(runtime: Runtime, cell: Cell, heads: MethodHead[]): Value {
  const { builtins } = runtime;
  return assignConstant(runtime, cell, new builtins.Protocol(builtins.nextId(), cell.name, heads));
}

function finishBody(runtime: Runtime, type: MystType): Value {
  runBodyEndTasks(runtime, type, type.openBodies.at(-1) as BodyEndTasks);
  return type;
}

/**
 * A file is marked as required before it is parsed, so after a stack overflow in the parser it could never be loaded.
 * Inside a function the stack may be nearly full, so this checks it first.
 */
function requireFile({ fileRunner }: Runtime, request: Value, from: string, scope?: Table, self?: Value): Value {
  const isInFunction = scope === undefined;
  if (isInFunction) ensureHeadroom();
  return fileRunner.require(request, from, scope, self);
}

export function definitionHelpers(runtime: Runtime): Helpers {
  return {
    define: catchingFailures(runtime, define),
    defineStatic: catchingFailures(runtime, defineStatic),
    defineRun: defineRun.bind(undefined, runtime),
    defineLayout: catchingFailures(runtime, defineLayout),
    defineProtocol: catchingFailures(runtime, defineProtocol),
    defineRecord: catchingFailures(runtime, defineRecord),
    declareVariable: catchingFailures(runtime, declareVariable),
    openType: catchingFailures(runtime, openType),
    openModule: catchingFailures(runtime, openModule),
    enterBody: (type: MystType) => type.openBodies.push({ hooks: [], contracts: [] }),
    finishBody: catchingFailures(runtime, finishBody),
    leaveBody: (type: MystType) => type.openBodies.pop(),
    include: catchingFailures(runtime, include),
    extend: catchingFailures(runtime, extend),
    implement: catchingFailures(runtime, implement),
    requireFile: catchingFailures(runtime, requireFile),
    document: (value: Value, text: string) => document(runtime, value, text),
  };
}
