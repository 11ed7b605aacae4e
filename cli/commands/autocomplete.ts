import { Args, type Command, Flags } from "@oclif/core";
import { initShell } from "../shell/init-code.js";
import { isCapableTerminal } from "../terminal/style.js";
import { MtenvCommand } from "./base.js";

const shellArgument = Args.option({
  description: "By default, the one in $SHELL.",
  options: ["bash", "zsh", "fish", "powershell"] as const,
  ignoreStdin: true,
})();

const FISH_INSTRUCTIONS = `Run this once, and again after upgrading mtenv:

  mtenv autocomplete script fish > ~/.config/fish/completions/mtenv.fish`;

function defaultShell(): string {
  return initShell() === "sh" ? "bash" : initShell();
}

/** oclif has no completions for fish. */
function fishCompletions({ id, summary, flags }: Command.Loadable): string[] {
  const quoted = (text = ""): string => `'${text.replace(/['\\]/g, "\\$&")}'`;
  const [name, subcommand] = id.split(/[: ]/);
  const afterName = `complete -c mtenv -n '__fish_seen_subcommand_from ${name}'`;
  return [
    `complete -c mtenv -f -n __fish_use_subcommand -a ${name} -d ${quoted(summary)}`,
    ...(subcommand ? [`${afterName} -f -a ${subcommand}`] : []),
    ...Object.entries(flags).map(([flag, { description }]) => `${afterName} -l ${flag} -d ${quoted(description)}`),
  ];
}

export class Autocomplete extends MtenvCommand {
  static override summary = "Show how to turn on tab completion.";
  static override examples = ["mtenv autocomplete", "mtenv autocomplete zsh"];
  static override args = { shell: shellArgument };
  static override flags = {
    "refresh-cache": Flags.boolean({
      char: "r",
      description: "Only rebuild the completions, as after upgrading mtenv.",
    }),
  };

  async run(): Promise<void> {
    const { args, flags } = await this.parse(Autocomplete);
    const shell = args.shell ?? defaultShell();
    if (shell === "fish") return this.log(FISH_INSTRUCTIONS);
    // The plugin would colour a pipe too, where CI or COLORTERM is set.
    if (!isCapableTerminal(process.stdout)) process.env.NO_COLOR = "1";
    const { InstructionsCommand } = await import("./plugins/autocomplete.js");
    await InstructionsCommand.run([shell, ...(flags["refresh-cache"] ? ["--refresh-cache"] : [])], this.config);
  }
}

export class AutocompleteScript extends MtenvCommand {
  static override hidden = true;
  static override args = { shell: shellArgument };

  async run(): Promise<void> {
    const { args } = await this.parse(AutocompleteScript);
    const shell = args.shell ?? defaultShell();
    if (shell === "fish")
      return this.logLines(this.config.commands.filter(({ hidden }) => !hidden).flatMap(fishCompletions));
    const { ScriptCommand } = await import("./plugins/autocomplete.js");
    await ScriptCommand.run([shell], this.config);
  }
}
