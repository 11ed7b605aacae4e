// The plugin does not export these, so they are reached by path. Listing it with oclif would load it on every run.
export { default as InstructionsCommand } from "../../../node_modules/@oclif/plugin-autocomplete/lib/commands/autocomplete/index.js";
export { default as ScriptCommand } from "../../../node_modules/@oclif/plugin-autocomplete/lib/commands/autocomplete/script.js";
