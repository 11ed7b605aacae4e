// `breakpoint` in an installed build, on a real pseudo-terminal.
import { join } from "node:path";
import { expect, test } from "vitest";
import { shellWord } from "../../cli/support/text.js";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { Sandbox } from "../cli/support/sandbox.js";
import { writeFiles } from "../support/folders.js";
import { sharedBuild } from "../support/packed.js";
import { CTRL_C, CTRL_D, onTerminal } from "../support/terminal.js";

const PROMPT = "break> ";

function start(program: string, args = "main.mt") {
  const box = new Sandbox();
  writeFiles(box.project, { "main.mt": program });
  return onTerminal(box, `exec ${shellWord(join(sharedBuild(LATEST_VERSION), "bin/myst"))} ${args}`, PROMPT);
}

async function stoppedIn(program: string, args?: string) {
  const session = start(program, args);
  await session.type("", "Stopped at ", PROMPT);
  return session;
}

test("the variables of a def and of its blocks can be read and assigned, at each stop", async () => {
  const session = await stoppedIn(`def total(base)
  sum = 0
  [1, 2].each do |n|
    [10].each{ |m| breakpoint; sum += n * m }
  end
  base + sum
end
puts("total <(total(5))>")`);
  await session.enter("[base, sum, n, m]", "=> [5, 0, 1, 10]");
  await session.enter("base = 1000; n = 3; m += 1; extra = 1", "=> 1");
  await session.enter("[extra].map{ |k| k + m }", "=> [12]");
  await session.enter("continue", "main.mt:4");
  await session.enter("[sum, n]", "=> [33, 2]");
  await session.enter("extra", "No variable or method `extra`");
  expect(await session.leave(CTRL_D, "total 1053")).toBe(0);
});

test("self, its instance variables and its private methods are there, and errors leave the program alone", async () => {
  const session = await stoppedIn(`deftype Car
  @doors : Integer = 2
  def go; breakpoint; puts("doors <(@doors)>"); rescue; puts("rescued"); end
  private def twice; @doors * 2; end
end
twice = :hidden
%Car{}.go`);
  await session.enter("[self.type, @doors, twice]", "=> [Car, 2, 4]");
  await session.enter("1 / 0", "Division by zero");
  await session.enter("1 + )", "ParseError");
  await session.enter('@doors = "many"', "Integer");
  await session.type("@doors = [4,\r", "  ... ");
  await session.enter("5].last", "=> 5");
  expect(await session.leave("continue\r", "doors 5")).toBe(0);
});

test("Ctrl-C drops the input or stops its run, and the program's own `ensure` waits", async () => {
  const session = await stoppedIn('def go(n); breakpoint; ensure; puts("ensured <(n)>"); end\ngo(1)');
  await session.type("n = [2,\r", "  ... ");
  await session.type(CTRL_C, PROMPT);
  await session.type("def spin; puts(111 * 3); while true; end; ensure; puts(111 * 4); end; spin\r", "333");
  await session.type(CTRL_C, "Interrupted.", "444", PROMPT);
  await session.enter("n += 6", "=> 7");
  expect(await session.leave("continue\r", "ensured 7")).toBe(0);
});

test("the program reads the terminal afterwards, and Ctrl-C ends it again", async () => {
  const session = await stoppedIn('breakpoint\nputs("got <(gets)>")\nwhile true; end');
  await session.type("continue\rline\r", "got line");
  expect(await session.leave(CTRL_C)).toBe(130);
});

test("`exit` ends the program", async () => {
  const session = await stoppedIn("while true; breakpoint; end");
  expect(await session.leave("exit(4)\r")).toBe(4);
});

test("it stops in a spec", async () => {
  const spec = 'require "stdlib/spec.mt"\ndescribe("a"){ it("b"){ n = 1; breakpoint; assert(n).equals(2) } }';
  const session = await stoppedIn(spec, "--test main.mt");
  await session.enter("n += 1", "=> 2");
  expect(await session.leave("continue\r", "1 passed")).toBe(0);
});

test("it stops inside the REPL, and gives the terminal back", async () => {
  const session = start("", "-i");
  await session.type("", "myst> ");
  await session.enter("def f(n); breakpoint; n * 2; end; f(1)", "Stopped at ");
  await session.type(CTRL_C, PROMPT);
  await session.enter("n = 21", "=> 21");
  await session.type(CTRL_D, "=> 42", "myst> ");
  await session.type("6 * 9\r", "=> 54", "myst> ");
  expect(await session.leave()).toBe(0);
});
