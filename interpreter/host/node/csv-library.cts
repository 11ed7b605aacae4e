// In CommonJS, so that the bundle sets the library up only when it is first asked for.
function loadCsvParse(): typeof import("csv-parse/sync") {
  return require("csv-parse/sync");
}

export = loadCsvParse;
