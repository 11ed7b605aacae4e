// Writes docs/commands.md from the commands themselves: `npm run docs:commands`.
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Command, Config, Help, settings } from "@oclif/core";
import { bundleCli } from "./bundle-cli.js";

const HEADER = `# mtenv commands

What \`mtenv help COMMAND\` prints, written by \`npm run docs:commands\`. [Using mtenv](mtenv.md) explains the ideas.`;

class PageHelp extends Help {
  sectionOf(command: Command.Loadable, name: string): string {
    return `## mtenv ${name}\n\n\`\`\`text\n${this.formatCommand({ ...command })}\n\`\`\``;
  }
}

/** The commands of a bundled mtenv that its help lists, without their aliases. */
export async function publicCommands(bundle: string): Promise<{ config: Config; commands: Command.Loadable[] }> {
  settings.enableAutoTranspile = false;
  const config = await Config.load({ root: bundle, userPlugins: false, devPlugins: false });
  return { config, commands: config.commands.filter(({ hidden, id, aliases }) => !hidden && !aliases.includes(id)) };
}

export async function commandReference(bundle: string): Promise<string> {
  const { config, commands } = await publicCommands(bundle);
  const help = new PageHelp(config, { maxWidth: 100, stripAnsi: true });
  const named = commands.map((command) => ({ command, name: command.id.replace(":", " ") }));
  const contents = named
    .map(({ command, name }) => `- [\`${name}\`](#mtenv-${name.replace(" ", "-")}): ${command.summary}`)
    .join("\n");
  return `${[HEADER, contents, ...named.map(({ command, name }) => help.sectionOf(command, name))].join("\n\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const bundle = await mkdtemp(join(tmpdir(), "mtenv-reference-"));
  try {
    await bundleCli(bundle);
    await writeFile(new URL("../docs/commands.md", import.meta.url), await commandReference(bundle));
  } finally {
    await rm(bundle, { recursive: true, force: true });
  }
}
