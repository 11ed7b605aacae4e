// The resolver's part for patterns and parameters. It follows the order in which they are matched.
import { patternVariables } from "../../syntax/pattern-variables.js";
import type {
  AlternativesPattern,
  AnyNode,
  Call,
  Index,
  MatchAssignment,
  Parameter,
  Pattern,
  Rescue,
  Signature,
  Span,
} from "../../syntax/tree.js";
import { inMatchingOrder, inParameterOrder } from "../matching-order.js";
import type { Lookup } from "./lookup.js";
import type { ScopeRules } from "./scopes.js";

/** What a pattern does with the parts that it has matched. */
interface Binder {
  /** True if an error in a pin is only a mismatch. The pin may then have run in part. */
  readonly isLenient: boolean;
  bind(name: string, span: Span): void;
  callSetter(target: Call | Index): void;
}

export class PatternResolver {
  constructor(
    private readonly names: Lookup,
    private readonly rules: ScopeRules,
    /** Resolves an expression inside a pattern. */
    private readonly visit: (node: AnyNode) => void,
  ) {}

  visitSignature({ parameters, blockParameter }: Signature): void {
    const binder = this.parameterBinder(true);
    if (blockParameter) binder.bind(blockParameter.variable.name, blockParameter.variable);
    inParameterOrder(parameters, (position) => this.visitParameter(parameters[position], binder));
  }

  visitRescueHead({ parameter, cause }: Rescue): void {
    const binder = this.parameterBinder(false);
    if (parameter) this.visitParameter(parameter, binder);
    if (cause) binder.bind(cause.name, cause);
  }

  visitMatchAssignment({ pattern, value }: MatchAssignment): void {
    const { names } = this;
    const variables = patternVariables(pattern);
    this.visit(value);
    // These uses also say which variables a failed match must set to nil, so they are recorded before any matching.
    for (const variable of variables) names.use(variable.text, variable, "write");
    names.perhaps(() => (this.rules.atomicMatches ? this.visitAtomicMatch(pattern) : this.visitEagerMatch(pattern)));
    // A failed match either raises, or leaves its new variables nil.
    for (const { text } of variables) names.noteAssigned(text);
  }

  /** Each part is assigned as soon as it has matched. */
  private visitEagerMatch(pattern: Pattern): void {
    const bind = (name: string): void => this.names.noteAssigned(name);
    this.visitPattern(pattern, { isLenient: false, bind, callSetter: this.visit });
  }

  /** The parts are assigned from left to right once all have matched, but a pin sees those that matched before it. */
  private visitAtomicMatch(pattern: Pattern): void {
    const { names } = this;
    const outerPending = names.pending;
    const pending = [...outerPending];
    const assignments: { start: number; visit: () => void }[] = [];
    names.pending = pending;
    this.visitPattern(pattern, {
      isLenient: false,
      bind(name, { start }) {
        pending.push(names.scope.bind(name));
        assignments.push({ start, visit: () => names.noteAssigned(name) });
      },
      callSetter: (target) => assignments.push({ start: target.start, visit: () => this.visit(target) }),
    });
    names.pending = outerPending;
    for (const { visit } of assignments.sort((one, other) => one.start - other.start)) visit();
  }

  private visitPattern(pattern: Pattern, binder: Binder): void {
    switch (pattern.kind) {
      case "Variable":
        binder.bind(pattern.name, pattern);
        break;
      case "SetterPattern":
        binder.callSetter(pattern.target);
        break;
      case "ListPattern": {
        const { elements } = pattern;
        const splat = elements.findIndex(({ kind }) => kind === "SplatPattern");
        inMatchingOrder(elements.length, splat, (position) => {
          const element = elements[position];
          this.visitPattern(element.kind === "SplatPattern" ? element.pattern : element, binder);
        });
        break;
      }
      case "MapPattern":
      case "LayoutPattern":
        if (pattern.kind === "LayoutPattern") this.visit(pattern.type);
        for (const entry of pattern.entries) {
          this.visitPatternValue(entry.key, binder);
          this.visitPattern(entry.pattern, binder);
        }
        break;
      case "Regex":
        this.visitPatternValue(pattern, binder);
        for (const group of pattern.groups) binder.bind(group.text, group);
        break;
      case "NamedPattern":
        this.visitPattern(pattern.pattern, binder);
        binder.bind(pattern.variable.name, pattern.variable);
        break;
      case "ParenthesizedPattern":
        this.visitPattern(pattern.pattern, binder);
        break;
      case "AlternativesPattern":
        this.visitAlternatives(pattern, binder);
        break;
      case "UnmatchablePattern":
        this.names.perhaps(() => this.visit(pattern.value));
        break;
      default:
        this.visitPatternValue(pattern, binder);
    }
  }

  /** The variables are bound once an option has matched. Until then, a pin sees those of its own option. */
  private visitAlternatives({ options }: AlternativesPattern, binder: Binder): void {
    const { names } = this;
    const outerPending = names.pending;
    const variables: [name: string, span: Span][] = [];
    for (const option of options) {
      const pending = [...outerPending];
      const bind = (name: string, span: Span): void => {
        pending.push(names.scope.bind(name));
        variables.push([name, span]);
      };
      names.pending = pending;
      names.perhaps(() => this.visitPattern(option, { ...binder, bind }));
    }
    names.pending = outerPending;
    for (const [name, span] of variables) binder.bind(name, span);
  }

  private visitPatternValue(node: AnyNode, { isLenient }: Binder): void {
    if (isLenient) this.names.perhaps(() => this.visit(node));
    else this.visit(node);
  }

  private parameterBinder(isLenient: boolean): Binder {
    const { names } = this;
    const bind = (name: string, span: Span): void => {
      names.use(name, span, "write", true);
      names.noteAssigned(name);
    };
    return { isLenient, bind, callSetter: this.visit };
  }

  private visitParameter({ defaultValue, pattern, variable, restriction }: Parameter, binder: Binder): void {
    if (defaultValue) this.names.perhaps(() => this.visit(defaultValue));
    if (pattern) this.visitPattern(pattern, binder);
    if (variable) binder.bind(variable.name, variable);
    if (restriction) this.visit(restriction);
  }
}
