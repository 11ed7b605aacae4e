import { rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { NODE_SYSTEM } from "../../../interpreter/host/node/system.js";
import { cutForRelease, libraryFilesFor } from "../../../interpreter/loader/release-marks.js";
import { LATEST_VERSION } from "../../../interpreter/releases.js";
import { temporaryFolder, writeFiles } from "../../support/folders.js";

const TYPE = `deftype List
  #@since 0.3.0
  #doc first
  #| The first.
  def first
    self[0]
  end

  def size; 0; end

  #@since 0.2.0
  #@until 0.5.0
  def old; end # a note

  def last
    #@until 0.3.0
    check
    1
  end

  #@since 0.6.0
  def late; end
end
`;

test("a release keeps its own statements, at any depth, without marks or stray blank lines", () => {
  expect(cutForRelease(TYPE, "0.1.0")).toBe(
    "deftype List\n  def size; 0; end\n\n  def last\n    check\n    1\n  end\nend\n",
  );
  expect(cutForRelease(TYPE, "0.4.0")).toBe(
    "deftype List\n  #doc first\n  #| The first.\n  def first\n    self[0]\n  end\n\n  def size; 0; end\n\n" +
      "  def old; end # a note\n\n  def last\n    1\n  end\nend\n",
  );
});

test("marks at the top of a file, before a blank line, mark all of it", () => {
  const text = "#@since 0.2.0\n#@until 0.5.0\n\nx = 1\n";
  expect(cutForRelease(text, "0.1.0")).toBeUndefined();
  expect(cutForRelease(text, "0.2.0")).toBe("x = 1\n");
  expect(cutForRelease(text, "0.5.0")).toBeUndefined();
  expect(cutForRelease("#@since 0.2.0\nx = 1\ny = 2\n", "0.1.0")).toBe("y = 2\n");
});

test("a String is never a mark, and keeps its blank lines", () => {
  const string = 'x = "\n#@since 0.7.0\n\n\n"\n';
  expect(cutForRelease(`${string}\n#@since 0.7.0\ny = 1`, "0.1.0")).toBe(string);
});

test("a checkout with CRLF is cut alike", () => {
  const toCrlf = (text = "") => text.replaceAll("\n", "\r\n");
  const text = `#@since 0.2.0\n\n${TYPE}`;
  expect(cutForRelease(toCrlf(text), "0.4.0")).toBe(toCrlf(cutForRelease(text, "0.4.0")));
});

test.each([
  ["#@since 0.9.9\nx\n", "a.mt:1: 0.9.9 is not a release"],
  ["#@sine 0.2.0\nx\n", "a.mt:1: a mark is"],
  ["x #@since 0.2.0\ny\n", "alone on its line"],
  ["#@since 0.2.0\n#@since 0.3.0\nx\n", "a.mt:2: there is already"],
  ["x\n#@since 0.2.0\n", "a.mt:2: a mark stands above a statement"],
  ["def f\n  #@since 0.2.0\nend\nx\n", "a.mt:2: a mark stands above a statement"],
  ["#doc f\n#@since 0.2.0\ndef f; end\n", "above its #doc"],
  ["#@since 0.2.0\nx; y\n", "its lines to itself"],
  ["#@since 0.2.0\nx\n)\n", "a.mt:3: "],
])("%j is refused with its place", (text, message) => {
  expect(() => cutForRelease(text, LATEST_VERSION, "a.mt")).toThrow(message);
});

test("a legacy file takes the plain name while it is alive, and may not overlap its successor", () => {
  const folder = temporaryFolder("marks-");
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFiles(folder, {
    "file.mt": "#@since 0.5.0\n\nnew\n",
    "legacy/file.mt": "#@until 0.6.0\n\nold\n",
    "std/set.mt": "#@since 0.7.0\n\nset\n",
    "README.md": "",
  });
  expect([...libraryFilesFor(NODE_SYSTEM, folder, "0.4.0")]).toEqual([["file.mt", "old\n"]]);
  expect([...libraryFilesFor(NODE_SYSTEM, folder, "0.7.0").keys()]).toEqual(["file.mt", "std/set.mt"]);
  expect(() => libraryFilesFor(NODE_SYSTEM, folder, "0.5.0")).toThrow("both file.mt and legacy/file.mt");
});
