// The C library's words for system errors, which differ from Node's in more than their case.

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

/** Node's errors from the system, and those about an argument or a size, all have a code. */
export function codeOf(error: unknown): string | undefined {
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  return typeof code === "string" ? code : undefined;
}

/** Why a system call failed, as in "No such file or directory". */
export function reasonOf(error: Error): string {
  const known = REASONS[codeOf(error) ?? ""];
  if (known) return known;
  const { errno } = error as NodeJS.ErrnoException;
  const text = process.getBuiltinModule("node:util").getSystemErrorMap().get(Number(errno))?.[1] ?? error.message;
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export const WRITING = "Error writing file";
export const READING = "Error reading file";
