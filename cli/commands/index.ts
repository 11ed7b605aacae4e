import type { Command } from "@oclif/core";
import { Active } from "./active.js";
import { Autocomplete, AutocompleteScript } from "./autocomplete.js";
import { Available } from "./available.js";
import { CacheClean } from "./cache-clean.js";
import { Config } from "./config.js";
import { DepsAdd, DepsList, DepsRemove, DepsUpdate } from "./deps.js";
import { Doctor } from "./doctor.js";
import { Each } from "./each.js";
import { Exec } from "./exec.js";
import { Help } from "./help.js";
import { Implode } from "./implode.js";
import { Init } from "./init.js";
import { Install } from "./install.js";
import { Link } from "./link.js";
import { Local } from "./local.js";
import { New } from "./new.js";
import { Outdated } from "./outdated.js";
import { Resolve } from "./resolve.js";
import { Setup } from "./setup.js";
import { Sync } from "./sync.js";
import { Uninstall } from "./uninstall.js";
import { Upgrade } from "./upgrade.js";
import { Use } from "./use.js";
import { Verify } from "./verify.js";
import { Versions } from "./versions.js";
import { Which } from "./which.js";

export const COMMANDS: Record<string, Command.Class> = {
  active: Active,
  autocomplete: Autocomplete,
  "autocomplete:script": AutocompleteScript,
  available: Available,
  "cache:clean": CacheClean,
  config: Config,
  "deps:add": DepsAdd,
  "deps:list": DepsList,
  "deps:remove": DepsRemove,
  "deps:update": DepsUpdate,
  doctor: Doctor,
  each: Each,
  exec: Exec,
  help: Help,
  implode: Implode,
  init: Init,
  install: Install,
  link: Link,
  local: Local,
  new: New,
  outdated: Outdated,
  resolve: Resolve,
  setup: Setup,
  sync: Sync,
  uninstall: Uninstall,
  upgrade: Upgrade,
  use: Use,
  verify: Verify,
  versions: Versions,
  which: Which,
};
