// One file a setting, so that commands that run at once cannot undo each other's changes.
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { isFile } from "../support/disk.js";
import { decodeText } from "../support/text.js";
import { replaceFile } from "./files.js";
import type { Home } from "./layout.js";

export const SETTING_KEYS = ["mirror", "public-key", "repo", "auto-install"] as const;
export type SettingKey = (typeof SETTING_KEYS)[number];

/** A mirror's or repository's URL may hold a password, or a ticket in its query. */
const PRIVATE_MODE = 0o600;

export function variableOf(key: SettingKey): string {
  return `MTENV_${key.toUpperCase().replace("-", "_")}`;
}

export function overrideOf(key: SettingKey): string | undefined {
  return process.env[variableOf(key)]?.trim() || undefined;
}

function storedSetting(home: Home, key: SettingKey): string | undefined {
  const file = join(home.settings, key);
  return isFile(file) ? decodeText(readFileSync(file)).trim() || undefined : undefined;
}

export function readSetting(home: Home, key: SettingKey): string | undefined {
  return overrideOf(key) ?? storedSetting(home, key);
}

export function writeSetting(home: Home, key: SettingKey, value: string): void {
  const mayHoldPassword = (key === "mirror" || key === "repo") && /[@?]/.test(value);
  mkdirSync(home.settings, { recursive: true });
  replaceFile(join(home.settings, key), `${value}\n`, mayHoldPassword ? PRIVATE_MODE : 0o644);
}

export function removeSetting(home: Home, key: SettingKey): void {
  rmSync(join(home.settings, key), { force: true });
}

export function parseSwitch(text: string): boolean | undefined {
  if (/^(1|true|yes|on)$/i.test(text)) return true;
  return /^(0|false|no|off)$/i.test(text) ? false : undefined;
}

export function isAutoInstallOn(home: Home): boolean {
  return parseSwitch(readSetting(home, "auto-install") ?? "") ?? false;
}
