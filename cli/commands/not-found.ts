import type { Hook, Interfaces } from "@oclif/core";
import { UsageFailure } from "../support/failure.js";
import { excerpt } from "../support/text.js";
import { canPrompt, confirm } from "../terminal/prompt.js";
import { type Meaning, OTHER_NAMES } from "./other-names.js";

const LIST = "`mtenv help` lists the commands.";

/** What the phrase means, or a phrase that it may be a slip for. Nothing, if none is close. */
async function meaningOf(config: Interfaces.Config, phrase: string): Promise<Meaning | undefined> {
  const { distance } = await import("fastest-levenshtein");
  const own = config.commands
    .filter(({ hidden }) => !hidden)
    .map(({ id }): [string, Meaning] => [id.replaceAll(":", " "), { command: [id] }])
    // The first of equally close ones wins, and letters are more often dropped than added.
    .sort(([a], [b]) => b.length - a.length);
  const typed = phrase.toLowerCase();
  const slipsFrom = (name: string): number => {
    // Swapped letters and a missing end are each one slip.
    const isSwap = distance(typed, name) === 2 && [...typed].sort().join() === [...name].sort().join();
    return Math.min(distance(typed, name), isSwap || (typed.length > 2 && name.startsWith(typed)) ? 1 : Infinity);
  };
  const [closest] = [...own, ...OTHER_NAMES].sort(([a], [b]) => slipsFrom(a) - slipsFrom(b));
  return slipsFrom(closest[0]) <= Math.min(2, typed.length / 3) ? closest[1] : undefined;
}

/** oclif's plugin for this suggests nothing without a terminal, goes by spelling alone, and exits 127. */
export const commandNotFound: Hook.CommandNotFound = async ({ config, id, argv = [] }) => {
  // oclif joins the words that it could not place into the id.
  const words = id.split(":");
  const [first] = words;
  const isKnownPair = OTHER_NAMES.has(words.slice(0, 2).join(" "));
  if (words.length > 1 && !isKnownPair && config.findCommand(first)) {
    throw new UsageFailure(`Unexpected argument: ${words.slice(1).join(" ")}`, `See: mtenv ${first} --help`);
  }
  if (words.length > 2 && config.findCommand(words.slice(0, 2).join(":"))) {
    throw new UsageFailure(
      `Unexpected argument: ${words.slice(2).join(" ")}`,
      `See: mtenv ${first} ${words[1]} --help`,
    );
  }
  const phrase = words.splice(0, isKnownPair || config.findTopic(first) ? 2 : 1).join(" ");
  const cause = `${excerpt(phrase)} is not an mtenv command.`;
  if (first.startsWith("-")) throw new UsageFailure(cause, `Flags go after the command. ${LIST}`);

  const meaning = await meaningOf(config, phrase);
  if (!meaning || "advice" in meaning) throw new UsageFailure(cause, meaning?.advice ?? LIST);
  const [meant, ...flags] = meaning.command;
  const question = `Did you mean \`mtenv ${meaning.command.join(" ").replaceAll(":", " ")}\`?`;
  if (canPrompt() && (await confirm(`${cause} ${question}`))) {
    return config.runCommand(meant, [...flags, ...words, ...argv]);
  }
  throw new UsageFailure(cause, `${question} ${LIST}`);
};
