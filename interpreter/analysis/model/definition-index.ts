// The definitions of all files, by name and by the table that holds them.

import type { Side } from "./definition.js";
import type { IndexedFile, WrittenMixin } from "./indexed-file.js";
import { addTo } from "./multimap.js";
import type { WrittenDefinition } from "./written-definition.js";

const NONE: readonly never[] = [];

const tableKey = (owner: string, side: Side): string => `${owner}${side === "instance" ? "#" : "."}`;

/** Instance variables, heads and floating definitions answer no lookup, and are found only by name. */
const isInTable = ({ kind, reach }: WrittenDefinition): boolean =>
  reach !== "floating" && kind !== "instanceVariable" && kind !== "head";

function drop<T>(lists: Map<string, T[]>, key: string, isDropped: (item: T) => boolean): void {
  const kept = lists.get(key)?.filter((item) => !isDropped(item));
  if (kept?.length) lists.set(key, kept);
  else lists.delete(key);
}

export class DefinitionIndex {
  private readonly byName = new Map<string, WrittenDefinition[]>();
  private readonly byTable = new Map<string, Map<string, WrittenDefinition[]>>();
  private readonly mixinsByOwner = new Map<string, WrittenMixin[]>();
  private floatingMixins = 0;

  /** True if some `include` or `extend` stands in a function, so that any type may get a module's functions. */
  get hasFloatingMixin(): boolean {
    return this.floatingMixins > 0;
  }

  add({ definitions, mixins }: IndexedFile): void {
    for (const definition of definitions) {
      addTo(this.byName, definition.name, definition);
      if (!isInTable(definition)) continue;
      const key = tableKey(definition.owner, definition.side);
      const table = this.byTable.get(key) ?? new Map();
      if (table.size === 0) this.byTable.set(key, table);
      addTo(table, definition.name, definition);
    }
    for (const mixin of mixins) {
      if (mixin.isFloating) this.floatingMixins++;
      else addTo(this.mixinsByOwner, mixin.owner, mixin);
    }
  }

  remove(file: IndexedFile): void {
    const isOwn = (definition: WrittenDefinition): boolean => definition.file === file;
    for (const name of new Set(file.definitions.map(({ name }) => name))) drop(this.byName, name, isOwn);
    for (const { owner, side, name } of file.definitions) {
      const key = tableKey(owner, side);
      const table = this.byTable.get(key);
      if (table) drop(table, name, isOwn);
      if (table?.size === 0) this.byTable.delete(key);
    }
    for (const mixin of file.mixins) {
      if (mixin.isFloating) this.floatingMixins--;
      else drop(this.mixinsByOwner, mixin.owner, (other) => other === mixin);
    }
  }

  names(): Iterable<string> {
    return this.byName.keys();
  }

  named(name: string): readonly WrittenDefinition[] {
    return this.byName.get(name) ?? NONE;
  }

  table(owner: string, side: Side): ReadonlyMap<string, readonly WrittenDefinition[]> | undefined {
    return this.byTable.get(tableKey(owner, side));
  }

  mixinsOf(owner: string): readonly WrittenMixin[] {
    return this.mixinsByOwner.get(owner) ?? NONE;
  }
}
