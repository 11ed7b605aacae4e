// Checks what a program says about a child that it starts: the arguments, the folder and the variables.
import { systemError } from "../../host/errors.js";
import type { ChildOptions } from "../../host/system.js";
import type { Runtime } from "../../runtime/runtime.js";
import type { MystList } from "../../runtime/values/list.js";
import type { MystMap } from "../../runtime/values/map.js";
import { isString, textOf } from "../../runtime/values/strings.js";
import { MystSymbol } from "../../runtime/values/values.js";
import { onPath, withoutNul } from "./failures.js";

export function argumentTexts(runtime: Runtime, label: string, args: MystList | undefined): string[] {
  return (args?.toArray() ?? []).map((argument) => {
    if (isString(argument)) return withoutNul(runtime, textOf(argument));
    throw runtime.error("TypeError", `invalid argument for ${label}: ${runtime.typeName(argument)}`);
  });
}

/** A variable whose value is `nil` is left out. */
function environmentWith(runtime: Runtime, added: MystMap): Map<string, string> {
  const environment = runtime.host.platform.copyEnvironment(runtime.host.environment);
  for (const [key, value] of added) {
    const name = key instanceof MystSymbol ? key.name : isString(key) ? textOf(key) : "";
    const shown = runtime.stringifier.briefInspect(key);
    if (name === "" || /[=\0]/.test(name))
      throw runtime.error("ArgumentError", `Invalid environment variable: ${shown}`);
    if (value === undefined) environment.delete(name);
    else if (isString(value)) environment.set(name, withoutNul(runtime, textOf(value)));
    else
      throw runtime.error("TypeError", `The variable ${name} must be a String or nil, not ${runtime.typeName(value)}`);
  }
  return environment;
}

/** The system's own error for a missing folder would blame the command. */
function checkFolder(runtime: Runtime, folder: string): void {
  onPath(runtime, folder, `Error entering directory '${folder}'`, (files) => {
    if (files.status(folder).kind !== "folder") throw systemError("ENOTDIR", "Not a directory");
    files.checkAccess(folder, "execute");
  });
}

export function childOptions(runtime: Runtime, folder?: string, variables?: MystMap): ChildOptions {
  if (folder !== undefined) checkFolder(runtime, folder);
  return { folder, environment: variables ? environmentWith(runtime, variables) : runtime.host.environment };
}

/** Returns the absolute path of the program that a command would run. */
export function findCommand(runtime: Runtime, command: string): string | undefined {
  const { environment, processes } = runtime.host;
  return onPath(runtime, command, `Error searching for '${command}'`, () => processes.find(command, { environment }));
}
