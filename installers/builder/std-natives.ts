// Tells from the source which natives came with Std. Without their declarations, the bundler drops their code too.
// What it cannot tell is kept, which costs only room.
import ts from "typescript";
import { releaseWith } from "../../interpreter/releases.js";

const DECLARING_METHODS = ["method", "staticMethod", "constant"];
const GROUP_MAKERS = ["nativeType", "nativeModule"];

const binds = (name: ts.BindingName, text: string): boolean =>
  ts.isIdentifier(name)
    ? name.text === text
    : name.elements.some((element) => ts.isBindingElement(element) && binds(element.name, text));

function declarationsIn(scope: ts.Node): readonly (ts.VariableDeclaration | ts.ParameterDeclaration)[] {
  if (ts.isFunctionLike(scope)) return scope.parameters;
  if (ts.isForOfStatement(scope) && ts.isVariableDeclarationList(scope.initializer)) {
    return scope.initializer.declarations;
  }
  const statements = ts.isBlock(scope) || ts.isSourceFile(scope) ? scope.statements : [];
  return statements.flatMap((statement) =>
    ts.isVariableStatement(statement) ? [...statement.declarationList.declarations] : [],
  );
}

/** The expression itself or, for the name of a constant, the one that it stands for. */
function resolved(node: ts.Node): ts.Node {
  if (!ts.isIdentifier(node)) return node;
  for (let scope: ts.Node | undefined = node.parent; scope; scope = scope.parent) {
    const found = declarationsIn(scope).find(({ name }) => binds(name, node.text));
    if (!found) continue;
    const isConstant = ts.isIdentifier(found.name) && ts.getCombinedNodeFlags(found) & ts.NodeFlags.Const;
    return isConstant && found.initializer ? found.initializer : node;
  }
  return node;
}

function isSinceStd(options: ts.Node): boolean {
  if (!ts.isObjectLiteralExpression(options)) return false;
  const since = options.properties.find(({ name }) => name?.getText() === "since");
  const value = since && resolved(ts.isPropertyAssignment(since) ? since.initializer : (since.name as ts.Node));
  return value !== undefined && ts.isStringLiteral(value) && value.text === releaseWith("stdModule");
}

function makesStdGroup(node: ts.Node): boolean {
  return (
    ts.isCallExpression(node) && GROUP_MAKERS.includes(node.expression.getText()) && node.arguments.some(isSinceStd)
  );
}

/** Whether a statement declares a native that no release before Std has, or is a loop that does nothing else. */
export function declaresStdNative(node: ts.Node): boolean {
  if (ts.isForOfStatement(node) && ts.isBlock(node.statement)) {
    const effects = node.statement.statements.filter((statement) => !ts.isVariableStatement(statement));
    return effects.length > 0 && effects.every(declaresStdNative);
  }
  if (!ts.isExpressionStatement(node) || !ts.isCallExpression(node.expression)) return false;
  const { expression: callee, arguments: args } = node.expression;
  if (!ts.isPropertyAccessExpression(callee) || !DECLARING_METHODS.includes(callee.name.text)) return false;
  return args.some(isSinceStd) || makesStdGroup(resolved(callee.expression));
}
