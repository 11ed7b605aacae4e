// The syntax tree. It keeps what was written; only the compiler desugars, and analysis writes side tables.

/** Offsets into the source text, in UTF-16 units. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

interface Node<Kind extends string> extends Span {
  readonly kind: Kind;
}

/** A name as written, with its `?`, `!` or `=` suffix. An instance variable's has its `@`. */
export interface Name extends Span {
  readonly text: string;
}

/** `A.B.C` */
export interface Path extends Node<"Path"> {
  readonly names: readonly Name[];
}

/** `A | B.C`, as a restriction or a return type. */
export interface Types extends Node<"Types"> {
  readonly paths: readonly Path[];
  readonly parenthesized: boolean;
}

export interface Body extends Node<"Body"> {
  readonly statements: readonly Expression[];
}

// Literals

export interface NilLiteral extends Node<"Nil"> {}

export interface BooleanLiteral extends Node<"Boolean"> {
  readonly value: boolean;
}

/** `digits` is the spelling without its `_`, as for a Float. */
export interface IntegerLiteral extends Node<"Integer"> {
  readonly digits: string;
}

export interface FloatLiteral extends Node<"Float"> {
  readonly digits: string;
}

/** `value` has its escapes resolved. Strings that touch are one literal. */
export interface StringLiteral extends Node<"String"> {
  readonly value: string;
}

/** `<(expression)>` in a String or regex; the expression is missing in `<()>`. */
export interface Insertion extends Node<"Insertion"> {
  readonly value: Expression | undefined;
}

/** Empty text pieces are left out. */
export interface InterpolatedString extends Node<"InterpolatedString"> {
  readonly parts: readonly (StringLiteral | Insertion)[];
}

export interface SymbolLiteral extends Node<"Symbol"> {
  readonly value: string;
}

export interface RegexLiteral extends Node<"Regex"> {
  /** A text piece is regex source as written, but with `\<` as `<`. */
  readonly parts: readonly (StringLiteral | Insertion)[];
  readonly flags: string;
  /** The named groups written in the literal. */
  readonly groups: readonly Name[];
}

export interface DateLiteral extends Node<"Date"> {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export interface TimeLiteral extends Node<"Time"> {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  /** Seconds east of UTC, if the literal has a zone. */
  readonly offset: number | undefined;
}

/** `-6.125 Inches`. `digits` has the sign and no `_`. */
export interface DecimalLiteral extends Node<"Decimal"> {
  readonly digits: string;
  readonly type: Path;
}

export interface ListLiteral extends Node<"List"> {
  readonly elements: readonly Expression[];
}

/** The key of `name:` is a Symbol. */
export type MapKey = SymbolLiteral | Pin | StringLiteral | InterpolatedString;

export interface MapEntry extends Span {
  readonly key: MapKey;
  readonly value: Expression;
}

export interface MapLiteral extends Node<"Map"> {
  readonly entries: readonly MapEntry[];
}

export interface MagicConstant extends Node<"MagicConstant"> {
  readonly name: "__FILE__" | "__LINE__" | "__DIR__";
}

// Names and calls

export interface Self extends Node<"Self"> {}

/** A name that is declared, starts with `_`, or is being assigned. Any other bare name is a Call. */
export interface Variable extends Node<"Variable"> {
  readonly name: string;
}

export interface Constant extends Node<"Constant"> {
  readonly name: string;
}

/** `name` has its `@`. */
export interface InstanceVariable extends Node<"InstanceVariable"> {
  readonly name: string;
}

/** What a call or instantiation passes. A last argument `&f` is the `block`, not one of `args`. */
export interface Arguments {
  readonly args: readonly Expression[];
  readonly block: Block | Capture | undefined;
}

/** `name`, `name(args)`, `receiver.name(args) { }`, and also `A.B`. */
export interface Call extends Node<"Call">, Arguments {
  readonly receiver: Expression | undefined;
  readonly name: Name;
  readonly hasParentheses: boolean;
}

/** `callee(args)`, where the callee is not a name. */
export interface ValueCall extends Node<"ValueCall">, Arguments {
  readonly callee: Expression;
}

export interface Index extends Node<"Index"> {
  readonly receiver: Expression;
  readonly args: readonly Expression[];
}

export interface Instantiation extends Node<"Instantiation">, Arguments {
  readonly type: Path | Pin;
}

export interface Capture extends Node<"Capture"> {
  readonly value: Expression;
}

// Operators

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%";
export type BinaryOperator = ArithmeticOperator | "<" | "<=" | ">" | ">=" | "==" | "!=";
export type LogicalOperator = "&&" | "||";

export interface Binary extends Node<"Binary"> {
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Logical extends Node<"Logical"> {
  readonly operator: LogicalOperator;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Unary extends Node<"Unary"> {
  readonly operator: "!" | "-";
  readonly value: Expression;
}

export interface Splat extends Node<"Splat"> {
  readonly value: Expression;
}

/** `<value>` */
export interface Pin extends Node<"Pin"> {
  readonly value: Expression;
}

export interface Parenthesized extends Node<"Parenthesized"> {
  readonly value: Expression;
}

/** A Call here has a receiver, and no arguments or block. */
export type AssignmentTarget = Variable | Constant | InstanceVariable | Call | Index;

export interface Assignment extends Node<"Assignment"> {
  readonly target: AssignmentTarget;
  readonly value: Expression;
}

/** `target += value`; `operator` is without its `=`. */
export interface OpAssignment extends Node<"OpAssignment"> {
  readonly operator: ArithmeticOperator | LogicalOperator;
  readonly target: AssignmentTarget;
  readonly value: Expression;
}

export interface MatchAssignment extends Node<"MatchAssignment"> {
  readonly operator: "=:" | "=!" | "=";
  readonly pattern: Pattern;
  readonly value: Expression;
}

// Patterns. A Variable or InstanceVariable binds; a Constant, Path or Pin is evaluated at each attempt.

export type Literal =
  | NilLiteral
  | BooleanLiteral
  | IntegerLiteral
  | FloatLiteral
  | StringLiteral
  | InterpolatedString
  | SymbolLiteral
  | DateLiteral
  | TimeLiteral
  | DecimalLiteral;

/** Matches an equal value. A Unary is `-` before a number. */
export interface LiteralPattern extends Node<"LiteralPattern"> {
  readonly value: Literal | MagicConstant | Unary;
}

export interface SplatPattern extends Node<"SplatPattern"> {
  readonly pattern: Pattern;
}

/** Has at most one SplatPattern. */
export interface ListPattern extends Node<"ListPattern"> {
  readonly elements: readonly (Pattern | SplatPattern)[];
}

export interface PatternEntry extends Span {
  readonly key: MapKey;
  readonly pattern: Pattern;
}

export interface MapPattern extends Node<"MapPattern"> {
  readonly entries: readonly PatternEntry[];
}

/** `Car{doors: 4}`. Every key is a Symbol. */
export interface LayoutPattern extends Node<"LayoutPattern"> {
  readonly type: Path;
  readonly entries: readonly PatternEntry[];
}

/** `pattern =: name`, inside another pattern. */
export interface NamedPattern extends Node<"NamedPattern"> {
  readonly pattern: Pattern;
  readonly variable: Variable;
}

export interface SetterPattern extends Node<"SetterPattern"> {
  readonly target: Call | Index;
}

export interface ParenthesizedPattern extends Node<"ParenthesizedPattern"> {
  readonly pattern: Pattern;
}

/** An expression that is allowed as a pattern but matches nothing, such as `self`. It is never evaluated. */
export interface UnmatchablePattern extends Node<"UnmatchablePattern"> {
  readonly value: Expression;
}

export type Pattern =
  | Variable
  | InstanceVariable
  | Constant
  | Path
  | Pin
  | RegexLiteral
  | LiteralPattern
  | ListPattern
  | MapPattern
  | LayoutPattern
  | NamedPattern
  | SetterPattern
  | ParenthesizedPattern
  | UnmatchablePattern;

// Functions

/** `name`, `pattern` (so also `@x`) or `pattern =: name`, then `: Types` and `= default`. `*name` is a splat. */
export interface Parameter extends Node<"Parameter"> {
  readonly pattern: Pattern | undefined;
  readonly variable: Variable | undefined;
  readonly isSplat: boolean;
  readonly restriction: Types | undefined;
  readonly defaultValue: Expression | undefined;
}

/** `&name`, or with a shape `&name(a, b)`. */
export interface BlockParameter extends Node<"BlockParameter"> {
  readonly variable: Variable;
  readonly shape: readonly Name[] | undefined;
}

export interface Signature {
  readonly parameters: readonly Parameter[];
  readonly blockParameter: BlockParameter | undefined;
  readonly returnType: Types | undefined;
}

export interface Rescue extends Node<"Rescue"> {
  readonly parameter: Parameter | undefined;
  readonly cause: Variable | undefined;
  readonly body: Body;
}

/** What a `def`, a block and a clause of `fn` or `match` have in common. */
export interface Callable extends Signature, Span {
  readonly body: Body;
  readonly rescues: readonly Rescue[];
  readonly ensure: Body | undefined;
}

export interface Def extends Node<"Def">, Callable {
  readonly isStatic: boolean;
  readonly name: Name;
}

/** A block, or one clause of a `fn` or `match`. */
export interface Block extends Node<"Block">, Callable {
  readonly style: "braces" | "do";
}

export interface Fn extends Node<"Fn"> {
  readonly clauses: readonly Block[];
}

export interface Match extends Node<"Match"> {
  readonly subjects: readonly Expression[];
  readonly clauses: readonly Block[];
}

// Control flow

export interface Arm extends Node<"Arm"> {
  readonly keyword: "when" | "unless";
  readonly condition: Expression;
  readonly body: Body;
}

export interface Conditional extends Node<"Conditional"> {
  readonly arms: readonly Arm[];
  readonly otherwise: Body | undefined;
}

/** `statement when condition` */
export interface SuffixConditional extends Node<"SuffixConditional"> {
  readonly statement: Expression;
  readonly keyword: "when" | "unless";
  readonly condition: Expression;
}

export interface Loop extends Node<"Loop"> {
  readonly keyword: "while" | "until";
  readonly condition: Expression;
  readonly body: Body;
}

export interface Jump extends Node<"Jump"> {
  readonly keyword: "return" | "break" | "next";
  readonly value: Expression | undefined;
}

export interface Raise extends Node<"Raise"> {
  readonly value: Expression;
}

// Modules and types

export interface ModuleDef extends Node<"ModuleDef"> {
  readonly name: Name;
  readonly body: Body;
}

export interface TypeDef extends Node<"TypeDef"> {
  readonly name: Name;
  readonly supertype: Path | Pin | undefined;
  readonly body: Body;
}

export interface Mixin extends Node<"Mixin"> {
  readonly keyword: "include" | "extend";
  readonly value: Expression;
}

export interface Require extends Node<"Require"> {
  readonly value: Expression;
}

export interface ProtocolHead extends Node<"ProtocolHead">, Signature {
  readonly name: Name;
}

export interface ProtocolDef extends Node<"ProtocolDef"> {
  readonly name: Name;
  readonly heads: readonly ProtocolHead[];
}

export interface Implements extends Node<"Implements"> {
  readonly protocols: readonly Path[];
}

/** `struct {name: value}`. Every key is a Symbol. */
export interface Struct extends Node<"Struct"> {
  readonly entries: readonly MapEntry[];
}

export interface Documented extends Node<"Documented"> {
  readonly header: string;
  /** Each `#|` line, without its marker, one space after that, and trailing blanks. */
  readonly lines: readonly string[];
  /** The lines as `doc` gives them: a paragraph to a line. */
  readonly text: string;
  readonly value: Expression;
}

/** Stands where the parser found no expression. A tree that has one also has an error, and never runs. */
export interface Missing extends Node<"Missing"> {}

export type Expression =
  | Literal
  | RegexLiteral
  | ListLiteral
  | MapLiteral
  | MagicConstant
  | Self
  | Variable
  | Constant
  | InstanceVariable
  | Call
  | ValueCall
  | Index
  | Instantiation
  | Capture
  | Binary
  | Logical
  | Unary
  | Splat
  | Pin
  | Parenthesized
  | Assignment
  | OpAssignment
  | MatchAssignment
  | Def
  | Fn
  | Match
  | Conditional
  | SuffixConditional
  | Loop
  | Jump
  | Raise
  | ModuleDef
  | TypeDef
  | Mixin
  | Require
  | ProtocolDef
  | Implements
  | Struct
  | Documented
  | Missing;

/** Any node of the tree. */
export type AnyNode =
  | Expression
  | Pattern
  | SplatPattern
  | Body
  | Types
  | Insertion
  | Parameter
  | BlockParameter
  | Rescue
  | Block
  | Arm
  | ProtocolHead;

/** Comments stand beside the tree, doc comments included. `text` runs from the `#` to before the line feed. */
export interface Comment extends Span {
  readonly text: string;
}
