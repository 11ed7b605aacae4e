// The user's Path in the registry. These run only under Wine, whose registry is the tests' own.
import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { hasWine } from "../support/wine.js";
import { seen, WindowsBox } from "./support/box.js";

const KEY = "HKEY_CURRENT_USER\\Environment";

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const asHex = (text: string) => utf16(`${text}\0`).toString("hex").match(/../g)?.join();

/** Through reg.exe and its own format, so that mtenv's program is not its own judge. */
async function storePath(box: WindowsBox, value: string) {
  const file = box.write(
    "in.reg",
    utf16(`\uFEFFWindows Registry Editor Version 5.00\r\n\r\n[${KEY}]\r\n"Path"=${value}\r\n`),
  );
  await box.run("reg", ["import", seen(file)]);
}

async function storedPath(box: WindowsBox) {
  const file = box.write("out.reg", "");
  await box.run("reg", ["export", KEY, seen(file), "/y"]);
  return /^"Path"=(.*)/im.exec(readFileSync(file, "utf16le").replace(/\\\r\n */g, ""))?.[1];
}

function newBox() {
  const box = new WindowsBox();
  onTestFinished(() => storePath(box, "-"));
  return box;
}

describe.skipIf(!hasWine)("the user's Path", () => {
  const LONG = `%SystemRoot%\\上;;${"C:\\a folder;".repeat(300)}`;

  test.each([
    ["a long one with variables", `hex(2):${asHex(LONG)}`, (shims: string) => `hex(2):${asHex(`${shims};${LONG}`)}`],
    ["plain text", '"C:\\\\%a%"', (shims: string) => JSON.stringify(`${shims};C:\\%a%`)],
    ["none", undefined, (shims: string) => `hex(2):${asHex(shims)}`],
  ])("%s keeps its type and entries, and implode gives it back", async (_name, before, after) => {
    const box = newBox();
    await storePath(box, before ?? "-");
    expect(await box.ok("setup --modify-path")).toContain(`Added ${seen(box.shims)} to your Path`);
    expect(await box.ok("setup --modify-path")).toContain("is already in your Path");
    expect(await storedPath(box)).toBe(after(seen(box.shims)));
    await box.ok("implode --yes");
    expect(await storedPath(box)).toBe(before);
  });

  test("one that is no text is left as it is", async () => {
    const box = newBox();
    await storePath(box, "hex:01,02");
    expect(await box.fails("setup --modify-path")).toContain("Your Path was left as it is");
    expect(await storedPath(box)).toBe("hex:01,02");
  });
});
