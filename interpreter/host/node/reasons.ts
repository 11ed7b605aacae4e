import { codeOf } from "../errors.js";

/** The C library's words for the errors where they differ from Node's in more than their case. */
const REASONS: Readonly<Record<string, string>> = {
  EACCES: "Permission denied",
  EADDRNOTAVAIL: "Cannot assign requested address",
  EAI_AGAIN: "Temporary failure in name resolution",
  EBUSY: "Device or resource busy",
  EDQUOT: "Disk quota exceeded",
  EEXIST: "File exists",
  EHOSTUNREACH: "No route to host",
  EIO: "Input/output error",
  EISDIR: "Is a directory",
  ELOOP: "Too many levels of symbolic links",
  ENAMETOOLONG: "File name too long",
  ENOEXEC: "Exec format error",
  ENOTFOUND: "Name or service not known",
  ERR_OUT_OF_RANGE: "Invalid argument",
  ERR_SOCKET_BAD_PORT: "Invalid argument",
  ESPIPE: "Illegal seek",
  ETXTBSY: "Text file busy",
  EXDEV: "Invalid cross-device link",
};

export function reasonOf(error: unknown): string {
  const known = REASONS[codeOf(error) ?? ""];
  if (known) return known;
  const { errno, message } = error as NodeJS.ErrnoException;
  const text = process.getBuiltinModule("node:util").getSystemErrorMap().get(Number(errno))?.[1] ?? message;
  return text.charAt(0).toUpperCase() + text.slice(1);
}
