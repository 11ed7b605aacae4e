// The body of a request or a reply, from the option that gives it.
import type { Body } from "../../host/http.js";
import { encodeUtf8, hasStrays } from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import { MystMap } from "../../runtime/values/map.js";
import { isString, textOf } from "../../runtime/values/strings.js";
import type { Value } from "../../runtime/values/values.js";
import { bytesOf } from "../bytes/value.js";
import { JsonWriter } from "../data/json-writer.js";
import { wrongOption } from "./options.js";
import { encodePairs } from "./percent-encoding.js";

export type ContentOption = "body" | "json" | "html" | "form";

export interface Content {
  readonly body: Body;
  /** The `content-type`, unless the program gives one. */
  readonly type: string;
}

export function contentOf(runtime: Runtime, option: ContentOption, value: Value): Content {
  if (option === "json") return { body: textOf(new JsonWriter(runtime, false).write(value)), type: "application/json" };
  if (option === "form") {
    if (!(value instanceof MystMap)) throw wrongOption(runtime, option, value, "a Map");
    return { body: encodePairs(runtime, value), type: "application/x-www-form-urlencoded" };
  }
  const textType = option === "html" ? "text/html; charset=utf-8" : "text/plain; charset=utf-8";
  if (isString(value)) {
    const text = textOf(value);
    return { body: hasStrays(text) ? encodeUtf8(text) : text, type: textType };
  }
  const bytes = bytesOf(value);
  if (bytes === undefined) throw wrongOption(runtime, option, value, "a String or Bytes");
  return { body: bytes, type: option === "html" ? textType : "application/octet-stream" };
}

/** Returns the content of the one option that is `given`, if there is one. */
export function soleContent(runtime: Runtime, given: readonly [ContentOption, Value][]): Content | undefined {
  if (given.length <= 1) return given.length === 0 ? undefined : contentOf(runtime, ...given[0]);
  const names = given.map(([option]) => `\`${option}:\``).join(" and ");
  throw runtime.error("ArgumentError", `There can be only one body, but ${names} are given`);
}
