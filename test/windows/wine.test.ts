// The other tests here rely on these ways to run a Windows program.
import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { hasWine, NODE_EXE, runPiped, runWindows, startOnConsole } from "../support/wine.js";

const ECHO = 'console.log(process.platform, fs.readFileSync(0, "utf8"), process.argv[1]); console.error("no")';

describe.skipIf(!hasWine)("a Windows program", () => {
  test("runs on files", async () => {
    const result = await runWindows(NODE_EXE, ["-e", `${ECHO}; process.exit(3)`, 'é "b"'], { stdin: "in" });
    expect(result).toEqual({ status: 3, stdout: 'win32 in é "b"\n', stderr: "no\n" });
  });

  test("runs on pipes, with any variables", async () => {
    const code = `${ECHO}; console.log(os.homedir(), process.env.OS); process.exit(300)`;
    const env = { USERPROFILE: "C:\\else", OS: undefined };
    const result = await runPiped(NODE_EXE, ["-e", code, "a"], { stdin: "in", env });
    expect(result).toEqual({ status: 300, stdout: "win32 in a\nC:\\else undefined\n", stderr: "no\n" });
  });

  test("runs on a console", async () => {
    const child = startOnConsole(NODE_EXE, ["-p", "'console:' + tty.isatty(0)"]);
    const [screen] = await Promise.all([child.stdout.toArray(), once(child, "exit")]);
    expect(screen.join("")).toContain("console:true");
  });
});
