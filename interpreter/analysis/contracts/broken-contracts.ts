// Follows the definitions that are sure to run, in their order, and refuses a type that cannot meet its contracts.
import { brokenContractMessage, type MethodHead } from "../../runtime/abi.js";
import type { Diagnostic } from "../../syntax/diagnostic.js";
import type { Source } from "../../syntax/source.js";
import type { Body, Expression, Mixin, ModuleDef, Path, ProtocolDef, Span, TypeDef } from "../../syntax/tree.js";
import { arityOf } from "../arity.js";
import { type ParsedFile, programMentions, type RequiredFiles } from "../program-files.js";
import { evaluate } from "./constant-lookup.js";
import { type BuiltIns, Constants, type Member, Outline, type ProtocolOutline } from "./outline.js";
import { Possibilities } from "./possibilities.js";

const STATES_CONTRACT = /\b(?:implements|include)\b(?!\?)/;

interface Contract {
  readonly protocol: ProtocolOutline;
  readonly source: Source;
  readonly statement: Span;
}

/** The body of a type or module, or the top level, with the contracts that are due at its end. */
interface OpenBody {
  readonly source: Source;
  readonly self: Outline;
  readonly contracts: Contract[];
}

/** `loadBuiltIns` is called only if the program states a contract, and its outlines are changed. */
export function findBrokenContracts(
  main: ParsedFile,
  files: RequiredFiles,
  loadBuiltIns: () => BuiltIns,
): Diagnostic[] {
  if (!programMentions(STATES_CONTRACT, main, files)) return [];
  const builtIns = loadBuiltIns();
  const check = new ContractCheck(main.source, builtIns, new Possibilities(builtIns, files));
  check.run(main.tree, { source: main.source, self: builtIns.kernel, contracts: [] });
  return check.diagnostics;
}

class ContractCheck {
  readonly diagnostics: Diagnostic[] = [];
  private readonly filesRun = new Set<string>();
  private hasEnded = false;

  constructor(
    private readonly main: Source,
    private readonly builtIns: BuiltIns,
    private readonly possible: Possibilities,
  ) {
    possible.noteFile(main);
  }

  run({ statements }: Body, body: OpenBody): void {
    for (const statement of statements) {
      if (this.hasEnded) return;
      if (this.isInDoubt(body) || !this.runStatement(statement, body)) this.scan(statement, body);
    }
  }

  /** Nothing follows a jump out of the main file, so what does run there runs in full. */
  private isInDoubt({ source }: OpenBody): boolean {
    return source !== this.main && this.possible.cutShort.has(source);
  }

  private scan(node: Expression | Path, { source, self }: OpenBody): void {
    this.possible.scan(node, { source, scope: self, self, isInFunction: false });
  }

  private evaluate(node: Expression | Path, body: OpenBody): Member {
    return evaluate(node, body.self, this.builtIns.kernel);
  }

  /** Gives whether all that the statement does is now known. */
  private runStatement(node: Expression, body: OpenBody): boolean {
    const { self, source } = body;
    switch (node.kind) {
      case "Documented":
      case "Parenthesized":
        return this.runStatement(node.value, body);
      case "TypeDef":
      case "ModuleDef":
        return this.runContainer(node, body);
      case "Mixin":
        return this.runMixin(node, body);
      case "Def":
        if (!node.isStatic) self.addClause(node.name.text, arityOf(node), true);
        return false;
      case "ProtocolDef":
        self.constants.assign(node.name.text, protocolOf(node));
        return true;
      case "Assignment":
        if (node.target.kind === "Constant") self.constants.assign(node.target.name, this.evaluate(node.value, body));
        return false;
      case "Implements":
        for (const protocol of node.protocols.map((path) => this.evaluate(path, body))) {
          if (protocol === "unknown" || protocol instanceof Outline) continue;
          if (self.kind === "module") self.protocols.push(protocol);
          else body.contracts.push({ protocol, source, statement: node });
        }
        return true;
      case "Require": {
        const file = this.possible.fileOf(node, source);
        if (file) this.runFile(file, body);
        return file !== undefined;
      }
      case "Jump":
        this.hasEnded = source === this.main;
        return false;
      default:
        return false;
    }
  }

  private runFile(file: ParsedFile, body: OpenBody): void {
    const { source, tree } = file;
    if (this.filesRun.has(source.path)) return;
    this.filesRun.add(source.path);
    if (this.possible.files.has(source.path)) this.possible.scanFile(file, body.self);
    else this.run(tree, { ...body, source });
  }

  private runMixin(node: Mixin, body: OpenBody): boolean {
    const module = this.evaluate(node.value, body);
    if (!(module instanceof Outline) || module.kind !== "module") return false;
    const { self, source } = body;
    const list = node.keyword === "include" ? "included" : "extended";
    self[list] = [module, ...self[list].filter((other) => other !== module)];
    if (node.keyword === "include" && self.kind === "type") {
      const protocols = module.lineage().flatMap((ancestor) => ancestor.protocols);
      body.contracts.push(...protocols.map((protocol) => ({ protocol, source, statement: node })));
    }
    return true;
  }

  private runContainer(node: TypeDef | ModuleDef, outer: OpenBody): boolean {
    const { constants } = outer.self;
    const self = constants.own(node.name.text) ?? this.create(node, outer);
    if (!(self instanceof Outline)) return false;
    constants.assign(node.name.text, self);
    const body = { source: outer.source, self, contracts: [] };
    this.run(node.body, body);
    if (!this.hasEnded && !this.isInDoubt(body)) this.checkContracts(body);
    return true;
  }

  private create(node: TypeDef | ModuleDef, outer: OpenBody): Outline {
    const constants = new Constants(outer.self.constants);
    if (node.kind === "ModuleDef") return new Outline("module", node.name.text, constants);
    const type = new Outline("type", node.name.text, constants);
    if (node.supertype) this.scan(node.supertype, outer);
    const supertype = node.supertype ? this.evaluate(node.supertype, outer) : this.builtIns.baseType;
    if (supertype instanceof Outline && supertype.kind === "type") type.supertype = supertype;
    else type.isOpen = true;
    // The methods that a record is given are left to the check at run time.
    if (node.fields) type.isOpen = true;
    return type;
  }

  private checkContracts({ self, contracts }: OpenBody): void {
    const checked = new Set<ProtocolOutline>();
    for (const contract of contracts) {
      if (checked.has(contract.protocol)) continue;
      checked.add(contract.protocol);
      for (const head of contract.protocol.heads) {
        if (this.builtIns.everyType.mayHaveOwn(head) || self.mayMeet(head)) continue;
        this.diagnostics.push(brokenContract(self, contract, head));
      }
    }
  }
}

function protocolOf({ name, heads }: ProtocolDef): ProtocolOutline {
  return {
    name: name.text,
    heads: heads.map((head) => ({
      name: head.name.text,
      count: head.parameters.length,
      hasBlock: head.blockParameter !== undefined,
    })),
  };
}

function brokenContract(type: Outline, { protocol, source, statement }: Contract, head: MethodHead): Diagnostic {
  const { start, end } = statement;
  const message = brokenContractMessage(type.name, protocol.name, head, `${source.path}:${source.lineAt(start)}`);
  const names = Array.from({ length: head.count }, (_, index) => (head.count === 1 ? "value" : `value${index + 1}`));
  const parameters = [...names, ...(head.hasBlock ? ["&block"] : [])].join(", ");
  const hint = `Add \`def ${head.name}${parameters && `(${parameters})`}\` before the \`end\` of this \`deftype\`.`;
  return { severity: "error", kind: "semantic", code: "broken-contract", source, start, end, message, hint };
}
