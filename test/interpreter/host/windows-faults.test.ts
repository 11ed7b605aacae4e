// What real Windows does and Wine does not. The adapters run on this system's files and processes, with faults injected.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { systemError } from "../../../interpreter/host/errors.js";
import type { Files } from "../../../interpreter/host/files.js";
import { NODE_FILES } from "../../../interpreter/host/node/files.js";
import { keepChildren } from "../../../interpreter/host/node/keeper/children.js";
import { openFiles } from "../../../interpreter/host/node/open-files.js";
import { NODE_PROCESSES } from "../../../interpreter/host/node/processes.js";
import { NODE_SYSTEM } from "../../../interpreter/host/node/system.js";
import { windowsFiles } from "../../../interpreter/host/node/windows/files.js";
import { windowsProcesses } from "../../../interpreter/host/node/windows/processes.js";
import { adaptToWindows } from "../../../interpreter/host/node/windows/system.js";
import { temporaryFolder, writeFiles } from "../../support/folders.js";

let folder: string;
const at = (name: string) => join(folder, name);
const textOf = (name: string) => readFileSync(at(name), "utf8");

beforeEach(() => {
  folder = temporaryFolder("windows-faults-");
  writeFiles(folder, { old: "old", "full/a": "a" });
});

afterEach(() => rmSync(folder, { recursive: true }));

/** Windows' files, with one operation failing for as long as `fault` gives a code. */
function filesWith(operation: keyof Files, fault: () => string | undefined) {
  const real = NODE_FILES[operation] as (...parameters: unknown[]) => unknown;
  const faulty = (...parameters: unknown[]) => {
    const code = fault();
    if (code) throw systemError(code, code);
    return real(...parameters);
  };
  const wait = vi.fn();
  return { files: windowsFiles({ ...NODE_FILES, [operation]: faulty }, wait), wait };
}

describe("while a scanner holds a file", () => {
  test("an atomic write waits for it", () => {
    const codes = ["EPERM", "EBUSY", "EACCES"];
    const { files, wait } = filesWith("rename", () => codes.pop());
    files.writeAtomically(at("old"), [Buffer.from("new")]);
    expect([textOf("old"), wait.mock.calls.length, readdirSync(folder)]).toEqual(["new", 3, ["full", "old"]]);
  });

  test("a write that never gets through keeps the old file, and leaves no draft", () => {
    const { files } = filesWith("rename", () => "EPERM");
    expect(() => files.writeAtomically(at("old"), [Buffer.from("new")])).toThrow("EPERM");
    expect([textOf("old"), readdirSync(folder)]).toEqual(["old", ["full", "old"]]);
    expect(adaptToWindows(NODE_SYSTEM).platform.reasonOf(systemError("EPERM", ""))).toContain("a program has it open");
  });

  test("a folder is removed once the file has gone", () => {
    const codes = ["ENOTEMPTY", "EBUSY"];
    filesWith("removeTree", () => codes.pop()).files.removeTree(at("full"));
    expect(readdirSync(folder)).toEqual(["old"]);
  });

  test("any other error is not waited for", () => {
    const { files, wait } = filesWith("rename", () => "EXDEV");
    expect(() => files.rename(at("old"), at("new"))).toThrow("EXDEV");
    expect(wait).not.toHaveBeenCalled();
  });
});

describe("a file that the program left open", () => {
  const whileOpen = (code: string) => () => (openFiles.size > 0 ? code : undefined);

  test("does not keep its folder", () => {
    const { files } = filesWith("removeTree", whileOpen("ENOTEMPTY"));
    files.open(at("full/b"), "w");
    files.removeTree(at("full"));
    expect(readdirSync(folder)).toEqual(["old"]);
  });

  test("can be replaced", () => {
    const { files } = filesWith("rename", whileOpen("EPERM"));
    const reader = files.open(at("old"), "r");
    files.writeAtomically(at("old"), [Buffer.from("new")]);
    expect(textOf("old")).toBe("new");
    expect(() => reader.readAll()).toThrow("was replaced");
  });

  test("does not keep its name once it is deleted", () => {
    const { files } = filesWith("open", whileOpen("EPERM"));
    files.open(at("old"), "r");
    files.removeFile(at("old"));
    files.open(at("old"), "w").close();
    expect(textOf("old")).toBe("");
  });
});

test("a rename follows the same rules as on Unix, and a failed one loses no folder", () => {
  const { files } = filesWith("rename", () => "EBUSY");
  files.createFolder(at("empty"));
  expect(() => files.rename(at("full"), at("old"))).toThrow("Not a directory");
  expect(() => files.rename(at("old"), at("empty"))).toThrow("Is a directory");
  expect(() => files.rename(at("full"), at("empty"))).toThrow("EBUSY");
  expect(readdirSync(folder)).toEqual(["empty", "full", "old"]);
  windowsFiles(NODE_FILES).rename(at("full"), at("empty"));
  expect(textOf("empty/a")).toBe("a");
});

test("a link that needs a privilege says so", () => {
  expect(() => filesWith("createLink", () => "EPERM").files.createLink("old", at("link"))).toThrow("Developer Mode");
});

test("a drive that cannot tell a file's final name still gives real paths", () => {
  expect(filesWith("realPath", () => "EISDIR").files.realPath(at("full/../old"))).toBe(at("old"));
});

test("a script is not run in a network folder, which cmd.exe would leave", () => {
  const processes = windowsProcesses(NODE_PROCESSES, { ...NODE_FILES, status: () => NODE_FILES.status(at("old")) });
  const options = { environment: new Map(), folder: "//server/share/a" };
  expect(() => processes.run("./build.cmd", [], options)).toThrow("network folder");
});

test("without signals, a child is ended with its descendants, and its status names the signal", async () => {
  const { operations } = keepChildren();
  // The child leads a group of its own, which this stand-in for taskkill ends.
  const treeKiller = ["bash", "-c", 'kill -s KILL -- "-$0"'];
  const [child] = await operations.spawn("sh", ["-c", "sleep 600 & echo ready; wait"], { detached: true, treeKiller });
  await operations.read(child, "stdout");
  operations.kill(child, 2);
  // The output ends only once the grandchild, which shares it, has gone.
  expect(await operations.wait(child, Number.POSITIVE_INFINITY, true)).toMatchObject({ status: 130 });
});
