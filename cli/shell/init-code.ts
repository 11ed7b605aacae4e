import { basename, resolve } from "node:path";
import { defaultRoot, type Home } from "../home/layout.js";
import { userHome } from "../support/caller.js";

export const SHELLS = ["bash", "zsh", "fish", "sh"] as const;
export type Shell = (typeof SHELLS)[number];

export function userShell(): Shell {
  return SHELLS.find((shell) => shell === basename(process.env.SHELL ?? "")) ?? "sh";
}

/** Any text as one word on one line. It must hold no backslash, and the home's path never does. */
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

/** Code that makes the shims the first entry of PATH, and their only one. */
export function initCode(home: Home, shell: Shell): string {
  const moveToFront = shell === "fish" ? moveToFrontInFish : moveToFrontInSh;
  const exports = exportHome(home, quote(home.root, shell), shell).map((line) => `${line};`);
  return [...exports, ...moveToFront(quote(home.shims, shell))].join("\n");
}
