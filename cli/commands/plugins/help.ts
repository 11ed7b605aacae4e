// The plugin does not export this, so it is reached by path. Listing the plugin with oclif would load it on every run.
export { default as HelpCommand } from "../../../node_modules/@oclif/plugin-help/lib/commands/help.js";
