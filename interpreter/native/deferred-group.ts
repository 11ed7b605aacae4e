// What a build has in place of a group of natives whose code it loads on demand (installers/builder/on-demand.ts).
import type { DeclaredGroup, NativeConstant, NativeMethod, OwnerKind, OwnerOptions } from "./declaration.js";

/** As much of a group as it takes to install it. */
export interface GroupOutline {
  readonly kind: OwnerKind;
  readonly path: string;
  readonly options: Omit<OwnerOptions, "debugForm">;
  readonly methodNames: readonly string[];
  readonly hasConstants: boolean;
  readonly hasDebugForm: boolean;
}

export class DeferredGroup implements DeclaredGroup {
  readonly kind: OwnerKind;
  readonly path: string;
  readonly options: OwnerOptions;

  constructor(
    private readonly outline: GroupOutline,
    private readonly load: () => DeclaredGroup,
  ) {
    this.kind = outline.kind;
    this.path = outline.path;
    this.options = outline.hasDebugForm
      ? { ...outline.options, debugForm: (runtime) => load().options.debugForm?.(runtime) }
      : outline.options;
  }

  get constants(): readonly NativeConstant[] {
    return this.outline.hasConstants ? this.load().constants : [];
  }

  get methods(): NativeMethod[] {
    return this.load().methods;
  }

  methodsNamed(name: string): NativeMethod[] {
    return this.outline.methodNames.includes(name) ? this.load().methodsNamed(name) : [];
  }
}
