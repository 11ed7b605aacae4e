// Base64 by way of `btoa` and `atob`, in whose text each character stands for one byte.

/** A call takes only so many arguments. */
const BYTES_AT_ONCE = 4096;

function toByteText(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += BYTES_AT_ONCE) {
    text += String.fromCharCode(...bytes.subarray(at, at + BYTES_AT_ONCE));
  }
  return text;
}

const fromByteText = (text: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(text, (character) => character.charCodeAt(0));

export const toBase64 = (bytes: Uint8Array): string => btoa(toByteText(bytes));

export const toBase64Url = (bytes: Uint8Array): string =>
  toBase64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");

/** Takes either alphabet, with or without padding. It throws at any other character but white space. */
export const fromBase64 = (text: string): Uint8Array<ArrayBuffer> =>
  fromByteText(atob(text.replaceAll("-", "+").replaceAll("_", "/").replaceAll("=", "")));
