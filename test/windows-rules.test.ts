// Windows' rules for names, the Path, programs and locks, as plain functions on any system.

import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { posixSpelling } from "../cli/shell/init-code.js";
import { MYST_NODE_FLAGS } from "../cli/shell/windows/launch-file.js";
import { withFolder, withoutFolder } from "../cli/shell/windows/path-value.js";
import { toFailure } from "../cli/support/failure.js";
import { outwaitLocks } from "../cli/support/windows/locks.js";
import { windowsHomeFault, windowsPathsFault } from "../cli/support/windows/names.js";
import { batchArguments, windowsSpellings } from "../cli/support/windows/programs.js";
import { OPTIMISER_FLAGS } from "../interpreter/host/node/optimiser.js";

describe("names", () => {
  test.each([
    ["con", "device"],
    ["lib/NUL.mt", "device"],
    ["Aux .tar.gz", "device"],
    ["com1/main.mt", "device"],
    ["dev.", "dot or space"],
    ["dev /a", "dot or space"],
    ["a\\..\\..\\b", 'forbids the "\\"'],
    ["C:/a", 'forbids the ":"'],
    ["a.mt:stream", 'forbids the ":"'],
    ["what?", 'forbids the "?"'],
    ["a\tb", "\\u0009"],
  ])("%s is refused", (path, fault) => {
    expect(windowsPathsFault(["fine", path])).toContain(fault);
  });

  test("names that only look like those are fine", () => {
    expect(
      windowsPathsFault(["console", "com10", "a.con", ".git", "./é 上/😀", "lib/", "lib/a", "lib/a"]),
    ).toBeUndefined();
  });

  test("files and folders that differ only in case collide", () => {
    expect(windowsPathsFault(["README", "readme"])).toBe('Windows cannot tell "README" from "readme"');
    expect(windowsPathsFault(["a/Lib/x", "a/lib/y"])).toBe('Windows cannot tell "a/Lib" from "a/lib"');
  });

  test("a home starts with a drive or a share, and fits in PATH", () => {
    const fine = ["C:\\Users\\Zoë B\\.mtenv", "d:/tools/../mtenv/", "\\\\server\\share\\mtenv", "//server/c$/m"];
    expect(fine.filter(windowsHomeFault)).toEqual([]);
    const faulty = ["mtenv", "\\mtenv", "C:mtenv", "\\\\.\\pipe\\m", "C:\\a;b", "C:\\nul\\m", "C:\\a*", "C:\\a\\m "];
    expect(faulty.filter(windowsHomeFault)).toEqual(faulty);
  });

  test("Git Bash has its own spelling of a path", () => {
    const paths = ["C:\\Users\\a b\\shims", "\\\\server\\share\\shims", "/home/a"];
    expect(paths.map(posixSpelling)).toEqual(["/c/Users/a b/shims", "//server/share/shims", "/home/a"]);
  });
});

describe("the user's Path", () => {
  const SHIMS = "C:\\Users\\é\\.mtenv\\shims";
  const VARIABLES = { USERPROFILE: "C:\\Users\\é" };

  test("removing undoes adding, to the letter", () => {
    const entry = fc.oneof(fc.constantFrom("", " ", "%SystemRoot%\\x", '"C:\\a;b"', `${SHIMS}2`), fc.string());
    const path = fc.option(
      fc.array(entry).map((entries) => entries.join(";")),
      { nil: undefined },
    );
    const property = fc.property(path, (before) => {
      const added = withFolder(before, SHIMS, VARIABLES);
      expect(added).toBe(before === undefined ? SHIMS : `${SHIMS};${before}`);
      expect(withFolder(added, SHIMS, VARIABLES)).toBe(added);
      expect(withoutFolder(added, SHIMS, VARIABLES)).toBe(before);
    });
    fc.assert(property, { seed: 1 });
  });

  test.each(["%USERPROFILE%\\.mtenv\\shims", '"c:\\users\\É\\.mtenv\\SHIMS\\"', "C:/Users/é/.mtenv/shims"])(
    "the folder is recognised as %s",
    (entry) => {
      expect(withFolder(`a;${entry};b`, SHIMS, VARIABLES)).toBe(`a;${entry};b`);
      expect(withoutFolder(`a;${entry};b`, SHIMS, VARIABLES)).toBe("a;b");
    },
  );
});

describe("programs", () => {
  test("PATHEXT gives the order, and only what can be started counts", () => {
    expect(windowsSpellings("a\\npm", ".CMD;.JS;.EXE")).toEqual(["a\\npm.cmd", "a\\npm.exe"]);
    expect(windowsSpellings("a\\npm.CMD", ".EXE")).toEqual(["a\\npm.CMD"]);
  });

  test("a batch file gets each word quoted, or is not run", () => {
    expect(batchArguments(["C:\\a b\\x.cmd", "plain", "a&b", "", "a b\\"]).at(-1)).toBe(
      '""C:\\a b\\x.cmd" plain "a&b" "" "a b\\\\""',
    );
    for (const word of ["%PATH%", 'a"&b', "a\nb"]) expect(() => batchArguments(["x.cmd", word])).toThrow("batch file");
  });

  test("myst.exe gives V8 the flags that bin/myst does", () => {
    const launcher = readFileSync(new URL("../installers/launcher/myst.sh", import.meta.url), "utf8");
    expect(launcher).toContain(`myst_v8_flags='${MYST_NODE_FLAGS.slice(1).join(" ")}'`);
    expect(MYST_NODE_FLAGS.slice(2)).toEqual(OPTIMISER_FLAGS);
  });
});

describe("locks", () => {
  function triesUntilEnd(codes: string[]) {
    let tries = 0;
    const action = () => {
      const code = codes[tries++];
      if (code) throw Object.assign(new Error(code), { code, syscall: "rename", path: "C:\\v" });
    };
    try {
      outwaitLocks(action, [0, 0, 0]);
      return [tries];
    } catch (error) {
      return [tries, toFailure(error).message];
    }
  }

  test("one that passes is waited for, one that stays is named, and no other error is retried", () => {
    expect(triesUntilEnd(["EPERM", "EBUSY", "EACCES"])).toEqual([4]);
    expect(triesUntilEnd(Array(9).fill("EPERM"))).toEqual([4, "In use by another program, or closed to you: C:\\v"]);
    expect(triesUntilEnd(["ENOENT"])).toEqual([1, "No such file or folder: C:\\v"]);
  });
});
