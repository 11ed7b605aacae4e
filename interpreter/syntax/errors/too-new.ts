import { type Feature, type Level, releaseWith } from "../../releases.js";
import type { Problem } from "../diagnostic.js";

const DESCRIPTIONS = {
  nameSuffixes: "`?` or `!` at the end of a name",
  operatorDefinitions: "`def` of an operator, an index or a setter",
  fnKeyword: "`fn`",
  extendKeyword: "`extend`",
  notDefinition: "`def !`",
  captures: "captures with `&`",
  valueCalls: "calls of a value that is not a name",
  guardedFnClauses: "`rescue` or `ensure` in a clause of a `fn`",
  supertypes: "supertypes",
  instantiationPaths: "dotted paths after `%`",
  matchKeyword: "`match`",
  jumpOperands: "`return`, `break`, `next` or `raise` after `&&` or `||`",
  typeUnions: "restrictions other than one constant",
  returnTypes: "return types",
  trailingCommas: "commas after the last item",
  leadingDots: "lines that start with a dot",
  stringKeys: "Strings as bare keys",
  protocols: "protocols",
  blockShapes: "block shapes",
  hardMatches: "matches with `=` or `=!`",
  setterPatterns: "setters in a pattern",
  pathPatterns: "dotted paths in a pattern",
  matchers: "`def =:`",
  layouts: "layouts",
  defaultArguments: "default arguments",
  suffixConditions: "suffix conditions",
  rescueCause: "a second name in `rescue`",
  regexLiterals: "regular expressions",
  matchAsMethodName: "methods named `match`",
  dateLiterals: "Date and Time literals",
  timeFractions: "Fractions of a second in Time literals",
  decimalLiterals: "Decimal literals",
  namedArguments: "named arguments",
  guards: "guards",
  alternatives: "alternatives in a pattern",
  shortKeys: "short keys",
  records: "records",
  typedVariables: "typed instance variables",
  privateMethods: "`private`",
  rangeLiterals: "range literals",
  powerOperator: "the operator `**`",
  safeCalls: "`&.`",
  symbolCaptures: "`&:` before an operator",
} as const satisfies Partial<Record<Feature, string>>;

/** The features that the parser refuses in a release that lacks them. */
export type GrammarFeature = keyof typeof DESCRIPTIONS;

/** How to get the same effect without the feature. */
const ALTERNATIVES: Partial<Record<GrammarFeature, string>> = {
  valueCalls: "assign the value to a variable, and call that",
  instantiationPaths: "pin the path: `%<A.B>{}`",
  trailingCommas: "drop the comma",
  leadingDots: "end the line before with the dot",
  stringKeys: 'pin the key: `{<"key">: value}`',
  hardMatches: "match with `=:`",
  setterPatterns: "pin it, to match its value: `<a.b>`",
  pathPatterns: "pin the path: `<A.B>`",
  defaultArguments: "define a second clause with fewer parameters",
  suffixConditions: "put the statement inside `when … end`",
  namedArguments: "pass the values by position, or in a Map: `f({name: value})`",
  guards: "put a `when` in the body",
  alternatives: "write a clause for each",
  shortKeys: "write the name twice: `{name: name}`",
  records: "write a `deftype` with an `initialize`",
  typedVariables: "restrict the parameter that sets it",
  privateMethods: "leave the word out",
  powerOperator: "give the method a name",
  safeCalls: "write `value && value.name`",
  symbolCaptures: "pass a block: `{ |a, b| a + b }`",
};

export function tooNew(feature: GrammarFeature, level: Level): Problem {
  const release = releaseWith(feature);
  const alternative = ALTERNATIVES[feature];
  return {
    message: `Myst ${level.version} does not have ${DESCRIPTIONS[feature]}.`,
    hint: `That came in ${release}: run \`mtenv install v${release}\`.${alternative ? ` Or ${alternative}.` : ""}`,
  };
}
