// The report of `--junit`, in the XML that CI systems read.

export interface TestCase {
  readonly name: string;
  /** "broken" is a failure that is no example's, such as a file that does not parse. */
  readonly verdict: "passed" | "failed" | "pending" | "broken";
  readonly seconds: number;
  readonly line: number | undefined;
  /** What the terminal shows of a failure, and the error's own text. */
  readonly details: string;
  readonly message: string;
}

export interface TestSuite {
  readonly path: string;
  readonly cases: readonly TestCase[];
}

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\r": "&#13;",
};

/** XML has no way to write most control characters, nor a byte that is not UTF-8. */
function escaped(text: string): string {
  return text
    .replace(/\p{Cc}\[[\d;]*m/gu, "")
    .replace(/(?![\t\n\r])\p{Cc}|[\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[&<>"\r]/g, (found) => ENTITIES[found]);
}

function attributes(values: Readonly<Record<string, string | number | undefined>>): string {
  return Object.entries(values)
    .map(([name, value]) => (value === undefined ? "" : ` ${name}="${escaped(`${value}`).replaceAll("\n", "&#10;")}"`))
    .join("");
}

function totals(cases: readonly TestCase[]): Record<string, string | number> {
  const count = (verdict: TestCase["verdict"]): number => cases.filter((one) => one.verdict === verdict).length;
  const time = cases.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3);
  return { tests: cases.length, failures: count("failed"), errors: count("broken"), skipped: count("pending"), time };
}

function caseLines(path: string, { name, verdict, seconds, line, details, message }: TestCase): string[] {
  const head = `    <testcase${attributes({ name, classname: path, file: path, line, time: seconds.toFixed(3) })}`;
  if (verdict === "passed") return [`${head}/>`];
  const tag = verdict === "failed" ? "failure" : "error";
  const inner =
    verdict === "pending"
      ? "<skipped/>"
      : `<${tag}${attributes({ message: message.trim() })}>${escaped(details)}</${tag}>`;
  return [`${head}>`, `      ${inner}`, "    </testcase>"];
}

export function junitReport(suites: readonly TestSuite[]): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes(totals(suites.flatMap(({ cases }) => cases)))}>`,
    ...suites.flatMap(({ path, cases }) => [
      `  <testsuite${attributes({ name: path, ...totals(cases) })}>`,
      ...cases.flatMap((one) => caseLines(path, one)),
      "  </testsuite>",
    ]),
    "</testsuites>\n",
  ].join("\n");
}
