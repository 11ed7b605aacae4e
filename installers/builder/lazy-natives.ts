// A run calls few of the natives, and declaring them all would slow its start. So in a build each declaration is
// wrapped in a function, which V8 neither compiles nor caches until a program first mentions that native.
import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";
import ts from "typescript";
import { declaresStdNative } from "./std-natives.js";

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
  return ` ${node.expression.expression.getText()}.${twin}(${name}, () => [${details}])`;
}

/**
 * The bundle's top level is one huge function. If loops ran in it, V8 could take it for hot and compile it to machine
 * code just as it ends, which takes nearly as long as running it.
 */
const isTopLevelLoop = (node: ts.Node): boolean => ts.isIterationStatement(node, false) && ts.isSourceFile(node.parent);

/** The text of a node, with lazy declarations. */
function rewrite(node: ts.Node, withStd: boolean): string {
  if (!withStd && declaresStdNative(node)) return ";";
  const { text } = node.getSourceFile();
  let rewritten = "";
  let copiedUpTo = node.pos;
  ts.forEachChild(node, (child) => {
    rewritten += text.slice(copiedUpTo, child.pos) + (lazyForm(child) ?? rewrite(child, withStd));
    copiedUpTo = child.end;
  });
  rewritten += text.slice(copiedUpTo, node.end);
  return isTopLevelLoop(node) ? `\n(() => {${rewritten}})();` : rewritten;
}

const rewriteFile = (path: string, withStd: boolean): string =>
  rewrite(ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true), withStd);

/** `withStd` is false for the releases before Std, whose builds leave out the natives that came with it. */
export function lazyNatives(withStd: boolean): Plugin {
  const rewritten = new Map<string, string>();
  return {
    name: "lazy-natives",
    setup(bundler) {
      bundler.onLoad({ filter: /\/interpreter\/native\/.*\.ts$/ }, ({ path }) => {
        if (!rewritten.has(path)) rewritten.set(path, rewriteFile(path, withStd));
        return { contents: rewritten.get(path), loader: "ts" };
      });
    },
  };
}
