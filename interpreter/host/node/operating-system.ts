// The one module that asks which system this is. The rest of the host is written for Unix, and windows/ adapts it.
import type { System } from "../system.js";
import { WINDOWS_CONSOLES } from "./windows/consoles.js";
import { CaselessMap } from "./windows/environment.js";
import { adaptToWindows } from "./windows/system.js";

/** Terminals that a plain read or write of their descriptor would garble. */
export interface Consoles {
  /** Each of these returns undefined if the descriptor is no console. */
  readerOf(descriptor: number): ((limit: number) => Uint8Array) | undefined;
  writerOf(descriptor: number): ((bytes: Uint8Array) => void) | undefined;
}

interface OperatingSystem {
  adapt(system: System): System;
  /** Returns the table for environment variables, which may be the given one. */
  environmentOf(variables: Map<string, string>): Map<string, string>;
  readonly consoles?: Consoles;
  readonly zoneFiles?: { readonly local: string; readonly folder: string };
  /** True if a file that takes no blocks may still hold stored data. NTFS keeps a small file in its own record. */
  readonly hasInlineFiles: boolean;
}

const UNIX: OperatingSystem = {
  adapt: (system) => system,
  environmentOf: (variables) => variables,
  zoneFiles: { local: "/etc/localtime", folder: "/usr/share/zoneinfo" },
  hasInlineFiles: false,
};

const WINDOWS: OperatingSystem = {
  adapt: adaptToWindows,
  environmentOf: (variables) => new CaselessMap(variables),
  consoles: WINDOWS_CONSOLES,
  hasInlineFiles: true,
};

export const OS: OperatingSystem = process.platform === "win32" ? WINDOWS : UNIX;
