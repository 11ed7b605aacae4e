// The warnings about names (docs/tools.md, "Names"). This walks a file, and hands each use of a name to its check.
import { impliedDefsOf, Site } from "../../../analysis/model/site.js";
import { typeOfPath } from "../../../analysis/model/value-types.js";
import type { WarningCode } from "../../../analysis/warnings/warning.js";
import type { Diagnostic } from "../../../syntax/diagnostic.js";
import type { AnyNode, Binary, Call, Def, Index, ModuleDef, Path, TypeDef } from "../../../syntax/tree.js";
import { walk, withoutParentheses } from "../../../syntax/walk.js";
import { isStub } from "../../docs/stubs.js";
import { checkDroppedStatements } from "./dropped-returns.js";
import type { Findings } from "./findings.js";
import { checkInstantiation } from "./impossible-calls.js";
import { checkInstanceVariable } from "./instance-variables.js";
import { checkRequires } from "./missing-files.js";
import { checkSend, receiverTypes } from "./missing-methods.js";
import { checkBareCall, checkConstant, checkVariable } from "./undefined-names.js";
import { checkUnusedVariables } from "./unused-variables.js";

export const NAME_WARNING_CODES: readonly string[] = [
  "undefined-name",
  "missing-method",
  "impossible-call",
  "missing-file",
  "unassigned-instance-variable",
  "unused-variable",
  "dropped-return",
  "top-level-update",
] satisfies WarningCode[];

/** The file must have no syntax error. */
export function findNameWarnings(findings: Findings): Diagnostic[] {
  const { file, lookup } = findings;
  // A stub only describes natives, and never runs.
  if (isStub(file.source)) return [];
  checkRequires(findings);
  new NameWalk(findings).scan(file.tree, Site.top(lookup, file));
  checkUnusedVariables(findings, file.topLevel);
  return findings.warnings;
}

class NameWalk {
  /** The calls that are captured or assigned rather than made, and the return types, which are never evaluated. */
  private readonly roles = new Map<AnyNode, "captured" | "assigned" | "ignored">();
  private readonly hasReturn: boolean;

  constructor(private readonly findings: Findings) {
    this.hasReturn = findings.file.source.text.includes("return");
  }

  /** Checks what is inside a node. */
  scan(root: AnyNode, site: Site): void {
    walk(root, (node) => (node === root && node.kind !== "Body") || this.visit(node, site));
  }

  private visit(node: AnyNode, site: Site): boolean {
    const { findings } = this;
    switch (node.kind) {
      case "Variable":
        checkVariable(findings, site, site.useOf(node));
        return false;
      case "Call":
        this.visitCall(node, site);
        return true;
      case "Binary":
      case "Index":
        this.visitOperator(node, site);
        return true;
      case "InstanceVariable":
        checkInstanceVariable(findings, site, node);
        return false;
      case "Body":
        if (this.hasReturn) checkDroppedStatements(findings, node);
        return true;
      case "Loop":
        if (this.hasReturn) checkDroppedStatements(findings, node.body, true);
        return true;
      case "Assignment":
      case "SetterPattern":
        if (node.target.kind === "Call" || node.target.kind === "Index") {
          this.roles.set(node.target, "assigned");
        }
        return true;
      case "Constant":
        checkConstant(findings, site, { text: node.name, start: node.start, end: node.end });
        return false;
      case "Path":
        this.visitPath(node, site);
        return false;
      case "Instantiation":
        checkInstantiation(findings, site, node);
        return true;
      case "Block":
        if (node.returnType) this.roles.set(node.returnType, "ignored");
        return true;
      case "Types":
        return !this.roles.has(node);
      case "Capture":
        this.roles.set(withoutParentheses(node.value), "captured");
        return true;
      case "Def":
        this.visitDef(node, site, site.useOf(node.name)?.scope.isOpen === false);
        return false;
      case "TypeDef":
      case "ModuleDef":
        this.visitContainer(node, site);
        return false;
      case "Struct":
      case "Declaration":
        if (node.kind === "Declaration") this.scan(node.restriction, site);
        for (const implied of impliedDefsOf(node)) this.visitDef(implied, site, false);
        return false;
      default:
        // These two are never evaluated.
        return node.kind !== "UnmatchablePattern" && node.kind !== "ProtocolDef";
    }
  }

  private visitDef(node: Def, outer: Site, isInFrame: boolean): void {
    const site = outer.enter(node, isInFrame);
    if (node.returnType) this.roles.set(node.returnType, "ignored");
    this.scan(node, site);
    checkUnusedVariables(this.findings, site.resolution);
  }

  private visitContainer(node: TypeDef | ModuleDef, outer: Site): void {
    const site = outer.enter(node, outer.useOf(node.name)?.scope.isOpen === false);
    if (node.kind === "TypeDef") {
      const { supertype, fields } = node;
      if (supertype && this.visit(supertype, outer)) this.scan(supertype, outer);
      for (const implied of fields ? impliedDefsOf(fields) : []) this.visitDef(implied, site, false);
    }
    this.scan(node.body, site);
  }

  private visitCall(node: Call, site: Site): void {
    const { findings } = this;
    const { receiver, name } = node;
    const role = this.roles.get(node);
    const isOnlyNamed = role === "captured" && !node.hasParentheses && !node.block;
    const call = isOnlyNamed ? undefined : node;
    if (receiver === undefined) {
      checkBareCall(findings, site, name, call);
      return;
    }
    const types = receiverTypes(site, receiver, node.isSafe);
    if (types === undefined) return;
    const setter = { ...name, text: `${name.text}=` };
    checkSend(
      findings,
      site,
      types,
      role === "assigned" ? { receiver, name: setter, call: undefined } : { receiver, name, call },
    );
  }

  private visitOperator(node: Binary | Index, site: Site): void {
    const receiver = node.kind === "Binary" ? node.left : node.receiver;
    const types = receiverTypes(site, receiver);
    if (types === undefined) return;
    const text = node.kind === "Binary" ? node.operator : this.roles.get(node) === "assigned" ? "[]=" : "[]";
    const start = this.findings.file.source.text.indexOf(text[0], receiver.end);
    const end = node.kind === "Binary" ? start + text.length : node.end;
    checkSend(this.findings, site, types, { receiver, name: { text, start, end }, call: undefined });
  }

  private visitPath(path: Path, site: Site): void {
    const { findings } = this;
    const { names } = path;
    checkConstant(findings, site, names[0]);
    for (let count = 1; count < names.length; count++) {
      checkSend(findings, site, typeOfPath(site, path, count), {
        receiver: undefined,
        name: names[count],
        call: undefined,
      });
    }
  }
}
