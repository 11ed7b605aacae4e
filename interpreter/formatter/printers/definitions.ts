import type { Def, ModuleDef, ProtocolDef, TypeDef } from "../../syntax/tree.js";
import type { Cursor } from "../cursor.js";
import { type Doc, group } from "../doc.js";
import { printGuarded } from "./blocks.js";
import { keywordStyle, printBody } from "./bodies.js";
import { print } from "./node.js";
import { printSignature } from "./parameters.js";

export function printDef(cursor: Cursor, def: Def): Doc {
  const style = keywordStyle(cursor, def.end);
  return group([
    def.isPrivate ? [cursor.take(), " "] : "",
    cursor.take(),
    " ",
    cursor.takeVerbatim(def.name),
    printSignature(cursor, def),
    def.guard ? print(cursor, def.guard) : "",
    printGuarded(cursor, def, style),
  ]);
}

export function printContainer(cursor: Cursor, node: ModuleDef | TypeDef): Doc {
  const style = keywordStyle(cursor, node.end);
  const head = [cursor.take(), " ", cursor.take()];
  if (node.kind === "TypeDef" && node.fields) head.push(print(cursor, node.fields));
  if (node.kind === "TypeDef" && node.supertype) head.push(" ", cursor.take(), " ", print(cursor, node.supertype));
  return group([head, printBody(cursor, node.body.statements, style), cursor.take()]);
}

export function printProtocol(cursor: Cursor, { heads, end }: ProtocolDef): Doc {
  const style = keywordStyle(cursor, end);
  return group([cursor.take(), " ", cursor.take(), printBody(cursor, heads, style), cursor.take()]);
}
