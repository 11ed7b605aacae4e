// The escapes of URLs and forms. They work on bytes, so that text which is not UTF-8 loses nothing.
import { decodeUtf8, encodeUtf8 } from "../../host/utf8.js";
import type { Runtime } from "../../runtime/runtime.js";
import { MystList } from "../../runtime/values/list.js";
import { MystMap } from "../../runtime/values/map.js";
import { textOf } from "../../runtime/values/strings.js";

const escapeByte = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`;

export const percentEncode = (text: string): string =>
  text.replace(/[^\w.~-]+/g, (run) => Array.from(encodeUtf8(run), escapeByte).join(""));

/** A `%` that starts no escape stays as it is. */
export const percentDecode = (text: string): string =>
  text.replace(/(?:%[\da-f]{2})+/gi, (run) =>
    decodeUtf8(Uint8Array.from(run.slice(1).split("%"), (digits) => Number.parseInt(digits, 16))),
  );

/** Returns the first `%` that starts no escape, with what follows it. */
export const brokenEscapeIn = (text: string): string | undefined => /%(?![\da-f]{2}).{0,2}/isu.exec(text)?.[0];

/** Writes a query or a form. A List repeats its name, and `nil` leaves it out. */
export function encodePairs(runtime: Runtime, pairs: MystMap): string {
  const { stringifier } = runtime;
  const encoded: string[] = [];
  for (const [key, given] of pairs) {
    const name = textOf(stringifier.stringOf(key));
    for (const value of given instanceof MystList ? given : [given]) {
      if (value instanceof MystMap || value instanceof MystList) {
        throw runtime.error(
          "TypeError",
          `A query or form cannot nest, but '${name}' holds a ${runtime.typeName(value)}`,
        );
      }
      if (value !== undefined)
        encoded.push(`${percentEncode(name)}=${percentEncode(textOf(stringifier.stringOf(value)))}`);
    }
  }
  return encoded.join("&");
}

export function decodePairs(text: string): [name: string, value: string][] {
  return (text.replaceAll("+", " ").match(/[^&]+/g) ?? []).map((pair) => {
    const equals = pair.includes("=") ? pair.indexOf("=") : pair.length;
    return [percentDecode(pair.slice(0, equals)), percentDecode(pair.slice(equals + 1))];
  });
}
