// What other version managers call their commands. By spelling alone, `remove` would be taken for another command.

/** The words of others, by the mtenv command that does the same. */
const SYNONYMS: Record<string, string[]> = {
  active: ["status", "show"],
  autocomplete: ["completion", "completions"],
  available: [
    ...["ls-remote", "list-remote", "list-all", "ls-all", "list-available", "ls remote", "list remote", "list all"],
    ...["remote", "search", "releases", "latest"],
  ],
  "cache:clean": ["clear-cache", "cache clear", "cache purge", "cache prune"],
  config: ["settings"],
  "deps:add": ["deps install", "deps get"],
  "deps:list": ["tree", "deps ls", "deps tree"],
  "deps:remove": ["deps rm", "deps uninstall"],
  "deps:update": ["deps upgrade"],
  doctor: ["check", "info", "diagnose"],
  exec: ["run", "shell", "x", "with"],
  init: ["env", "activate"],
  install: ["add", "i", "get", "download", "reinstall"],
  "local --unset": ["unpin"],
  new: ["create"],
  outdated: ["deps outdated"],
  setup: ["rehash", "reshim"],
  sync: ["lock", "fetch", "deps sync"],
  uninstall: ["remove", "rm", "delete", "del", "un", "uni", "unlink"],
  use: ["default", "alias default", "switch", "select", "set"],
  "verify --repair": ["repair"],
  versions: ["installed"],
  which: ["where", "whence", "prefix", "path"],
};

const SELF_UPDATE = "To update mtenv itself, run its install.sh again, or install it again with npm.";

/** Advice for the words that no single command answers. */
const ADVICE: [words: string[], advice: string][] = [
  [
    ["prune", "clean", "cleanup", "gc", "purge"],
    "`mtenv uninstall NAME` removes a version, and `mtenv cache clean` drops downloads.",
  ],
  [
    ["self-update", "selfupdate", "self-upgrade", "update-self", "upgrade-self", "self update", "self upgrade"],
    SELF_UPDATE,
  ],
  [
    ["update", "up"],
    `\`mtenv upgrade\` reinstalls the releases that have a newer build, and \`mtenv deps update\` moves a project's libraries. ${SELF_UPDATE}`,
  ],
  [["self-uninstall", "self uninstall"], "`mtenv implode` removes every version, and all else that mtenv made."],
];

export type Meaning = { command: string[] } | { advice: string };

/** What each phrase means here. A command is its id, then any flags. */
export const OTHER_NAMES = new Map<string, Meaning>([
  ...Object.entries(SYNONYMS).flatMap(([command, phrases]) =>
    phrases.map((phrase): [string, Meaning] => [phrase, { command: command.split(" ") }]),
  ),
  ...ADVICE.flatMap(([phrases, advice]) => phrases.map((phrase): [string, Meaning] => [phrase, { advice }])),
]);
