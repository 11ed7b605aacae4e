// Windows' rules for paths, variables and command lines, which are plain functions on any system.
import { describe, expect, test } from "vitest";
import { UNIX_PATHS } from "../../../interpreter/host/node/unix-paths.js";
import { commandLineFor } from "../../../interpreter/host/node/windows/command-lines.js";
import { CaselessMap } from "../../../interpreter/host/node/windows/environment.js";
import { WINDOWS_PATHS } from "../../../interpreter/host/node/windows/paths.js";
import { candidatesFor } from "../../../interpreter/host/node/windows/programs.js";
import { basename, dirname, extname } from "../../../interpreter/native/system/paths.js";

const r = String.raw;

describe("paths", () => {
  test.each([
    [r`C:\a b\é.tar.gz`, "C:/a b", "é.tar.gz", ".gz"],
    [r`a.d\b/c\\`, "a.d/b", "c", ""],
    [r`C:\a`, "C:/", "a", ""],
    ["C:\\", "C:/", "/", ""],
    ["C:a.txt", "C:", "a.txt", ".txt"],
    ["C:", "C:", "", ""],
    [r`\a`, "/", "a", ""],
    ["a", ".", "a", ""],
    [r`\\server\share\a`, "//server/share/", "a", ""],
    [r`\\server\share.x`, "//server/share.x/", "/", ""],
    [r`\\?\C:\a\b`, "C:/a", "b", ""],
    [r`\\?\UNC\server\share\a\b`, "//server/share/a", "b", ""],
  ])("%s has its parts", (path, ...parts) => {
    expect([dirname, basename, extname].map((part) => part(path, WINDOWS_PATHS))).toEqual(parts);
  });

  test("on Unix, a backslash and a colon are part of a name", () => {
    expect([dirname(r`C:\a`, UNIX_PATHS), basename(r`//a/C:\b`, UNIX_PATHS)]).toEqual([".", r`C:\b`]);
  });

  test.each([
    [r`c:\a`, r`.\b\..\日本`, "C:/a/日本"],
    ["C:/a", r`..\..\b`, "C:/b"],
    ["C:/a", r`d:\b`, "D:/b"],
    ["D:/a", "/b", "D:/b"],
    ["C:/a", "C:b", "C:/a/b"],
    [r`\\server\share\a`, "../../b", "//server/share/b"],
    ["C:/a", r`\\?\D:\b`, "D:/b"],
  ])("from %s, %s is %s", (folder, path, resolved) => {
    expect(WINDOWS_PATHS.resolve(folder, path)).toBe(resolved);
  });

  test("a relative path ignores case, and there is none between drives", () => {
    expect(WINDOWS_PATHS.relative("C:/A", r`c:\a\b\c`)).toBe("b/c");
    expect(WINDOWS_PATHS.relative("C:/a", r`D:\b`)).toBe("D:/b");
  });

  test.each([
    ["C:/a/b", "C:/"],
    ["//server/share/a/b", "//server/share/"],
  ])("a search upwards from %s ends at %s", (start, root) => {
    const above = WINDOWS_PATHS.dirname;
    expect([above(above(start)), above(root)]).toEqual([root, root]);
  });

  test("some names are forbidden, and those that only look like them are not", () => {
    const forbidden = [
      "a:b",
      "a?",
      "a*",
      'a"',
      "<a>",
      "a|b",
      "a\tb",
      "CON",
      "nul.txt",
      "Com1 .tar.gz",
      "lpt²",
      "a.",
      "a ",
    ];
    const allowed = [".", "..", ".git", "console", "com10", "null.txt", "a.con", " a", "日本 語", "a%b&c"];
    expect([...forbidden, ...allowed].filter((name) => WINDOWS_PATHS.faultOfName(name))).toEqual(forbidden);
  });
});

test("a variable has one entry whatever its case, and keeps its first spelling", () => {
  const variables = new CaselessMap([["Path", "a"]]).set("PATH", "b").set("x", "c");
  expect([variables.get("path"), variables.has("X"), variables.delete("X"), variables.has("x")]).toEqual([
    "b",
    true,
    true,
    false,
  ]);
  expect([...variables.set("X", "d")]).toEqual([
    ["Path", "b"],
    ["X", "d"],
  ]);
});

describe("a command", () => {
  const variables = new CaselessMap([
    ["Path", r`C:\bin;;"D:\a;b"`],
    ["PathExt", ".CMD;.JS;.EXE"],
  ]);

  test.each([
    ["git", ["C:/bin/git.cmd", "C:/bin/git.exe", "D:/a;b/git.cmd", "D:/a;b/git.exe"]],
    ["git.BAT", ["C:/bin/git.BAT", "D:/a;b/git.BAT"]],
    [r`.\tool-1.2`, ["C:/work/tool-1.2.cmd", "C:/work/tool-1.2.exe"]],
    ["E:/x.cmd. ", ["E:/x.cmd. .cmd", "E:/x.cmd. .exe"]],
  ])("%s may be any of %j", (command, paths) => {
    expect(candidatesFor(command, variables, "C:/work")).toEqual(paths);
  });

  const SHELL = "C:/Windows/System32/cmd.exe";

  test("of a program keeps any argument, for Node to quote", () => {
    const args = ['"%x%"\n', "/c", "y"];
    expect(commandLineFor("C:/a.exe", args, SHELL)).toEqual({ program: r`C:\a.exe`, args, isVerbatim: false });
  });

  test("of a script quotes all but plain words", () => {
    expect(commandLineFor("C:/a b/x.CMD", ["--out", "", "a&b", "k=v", "a b\\"], SHELL)).toEqual({
      program: r`C:\Windows\System32\cmd.exe`,
      args: ["/d", "/v:off", "/s", "/c", r`""C:\a b\x.CMD" --out "" "a&b" "k=v" "a b\\""`],
      isVerbatim: true,
    });
  });

  test.each([
    ["C:/x.cmd", 'a"b', 'Argument 1 has `"`'],
    ["C:/x.bat", "%PATH%", "Argument 1 has `%`"],
    ["C:/x.cmd", "a\rb", "Argument 1 has a line break"],
    ["C:/%a%/x.cmd", "a", "Its path has `%`"],
    ["C:/x.cmd", "a".repeat(8200), "at most 8191"],
  ])("of the script %s is refused if it is unsafe (%#)", (script, argument, reason) => {
    expect(() => commandLineFor(script, [argument], SHELL)).toThrow(reason);
  });

  test("of cmd.exe passes its one line as it was written", () => {
    expect(commandLineFor(SHELL, ["/d", "/C", 'type "a b"'], SHELL).args).toEqual(["/d", "/s", "/c", '"type "a b""']);
    expect(commandLineFor(SHELL, ["/c", "type", "a b"], SHELL).isVerbatim).toBe(false);
  });
});
