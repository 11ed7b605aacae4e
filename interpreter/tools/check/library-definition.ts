// A definition of the library. Its head, doc text and place are worked out only when they are asked for.
import type { BuiltInDefinition } from "../../analysis/model/built-ins.js";
import type { ClauseShape, DefinitionKind, DefinitionPlace, Side } from "../../analysis/model/definition.js";
import { indexFile } from "../../analysis/model/index-file.js";
import type { WrittenDefinition } from "../../analysis/model/written-definition.js";
import type { Engine } from "../../engine.js";
import { decodeLossily } from "../../host/utf8.js";
import { nameInLibrary } from "../../loader/resolve.js";
import type { NativeMethod } from "../../native/declaration.js";
import { NATIVES } from "../../native/index.js";
import type { NativeClause } from "../../native/install.js";
import { REFUSED } from "../../native/parameters.js";
import { isAlive, libraryLevelOf } from "../../releases.js";
import type { Clause } from "../../runtime/values/functors.js";
import { Source } from "../../syntax/source.js";
import { nativeHead, stubFileOf } from "../docs/stubs.js";

/** The library's files, each indexed when it is first needed. */
export class LibraryTexts {
  private readonly files = new Map<string, readonly WrittenDefinition[]>();

  constructor(readonly engine: Engine) {}

  /** Takes a name such as "std/set.mt". */
  definitionsIn(name: string): readonly WrittenDefinition[] {
    const { library, level } = this.engine.loader.options;
    if (!this.files.has(name) && library.has(name)) {
      const source = new Source(`${library.directory}/${name}`, decodeLossily(library.read(name)));
      this.files.set(name, indexFile(source, libraryLevelOf(level.version)).definitions);
    }
    return this.files.get(name) ?? [];
  }

  nameOf(path: string): string {
    return nameInLibrary(this.engine.loader.options.library, path) ?? path;
  }
}

interface Details {
  readonly clause?: Clause;
  readonly held?: BuiltInDefinition["value"];
  readonly doc?: string | undefined;
}

const KEYWORDS: Partial<Record<DefinitionKind, string>> = {
  type: "deftype ",
  module: "defmodule ",
  protocol: "protocol ",
  function: "def ",
};

export class LibraryDefinition implements BuiltInDefinition {
  /** None hides another for sure, since a program may replace it. */
  readonly reach = "conditional";

  constructor(
    readonly kind: DefinitionKind,
    readonly name: string,
    readonly owner: string,
    readonly side: Side,
    private readonly texts: LibraryTexts,
    private readonly details: Details,
  ) {}

  get isPrivate(): boolean {
    return this.details.clause?.isPrivate === true;
  }

  get isAddition(): boolean {
    const { clause } = this.details;
    return clause?.isAddition === true && !clause.beatsAncestors;
  }

  get isUninherited(): boolean {
    return this.details.clause?.isUninherited === true;
  }

  get value(): BuiltInDefinition["value"] {
    return this.details.held;
  }

  /** A native ignores spare arguments and takes `nil` for missing ones, so it needs only those that refuse `nil`. */
  get shape(): ClauseShape | undefined {
    const { clause } = this.details;
    if (clause === undefined) return undefined;
    const { min, max, block, labels = "" } = clause;
    const needed = this.native?.parameters.findLastIndex(
      ({ role, take }) => role === "required" && take(undefined) === REFUSED,
    );
    return { min: needed === undefined ? min : needed + 1, max, block, labels };
  }

  get place(): DefinitionPlace | undefined {
    return this.written()?.place;
  }

  get head(): string {
    const { native, kind, name, owner } = this;
    if (native === undefined) return this.written()?.head.replace(/ = native$/, "") ?? `${KEYWORDS[kind] ?? ""}${name}`;
    const isInModule = NATIVES.some((group) => group.kind === "module" && group.path === (owner || "Kernel"));
    return nativeHead(native, !isInModule);
  }

  get doc(): string | undefined {
    return this.native?.options.doc ?? this.written()?.doc ?? this.details.doc ?? this.docOfNativeConstant();
  }

  private get native(): NativeMethod | undefined {
    return (this.details.clause as Partial<NativeClause> | undefined)?.native;
  }

  private docOfNativeConstant(): string | undefined {
    const { version } = this.texts.engine.level;
    const constants = NATIVES.filter(({ path }) => path === (this.owner || "Kernel")).flatMap(
      (group) => group.constants,
    );
    return constants.find((constant) => constant.name === this.name && isAlive(constant, version))?.doc;
  }

  /** The same definition in the library's source, or in the stub that describes a native. */
  private written(): WrittenDefinition | undefined {
    const { texts, kind, name, owner, side, details } = this;
    const place = details.clause?.place;
    if (place) {
      const definitions = texts.definitionsIn(texts.nameOf(place.unit.file.path));
      return definitions.findLast((one) => one.name === name && one.node.start <= place.offset);
    }
    const stub = stubFileOf((kind === "type" || kind === "module" ? details.held?.path : owner) || "Kernel");
    const loaded = this.native ? [] : [...texts.engine.loader.record.libraryFiles].map((path) => texts.nameOf(path));
    for (const file of [stub, ...loaded]) {
      const found = texts
        .definitionsIn(file)
        .find((one) => one.name === name && one.owner === owner && one.side === side);
      if (found) return found;
    }
    return undefined;
  }
}
