// What every value has: the root types, and the methods of all instances, types and modules.

import type { Runtime } from "../runtime/runtime.js";
import { inspect } from "../runtime/stringify.js";
import { ancestorsOf } from "../runtime/types/ancestors.js";
import { type Container, MystType, Protocol } from "../runtime/types/containers.js";
import { matchesPattern, typeTestResult } from "../runtime/types/matching.js";
import { areSame } from "../runtime/values/sameness.js";
import { toMystString } from "../runtime/values/strings.js";
import { MystObject, type Value } from "../runtime/values/values.js";
import { NativeGroup, nativeModule, nativesOfEvery, nativeType } from "./declaration.js";
import { anything } from "./parameters.js";
import { identityShortcuts } from "./scalars/operators.js";
import { shortcutFor } from "./scalars/shortcut.js";

const objectType = nativeType("Object", anything, {
  since: "0.6.2",
  doc: "The top of the hierarchy: every type descends from it.\n\n    1.type.ancestors #=> [Type, Object]",
});

const typeType = nativeType("Type", anything, {
  since: "0.6.1",
  doc: "The supertype of every type that names no other.\n\n    Integer.ancestors[0] #=> Type",
});

const kernel = nativeModule("Kernel", {
  since: "0.2.0",
  doc: "The top level of every file, and `self` there.\n\n    self == Kernel #=> true",
});

const std = nativeModule("Std", {
  since: "0.7.0",
  doc: "Holds the newer types, modules and functions, so that a program's own names hide them rather than reopen them.\n\n    Std.Error == Error #=> true",
});

std.constant(
  "VERSION",
  { doc: 'The release that is running.\n\n    VERSION.starts_with?("0.") #=> true' },
  ({ level }) => level.version,
);

const isIdentical = (left: Value, right: Value): boolean =>
  left instanceof MystObject ? left === right : areSame(left, right);

const byIdentity = identityShortcuts((self) => self instanceof MystObject);

const root = new NativeGroup("root", "Object", anything("self"), { since: "0.6.1" });

root.method(
  "to_s",
  [],
  { doc: 'The text of a value whose type has no `to_s` of its own.\n\n    {a: 1}.to_s #=> "{a: 1}"' },
  (runtime, self) => runtime.stringifier.defaultString(self),
);

root.method(
  "==",
  [anything("other")],
  { doc: "Whether both are the very same object.\n\n    %Type{} == %Type{} #=> false", shortcut: byIdentity["=="] },
  (_, self, other) => isIdentical(self, other),
);

root.method(
  "!=",
  [anything("other")],
  {
    doc: "Whether they are different objects. It does not consult `==`.\n\n    %Type{} != %Type{} #=> true",
    shortcut: byIdentity["!="],
  },
  (_, self, other) => !isIdentical(self, other),
);

const everyInstance = nativesOfEvery("instance");
const everyType = nativesOfEvery("type");
const everyModule = nativesOfEvery("module");

everyInstance.method(
  "type",
  [],
  {
    doc: "The value's type. Types and modules have none.\n\n    1.type #=> Integer",
    shortcut: shortcutFor(
      0,
      (_, { builtins }) =>
        (self) =>
          builtins.dispatchOf(self).owner,
    ),
  },
  (runtime, self) => runtime.builtins.dispatchOf(self).owner,
);

for (const [group, textSince, equalitySince, example] of [
  [everyType, "0.3.0", "0.6.1", "Integer"],
  [everyModule, undefined, undefined, "Enumerable"],
] as const) {
  group.method(
    "to_s",
    [],
    { since: textSince, doc: `Its name, without a path.\n\n    ${example}.to_s #=> "${example}"` },
    (_, self) => (self as Container).name,
  );
  group.method(
    "==",
    [anything("other")],
    {
      since: equalitySince,
      doc: `Whether both are the very same one.\n\n    ${example} == ${example} #=> true`,
      shortcut: byIdentity["=="],
    },
    (_, self, other) => self === other,
  );
  group.method(
    "!=",
    [anything("other")],
    {
      since: equalitySince,
      doc: `Whether they are different ones.\n\n    ${example} != String #=> true`,
      shortcut: byIdentity["!="],
    },
    (_, self, other) => self !== other,
  );
}

everyType.method(
  "ancestors",
  [],
  {
    since: "0.6.1",
    doc: "The modules and supertypes that its instances inherit from, nearest first.\n\n    List.ancestors[0] #=> Enumerable",
  },
  (runtime, self) => runtime.list(ancestorsOf((self as MystType).instances, runtime.level)),
);

function conforms(runtime: Runtime, self: Value, protocol: Value): boolean {
  if (!(protocol instanceof Protocol)) {
    throw runtime.error("TypeError", `invalid argument for implements?: ${runtime.typeName(protocol)}`);
  }
  return typeTestResult(
    runtime,
    protocol,
    self instanceof MystType ? self.instances : runtime.builtins.dispatchOf(self),
  );
}

for (const group of [everyInstance, everyType, everyModule]) {
  const since = "0.7.0";
  group.method(
    "inspect",
    [],
    {
      since,
      doc: 'The debug form, which never calls a `to_s` of the program\'s.\n\n    [nil, :a].inspect #=> "[nil, :a]"',
    },
    (_, self) => toMystString(inspect(self)),
  );
  group.method(
    "nil?",
    [],
    { since, doc: "Whether it is `nil`.\n\n    false.nil? #=> false" },
    (_, self) => self === undefined,
  );
  group.method(
    "is_a?",
    [anything("kind")],
    { since, doc: "Whether it would pass `kind` as a restriction.\n\n    [1].is_a?(Enumerable) #=> true" },
    (runtime, self, kind) => matchesPattern(runtime, kind, self),
  );
  group.method(
    "implements?",
    [anything("protocol")],
    {
      since,
      doc: "Whether a value's type, or a type's instances, have all the methods of a protocol.\n\n    List.implements?(Enumerable.Each) #=> true",
    },
    conforms,
  );
}

export const objectNatives = [kernel, std, objectType, typeType, root, everyInstance, everyType, everyModule];
