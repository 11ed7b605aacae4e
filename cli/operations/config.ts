import { resolve } from "node:path";
import type { Home } from "../home/layout.js";
import { overrideOf, parseSwitch, readSetting, type SettingKey, variableOf, writeSetting } from "../home/settings.js";
import { isUrl, parseLocation } from "../sources/location.js";
import { keyText, parsePublicKey } from "../sources/signature.js";
import { isFolder } from "../support/disk.js";
import { Failure, UsageFailure } from "../support/failure.js";
import { excerpt, redact } from "../support/text.js";

/** Each checks a value, and gives it in a form that means the same from any folder. */
const NORMALISERS: Record<SettingKey, (value: string) => string> = {
  mirror(value) {
    if (isFolder(value)) return resolve(value);
    if (!isUrl(value)) {
      throw new Failure("The mirror is neither a URL nor a folder.", "Give one such as https://example.com/myst/.");
    }
    parseLocation(value);
    return value;
  },
  "public-key"(value) {
    parsePublicKey(value);
    return keyText(value);
  },
  repo: (value) => (isFolder(value) ? resolve(value) : value),
  "auto-install"(value) {
    if (parseSwitch(value) !== undefined) return value;
    throw new Failure(`auto-install cannot be ${excerpt(value)}.`, "Give true or false.");
  },
};

export function changeSetting(home: Home, key: SettingKey, value: string): void {
  try {
    writeSetting(home, key, NORMALISERS[key](value.trim()));
  } catch (error) {
    throw error instanceof Failure ? new UsageFailure(error.message, error.hint) : error;
  }
}

/** A setting's value in force, fit to print. */
export function shownSetting(home: Home, key: SettingKey): string | null {
  const value = readSetting(home, key);
  return value === undefined ? null : redact(value);
}

export function overridingVariable(key: SettingKey): string | undefined {
  return overrideOf(key) === undefined ? undefined : variableOf(key);
}
