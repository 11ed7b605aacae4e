// The only file that knows which release has what. All other code asks a Level for a feature.

export const RELEASES = [
  { version: "0.1.0", date: "2017-11-04" },
  { version: "0.2.0", date: "2017-11-11" },
  { version: "0.3.0", date: "2017-12-26" },
  { version: "0.4.0", date: "2018-01-27" },
  { version: "0.5.0", date: "2018-02-25" },
  { version: "0.6.0", date: "2018-03-31" },
  { version: "0.6.1", date: "2018-04-29" },
  { version: "0.6.2", date: "2019-01-02" },
  { version: "0.7.0", date: "2026-12-25" },
  { version: "0.8.0", date: "2026-12-25" },
] as const;

export type Version = (typeof RELEASES)[number]["version"];

/** The first release that has a thing, and the first that no longer has it. Either end may be open. */
export interface Lifetime {
  readonly since?: Version;
  readonly until?: Version;
}

/** Features of the grammar. They belong to a file: the stdlib may use later ones than its release has. */
const SYNTAX_SINCE = {
  interpolation: "0.2.0",
  nameSuffixes: "0.2.0",
  operatorDefinitions: "0.2.0",
  selfKeyword: "0.2.0",
  opAssign: "0.2.0",
  setterAssignment: "0.2.0",
  fnKeyword: "0.3.0",
  extendKeyword: "0.3.0",
  magicConstants: "0.3.0",
  notDefinition: "0.3.0",
  captures: "0.3.0",
  unaryOperators: "0.3.0",
  splatExpressions: "0.3.0",
  declaredBlockParameters: "0.4.0",
  valueCalls: "0.4.0",
  guardedFnClauses: "0.4.0",
  definitionNameCheck: "0.5.0",
  duplicateParameterCheck: "0.5.0",
  supertypes: "0.5.0",
  instantiationPaths: "0.5.0",
  matchKeyword: "0.6.0",
  jumpOperands: "0.6.0",
  typeUnions: "0.6.2",
  returnTypes: "0.6.2",
  trailingCommas: "0.7.0",
  leadingDots: "0.7.0",
  stringKeys: "0.7.0",
  namedSubpatterns: "0.7.0",
  protocols: "0.7.0",
  blockShapes: "0.7.0",
  softMatches: "0.7.0",
  hardMatches: "0.7.0",
  setterPatterns: "0.7.0",
  pathPatterns: "0.7.0",
  matchers: "0.7.0",
  layouts: "0.7.0",
  defaultArguments: "0.7.0",
  suffixConditions: "0.7.0",
  rescueCause: "0.7.0",
  regexLiterals: "0.7.0",
  matchAsMethodName: "0.7.0",
  dateLiterals: "0.7.0",
  decimalLiterals: "0.7.0",
  namedArguments: "0.8.0",
  guards: "0.8.0",
  alternatives: "0.8.0",
  shortKeys: "0.8.0",
  records: "0.8.0",
  typedVariables: "0.8.0",
  privateMethods: "0.8.0",
  rangeLiterals: "0.8.0",
  powerOperator: "0.8.0",
  safeCalls: "0.8.0",
  symbolCaptures: "0.8.0",
  exponentsAndBases: "0.8.0",
  codeEscapes: "0.8.0",
  timeFractions: "0.8.0",
} as const satisfies Record<string, Version>;

/** Features of the running program. They belong to a VM. */
const SEMANTICS_SINCE = {
  underscoreWarnings: "0.2.0",
  specLibrary: "0.2.0",
  numberOrdering: "0.3.0",
  extendedModules: "0.3.0",
  closuresKeepSelf: "0.4.0",
  matchingByAncestors: "0.5.0",
  assertLibrary: "0.6.0",
  rootType: "0.6.1",
  objectType: "0.6.2",
  stdModule: "0.7.0",
  additionsGiveWay: "0.7.0",
  errorTypes: "0.7.0",
  briefMessages: "0.7.0",
  freshParameters: "0.7.0",
  sharedRescueAssignments: "0.7.0",
  atomicMatches: "0.7.0",
  superCalls: "0.7.0",
  callinfo: "0.7.0",
  moduleHooks: "0.7.0",
  modulesFolder: "0.7.0",
  rescuableParseErrors: "0.7.0",
  programArguments: "0.7.0",
  listOrdering: "0.7.0",
  assertionHints: "0.7.0",
  dependencies: "0.8.0",
  rangesAsValues: "0.8.0",
  unsetReadsAsNil: "0.8.0",
  timesAsInstants: "0.8.0",
  specReports: "0.8.0",
  breakpoints: "0.8.0",
  traps: "0.8.0",
  jsonValues: "0.8.0",
  nameWarnings: "0.8.0",
} as const satisfies Record<string, Version>;

export type Feature = keyof typeof SYNTAX_SINCE | keyof typeof SEMANTICS_SINCE;

type FeatureTable = Partial<Record<Feature, Version>>;

/** One release as a set of features, as in `level.typeUnions`. */
export type Level = { readonly [feature in Feature]: boolean } & { readonly version: Version; readonly date: string };

export const LATEST_VERSION: Version = RELEASES[RELEASES.length - 1].version;

const VERSION_ORDER: readonly string[] = RELEASES.map(({ version }) => version);

const position = (version: string): number => VERSION_ORDER.indexOf(version);

export function isVersion(text: string): text is Version {
  return position(text) !== -1;
}

/** True if `version` came out after `other`. A missing version stands for "from the start". */
export function isLater(version: Version | undefined, other: Version | undefined): boolean {
  return position(version ?? "") > position(other ?? "");
}

export function isAlive({ since, until }: Lifetime, version: Version): boolean {
  const now = position(version);
  return (since === undefined || position(since) <= now) && (until === undefined || now < position(until));
}

/** The first release that has a feature, for messages. */
export function releaseWith(feature: Feature): Version {
  return ((SYNTAX_SINCE as FeatureTable)[feature] ?? (SEMANTICS_SINCE as FeatureTable)[feature]) as Version;
}

function featuresAt(table: FeatureTable, version: Version): [string, unknown][] {
  const now = position(version);
  return Object.keys(table).map((feature) => [feature, position(table[feature as Feature] as Version) <= now]);
}

/** Built in one step, since each spread of so many properties would slow every start. */
function makeLevel(version: Version, syntax: Version): Level {
  const release: [string, unknown][] = Object.entries(RELEASES[position(version)]);
  return Object.fromEntries(
    release.concat(featuresAt(SYNTAX_SINCE, syntax), featuresAt(SEMANTICS_SINCE, version)),
  ) as Level;
}

const levels = new Map<Version, Level>();

export function levelOf(version: Version): Level {
  if (!levels.has(version)) levels.set(version, makeLevel(version, version));
  return levels.get(version) as Level;
}

/** The level at which a release reads its own stdlib: the latest grammar, with that release's semantics. */
export function libraryLevelOf(version: Version): Level {
  return makeLevel(version, LATEST_VERSION);
}
