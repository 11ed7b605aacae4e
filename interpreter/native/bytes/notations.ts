// Bytes as hexadecimal and Base64 text. Node would pass over bad text, so it is checked here.

import { decodeUtf8 } from "../../host/utf8.js";
import type { Failure } from "../../runtime/errors/signals.js";
import type { Runtime } from "../../runtime/runtime.js";
import { describeCharacter } from "../data/data-text.js";
import { nativeModule, nativeType } from "../declaration.js";
import { boolean, optional, text } from "../parameters.js";
import { bytes, data, newBytes, textOrBytes } from "./value.js";

const since = "0.8.0";

const unexpected = (runtime: Runtime, notation: string, written: string, offset: number): Failure =>
  runtime.error(
    "ParseError",
    `Invalid ${notation} at offset ${offset}: unexpected ${describeCharacter(written, offset)}`,
  );

function checkHex(runtime: Runtime, written: string): void {
  const bad = written.search(/[^\da-fA-F]/);
  if (bad !== -1) throw unexpected(runtime, "hex", written, bad);
  if (written.length % 2 === 0) return;
  throw runtime.error("ParseError", `Invalid hex: a byte takes two digits, but there are ${written.length}`);
}

/** Line breaks may stand anywhere, as mail and the `base64` command write them. Padding is right, or left out. */
function checkBase64(runtime: Runtime, written: string): void {
  const firstOther = written.search(/[^\w+/\r\n-]/);
  const end = firstOther === -1 ? written.length : firstOther;
  const bad = written.slice(end).search(/[^=\r\n]/);
  if (bad !== -1) throw unexpected(runtime, "Base64", written, end + bad);
  const [digits, padding] = [written.slice(0, end), written.slice(end)].map(
    (part) => part.replace(/[\r\n]/g, "").length,
  );
  if (digits % 4 === 1) throw runtime.error("ParseError", `Invalid Base64 at offset ${end}: it is cut short`);
  if (padding === 0 || padding === (4 - (digits % 4)) % 4) return;
  throw runtime.error("ParseError", `Invalid Base64 at offset ${end}: the padding has the wrong length`);
}

const hex = nativeType("Std.Bytes", bytes, { since });

hex.method(
  "hex",
  [],
  { doc: 'Two small hexadecimal digits for each byte.\n\n    %Bytes{[1, 255]}.hex #=> "01ff"' },
  ({ host }, self) => host.codecs.toNotation(self, "hex"),
);

hex.staticMethod(
  "from_hex",
  [text("text")],
  { doc: 'Reads pairs of hexadecimal digits, or raises `ParseError`.\n\n    Bytes.from_hex("01FF") #=> Bytes{1, 255}' },
  (runtime, _, written) => {
    checkHex(runtime, written);
    return newBytes(runtime, runtime.host.codecs.fromNotation(written, "hex"));
  },
);

const base64 = nativeModule("Std.Base64", {
  since,
  doc: 'Bytes as text that is safe to send.\n\n    Base64.decode(Base64.encode("hi")).decode #=> "hi"',
});

base64.method(
  "encode",
  [data("data"), optional(boolean("url"))],
  {
    doc: `A String without line breaks. With \`url: true\` it has \`-\` and \`_\` for \`+\` and \`/\`, and no padding.

    Base64.encode("a?>?") #=> "YT8+Pw=="
    Base64.encode("a?>?", url: true) #=> "YT8-Pw"`,
  },
  ({ host }, _, content, isForUrl) => host.codecs.toNotation(content, isForUrl ? "base64url" : "base64"),
);

base64.method(
  "decode",
  [textOrBytes("data")],
  {
    doc: 'Gives Bytes. It takes both alphabets, with or without padding and line breaks, and raises `ParseError` for anything else.\n\n    Base64.decode("aGk=") #=> Bytes{104, 105}',
  },
  (runtime, _, content) => {
    const written = typeof content === "string" ? content : decodeUtf8(content);
    checkBase64(runtime, written);
    return newBytes(runtime, runtime.host.codecs.fromNotation(written, "base64"));
  },
);

export const notationNatives = [hex, base64];
