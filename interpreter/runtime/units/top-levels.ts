// The top levels of one VM. Kernel's table holds the program's names among the built-in ones, so a dependency gets a
// table of its own, with a copy of just the built-in ones.
import type { Runtime } from "../runtime.js";
import { MystModule } from "../types/containers.js";
import { OptionalFiles } from "./optional-files.js";
import { type Definition, TopLevel } from "./top-level.js";
import type { Dependency } from "./unit.js";

export class TopLevels {
  readonly program: TopLevel;
  /** By `Dependency.id`. */
  readonly dependencies = new Map<string, TopLevel>();
  readonly optionalFiles: OptionalFiles;
  /** The constants that were there before any of the program ran. */
  private prelude: Definition[] | undefined = undefined;

  constructor(private readonly runtime: Runtime) {
    this.program = new TopLevel(runtime, runtime.kernel, undefined);
    this.optionalFiles = new OptionalFiles(runtime);
  }

  /** Returns the top level of the running code that was compiled with this `Dependency.id`, or with none. */
  withId(id: string | undefined): TopLevel {
    return id === undefined ? this.program : (this.dependencies.get(id) as TopLevel);
  }

  /** Returns the top level for a file that is not the library's, and is about to run. */
  enter(dependency: Dependency | undefined): TopLevel {
    this.prelude ??= [...this.program.definitions.values()];
    if (dependency === undefined) return this.program;
    return this.dependencies.get(dependency.id) ?? this.create(dependency, this.prelude);
  }

  private create(dependency: Dependency, prelude: readonly Definition[]): TopLevel {
    const { builtins, kernel, std } = this.runtime;
    const module = new MystModule(builtins.nextId(), kernel.name, undefined);
    if (std) module.included.push(std);
    module.table.supplyLike(kernel.table);
    const top = new TopLevel(this.runtime, module, dependency);
    for (const definition of prelude)
      top.receiveBuiltIn(definition.value === kernel ? { ...definition, value: module } : definition);
    this.dependencies.set(dependency.id, top);
    return top;
  }
}
