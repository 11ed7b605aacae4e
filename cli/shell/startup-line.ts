// The one line that mtenv adds to a start-up file. It starts no process, and needs no mtenv.
import { readlinkSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Home } from "../home/layout.js";
import { attempt } from "../support/failure.js";
import { exportHome, portablePath, type Shell } from "./init-code.js";

const STARTUP_MARK = "# added by mtenv";

/** The folder of the link by which this mtenv was started, if install.sh made it. npm sees to PATH by itself. */
function commandFolder(): string | undefined {
  const folder = dirname(process.argv[1]);
  const target = attempt(() => resolve(folder, readlinkSync(process.argv[1])));
  return target === resolve(folder, "../share/mtenv/cli/mtenv.js") && !/[:\\]/.test(folder) ? folder : undefined;
}

function addToPath(folder: string, shell: Shell): string {
  return shell === "fish"
    ? `contains -- ${folder} $PATH; or set -gx PATH ${folder} $PATH`
    : `case ":$PATH:" in *:${folder}:*) ;; *) export PATH=${folder}:"$PATH" ;; esac`;
}

function moveToFront(folder: string): string {
  const [before, after] = [`\${PATH%%:${folder}:*}`, `\${PATH#*:${folder}:}`];
  return `case ":$PATH" in :${folder}:*) ;; *:${folder}:*) PATH=${folder}:${before}:${after} ;; *) export PATH=${folder}:"$PATH" ;; esac`;
}

/** `isLate` is for a file that is read after one that has the line too, since other folders may have come between. */
export function startupLine(home: Home, shell: Shell, isLate = false): string {
  const [command, shims] = [commandFolder(), portablePath(home.shims, shell)];
  const steps = [
    ...exportHome(home, portablePath(home.root, shell), shell),
    ...(command ? [addToPath(portablePath(command, shell), shell)] : []),
    isLate ? moveToFront(shims) : addToPath(shims, shell),
  ];
  return `${steps.join("; ")} ${STARTUP_MARK}`;
}

export function isMarked(line: string): boolean {
  return line.trimEnd().endsWith(STARTUP_MARK) && !line.trimStart().startsWith("#");
}

/** Whether mtenv wrote the line for this home, in whatever form. */
export function isLineOf(home: Home, line: string): boolean {
  const shells: Shell[] = ["sh", "fish"];
  return (
    isMarked(line) &&
    shells.some((shell) => line.includes(`${shell === "fish" ? " " : "="}${portablePath(home.shims, shell)}`))
  );
}
