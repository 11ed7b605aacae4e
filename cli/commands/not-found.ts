import type { Hook } from "@oclif/core";
import { UsageFailure } from "../support/failure.js";
import { excerpt } from "../support/text.js";
import { canPrompt, confirm } from "../terminal/prompt.js";

/** The plugin's own hook suggests nothing without a terminal, and exits 127, so only its matching is used. */
export const commandNotFound: Hook.CommandNotFound = async ({ config, id, argv = [] }) => {
  // oclif joins the words that it could not place into the id.
  const [typed, ...rest] = id.split(":");
  if (rest.length > 0 && config.findCommand(typed)) {
    throw new UsageFailure(`Unexpected argument: ${rest.join(" ")}`, `See: mtenv ${typed} --help`);
  }
  const { suggestions } = await import("./plugins/not-found.js");
  const isTopic = config.findTopic(typed) !== undefined;
  const ids = config.commands.filter(({ hidden }) => !hidden).map((command) => command.id);
  // The first of equally close ones wins, and letters are more often dropped than added.
  ids.sort((a, b) => b.length - a.length);
  const closest = suggestions.closest(isTopic ? id : typed, ids);
  const cause = `${excerpt(isTopic ? id.replaceAll(":", " ") : typed)} is not an mtenv command.`;
  const question = `Did you mean \`mtenv ${closest.replaceAll(":", " ")}\`?`;
  const list = "`mtenv help` lists the commands.";
  if (typed.startsWith("-")) throw new UsageFailure(cause, `Flags go after the command. ${list}`);
  if (canPrompt() && (await confirm(`${cause} ${question}`))) {
    return config.runCommand(closest, isTopic ? argv : [...rest, ...argv]);
  }
  throw new UsageFailure(cause, `${question} ${list}`);
};
