import type { System } from "../../system.js";
import { CaselessMap } from "./environment.js";
import { windowsReasonOf } from "./errors.js";
import { windowsFiles } from "./files.js";
import { WINDOWS_PATHS } from "./paths.js";
import { windowsProcesses } from "./processes.js";

export function adaptToWindows(system: System): System {
  const files = windowsFiles(system.files);
  return {
    ...system,
    files,
    paths: WINDOWS_PATHS,
    processes: windowsProcesses(system.processes, files),
    platform: {
      ...system.platform,
      reasonOf: (error) => windowsReasonOf(error) ?? system.platform.reasonOf(error),
      copyEnvironment: (variables) => new CaselessMap(variables),
      stateFolder: (environment) => environment.get("LOCALAPPDATA") || undefined,
    },
  };
}
