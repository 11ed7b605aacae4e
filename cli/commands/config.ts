import { Args, Flags } from "@oclif/core";
import { removeSetting, SETTING_KEYS, type SettingKey } from "../home/settings.js";
import { changeSetting, overridingVariable, shownSetting } from "../operations/config.js";
import { UsageFailure } from "../support/failure.js";
import { paint, table } from "../terminal/style.js";
import { MtenvCommand, optionalArgument } from "./base.js";

type Values = Partial<Record<SettingKey, string | null>>;

export class Config extends MtenvCommand {
  static override summary = "Show or change settings.";
  static override description =
    "MTENV_MIRROR, MTENV_PUBLIC_KEY, MTENV_REPO and MTENV_AUTO_INSTALL override them. Credentials are never shown.";
  static override examples = [
    "mtenv config",
    "mtenv config mirror https://example.com/myst/",
    "mtenv config public-key ./mirror.pub.pem",
    "mtenv config mirror --unset",
  ];
  static override enableJsonFlag = true;
  static override args = {
    key: Args.option({ description: "By default, all are shown.", options: SETTING_KEYS, ignoreStdin: true })(),
    value: optionalArgument("The new value."),
  };
  static override flags = { unset: Flags.boolean({ description: "Remove the setting." }) };

  async run(): Promise<Values> {
    // A PEM starts with dashes, which oclif takes for a flag, and repeats in its error. A space hides them.
    const words = this.argv.map((word) => (word.startsWith("-----") ? ` ${word}` : word));
    const { args, flags } = await this.parse(Config, words);
    const { key, value } = args;
    if (flags.unset && (key === undefined || value !== undefined)) {
      throw new UsageFailure("--unset takes a key and no value.", "For example: mtenv config mirror --unset");
    }
    if (key === undefined) return this.showAll();
    if (flags.unset || value !== undefined) this.change(key, value);
    const shown = shownSetting(this.context.home, key);
    if (!flags.unset && value === undefined && shown !== null) this.log(shown);
    return { [key]: shown };
  }

  private change(key: SettingKey, value: string | undefined): void {
    const { home, reporter } = this.context;
    if (value?.trim()) changeSetting(home, key, value);
    else removeSetting(home, key);
    this.log(`${key} is now ${value?.trim() ? "set" : "unset"}`);
    const variable = overridingVariable(key);
    if (variable) reporter.warn(`${variable} overrides that here.`);
  }

  private showAll(): Values {
    const entries = SETTING_KEYS.map((key) => [key, shownSetting(this.context.home, key)] as const);
    const rows = entries.map(([key, value]) => {
      const variable = overridingVariable(key);
      const shown = value?.replace(/\s+/g, " ") ?? paint("dim", "(not set)");
      return [key, variable ? `${shown} ${paint("dim", `(from ${variable})`)}` : shown];
    });
    this.logLines(table(rows));
    return Object.fromEntries(entries);
  }
}
