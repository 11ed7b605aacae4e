// The REPL of an installed build, on a real pseudo-terminal.

import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { shellWord } from "../../cli/support/text.js";
import { LATEST_VERSION } from "../../interpreter/releases.js";
import { type RunOptions, Sandbox } from "../cli/support/sandbox.js";
import { sharedBuild } from "../support/packed.js";
import { CTRL_A, CTRL_C, CTRL_D, onTerminal, UP } from "../support/terminal.js";

const PROMPT = "myst> ";

async function openRepl(
  box: Sandbox,
  { release = LATEST_VERSION, ...options }: RunOptions & { release?: string } = {},
) {
  const repl = onTerminal(box, `exec ${shellWord(join(sharedBuild(release), "bin/myst"))}`, PROMPT, options);
  await repl.type("", `Myst ${release}`, PROMPT);
  return repl;
}

test.each(["0.1.0", LATEST_VERSION])("on %s, lines are edited, continued and completed", async (release) => {
  const repl = await openRepl(new Sandbox(), { release });
  await repl.type("def triple(n)\r", "  ... ");
  await repl.enter("n * 3\rend", "=> &triple/1");
  await repl.enter(`4)${CTRL_A}triple(`, "=> 12");
  await repl.type("trip", "trip");
  await repl.type("\t", "le");
  await repl.enter("(5)", "=> 15");
  await repl.enter("nope", "Uncaught Exception");
  expect(await repl.leave()).toBe(0);
});

test("Ctrl-C drops the input, and stops a loop, a sleep and a read", async () => {
  const repl = await openRepl(new Sandbox());
  await repl.type("kept = [1,\r2,", "  ... ");
  await repl.type(CTRL_C, "^C", PROMPT);
  await repl.enter("kept = 7", "=> 7");
  for (const wait of ["while true; end", "sleep(1000)", "gets"]) {
    await repl.type(`def wait; puts(111 * 3); ${wait}; rescue; 0; end; wait\r`, "333");
    await repl.type(CTRL_C, "Interrupted.", PROMPT);
    await repl.enter("kept + 1", "=> 8");
  }
  expect(await repl.leave("exit(5)\r")).toBe(5);
});

test("a List whose printing was stopped prints again", async () => {
  const repl = await openRepl(new Sandbox());
  await repl.type("deftype T; def to_s; puts(111 * 3); sleep(1000); end; end; both = [{a: %T{}}]; both.to_s\r", "333");
  await repl.type(CTRL_C, "Interrupted.", PROMPT);
  await repl.enter('deftype T; def to_s; "t"; end; end; both.to_s', '=> "[{a: t}]"');
});

test("a program reads the terminal, and a Ctrl-D typed meanwhile is not lost", async () => {
  const repl = await openRepl(new Sandbox());
  await repl.type("puts(111 * 3); gets\r", "333");
  await repl.enter("typed", '=> "typed"');
  await repl.enter("gets\rpasted", '=> "pasted"');
  await repl.type("puts(111 * 3); gets\r", "333");
  expect(await repl.leave(`last\r${CTRL_D}`)).toBe(0);
});

test("history is kept between runs, in private, without what programs read", async () => {
  const box = new Sandbox();
  const first = await openRepl(box);
  await first.enter("gets\rsecret", '=> "secret"');
  await first.enter("6 * 7", "=> 42");
  await first.leave();
  const file = join(box.user, ".local/state/myst/history");
  expect([readFileSync(file, "utf8"), statSync(file).mode & 0o777]).toEqual(["gets\n6 * 7\n", 0o600]);
  await (await openRepl(box)).enter(UP, "=> 42");
});

test("history can be turned off, and a failure to save it stops nothing", async () => {
  const box = new Sandbox();
  await (await openRepl(box, { env: { MYST_HISTORY: "" } })).enter("1 + 1", "=> 2");
  expect(existsSync(join(box.user, ".local"))).toBe(false);
  await (await openRepl(box, { env: { MYST_HISTORY: box.project } })).enter("1 + 1", "History is not saved", "=> 2");
});
