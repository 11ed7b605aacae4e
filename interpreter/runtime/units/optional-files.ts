// The stdlib's files that need a `require`. Each runs once for all, but its names reach only the top levels that require
// it, so that a dependency's use of one can neither show in the program nor be broken by it.
import type { Table } from "../dispatch/tables.js";
import type { Runtime } from "../runtime.js";
import { MystModule } from "../types/containers.js";
import { Method } from "../values/functors.js";
import type { TopLevel } from "./top-level.js";
import type { Unit } from "./unit.js";

interface OptionalFile {
  readonly module: string;
  readonly isIncluded?: boolean;
  readonly method?: string;
  /** Another such file, which it requires at its top level. */
  readonly brings?: string;
}

const OPTIONAL_FILES: ReadonlyMap<string, OptionalFile> = new Map([
  ["colored.mt", { module: "Color" }],
  ["assert.mt", { module: "Assert", method: "assert" }],
  ["spec.mt", { module: "Spec", isIncluded: true, brings: "assert.mt" }],
]);

export class OptionalFiles {
  private apart: MystModule | undefined = undefined;
  /** By name, each one that has run, and its scope. */
  private readonly loaded = new Map<string, { readonly file: Unit; readonly scope: Table }>();

  constructor(private readonly runtime: Runtime) {}

  /** Where they run once there is a dependency. Its table lies inside Kernel's, and is no top level. */
  get module(): MystModule {
    const { builtins, kernel } = this.runtime;
    this.apart ??= new MystModule(builtins.nextId(), kernel.name, kernel.table);
    return this.apart;
  }

  static has(name: string | undefined): name is string {
    return name !== undefined && OPTIONAL_FILES.has(name);
  }

  noteRun(name: string, file: Unit, scope: Table): void {
    this.loaded.set(name, { file, scope });
  }

  /** Gives a top level the names of a file that ran elsewhere. It keeps any that it has already. */
  share(name: string, top: TopLevel): void {
    const { module: moduleName, isIncluded, method, brings } = OPTIONAL_FILES.get(name) as OptionalFile;
    if (brings) this.share(brings, top);
    const { file, scope } = this.loaded.get(name) ?? {};
    if (scope === undefined || scope === top.table) return;
    const module = scope.cell(moduleName).value;
    if (!(module instanceof MystModule)) return;
    top.receiveBuiltIn({ name: moduleName, value: module, owner: this.runtime.topLevels.program, file });
    if (method) this.shareMethod(method, scope, top);
    if (isIncluded && !top.module.included.includes(module)) {
      top.module.included.unshift(module);
      this.runtime.caches.clearAll();
    }
  }

  /** Each top level has a method of its own, since it may add clauses. */
  private shareMethod(name: string, scope: Table, top: TopLevel): void {
    const [shared, cell] = [scope.cell(name).value, top.table.cell(name)];
    const own = cell.value instanceof Method ? cell.value.clauses : [];
    if (!(shared instanceof Method) || own.some((clause) => shared.clauses.includes(clause))) return;
    const given = shared.clauses.filter(({ place }) => place?.unit.file.origin === "library");
    const method = this.runtime.newMethod(name);
    for (const clause of [...own, ...given]) method.addClause(clause);
    method.doc = shared.doc;
    this.runtime.caches.assign(cell, method);
  }
}
