// A program in the fragment of a URL. This is a stored format: every later site must read every earlier link.
// docs/playground.md describes it, and test/fixtures/share-links-1.json holds links that never change.
import { isVersion, LATEST_VERSION } from "../../interpreter/releases.js";
import { fromBase64, toBase64Url } from "./base64.js";
import { asStoredProgram, type Program } from "./program.js";

const FORMAT = 1;
const FRAGMENT = /^v(\d+)(?:\.(.*))?$/s;

/** A short link could otherwise unpack to gigabytes. */
export const MOST_SHARED_BYTES = 1_000_000;

export type OpenedLink =
  /** `missingRelease` is the link's release, if this site lacks it. The program then has the latest. */
  | { readonly kind: "program"; readonly program: Program; readonly missingRelease?: string }
  | { readonly kind: "damaged" | "later format" };

/** Returns undefined as soon as the result has more than MOST_SHARED_BYTES. */
async function passThrough(
  bytes: Uint8Array<ArrayBuffer>,
  transform: CompressionStream | DecompressionStream,
): Promise<Uint8Array | undefined> {
  const reader = new Blob([bytes]).stream().pipeThrough<Uint8Array>(transform).getReader();
  const result = new Uint8Array(MOST_SHARED_BYTES);
  for (let length = 0; ; ) {
    const { done, value } = await reader.read();
    if (done) return result.subarray(0, length);
    if (length + value.length > result.length) {
      await reader.cancel();
      return undefined;
    }
    result.set(value, length);
    length += value.length;
  }
}

/** Returns the fragment without its `#`, or undefined if the program is too large to share. */
export async function fragmentFor({ code, stdin, release }: Program): Promise<string | undefined> {
  const json = new TextEncoder().encode(JSON.stringify({ code, stdin, release }));
  if (json.length > MOST_SHARED_BYTES) return undefined;
  const packed = await passThrough(json, new CompressionStream("deflate"));
  return packed && `v${FORMAT}.${toBase64Url(packed)}`;
}

async function unpack(payload: string): Promise<unknown> {
  try {
    // Chat programs take the punctuation after a link for a part of it.
    const packed = fromBase64(payload.replace(/[.,;:!?)\]]{1,3}$/, ""));
    const json = await passThrough(packed, new DecompressionStream("deflate"));
    return json && JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(json));
  } catch {
    return undefined;
  }
}

/** Takes a fragment without its `#`. */
export async function openFragment(fragment: string): Promise<OpenedLink> {
  const [, format, payload = ""] = FRAGMENT.exec(fragment) ?? [];
  if (Number(format) > FORMAT) return { kind: "later format" };
  const stored = Number(format) === FORMAT ? asStoredProgram(await unpack(payload)) : undefined;
  if (stored === undefined) return { kind: "damaged" };
  const { release } = stored;
  if (isVersion(release)) return { kind: "program", program: { ...stored, release } };
  return { kind: "program", program: { ...stored, release: LATEST_VERSION }, missingRelease: release };
}
