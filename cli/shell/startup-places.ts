// Which files a shell reads as it starts. Terminals, editors and cron each start it in another way.
import { join, resolve } from "node:path";
import { userHome } from "../support/caller.js";
import { isFile } from "../support/disk.js";
import { SHELLS, type Shell } from "./init-code.js";

export interface StartupFile {
  path: string;
  /** Whether the shell reads it after another of its files that has mtenv's line. */
  isLate?: boolean;
}

const BASH_LOGIN_FILES = [".bash_profile", ".bash_login", ".profile"];

function configFolder(base: string): string {
  return resolve(process.env.XDG_CONFIG_HOME || join(base, ".config"));
}

function filesOf(shell: Shell, base: string): StartupFile[] {
  const profile = join(base, ".profile");
  // As a login shell, bash reads only the first of these that exists. A new .profile hides none of them.
  const bashLogin = BASH_LOGIN_FILES.map((name) => join(base, name)).find(isFile) ?? profile;
  const inZshFolder = (name: string): string => resolve(process.env.ZDOTDIR || base, name);
  switch (shell) {
    case "bash":
      return [{ path: join(base, ".bashrc") }, { path: bashLogin }];
    case "zsh":
      return [
        { path: inZshFolder(".zshenv") },
        // Where this file is what sets ZDOTDIR, a shell that cron starts reads no other .zshenv.
        ...[join(base, ".zshenv")].filter(isFile).map((path) => ({ path })),
        // The system's own profile, which comes before these, may reorder PATH or set it anew.
        { path: inZshFolder(".zprofile"), isLate: true },
        { path: inZshFolder(".zshrc"), isLate: true },
      ];
    case "fish":
      return [{ path: join(configFolder(base), "fish", "config.fish") }];
    case "sh":
      return [{ path: profile }, { path: bashLogin }];
  }
}

/** The files that must have mtenv's line, so that the shell finds `myst` however it is started. */
export function startupFiles(shell: Shell): StartupFile[] {
  const files = userHome ? filesOf(shell, userHome) : [];
  return files.filter(({ path }, index) => files.findIndex((other) => other.path === path) === index);
}

/** Every file to which mtenv, or a user who follows its instructions, may have added a line. */
export function knownStartupFiles(): string[] {
  const base = userHome;
  if (!base) return [];
  return [
    ...SHELLS.flatMap(startupFiles).map(({ path }) => path),
    ...[...BASH_LOGIN_FILES, ".zshrc"].map((name) => join(base, name)),
    join(configFolder(base), "powershell", "Microsoft.PowerShell_profile.ps1"),
  ];
}

/** Where `mtenv autocomplete fish` tells the user to save the completions. */
export function fishCompletionsFile(): string | undefined {
  return userHome && join(configFolder(userHome), "fish", "completions", "mtenv.fish");
}
