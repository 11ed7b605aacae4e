// A Windows program gets one line of text, not a list. Node quotes for programs that split it in the usual way, but
// cmd.exe, which runs every `.cmd` and `.bat`, has its own rules.
import { refusal } from "./errors.js";

export interface CommandLine {
  readonly program: string;
  readonly args: readonly string[];
  /** True if `args` must be joined as they are. */
  readonly isVerbatim: boolean;
}

const LONGEST_SHELL_LINE = 8191;

/** cmd.exe expands `%NAME%` even between quotes, ends at a line break, and has no way to escape a quote. */
const UNSAFE = /["%\r\n]/;

/** Scripts often compare `%1` with a bare word, so such a word gets no quotes. */
const PLAIN_WORD = /^[\w\-+./:@\\]+$/;

const withBackslashes = (path: string): string => path.replaceAll("/", "\\");

function scriptWord(text: string, role: string): string {
  const unsafe = UNSAFE.exec(text)?.[0];
  if (unsafe !== undefined) {
    const shown = unsafe < " " ? "a line break" : `\`${unsafe}\``;
    throw refusal(
      `${role} has ${shown}, which cmd.exe cannot pass safely to a .cmd or .bat. Run the program that the script starts instead`,
    );
  }
  // A script may pass the word on to a program, which would take a final backslash for an escape of the quote.
  return PLAIN_WORD.test(text) ? text : `"${text.replace(/\\+$/, "$&$&")}"`;
}

/** With `/s`, cmd.exe drops just the outer quotes, and reads the rest as if it had been typed. */
function shellLine(shell: string, switches: readonly string[], line: string): CommandLine {
  const args = [...switches, "/s", "/c", `"${line}"`];
  if ([shell, ...args].join(" ").length > LONGEST_SHELL_LINE) {
    throw refusal(`cmd.exe takes at most ${LONGEST_SHELL_LINE} characters. Pass long input in a file`);
  }
  return { program: withBackslashes(shell), args, isVerbatim: true };
}

/** `program` is the absolute path of what is to run, and `shell` that of cmd.exe. */
export function commandLineFor(program: string, args: readonly string[], shell: string): CommandLine {
  if (/\.(?:cmd|bat)$/i.test(program)) {
    const words = args.map((argument, index) => scriptWord(argument, `Argument ${index + 1}`));
    // These switches turn off the user's AutoRun commands, and the expansion of `!NAME!`.
    return shellLine(shell, ["/d", "/v:off"], [scriptWord(withBackslashes(program), "Its path"), ...words].join(" "));
  }
  const switches = args.slice(0, -2);
  const isShellCommand =
    /\/cmd\.exe$/i.test(program) &&
    args.at(-2)?.toLowerCase() === "/c" &&
    switches.every((word) => /^\/[^ck]/i.test(word));
  if (isShellCommand) return shellLine(program, switches, args[args.length - 1]);
  return { program: withBackslashes(program), args, isVerbatim: false };
}
