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
function lazyForm(node: ts.Node): string | undefined {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const twin = LAZY_TWINS.get(node.expression.name.text);
  if (twin === undefined) return undefined;
  const [name, ...details] = node.arguments.map((argument) => argument.getText());
  return `${node.expression.expression.getText()}.${twin}(${name}, () => [${details}])`;
}

function withLazyDeclarations(path: string): string {
  const text = readFileSync(path, "utf8");
  let rewritten = "";
  let copiedUpTo = 0;
  const visit = (node: ts.Node): void => {
    const replacement = lazyForm(node);
    if (replacement === undefined) {
      ts.forEachChild(node, visit);
    } else {
      rewritten += text.slice(copiedUpTo, node.getStart()) + replacement;
      copiedUpTo = node.end;
    }
  };
  visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
  return rewritten + text.slice(copiedUpTo);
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
