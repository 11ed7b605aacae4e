import { basename, delimiter, resolve } from "node:path";
import { defaultRoot, type Home } from "../home/layout.js";
import { userHome } from "../support/caller.js";
import { IS_WINDOWS, platform } from "../support/platform.js";

export const SHELLS = ["bash", "zsh", "fish", "sh"] as const;
export type Shell = (typeof SHELLS)[number];

/** PowerShell has no start-up line, since on Windows the registry holds the Path. */
export const INIT_SHELLS = [...SHELLS, "powershell"] as const;
type InitShell = (typeof INIT_SHELLS)[number];

const shellName = (): string => basename(process.env.SHELL ?? "", platform.programSuffix);

export function userShell(): Shell {
  return SHELLS.find((shell) => shell === shellName()) ?? "sh";
}

/** On Windows, only Git Bash and its like set $SHELL. */
export function initShell(): InitShell {
  return IS_WINDOWS && userShell() !== shellName() ? "powershell" : userShell();
}

/** The command that puts the shims on PATH in the user's present shell. */
export function initCommand(): string {
  if (initShell() === "powershell") return "mtenv init powershell | Invoke-Expression";
  return initShell() === "fish" ? "mtenv init | source" : 'eval "$(mtenv init)"';
}

/** A Windows path as Git Bash has it in PATH. Any other stays as it is. */
export function posixSpelling(path: string): string {
  return path.replace(/^([A-Za-z]):/, (_, drive: string) => `/${drive.toLowerCase()}`).replaceAll("\\", "/");
}

/** Any text as one word on one line. It must hold no backslash. */
function quote(text: string, shell: Shell): string {
  if (shell === "fish") return `'${text.replaceAll("'", "\\'").replaceAll("\n", "'\\n'")}'`;
  const quoted = `'${text.replaceAll("'", "'\\''")}'`;
  if (!text.includes("\n")) return quoted;
  // A substitution drops final line feeds, and the slash after a folder's name is harmless.
  return `"$(printf %b ${quoted.replace(/\n'$/, "\n/'").replaceAll("\n", "\\n")})"`;
}

/** A path in terms of $HOME where it lies there, so that a start-up file can be shared between machines. */
export function portablePath(path: string, shell: Shell): string {
  const base = userHome && resolve(userHome);
  if (!base || !`${path}/`.startsWith(`${base}/`)) return quote(path, shell);
  const rest = path.slice(base.length);
  return /^[\w ./-]*$/.test(rest) ? `"$HOME${rest}"` : `"$HOME"${quote(rest, shell)}`;
}

/** Tells mtenv in later shells which home the shims belong to. */
export function exportHome(home: Home, root: string, shell: Shell): string[] {
  if (home.root === defaultRoot()) return [];
  return [shell === "fish" ? `set -gx MTENV_HOME ${root}` : `export MTENV_HOME=${root}`];
}

function moveToFrontInFish(shims: string): string[] {
  return [
    `while set -l mtenv_index (contains --index -- ${shims} $PATH); set -e PATH[$mtenv_index]; end;`,
    `set -gx PATH ${shims} $PATH;`,
  ];
}

// Every line ends so that the code also works when an unquoted `eval $(mtenv init)` joins them.
function moveToFrontInSh(shims: string): string[] {
  return [
    `mtenv_shims=${shims};`,
    'mtenv_path=":$PATH:";',
    `while [ "\${mtenv_path#*:"$mtenv_shims":}" != "$mtenv_path" ]; do`,
    `  mtenv_path="\${mtenv_path%%:"$mtenv_shims":*}:\${mtenv_path#*:"$mtenv_shims":}";`,
    "done;",
    `[ "$mtenv_path" != :: ] || mtenv_path=:;`,
    `export PATH="$mtenv_shims\${mtenv_path%:}";`,
    "unset mtenv_shims mtenv_path;",
  ];
}

/** In ASCII, since PowerShell reads a program's output in the console's code page. */
function quoteForPowerShell(text: string): string {
  const escaped = text
    .replace(/["$`]/g, "`$&")
    .replace(/[^ -~]/g, (unit) => `$([char]0x${unit.charCodeAt(0).toString(16)})`);
  return `"${escaped}"`;
}

/** One line, since a pipe hands Invoke-Expression each line by itself. */
function powerShellCode(home: Home): string {
  const shims = quoteForPowerShell(home.shims);
  const others = `@("$env:PATH".Split('${delimiter}') | Where-Object { $_ -and $_ -ne ${shims} })`;
  const exports = home.root === defaultRoot() ? "" : `$env:MTENV_HOME = ${quoteForPowerShell(home.root)}; `;
  return `${exports}$env:PATH = (@(${shims}) + ${others}) -join '${delimiter}'`;
}

/** Code that makes the shims the first entry of PATH, and their only one. */
export function initCode(home: Home, shell: InitShell): string {
  if (shell === "powershell") return powerShellCode(home);
  const moveToFront = shell === "fish" ? moveToFrontInFish : moveToFrontInSh;
  const exports = exportHome(home, quote(home.root.replaceAll("\\", "/"), shell), shell).map((line) => `${line};`);
  return [...exports, ...moveToFront(quote(posixSpelling(home.shims), shell))].join("\n");
}
