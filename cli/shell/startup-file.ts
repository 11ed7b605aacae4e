import { accessSync, constants, mkdirSync, readFileSync, unlinkSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { realTarget, replaceFile } from "../home/files.js";
import type { Home } from "../home/layout.js";
import { isFile, isPresent } from "../support/disk.js";
import { attempt } from "../support/failure.js";
import { isRecord, parseJsonObject } from "../support/text.js";
import { SHELLS, type Shell, STARTUP_MARK, startupLine } from "./init-code.js";

/** What else changed when the line was added, so that removing it gives back the same bytes. */
interface StartupEdit {
  created: boolean;
  endedLastLine: boolean;
}

const BASH_LOGIN_FILES = [".bash_profile", ".bash_login", ".profile"];

export function startupFile(shell: Shell): string {
  const inHome = (name: string): string => join(homedir(), name);
  switch (shell) {
    case "bash":
      // Terminals on macOS start login shells, which read only the first of these that exists.
      if (process.platform !== "darwin") return inHome(".bashrc");
      return BASH_LOGIN_FILES.map(inHome).find(isFile) ?? inHome(".bash_profile");
    case "zsh":
      return resolve(process.env.ZDOTDIR || homedir(), ".zshrc");
    case "fish":
      return resolve(process.env.XDG_CONFIG_HOME || inHome(".config"), "fish", "config.fish");
    case "sh":
      return inHome(".profile");
  }
}

// Start-up files are handled as bytes (latin1), whatever their encoding. Each line keeps its ending.
function readLines(file: string): string[] {
  return isFile(file) ? (readFileSync(file, "latin1").match(/[^\n]*\n|[^\n]+/g) ?? []) : [];
}

function writeText(file: string, text: string): void {
  // A rename would get past the file's own write protection.
  if (isFile(file)) accessSync(file, constants.W_OK);
  replaceFile(file, Buffer.from(text, "latin1"));
}

function lineBytes(home: Home, shell: Shell): string {
  return Buffer.from(startupLine(home, shell)).toString("latin1");
}

function readEdits(home: Home): Record<string, unknown> {
  return attempt(() => parseJsonObject(readFileSync(home.startupRecord))) ?? {};
}

export function hasStartupLine(home: Home, shell: Shell): boolean {
  const lines = attempt(() => readLines(startupFile(shell))) ?? [];
  return lines.some((line) => line.trim() === lineBytes(home, shell));
}

/** Adds the line, in place of one that mtenv added for another home. */
export function addStartupLine(home: Home, shell: Shell): void {
  const file = startupFile(shell);
  const lines = readLines(file);
  const marked = lines.findIndex((line) => line.trimEnd().endsWith(STARTUP_MARK) && !line.trimStart().startsWith("#"));
  const edit: StartupEdit = {
    created: !isPresent(file),
    endedLastLine: marked < 0 && lines.at(-1)?.endsWith("\n") === false,
  };
  lines[marked < 0 ? lines.length : marked] = `${edit.endedLastLine ? "\n" : ""}${lineBytes(home, shell)}\n`;
  replaceFile(home.startupRecord, JSON.stringify({ ...readEdits(home), [file]: edit }));
  mkdirSync(dirname(file), { recursive: true });
  writeText(file, lines.join(""));
}

function isLineOf(home: Home): (line: string) => boolean {
  const ours = SHELLS.map((shell) => lineBytes(home, shell));
  return (line) => ours.includes(line.trim());
}

/** The start-up files that hold this home's line. */
export function filesWithStartupLine(home: Home): string[] {
  const usual = [...SHELLS.map(startupFile), ...[".bashrc", ...BASH_LOGIN_FILES].map((name) => join(homedir(), name))];
  const files = new Set([...Object.keys(readEdits(home)), ...usual]);
  return [...files].filter((file) => attempt(() => readLines(file).some(isLineOf(home))));
}

export function removeStartupLine(home: Home, file: string): void {
  const recorded = readEdits(home)[file];
  const edit: Partial<StartupEdit> = isRecord(recorded) ? recorded : {};
  const isOurs = isLineOf(home);
  const lines = readLines(file);
  const text = lines.filter((line) => !isOurs(line)).join("");
  if (edit.created && text === "") unlinkSync(realTarget(file));
  else writeText(file, edit.endedLastLine && isOurs(lines.at(-1) ?? "") ? text.replace(/\n$/, "") : text);
}
