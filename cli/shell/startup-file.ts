// Adds mtenv's line to start-up files, and takes it out again to the byte.
import { accessSync, constants, mkdirSync, readFileSync, unlinkSync } from "node:fs";
import { dirname } from "node:path";
import { realTarget, replaceFile } from "../home/files.js";
import type { Home } from "../home/layout.js";
import { isFile, isPresent } from "../support/disk.js";
import { attempt } from "../support/failure.js";
import { isRecord, parseJsonObject } from "../support/text.js";
import { isLineOf, isMarked } from "./startup-line.js";
import { knownStartupFiles } from "./startup-places.js";

/** What else changed when the line was added, so that removing it gives back the same bytes. */
interface StartupEdit {
  created: boolean;
  endedLastLine: boolean;
}

/** What `mtenv autocomplete` has the user add, for bash or zsh, and for PowerShell. */
const COMPLETION_LINE = /^(MTENV_AC_\w+=.*# mtenv autocomplete setup|\. .*\/functions\/powershell\/mtenv\.ps1)\s*$/;

// Start-up files are handled as bytes (latin1), whatever their encoding. Each line keeps its ending.
function readLines(file: string): string[] {
  return isFile(file) ? (readFileSync(file, "latin1").match(/[^\n]*\n|[^\n]+/g) ?? []) : [];
}

function decode(line: string): string {
  return Buffer.from(line, "latin1").toString();
}

function writeText(file: string, text: string): void {
  // A rename would get past the file's own write protection.
  if (isFile(file)) accessSync(file, constants.W_OK);
  replaceFile(file, Buffer.from(text, "latin1"));
}

function readEdits(home: Home): Record<string, unknown> {
  return attempt(() => parseJsonObject(readFileSync(home.startupRecord))) ?? {};
}

export function hasStartupLine(home: Home, file: string): boolean {
  return attempt(() => readLines(file).some((line) => isLineOf(home, decode(line)))) ?? false;
}

/** Adds the line, in place of any other that mtenv added. False if it was there already. */
export function addStartupLine(home: Home, file: string, line: string): boolean {
  const lines = readLines(file);
  if (lines.some((old) => decode(old).trim() === line)) return false;
  const bytes = `${Buffer.from(line).toString("latin1")}\n`;
  const marked = lines.findIndex(isMarked);
  const edit: StartupEdit = {
    created: !isPresent(file),
    endedLastLine: marked < 0 && lines.at(-1)?.endsWith("\n") === false,
  };
  const edits = readEdits(home);
  if (marked < 0 || !edits[file]) replaceFile(home.startupRecord, JSON.stringify({ ...edits, [file]: edit }));
  lines[marked < 0 ? lines.length : marked] = `${edit.endedLastLine ? "\n" : ""}${bytes}`;
  mkdirSync(dirname(file), { recursive: true });
  writeText(file, lines.join(""));
  return true;
}

/** The start-up files that hold this home's line, or the one for tab completion. */
export function filesWithOwnLines(home: Home): string[] {
  const files = new Set([...Object.keys(readEdits(home)), ...knownStartupFiles()]);
  const completes = (file: string): boolean => readLines(file).some((line) => COMPLETION_LINE.test(line));
  return [...files].filter((file) => hasStartupLine(home, file) || attempt(() => completes(file)));
}

export function removeOwnLines(home: Home, file: string): void {
  const recorded = readEdits(home)[file];
  const edit: Partial<StartupEdit> = isRecord(recorded) ? recorded : {};
  const all = readLines(file);
  const isCompletion = (index: number): boolean => COMPLETION_LINE.test(all[index] ?? "");
  const isOurs = (index: number): boolean => isLineOf(home, decode(all[index] ?? ""));
  // The completion line comes with an empty one before it.
  const others = [...all.keys()].filter(
    (index) => !isCompletion(index) && !(all[index] === "\n" && isCompletion(index + 1)),
  );
  const text = others.flatMap((index) => (isOurs(index) ? [] : all[index])).join("");
  const last = others.at(-1) ?? -1;
  if (edit.created && text === "") unlinkSync(realTarget(file));
  else writeText(file, edit.endedLastLine && isOurs(last) && !isCompletion(last - 1) ? text.replace(/\n$/, "") : text);
}
