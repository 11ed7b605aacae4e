import type { KeyObject } from "node:crypto";
import { readFileSync } from "node:fs";
import { loadCrypto } from "../support/checksum.js";
import { isFile } from "../support/disk.js";
import { Failure } from "../support/failure.js";
import { decodeText } from "../support/text.js";

const RAW_KEY_BYTES = 32;
const KEY_HINT = "Give the PEM file, or the base64 line, that `openssl pkey -in KEY.pem -pubout` writes.";

/** The key itself, if the value is the path of a file that holds it. */
export function keyText(value: string): string {
  return isFile(value) ? decodeText(readFileSync(value)).trim() : value;
}

function decodeKey(text: string): KeyObject | undefined {
  // CI variables often hold a PEM on one line, with or without `\n` spelled out.
  const body = text.replace(/-----(BEGIN|END) PUBLIC KEY-----|\\n|\s/g, "");
  const bytes = Buffer.from(body, /^[0-9a-f]{64}$/i.test(body) ? "hex" : "base64");
  const { createPublicKey } = loadCrypto();
  try {
    return bytes.length === RAW_KEY_BYTES
      ? createPublicKey({ format: "jwk", key: { kty: "OKP", crv: "Ed25519", x: bytes.toString("base64url") } })
      : createPublicKey({ format: "der", type: "spki", key: bytes });
  } catch {
    return undefined;
  }
}

/** An Ed25519 public key: PEM, base64 or hex, or the path of a file with one of those. */
export function parsePublicKey(value: string): KeyObject {
  const text = keyText(value);
  if (text.includes("PRIVATE KEY")) throw new Failure("public-key is a private key, which must stay secret.", KEY_HINT);
  const key = decodeKey(text);
  if (key?.asymmetricKeyType === "ed25519") return key;
  throw new Failure("public-key is neither an Ed25519 public key nor a file that holds one.", KEY_HINT);
}

export function requireSignature(index: Buffer, signature: Buffer, key: KeyObject, label: string): void {
  if (loadCrypto().verify(null, index, key, Buffer.from(decodeText(signature), "base64"))) return;
  throw new Failure(
    `The signature of ${label} does not verify: the index was altered, or signed with another key.`,
    "Nothing was taken from this mirror. Check `mtenv config public-key` with whoever runs it.",
  );
}
