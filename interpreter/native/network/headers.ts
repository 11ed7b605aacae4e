// Headers, between a program's Maps and the bytes that travel.

import type { HeaderList } from "../../host/http.js";
import { decodeUtf8, encodeUtf8 } from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import { MystList } from "../../runtime/values/list.js";
import { MystMap } from "../../runtime/values/map.js";
import { textOf, toMystString } from "../../runtime/values/strings.js";
import { type MystString, MystSymbol, type Value } from "../../runtime/values/values.js";
import { wrongOption } from "./options.js";

/** The values of each lower-case name, with a character for each byte. A name without values is not sent. */
export type Headers = Map<string, readonly string[]>;

/** What a header's name and a method are made of. */
export const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

/** These say where a body ends. Wrong ones would garble the connection, so a program's are replaced. */
const FRAMING = ["content-length", "transfer-encoding", "trailer"];

const BEYOND_ASCII = /[^\0-\x7f]/;

const toWire = (text: string): string =>
  BEYOND_ASCII.test(text) ? Array.from(encodeUtf8(text), (byte) => String.fromCharCode(byte)).join("") : text;

export const fromWire = (bytes: string): string =>
  BEYOND_ASCII.test(bytes) ? decodeUtf8(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0))) : bytes;

function nameOf(runtime: Runtime, key: Value): string {
  const name = key instanceof MystSymbol ? key.name.replaceAll("_", "-") : textOf(runtime.stringifier.stringOf(key));
  if (TOKEN.test(name)) return name.toLowerCase();
  throw runtime.error("ArgumentError", `Invalid name for a header: ${runtime.stringifier.briefInspect(key)}`);
}

/** The message leaves the value out, since it may be a secret. */
function wireValue(runtime: Runtime, name: string, value: Value): string {
  const bytes = toWire(textOf(runtime.stringifier.stringOf(value)));
  if (!/[^\t\x20-\x7e\x80-\xff]/.test(bytes)) return bytes;
  const culprit = /[\r\n]/.test(bytes) ? "a line break" : "a control character";
  throw runtime.error("ArgumentError", `The header '${name}' has ${culprit} in its value`);
}

/** Checks a program's `headers:`. A List repeats its header, and `nil` keeps one from being sent. */
export function checkHeaders(runtime: Runtime, given: Value): Headers {
  const headers: Headers = new Map();
  if (given === undefined) return headers;
  if (!(given instanceof MystMap)) throw wrongOption(runtime, "headers", given, "a Map");
  for (const [key, value] of given) {
    const name = nameOf(runtime, key);
    const values = value instanceof MystList ? value.toArray() : value === undefined ? [] : [value];
    const checked = values.map((one) => wireValue(runtime, name, one));
    if (!FRAMING.includes(name)) headers.set(name, checked);
  }
  return headers;
}

export function setDefault(headers: Headers, name: string, value: string): void {
  if (!headers.has(name)) headers.set(name, [value]);
}

export function listOf(headers: Headers): HeaderList {
  const list: string[] = [];
  for (const [name, values] of headers) for (const value of values) list.push(name, value);
  return list;
}

/** Returns a Map by lower-case names, in which the values of a repeated header are joined. */
export function headerMap(runtime: Runtime, list: HeaderList): MystMap {
  const map = runtime.map();
  for (let index = 0; index < list.length; index += 2) {
    const name = list[index].toLowerCase();
    const value = fromWire(list[index + 1]);
    const earlier = map.get(name) as MystString | undefined;
    const separator = name === "cookie" ? "; " : ", ";
    map.set(name, toMystString(earlier === undefined ? value : `${textOf(earlier)}${separator}${value}`));
  }
  return map;
}
