/** Decodes a text file as editors save it: UTF-8 with or without a BOM, or UTF-16 with one. */
export function decodeText(bytes: Buffer): string {
  const wholeUnits = bytes.subarray(2, bytes.length - (bytes.length % 2));
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return wholeUnits.toString("utf16le");
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return Buffer.from(wholeUnits).swap16().toString("utf16le");
  return bytes.toString("utf8").replace(/^\uFEFF/, "");
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The JSON object that a file holds, if that is what it holds. */
export function parseJsonObject(bytes: Buffer): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(decodeText(bytes));
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

const LONGEST_EXCERPT = 80;

/** Quotes foreign text for a message: short, and with nothing that a terminal would obey or hide. */
export function excerpt(text: string): string {
  // Cutting first could take the `@` by which a password is recognised.
  const safe = redact(text);
  const short = safe.length > LONGEST_EXCERPT ? `${safe.slice(0, LONGEST_EXCERPT)}...` : safe;
  return `"${short.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)}"`;
}

// The second form is a password with an unescaped `/`, told from a port by not being all digits.
const URL_CREDENTIALS = /(?<=:\/\/)(?:[^/\s:]*:(?!\d+\/)\S*|[^/\s]*)@/g;

/** Removes the credentials from every URL, so that the text can be printed or recorded. */
export function redact(text: string): string {
  return text.replace(URL_CREDENTIALS, (match, offset: number) =>
    // The user of an ssh URL is part of the address, and no secret.
    text.endsWith("ssh://", offset) && !match.includes(":") ? match : "",
  );
}

export function lastLines(text: string, count: number): string {
  return text.trim().split("\n").slice(-count).join("\n");
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** `a, b and c`. */
export function listed(items: string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

export function formatSize(bytes: number): string {
  if (bytes < 1024) return `${bytes} B`;
  if (bytes < 1024 ** 2) return `${Math.round(bytes / 1024)} KiB`;
  return `${Number((bytes / 1024 ** 2).toFixed(1))} MiB`;
}

/** One word for a POSIX shell. */
export function shellWord(text: string): string {
  return /^[\w./+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
