// Puts the declared natives of one release into a VM.
import { isAlive, isLater, type Version } from "../releases.js";
import type { Cell, Table } from "../runtime/dispatch/tables.js";
import type { Runtime } from "../runtime/runtime.js";
import type { ValueTypeName } from "../runtime/types/builtins.js";
import { type Container, MystType } from "../runtime/types/containers.js";
import { addClause, assignConstant, isAdditionTo, openModule, openType } from "../runtime/types/definitions.js";
import type { Clause } from "../runtime/values/functors.js";
import type { NativeGroup, NativeMethod } from "./declaration.js";
import { labelsOfNative, nativeEntry, takesNilForDefault } from "./entries.js";

type Group = NativeGroup<unknown>;

export interface NativeClause extends Clause {
  readonly native: NativeMethod;
}

/** Returns the type or module at this path if the runtime makes it itself, so that a declaration only names it. */
function ownContainer({ builtins, kernel, std }: Runtime, path: string): Container | undefined {
  if (path === "Object") return builtins.objectType;
  if (path === "Type") return builtins.baseType;
  if (path === "Kernel") return kernel;
  return path === "Std" ? std : builtins.types[path as ValueTypeName];
}

const containerAt = (runtime: Runtime, path: string[]): Container =>
  (path.length === 0 ? runtime.kernel : runtime.container(path[0], ...path.slice(1))) as Container;

function openOwner(runtime: Runtime, { kind, path, options }: Group): Container {
  const names = path.split(".");
  const { table } = containerAt(runtime, names.slice(0, -1));
  const cell = table.cell(names[names.length - 1]);
  const own = ownContainer(runtime, path);
  if (own) {
    if (!options.isHidden && cell.value === null) assignConstant(runtime, cell, own);
    return own;
  }
  if (kind === "module") return openModule(runtime, cell, table, options.since);
  const isNew = cell.value === null;
  return openType(
    runtime,
    cell,
    table,
    isNew && options.supertype ? containerAt(runtime, options.supertype.split(".")) : null,
    options.since,
  );
}

/** Returns the name that messages use for a native: `String#+`, `File.read`, or `exit`. */
function nativeLabel(ownerName: string | undefined, { name, isStatic }: NativeMethod): string {
  return ownerName === undefined || ownerName === "Kernel" || ownerName === "Std"
    ? name
    : `${ownerName}${isStatic ? "." : "#"}${name}`;
}

/** Returns the release that first had a method of this name. A native that replaces another is as old as that one. */
function firstReleaseOf(group: Group, { name, isStatic }: NativeMethod): Version | undefined {
  return group
    .methodsNamed(name)
    .filter((other) => other.isStatic === isStatic)
    .map(({ options }) => options.since ?? group.options.since)
    .reduce((earliest, since) => (isLater(earliest, since) ? since : earliest));
}

function installMethod(runtime: Runtime, group: Group, native: NativeMethod, cell: Cell, label: string): void {
  const clause: NativeClause = {
    native,
    min: 0,
    max: Number.POSITIVE_INFINITY,
    block: undefined,
    labels: labelsOfNative(native),
    takesNilForDefault: takesNilForDefault(native),
    isAddition: isAdditionTo(cell.table, firstReleaseOf(group, native)),
    beatsAncestors: native.options.beatsAncestors,
    isUninherited: native.options.isUninherited,
    link: (_next, shape) => nativeEntry(runtime, native, label, shape),
  };
  addClause(runtime, cell, clause).doc = native.options.doc;
}

function tableFor(runtime: Runtime, { kind, path }: Group, owner: Container | undefined, isStatic: boolean): Table {
  if (owner) return owner instanceof MystType && !isStatic ? owner.instances.table : owner.table;
  return kind === "every" ? runtime.universal[path as "instance" | "type" | "module"] : runtime.intrinsics;
}

/** Arranges for each of the group's methods to be installed when its name is first looked up in its table. */
function supplyMethods(runtime: Runtime, group: Group, owner: Container | undefined): void {
  for (const table of new Set([tableFor(runtime, group, owner, false), tableFor(runtime, group, owner, true)])) {
    const belongs = (native: NativeMethod): boolean =>
      isAlive(native.options, runtime.level.version) && tableFor(runtime, group, owner, native.isStatic) === table;
    table.supply({
      names: () => group.methods.filter(belongs).map(({ name }) => name),
      fill(cell) {
        // Every new name in the table comes here, and few are natives.
        if (!group.hasMethod(cell.name)) return;
        for (const native of group.methodsNamed(cell.name)) {
          if (belongs(native)) installMethod(runtime, group, native, cell, nativeLabel(owner?.name, native));
        }
      },
    });
  }
}

function ownerOf(runtime: Runtime, group: Group): Container | undefined {
  if (group.kind === "root") return runtime.builtins.objectType ?? runtime.builtins.baseType;
  return group.kind === "type" || group.kind === "module" ? openOwner(runtime, group) : undefined;
}

function installGroup(runtime: Runtime, group: Group): void {
  const { version } = runtime.level;
  const owner = ownerOf(runtime, group);
  if (owner) owner.doc ??= group.options.doc;
  if (owner instanceof MystType) {
    owner.debugForm ??= group.options.debugForm?.(runtime);
    group.options.prepare?.(runtime, owner);
  }
  supplyMethods(runtime, group, owner);
  for (const constant of group.constants) {
    if (!owner || !isAlive(constant, version)) continue;
    assignConstant(runtime, owner.table.cell(constant.name), constant.create(runtime, owner));
  }
}

/** Installs the groups in order, so a supertype or an enclosing type must come before those that need it. */
export function installNatives(runtime: Runtime, groups: readonly Group[]): void {
  for (const group of groups) {
    if (!isAlive(group.options, runtime.level.version)) continue;
    const [outermost, inner] = group.path.split(".");
    if (outermost === "Std" && inner) runtime.std?.table.autoload(inner, () => installGroup(runtime, group));
    else installGroup(runtime, group);
  }
}
