// A run calls few of the natives, and declaring them all would slow its start. So in a build each declaration is
// wrapped in a function, which V8 neither compiles nor caches until a program first mentions that native.
import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";
import ts from "typescript";

/** The methods of NativeGroup that declare a native, each with its lazy twin. */
const LAZY_TWINS = new Map([
  ["method", "lazyMethod"],
  ["staticMethod", "lazyStaticMethod"],
]);

/** Turns `group.method(name, a, b, c)` into `group.lazyMethod(name, () => [a, b, c])`. */
function lazyForm(statement: ts.Statement): string | undefined {
  if (!ts.isExpressionStatement(statement) || !ts.isCallExpression(statement.expression)) return undefined;
  const { expression: callee, arguments: args } = statement.expression;
  if (!ts.isPropertyAccessExpression(callee) || !LAZY_TWINS.has(callee.name.text)) return undefined;
  const [name, ...details] = args.map((argument) => argument.getText());
  return `\n${callee.expression.getText()}.${LAZY_TWINS.get(callee.name.text)}(${name}, () => [${details}]);`;
}

function withLazyDeclarations(path: string): string {
  const { statements } = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);
  return statements.map((statement) => lazyForm(statement) ?? statement.getFullText()).join("");
}

export function lazyNatives(): Plugin {
  const rewritten = new Map<string, string>();
  return {
    name: "lazy-natives",
    setup(bundler) {
      bundler.onLoad({ filter: /\/interpreter\/native\/.*\.ts$/ }, ({ path }) => {
        if (!rewritten.has(path)) rewritten.set(path, withLazyDeclarations(path));
        return { contents: rewritten.get(path), loader: "ts" };
      });
    },
  };
}
