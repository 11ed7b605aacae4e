// Reads vitest's JSON report from standard input. Prints the counts of passed, failed and skipped tests on one line,
// and then each failure with the start of its message.
const fs = require("node:fs");
const path = require("node:path");
const { stripVTControlCharacters } = require("node:util");

const MESSAGE_LINES = 6;

function printFailure(title, message) {
  console.log(title);
  for (const line of stripVTControlCharacters(message).split("\n").slice(0, MESSAGE_LINES)) {
    console.log(`    ${line.slice(0, 200)}`);
  }
}

const { numPassedTests, numFailedTests, numTotalTests, testResults } = JSON.parse(fs.readFileSync(0, "utf8"));
console.log([numPassedTests, numFailedTests, numTotalTests - numPassedTests - numFailedTests].join(" "));

for (const file of testResults) {
  const name = path.relative(process.cwd(), file.name);
  if (file.status === "failed" && file.message) printFailure(name, file.message);
  for (const test of file.assertionResults) {
    if (test.status === "failed") printFailure(`${name}: ${test.fullName}`, test.failureMessages.join("\n"));
  }
}
