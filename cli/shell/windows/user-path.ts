// The user's Path in HKCU\Environment, through user-path.c.
import { type StdioOptions, spawnSync } from "node:child_process";
import { join } from "node:path";
import { Failure } from "../../support/failure.js";
import { withFolder, withoutFolder } from "./path-value.js";

const REG_SZ = 1;
const REG_EXPAND_SZ = 2;
const ACCESS_DENIED = 5;
/** Windows gives a process no longer variable than this. */
const LONGEST_PATH = 32766;

interface UserPath {
  type: number;
  text: string | undefined;
}

function pathFailure(fault: string): Failure {
  return new Failure(
    `Your Path was left as it is: ${fault}.`,
    'Change it in Settings, under "Edit environment variables for your account".',
  );
}

function askRegistry(args: string[], input?: Buffer): Buffer {
  // In the bundle, the program lies beside this module.
  const program = join(import.meta.dirname, "user-path.exe");
  // Under Wine, telling of a change starts the desktop, which would keep a pipe for the output open.
  const stdio: StdioOptions = input ? ["pipe", "ignore", "ignore"] : ["ignore", "pipe", "ignore"];
  const { status, stdout, error } = spawnSync(program, args, { input, stdio, maxBuffer: Number.POSITIVE_INFINITY });
  if (status === 0) return stdout;
  if (error) throw pathFailure(`${program} could not be run (${error.message})`);
  throw pathFailure(`HKCU\\Environment ${status === ACCESS_DENIED ? "is closed to you" : `gave error ${status}`}`);
}

function readUserPath(): UserPath {
  const value = askRegistry([]);
  if (value.length === 0) return { type: REG_EXPAND_SZ, text: undefined };
  const type = value.readUInt32LE();
  if (type !== REG_SZ && type !== REG_EXPAND_SZ) throw pathFailure("the registry does not hold it as text");
  return { type, text: value.toString("utf16le", 4).replace(/\0+$/, "") };
}

function word(number: number): Buffer {
  return Buffer.from(Uint32Array.of(number).buffer);
}

function writeUserPath({ type, text }: UserPath): void {
  const value = Buffer.concat(text === undefined ? [] : [word(type), Buffer.from(`${text}\0`, "utf16le")]);
  askRegistry(["w"], Buffer.concat([word(value.length), value]));
}

const variablesOf = ({ type }: UserPath): NodeJS.ProcessEnv => (type === REG_EXPAND_SZ ? process.env : {});

export function isInUserPath(folder: string): boolean {
  const path = readUserPath();
  return withoutFolder(path.text, folder, variablesOf(path)) !== path.text;
}

/** False if it was there already. */
export function addToUserPath(folder: string): boolean {
  const path = readUserPath();
  const text = withFolder(path.text, folder, variablesOf(path));
  if (text === path.text) return false;
  if (text.length > LONGEST_PATH) throw pathFailure(`with ${folder}, it would be longer than Windows allows`);
  if (path.type === REG_EXPAND_SZ && folder.includes("%"))
    throw pathFailure(`Windows would take the % in ${folder} for the start of a variable`);
  writeUserPath({ ...path, text });
  return true;
}

export function removeFromUserPath(folder: string): void {
  const path = readUserPath();
  writeUserPath({ ...path, text: withoutFolder(path.text, folder, variablesOf(path)) });
}
