import { readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { PassThrough } from "node:stream";
import { describe, expect, onTestFinished, test } from "vitest";
import { Myst, MystError, MystSyntaxError, VM } from "../../../interpreter/embedding/index.js";
import { temporaryFolder, writeFiles } from "../../support/folders.js";

function folderWith(files: Record<string, string>) {
  const folder = temporaryFolder("myst-vm-");
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFiles(folder, files);
  return (name: string) => join(folder, name);
}

describe("programs", () => {
  test("the constructor parses, and run runs as often as it is called", () => {
    for (const vm of [new VM("print(1)"), new VM({ source: "print(1)" }), VM.forContent("print(1)")]) {
      expect(`${vm.output}`).toBe("");
      vm.run();
      vm.run();
      expect(`${vm.output}`).toBe("11");
    }
  });

  test("files run in turn, even again, and require by their own folder", () => {
    const path = folderWith({ "a.mt": 'require "./b.mt"\nprint("a")', "b.mt": 'print("b")\n7', "bad.mt": "raise 1" });
    const vm = VM.run(path("a.mt"));
    expect(vm.require(path("a.mt"), path("b.mt"))).toBe(7);
    expect(vm.run({ path: path("c.mt"), text: "__FILE__" })).toBe(path("c.mt"));
    expect(vm.run(path("bad.mt"), path("b.mt"))).toBeUndefined();
    expect(`${vm.output}`).toBe("baab");
    expect(() => VM.forFile(path("none.mt"))).toThrow(/ENOENT.*none\.mt/);
  });

  test("the program can come from text, a stream or another VM", () => {
    const vm = new VM({ sourceName: "rule.mt" });
    vm.program = new PassThrough().end("__FILE__");
    const other = new VM();
    other.program = vm.program;
    expect(other.run()).toBe(resolve("rule.mt"));
    vm.program = "x = [1]";
    vm.printAst();
    expect(`${vm.output}`).toBe("Expressions\nSimpleAssign\nVar\nListLiteral|1\nIntegerLiteral|1\n");
    expect(() => vm.run(new PassThrough())).toThrow("no data yet");
  });

  test("definitions and variables persist, until a reset", () => {
    const vm = VM.eval("K = 1\nf = fn ->() { 2 } end\ndef g; 3; end\nprint(0)");
    expect(vm.eval("[K, f.type.to_s, f(), g]")).toEqual([1, "Functor", 2, 3]);
    vm.eval('ENV["MYST_VM_TEST"] = "1"');
    vm.reset();
    expect(`${vm.output}`).toBe("");
    expect(vm.eval('[K = 5, ENV["MYST_VM_TEST"]]')).toEqual([5, null]);
  });

  test("without the stdlib there are only natives", () => {
    const vm = new VM({ withStdlib: false, release: "0.6.2" });
    vm.eval('STDOUT.write("a")\nSTDOUT.puts("b")');
    expect([`${vm.output}`, vm.lastError?.message]).toEqual(["a", expect.stringContaining("`puts`")]);
    expect(vm.reset().eval("[1].map { |n| n }")).toBeUndefined();
    expect(vm.reset(true).eval("[1].map { |n| n }")).toEqual([1]);
  });

  test.each(Myst.releases)("release %s has its own level and library", (release) => {
    const vm = new VM({ release }).define("double", (n) => n * 2);
    expect(vm.eval("[1, 2].map { |n| double(n) }")).toEqual([2, 4]);
    expect(vm.eval('"<(1)>"')).toBe(release === "0.1.0" ? "<(1)>" : "1");
  });

  test("two VMs share nothing", () => {
    const [one, other] = [new VM(), new VM()];
    one.eval("deftype Integer; def twice; self * 2; end; end\ndeftype List; def map(&b); :mine; end; end\nx = 1");
    expect(one.eval("2.twice")).toBe(4);
    expect([other.eval("2.twice"), other.eval("x"), other.eval("[1].map { |n| n }")]).toEqual([
      undefined,
      undefined,
      [1],
    ]);
  });

  test("a wrong option is named", () => {
    expect(() => new VM({ release: "0.9" })).toThrow("0.6.2");
    expect(() => new VM({ with_stdlib: false })).toThrow("withStdlib");
    expect(() => new VM().define("sendMail()", () => 1)).toThrow("send_mail");
    expect(() => new VM().eval(5)).toThrow("Expected a string");
    expect(Myst.verboseVersion).toContain(`Myst version ${Myst.version} (released`);
  });
});

describe("endings", () => {
  test("a static error is thrown, and none of the code runs", () => {
    const vm = new VM();
    const problem = { file: resolve("eval_input"), line: 2, column: 5 };
    expect(() => vm.eval("print(1)\ny = )")).toThrow(
      expect.objectContaining({ name: "MystSyntaxError", problems: [expect.objectContaining(problem)] }),
    );
    expect(() => new VM("def f(a, a); end")).toThrow(MystSyntaxError);
    expect(`${vm.output}${vm.errput}`).toBe("");
  });

  test("an uncaught error is reported and kept, and the VM goes on", () => {
    const vm = new VM();
    expect(vm.eval("def f; raise {code: 4}; end\nf")).toBeUndefined();
    expect(`${vm.errput}`).toMatch(/^Uncaught Exception: \{code: 4\}\n {2}in `raise` at .*eval_input:1:8\n/);
    expect(vm.lastError).toBeInstanceOf(MystError);
    expect(vm.lastError).toMatchObject({ value: { code: 4 }, trace: [{ name: "raise" }, { name: "f", line: 2 }] });
    expect(vm.exitStatus).toBe(1);
    expect([vm.eval("nil"), vm.lastError, vm.exitStatus]).toEqual([null, undefined, 0]);
  });

  test("exit ends only the run, even from inside a host function", () => {
    const vm = new VM().define("each_one", (block) => block());
    vm.eval("each_one { exit(3) }\nprint(1)");
    expect([vm.exitStatus, `${vm.output}`, vm.eval("2")]).toEqual([3, "", 2]);
  });

  test("endless recursion is a Myst error, through host functions too", () => {
    const { stackTraceLimit, prepareStackTrace } = Error;
    const vm = new VM().define("relay", (block) => block());
    for (const code of ["def f; f + 1; end; f", "def g; relay { g }; end; g"]) {
      vm.eval(code);
      expect(vm.lastError?.message).toBe("Stack overflow");
    }
    expect([Error.stackTraceLimit, Error.prepareStackTrace]).toEqual([stackTraceLimit, prepareStackTrace]);
  });

  test("what a program wrote to a file is there after each run", () => {
    const path = folderWith({})("log");
    const vm = VM.eval(`log = File.open("${path}", "w")\nlog.write("a")`);
    expect(readFileSync(path, "utf8")).toBe("a");
    vm.eval('log.write("b")');
    expect(readFileSync(path, "utf8")).toBe("ab");
    vm.reset();
  });
});

describe("streams", () => {
  test("they can be swapped between runs", () => {
    const vm = new VM();
    const written: string[] = [];
    const first = vm.output;
    vm.input = "a\nb\n";
    vm.eval("print(gets)");
    vm.input = new PassThrough().end("c\n");
    vm.output = { write: (text) => written.push(text) };
    vm.eval("print(gets)");
    expect([`${first}`, written.join("")]).toEqual(["a", "c"]);
  });

  test("leaving the process's streams keeps the others", () => {
    const vm = new VM({ useStdios: true });
    expect([vm.useStdios, vm.output]).toEqual([true, process.stdout]);
    const mine = { write() {} };
    vm.errput = mine;
    expect(vm.useStdios).toBe(false);
    vm.useStdios = false;
    vm.eval("print(1)");
    expect([vm.errput, `${vm.output}`]).toEqual([mine, "1"]);
  });

  test("what a stream throws reaches the host", () => {
    const vm = new VM();
    vm.output = { write: () => JSON.parse("{") };
    expect(() => vm.eval("print(1)")).toThrow(SyntaxError);
    expect(vm.eval("2")).toBe(2);
  });
});

describe("calls", () => {
  test("call reaches functions by name and by path, and passes a block", () => {
    const vm = VM.eval(`
      def with(x, &block); block(x); end
      def kind(f); f.type.to_s; end
      defmodule Shop; deftype Cart; defstatic total(a, b); a + b; end; end; end`);
    expect(vm.call("with", 2, (n) => n + 1)).toBe(3);
    expect(vm.call("kind", () => 1)).toBe("Functor");
    expect(vm.call("Shop.Cart.total", 1, 2)).toBe(3);
    expect(vm.call("JSON.parse", "[1]")).toEqual([1]);
    expect([vm.call("nothing"), vm.lastError?.message]).toEqual([undefined, expect.stringContaining("`nothing`")]);
  });

  test("define replaces, also where the old function was already called", () => {
    const vm = new VM().define("answer", () => 1).define("all", (...args) => args);
    vm.eval("def ask; answer; end; ask");
    expect(vm.define("answer", () => 2).call("ask")).toBe(2);
    expect(vm.eval("all(*(%Range{1, 300}.to_list))")).toHaveLength(300);
  });

  test("a host's exception can be rescued, and is the cause if it is not", () => {
    const thrown = new TypeError("no good");
    const fail = () => {
      throw thrown;
    };
    const code = "def f; fail; rescue e; [e.type.to_s, e.to_s]; end; f";
    expect(new VM().define("fail", fail).eval(code)).toEqual(["TypeError", "no good"]);
    const old = new VM({ release: "0.6.2" }).define("fail", fail);
    expect(old.eval(code)).toEqual(["String", "no good"]);
    old.eval("\nfail");
    expect(old.lastError).toMatchObject({ cause: thrown, trace: [{ name: "fail", line: 2 }] });
  });

  test("raise and break pass through a host function", () => {
    const vm = new VM().define("visit", (list, block) => list.map((item) => block(item)));
    expect(vm.eval("def f; visit([1]) { |n| raise [n] }; rescue e; e; end; f")).toEqual([1]);
    expect(vm.eval("visit([1, 2, 3]) { |n| break n * 10 when n == 2 }")).toBe(20);
    expect(`${vm.errput}`).toBe("");
  });

  test("an async host function is refused in words", () => {
    const vm = new VM().define("later", async () => 1);
    vm.eval("later");
    expect(vm.lastError?.message).toContain("cannot wait for a Promise");
  });
});
