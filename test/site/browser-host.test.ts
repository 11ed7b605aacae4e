// The browser's Host does what Node's does, or says that it cannot.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DIGEST_ALGORITHMS } from "../../interpreter/host/byte-codecs.js";
import { codeOf } from "../../interpreter/host/errors.js";
import { type Files, withFile, writeFile } from "../../interpreter/host/files.js";
import { NODE_SYSTEM } from "../../interpreter/host/node/system.js";
import type { Codecs } from "../../interpreter/host/system.js";
import { splitArguments } from "../../site/host/arguments.js";
import { LARGEST_FILE } from "../../site/host/file-tree.js";
import { MOST_CHARACTERS, MOST_LINES } from "../../site/worker/capped-output.js";
import { newBrowserHost, runInBrowserHost } from "../support/in-browser-host.js";

const run = (code: string) => runInBrowserHost({ code });
const bytesOf = (text: string) => new TextEncoder().encode(text);

describe("files in memory", () => {
  const OPERATIONS: Record<string, (files: Files, path: string, other: string) => unknown> = {
    write: (files, path) => writeFile(files, path, bytesOf(path.slice(-1))),
    append: (files, path) => withFile(files.open(path, "a"), (file) => file.write(bytesOf("more"))),
    overwrite: (files, path) => withFile(files.open(path, "r+"), (file) => file.write(bytesOf("XY"))),
    read: (files, path) => [...files.read(path)],
    kind: (files, path) => files.status(path).kind,
    linkKind: (files, path) => files.linkStatus(path).kind,
    list: (files, path) =>
      files
        .list(path)
        .map(({ name, kind }) => `${name} ${kind}`)
        .sort(),
    folder: (files, path) => void files.createFolder(path),
    link: (files, path, other) => files.createLink(other, path),
    rename: (files, path, other) => files.rename(path, other),
    remove: (files, path) => files.removeFile(path),
    removeFolder: (files, path) => files.removeEmptyFolder(path),
    removeTree: (files, path) => files.removeTree(path),
  };
  const path = fc.constantFrom("a", "b", "a/a", "a/b", "b/a", "a/a/b");
  const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(OPERATIONS)), path, path), {
    minLength: 20,
    maxLength: 30,
  });

  function outcomesIn(files: Files, folder: string, script: [string, string, string][]) {
    return script.map(([name, one, other]) => {
      try {
        return OPERATIONS[name](files, `${folder}/${one}`, `${folder}/${other}`);
      } catch (error) {
        // Systems differ in which of several faults they name.
        return codeOf(error) ? "refused" : error;
      }
    });
  }

  test("behave as those on a disk do", () => {
    const agree = fc.property(steps, (script) => {
      const folder = realpathSync(mkdtempSync(join(tmpdir(), "myst-site-")));
      try {
        expect(outcomesIn(newBrowserHost().files, "/play", script)).toEqual(
          outcomesIn(NODE_SYSTEM.files, folder, script),
        );
      } finally {
        rmSync(folder, { recursive: true });
      }
    });
    fc.assert(agree, { seed: 1, numRuns: 200 });
  });

  test("can be required, and are gone at the next run", async () => {
    const program = `puts(Dir["**/*"])\nDir.create("lib")\nFile.write("lib/a.mt", "puts(__FILE__)")\nrequire "./lib/a.mt"`;
    const expected = { status: 0, stdout: "[main.mt]\n/play/lib/a.mt\n" };
    expect([await run(program), await run(program)]).toMatchObject([expected, expected]);
  });

  test("keep their content when a write is too large", () => {
    const { files } = newBrowserHost();
    writeFile(files, "a", bytesOf("old"));
    expect(() => files.openToReplace("a").write(new Uint8Array(LARGEST_FILE + 1))).toThrow("No space left");
    expect(files.read("a")).toEqual(bytesOf("old"));
  });
});

test("the codecs agree with Node's", () => {
  const { codecs } = newBrowserHost();
  const node = NODE_SYSTEM.codecs;
  const results = (own: Codecs, bytes: Uint8Array, other: Uint8Array) => {
    const packed = node.gzip(bytes);
    const archives = [
      own.gzip(bytes),
      packed.subarray(0, -1),
      Buffer.concat([packed, packed]),
      Buffer.concat([packed, other]),
    ];
    return {
      digests: DIGEST_ALGORITHMS.map((name) => [own.digest(name, [bytes, other]), own.hmac(name, other, bytes)]),
      crc: own.crc32([bytes, other]),
      texts: (["hex", "base64", "base64url"] as const).map((notation) => own.toNotation(bytes, notation)),
      decoded: [
        ...own.fromNotation(node.toNotation(bytes, "hex"), "hex"),
        ...own.fromNotation(node.toNotation(bytes, "base64url"), "base64"),
      ],
      found: own.find(bytes, bytes.subarray(2, 4), 0),
      unpacked: archives
        .map((archive) => own.gunzip(archive, 15))
        .map((result) => (result.kind === "bytes" ? [...result.bytes] : "refused")),
    };
  };
  const agree = fc.property(fc.uint8Array(), fc.uint8Array(), (bytes, other) => {
    expect(results(codecs, bytes, other)).toEqual(results(node, bytes, other));
  });
  fc.assert(agree, { seed: 1, numRuns: 100 });
  expect(codecs.randomUuid()).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
});

test("a command line is split as Node splits it", () => {
  const forms = { all: { type: "boolean", short: "a" }, out: { type: "string", short: "o" } } as const;
  const argument = fc.constantFrom(
    ..."-a -o -ao -aox -oa -z -az -o=1 - -- --all --all=1 --out --out= --out=a=b --=x --new word".split(" "),
    "",
  );
  const agree = fc.property(fc.array(argument), (args) => {
    expect(NODE_SYSTEM.platform.splitArguments(args, forms)).toMatchObject(splitArguments(args, forms));
  });
  fc.assert(agree, { seed: 1, numRuns: 300 });
});

test.each([
  ['%TCPSocket{"127.0.0.1", 1}', "open sockets"],
  ['HTTP.get("http://127.0.0.1:1/")', "make HTTP requests for a program"],
  ['Process.run("true")', "run other programs"],
  ['Process.call("true")', "run other programs"],
  ["def work; 1; end\nTask.start(&work)", "run tasks"],
])("%s raises an error that says why", async (code, what) => {
  const stderr = expect.stringMatching(`^Uncaught Exception: .*A browser cannot ${what}. Install Myst`);
  expect(await run(code)).toMatchObject({ status: 1, stderr });
});

describe("output", () => {
  test("is cut after many lines, and an error still shows", async () => {
    expect(await run(`${2 * MOST_LINES}.times { puts("x") }\nraise "late"`)).toEqual({
      status: 1,
      stdout: "x\n".repeat(MOST_LINES),
      stderr: expect.stringContaining("late"),
      notice: "The output was cut after 5,000 lines. The rest is not shown.",
    });
  });

  test("is cut in one long line, but not if it just fits", async () => {
    const stdout = "x".repeat(MOST_CHARACTERS);
    expect(await run(`print("x" * ${MOST_CHARACTERS})`)).toMatchObject({ stdout, notice: "" });
    expect(await run(`print("x" * ${MOST_CHARACTERS + 1})`)).toMatchObject({
      stdout,
      notice: expect.stringContaining("100,000 characters"),
    });
  });

  test("is cut on standard error after many small writes", async () => {
    const notice = expect.stringContaining("5,000 writes");
    expect(await run('6000.times { STDERR.print("x") }')).toMatchObject({ stderr: "x".repeat(5000), notice });
  });

  test("joins the bytes of a character across writes", async () => {
    expect((await run(String.raw`print("\xc3"); print("\xa9"); print("\xc3")`)).stdout).toBe("é\ufffd");
  });
});
