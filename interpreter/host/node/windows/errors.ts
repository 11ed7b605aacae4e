import { codeOf, type SystemError, systemError } from "../../errors.js";

/** The code of what only Windows refuses. The message is then the whole reason. */
const REFUSED = "EWINDOWS";

export const refusal = (reason: string): SystemError => systemError(REFUSED, reason);

/** Node gives EPERM for whatever Windows denies, which is most often a file that some program has open. */
export function windowsReasonOf(error: unknown): string | undefined {
  switch (codeOf(error)) {
    case "EPERM":
      return "Permission denied, or a program has it open";
    case "EBUSY":
      return "Another program is using it";
    default:
      return undefined;
  }
}
