// A hint must be true for the release that gives it, so this runs all the code that any hint offers, on each release.
import { beforeAll, expect, test } from "vitest";
import { LATEST_VERSION, RELEASES, type Version } from "../../../interpreter/releases.js";
import { foreignGlobals, typeCalls } from "../../../interpreter/report/hints/foreign-globals.js";
import { foreignLibraries } from "../../../interpreter/report/hints/foreign-libraries.js";
import { conversions, foreignMethods } from "../../../interpreter/report/hints/foreign-methods.js";
import { misreadSpellings } from "../../../interpreter/report/hints/misread-spellings.js";
import { wrongArguments } from "../../../interpreter/report/hints/wrong-argument.js";
import { foreignCalls } from "../../../interpreter/report/hints/wrong-call.js";
import { inspect } from "../../../interpreter/runtime/stringify.js";
import { DatedAdvice, Suggestion } from "../../../interpreter/syntax/errors/advice.js";
import { foreignSpellings } from "../../../interpreter/syntax/errors/foreign-spellings.js";
import { foreignWords } from "../../../interpreter/syntax/errors/foreign-words.js";
import { commonAdvice } from "../../../interpreter/syntax/errors/habits.js";
import { startEchoServer } from "../../support/echo-server.js";
import { runMyst } from "../../support/myst.js";

const SUGGESTIONS = [
  foreignSpellings(),
  foreignWords(),
  foreignGlobals(),
  foreignLibraries(),
  foreignCalls(),
  misreadSpellings(),
  wrongArguments(),
  typeCalls(),
  conversions(),
  ...Object.values(foreignMethods()),
  Object.values(commonAdvice()),
]
  .flat(2)
  .flatMap((part) => (part instanceof DatedAdvice ? part.advice : part))
  .filter((part) => part instanceof Suggestion);

/** The variables that the suggestions name. They are locals, since a top-level one would answer for a missing method. */
const VARIABLES = `list = [3, 1, 2]; item = 1; index = 1; start = 1; length = 2; map = {a: {name: 1}}; key = :a
value = 2; text = "ab c"; json = "[1]"; n = 5; a = 3; b = 6; x = 1.5; seconds = 0; path = "data.txt"
command = "echo"; arguments = ["hello"]; counts = {}; host = "127.0.0.1"`;

let port = 0;
let url = "";

beforeAll(async () => {
  const server = await startEchoServer();
  port = server.port;
  url = `http://127.0.0.1:${server.webPort}/`;
  return server.stop;
});

const DEFINITION = /^(private )?def(type|record)? /;
/** The releases show a Range differently, so its values are compared. */
const RANGE = /^(%Range\{[^}]*\}|\w+\.{2,3}\w+)$/;
const VARIES = /Time|DT\d|Date|Random|sample|Socket|callstack/;

function run(code: string, release: Version) {
  // A definition stands by itself, and an `f` that it defines is called.
  const program = DEFINITION.test(code)
    ? `deftype Animal; end\n${code}\nresult = ${code.startsWith("def f;") ? "f" : "nil"}`
    : `def example\n${VARIABLES}; port = ${port}; url = "${url}"\n${code.includes("<(name)>") ? 'name = "Ada"\n' : ""}${RANGE.test(code) ? `(${code}).to_list` : code}\nend\nresult = example`;
  let result = (): string => "";
  const { status, stdout, stderr } = runMyst(program, {
    release,
    stdin: "line\n",
    env: { no_proxy: "*" },
    files: { "data.txt": "a,b\n" },
    onEngine: ({ runtime }) => {
      result = () => inspect(runtime.kernel.table.cell("result").value ?? undefined);
    },
  });
  const error = status === 0 ? undefined : stderr.split("\n")[0];
  // What a stream's method gives is not the point of it, and differs between releases.
  return { error, shown: VARIES.test(code) ? "" : /puts|print|File\.open\(path,/.test(code) ? stdout : result() };
}

const codesOf = (release: Version): string[] =>
  [...new Set(SUGGESTIONS.map((suggestion) => suggestion.codeFor(release)))].filter((code) => code !== undefined);

/** What each piece of code gave on the first release that it was run on. */
const results = new Map<string, string>();

test.each(RELEASES.map(({ version }) => version).reverse())("all that %s suggests works there", (release) => {
  const faults = codesOf(release).flatMap((code) => {
    const { error, shown } = run(code, release);
    if (error !== (code.startsWith("raise ") ? "Uncaught Exception: message" : undefined)) return `${code}: ${error}`;
    if (!results.has(code)) results.set(code, shown);
    return shown === results.get(code) ? [] : `${code}: ${shown}, but later releases give ${results.get(code)}`;
  });
  expect(faults).toEqual([]);
});

test("the latest release has a way for every suggestion", () => {
  expect(SUGGESTIONS.filter((suggestion) => suggestion.codeFor(LATEST_VERSION) === undefined)).toEqual([]);
});
