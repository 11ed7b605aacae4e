// Only formatting needs the document printer. CommonJS can load it at its first use.
const loadDoc = (): typeof import("prettier/doc") => require("prettier/doc");

export = { loadDoc };
