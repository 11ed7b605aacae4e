// What Wine's registry cannot show. A stand-in for user-path.exe holds the Path, and can refuse to store it.
import { spawnSync } from "node:child_process";
import { expect, test, vi } from "vitest";
import { addToUserPath, removeFromUserPath } from "../cli/shell/windows/user-path.js";

vi.mock("node:child_process");

const SHIMS = "C:\\Users\\é\\.mtenv\\shims";
const REG_EXPAND_SZ = Buffer.of(2, 0, 0, 0);
const ACCESS_DENIED = 5;

/** Gives the list of what was offered to the registry, which refuses it all. */
function closedRegistry(path: string) {
  const offered: unknown[] = [];
  const stored = Buffer.concat([REG_EXPAND_SZ, Buffer.from(`${path}\0`, "utf16le")]);
  const answer = (_program: string, args: string[], { input }: { input?: Buffer }) => {
    if (args.length === 0) return { status: 0, stdout: stored };
    offered.push(input);
    return { status: ACCESS_DENIED };
  };
  vi.mocked(spawnSync).mockImplementation(answer as typeof spawnSync);
  return offered;
}

test("a Path that cannot be written gets an error with the cause", () => {
  const message = "Your Path was left as it is: HKCU\\Environment is closed to you.";
  closedRegistry("C:\\a");
  expect(() => addToUserPath(SHIMS)).toThrow(message);
  closedRegistry(`${SHIMS};C:\\a`);
  expect(() => removeFromUserPath(SHIMS)).toThrow(message);
});

test.each([
  ["would grow too long", "C:\\a;".repeat(6550), SHIMS, "longer than Windows allows"],
  ["would expand the folder's name", "C:\\a", "C:\\100%\\shims", "the start of a variable"],
])("a Path that %s is not written", (_name, path, folder, cause) => {
  const offered = closedRegistry(path);
  expect(() => addToUserPath(folder)).toThrow(cause);
  expect(offered).toEqual([]);
});
