// In a build, the prelude's methods are defined as natives are installed: each when its name is first looked up.
// loader/method-runs.ts compiles them for that.
import { type Container, MystType } from "../runtime/containers.js";
import type { ClauseHead } from "../runtime/contract.js";
import { define } from "../runtime/definitions.js";
import type { Unit } from "../runtime/loader.js";
import type { Runtime } from "../runtime/runtime.js";
import type { Link, LoadedUnit } from "../runtime/units.js";
import { intrinsics } from "./declaration.js";
import { count, text } from "./parameters.js";

export const SUPPLY_METHODS = "__supply_methods";

/** `def`s that follow each other in a type or module, or `defstatic`s that do. */
export interface MethodRun {
  readonly isStatic: boolean;
  readonly names: readonly string[];
  /** Gives the clauses of one name, in order. A head is the JSON of a ClauseHead and its `doc`. */
  clauses(name: string, add: (head: string, link: Link) => void): void;
}

export interface UnitWithMethodRuns extends Unit {
  /** Known once its code has been given its helpers. */
  methodRuns?: readonly MethodRun[];
}

/** JSON has `null` for the `max` of a clause with a splat. */
type WrittenHead = Omit<ClauseHead, "max"> & { readonly max: number | null; readonly doc?: string };

function supplyRun(runtime: Runtime, unit: LoadedUnit, owner: Container, run: MethodRun): void {
  const table = owner instanceof MystType && !run.isStatic ? owner.instances.table : owner.table;
  table.supply({
    names: () => [...run.names],
    fill(cell) {
      if (!run.names.includes(cell.name)) return;
      run.clauses(cell.name, (json, link) => {
        const { name, min, max, block, offset, signature, doc }: WrittenHead = JSON.parse(json);
        const template = unit.template(name, min, max ?? Number.POSITIVE_INFINITY, block, offset, signature, link);
        // With no `self`, it takes the cell that it is given.
        const method = define(runtime, unit, undefined, cell, template);
        if (doc !== undefined) method.doc = doc;
      });
    },
  });
}

export const libraryMethods = intrinsics();

libraryMethods.method(
  SUPPLY_METHODS,
  [text("key"), count("index")],
  { doc: "Stands for a run of `def`s in a precompiled file. No source calls it." },
  (runtime, self, key, index) => {
    const unit = runtime.units.get(key) as LoadedUnit;
    const runs = (unit.file as UnitWithMethodRuns).methodRuns as readonly MethodRun[];
    supplyRun(runtime, unit, self as Container, runs[index]);
    return undefined;
  },
);
